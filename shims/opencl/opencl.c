/* OpenCL C's integer and conversion functions, on the first device of the first platform that
 * has one. One kernel holds every operation, so that the runtime compiles once.
 *
 * The shim offers `add_sat` and `sub_sat` from 8 to 64 bits. It also offers every
 * `saturate_cast` from 8, 16 and 64 bits, and two from 32 bits. As `q` suites it offers
 * `mad_sat`, `hadd`, `rhadd`, `mul_hi`, `abs` and `convert_short_sat_rte`. It uses the first
 * device of the first platform that has one. If there is no device, numcert says so and exits
 * with 2.
 *
 * At level `standard`, seven of these suites launch two million kernels each. With PoCL, set
 * `POCL_DEVICES=basic`, which makes a launch much cheaper by running it in the calling thread. */
#define CL_TARGET_OPENCL_VERSION 120
#include "../common/integers.h"
#include "operations.h"
#include <CL/cl.h>
#include <numcert/shim.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  CAPACITY = 2048, /* elements in one launch; a multiple of the work-group's size */
  MAX_GROUP = 64,
  MAX_DIMENSIONS = 16,
  MAX_PLATFORMS = 16
};
/* The kernel's arguments: a buffer for the results and for each operand, then the operation. */
enum { OUT, FIRST_OPERAND, MAX_OPERANDS = 3, BUFFER_COUNT, NUMBER = BUFFER_COUNT };

struct operation {
  const char *suite, *function, *result_type, *operand_type;
  size_t result_size, operand_size;
  int operands;
};

