#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>
#include <stdio.h>
#include <stdlib.h>

/* The build options give the types R and A, and the CALL. */
static const char *source =
    "typedef char i8; typedef short i16; typedef int i32; typedef long i64;\n"
    "typedef uchar u8; typedef ushort u16; typedef uint u32; typedef ulong u64;\n"
    "#define convert_i8 convert_char_sat\n#define convert_u8 convert_uchar_sat\n"
    "#define convert_i16 convert_short_sat\n#define convert_u16 convert_ushort_sat\n"
    "#define convert_i32 convert_int_sat\n#define convert_u32 convert_uint_sat\n"
    "#define convert_i64 convert_long_sat\n#define convert_u64 convert_ulong_sat\n"
    "kernel void run(global R *out, A a, A b, A t) { *out = CALL; }\n";

static void require(cl_int status, const char *step) {
  if (status == CL_SUCCESS) return;
  fprintf(stderr, "OpenCL could not %s (error %d)\n", step, (int)status);
  exit(2);
}

static cl_device_id first_device(void) {
  cl_platform_id platforms[16];
  cl_uint count;
  cl_device_id device = NULL;
  cl_int status = CL_DEVICE_NOT_FOUND;
  require(clGetPlatformIDs(16, platforms, &count), "find a platform");
  for (cl_uint i = 0; i < count && i < 16 && status != CL_SUCCESS; i++)
    status = clGetDeviceIDs(platforms[i], CL_DEVICE_TYPE_ALL, 1, &device, NULL);
  require(status, "find a device");
  return device;
}

static void on_device(const char *options, void *result, size_t result_size, const void *a,
                      const void *b, const void *t, size_t size) {
  cl_int status;
  size_t one = 1;
  cl_device_id device = first_device();
  cl_context context = clCreateContext(NULL, 1, &device, NULL, NULL, &status);
  cl_command_queue queue = clCreateCommandQueue(context, device, 0, &status);
  cl_program program = clCreateProgramWithSource(context, 1, &source, NULL, &status);
  require(clBuildProgram(program, 1, &device, options, NULL, NULL), "build the kernel");
  cl_kernel kernel = clCreateKernel(program, "run", &status);
  cl_mem out = clCreateBuffer(context, CL_MEM_WRITE_ONLY, result_size, NULL, &status);
  require(clSetKernelArg(kernel, 0, sizeof(cl_mem), &out), "pass the output");
  require(clSetKernelArg(kernel, 1, size, a), "pass a");
  require(clSetKernelArg(kernel, 2, size, b), "pass b");
  require(clSetKernelArg(kernel, 3, size, t), "pass t");
  require(clEnqueueNDRangeKernel(queue, kernel, 1, NULL, &one, NULL, 0, NULL, NULL),
          "run the kernel");
  require(clEnqueueReadBuffer(queue, out, CL_TRUE, 0, result_size, result, 0, NULL, NULL),
          "read the result");
}