#define OPERATION(suite, function, R, A, operands) \
  {suite, function, NAME_##R, NAME_##A, sizeof(R), sizeof(A), operands},
static const struct operation operations[] = {EACH_OPERATION};
enum { OPERATION_COUNT = sizeof operations / sizeof *operations };

static cl_command_queue queue;
static cl_kernel kernel;
static cl_mem buffers[BUFFER_COUNT];
static size_t group; /* chosen once, since a runtime may compile anew for each size of work-group */
static char error[2048];

/* Whether a call succeeded; if not, `error` says which. */
static bool succeeded(cl_int status, const char *step) {
  if (status == CL_SUCCESS) return true;
  snprintf(error, sizeof error, "OpenCL could not %s (error %d)", step, (int)status);
  return false;
}

static bool write_operand(int k, const void *values, size_t bytes) {
  return succeeded(clEnqueueWriteBuffer(queue, buffers[FIRST_OPERAND + k], CL_FALSE, 0, bytes,
                                        values, 0, NULL, NULL),
                   "write an operand");
}

/* Computes n results, at most CAPACITY, from the operands' elements `first` and on. Work-items past
 * n compute on stale operands, and are not read back. */
static bool launch(const struct operation *op, void *out, const char *const operand[MAX_OPERANDS],
                   size_t first, size_t n) {
  cl_int number = (cl_int)(op - operations);
  size_t items = (n + group - 1) / group * group;
  for (int k = 0; k < op->operands && k < MAX_OPERANDS; k++)
    if (!write_operand(k, operand[k] + first * op->operand_size, n * op->operand_size))
      return false;
  return succeeded(clSetKernelArg(kernel, NUMBER, sizeof number, &number), "set an argument") &&
         succeeded(clEnqueueNDRangeKernel(queue, kernel, 1, NULL, &items, &group, 0, NULL, NULL),
                   "launch the kernel") &&
         succeeded(clEnqueueReadBuffer(queue, buffers[OUT], CL_TRUE, 0, n * op->result_size, out, 0,
                                       NULL, NULL),
                   "read the results");
}

static void batch(void *out, const void *a, const void *b, const void *c, size_t n,
                  const void *context) {
  const char *const operand[MAX_OPERANDS] = {a, b, c};
  const struct operation *op = context;
  for (size_t done = 0; done < n; done += CAPACITY) {
    size_t count = n - done < CAPACITY ? n - done : CAPACITY;
    if (launch(op, (char *)out + done * op->result_size, operand, done, count)) continue;
    fprintf(stderr, "%s\n", error);
    abort();
  }
}

static bool find_device(cl_device_id *device) {
  cl_platform_id platforms[MAX_PLATFORMS];
  cl_uint count = 0;
  if (clGetPlatformIDs(MAX_PLATFORMS, platforms, &count) != CL_SUCCESS) count = 0;
  for (cl_uint i = 0; i < count && i < MAX_PLATFORMS; i++)
    if (clGetDeviceIDs(platforms[i], CL_DEVICE_TYPE_ALL, 1, device, NULL) == CL_SUCCESS)
      return true;
  snprintf(error, sizeof error,
           "no OpenCL platform has a device; the Debian package pocl-opencl-icd gives one");
  return false;
}

/* The kernel's text, in parts: its head, a case for each operation, and its end. */
static cl_program create_program(cl_context context, cl_int *status) {
  static char cases[OPERATION_COUNT][256];
  const char *parts[OPERATION_COUNT + 2];
  static const char *const calls[MAX_OPERANDS] = {"AT(a)", "AT(a), AT(b)", "AT(a), AT(b), AT(t)"};
  parts[0] = "#define AT(x) ((global A *)x)[i]\n"
             "kernel void run(global long *out, global long *a, global long *b, global long *t,\n"
             "int number) {\n"
             "size_t i = get_global_id(0);\n"
             "switch (number) {\n";
  for (int i = 0; i < OPERATION_COUNT; i++) {
    const struct operation *op = &operations[i];
    snprintf(cases[i], sizeof cases[i],
             "case %d: { typedef %s A; ((global %s *)out)[i] = %s(%s); break; }\n", i,
             op->operand_type, op->result_type, op->function, calls[op->operands - 1]);
    parts[i + 1] = cases[i];
  }
  parts[OPERATION_COUNT + 1] = "}}\n";
  return clCreateProgramWithSource(context, OPERATION_COUNT + 2, parts, NULL, status);
}

static bool build_kernel(cl_context context, cl_device_id device) {
  cl_int status;
  cl_program program = create_program(context, &status);
  if (!succeeded(status, "create the program")) return false;
  if (clBuildProgram(program, 1, &device, "", NULL, NULL) != CL_SUCCESS) {
    size_t used = (size_t)snprintf(error, sizeof error, "OpenCL could not build the kernel\n");
    clGetProgramBuildInfo(program, device, CL_PROGRAM_BUILD_LOG, sizeof error - used, error + used,
                          NULL);
    return false;
  }
  kernel = clCreateKernel(program, "run", &status);
  return succeeded(status, "create the kernel");
}

/* The largest power of two that both the kernel and the device's first dimension allow. */
static bool choose_group(cl_device_id device) {
  size_t for_kernel, for_dimension[MAX_DIMENSIONS];
  if (!succeeded(clGetKernelWorkGroupInfo(kernel, device, CL_KERNEL_WORK_GROUP_SIZE,
                                          sizeof for_kernel, &for_kernel, NULL),
                 "give the kernel's work-group size") ||
      !succeeded(clGetDeviceInfo(device, CL_DEVICE_MAX_WORK_ITEM_SIZES, sizeof for_dimension,
                                 for_dimension, NULL),
                 "give the device's work-item sizes"))
    return false;
  group = MAX_GROUP;
  while (group > 1 && (group > for_kernel || group > for_dimension[0])) group /= 2;
  return true;
}

/* Ends with one launch, so that a runtime that cannot work is a failed set-up and no finding. */
static bool start(cl_device_id device) {
  cl_int status;
  cl_context context = clCreateContext(NULL, 1, &device, NULL, NULL, &status);
  if (!succeeded(status, "create a context")) return false;
  queue = clCreateCommandQueue(context, device, 0, &status);
  if (!succeeded(status, "create a queue") || !build_kernel(context, device) ||
      !choose_group(device))
    return false;
  for (cl_uint i = 0; i < BUFFER_COUNT; i++) {
    buffers[i] = clCreateBuffer(context, CL_MEM_READ_WRITE, CAPACITY * sizeof(u64), NULL, &status);
    if (!succeeded(status, "create a buffer") ||
        !succeeded(clSetKernelArg(kernel, i, sizeof(cl_mem), &buffers[i]), "set an argument"))
      return false;
  }
  u64 result;
  const char zero[sizeof result] = {0}, *const operand[MAX_OPERANDS] = {zero, zero, zero};
  return launch(&operations[0], &result, operand, 0, 1);
}

const struct numcert_descriptor *numcert_shim(void) {
  static struct numcert_entry entries[OPERATION_COUNT];
  static struct numcert_descriptor shim;
  static char version[256];
  if (shim.entries) return &shim;
  /* A launch costs too much for the loop form, which is also called with very few elements. */
  for (int i = 0; i < OPERATION_COUNT; i++)
    entries[i] = (struct numcert_entry){.suite = operations[i].suite,
                                        .batch = batch,
                                        .context = &operations[i],
                                        .form = NUMCERT_SCALAR};
  shim = (struct numcert_descriptor){.abi_version = NUMCERT_ABI_VERSION,
                                     .size = sizeof shim,
                                     .entry_size = sizeof *entries,
                                     .entry_count = OPERATION_COUNT,
                                     .entries = entries,
                                     .name = "OpenCL"};
  cl_device_id device;
  if (!find_device(&device) || !start(device))
    shim.error = error;
  else if (clGetDeviceInfo(device, CL_DEVICE_VERSION, sizeof version, version, NULL) == CL_SUCCESS)
    shim.version = version;
  return &shim;
}
