/* OpenCL C's add_sat, sub_sat and convert_*_sat, on the first device of the first platform that
 * has one. One kernel holds every operation, so that the runtime compiles once. */
#define CL_TARGET_OPENCL_VERSION 120
#include "../common/integers.h"
#include "operations.h"
#include <CL/cl.h>
#include <numcert/shim.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  CAPACITY = 2048, /* elements in one launch; a multiple of GROUP */
  GROUP = 64,      /* fixed, since a runtime may compile anew for each size of work-group */
  MAX_PLATFORMS = 16
};
enum argument { OUT, LEFT, RIGHT, BUFFER_COUNT, NUMBER = BUFFER_COUNT };

struct operation {
  const char *suite, *function, *result_type, *operand_type;
  size_t result_size, operand_size;
  bool binary;
};

#define PAIR(function, T) \
  {#function "." #T, #function, NAME_##T, NAME_##T, sizeof(T), sizeof(T), true},
#define CAST(To, From)             \
  {"saturate_cast." #To "." #From, \
   "convert_" NAME_##To "_sat",    \
   NAME_##To,                      \
   NAME_##From,                    \
   sizeof(To),                     \
   sizeof(From),                   \
   false},
static const struct operation operations[] = {EACH_OPERATION(PAIR, CAST)};
enum { OPERATION_COUNT = sizeof operations / sizeof *operations };

static cl_command_queue queue;
static cl_kernel kernel;
static cl_mem buffers[BUFFER_COUNT];
static char error[2048];

/* Whether a call succeeded; if not, `error` says which. */
static bool succeeded(cl_int status, const char *step) {
  if (status == CL_SUCCESS) return true;
  snprintf(error, sizeof error, "OpenCL could not %s (error %d)", step, (int)status);
  return false;
}

static bool write_operand(enum argument which, const void *values, size_t bytes) {
  return succeeded(
      clEnqueueWriteBuffer(queue, buffers[which], CL_FALSE, 0, bytes, values, 0, NULL, NULL),
      "write an operand");
}

/* n is at most CAPACITY. Work-items past n compute on stale operands, and are not read back. */
static bool launch(const struct operation *op, void *out, const void *a, const void *b, size_t n) {
  cl_int number = (cl_int)(op - operations);
  size_t group = GROUP, items = (n + GROUP - 1) / GROUP * GROUP;
  return write_operand(LEFT, a, n * op->operand_size) &&
         (!op->binary || write_operand(RIGHT, b, n * op->operand_size)) &&
         succeeded(clSetKernelArg(kernel, NUMBER, sizeof number, &number), "set an argument") &&
         succeeded(clEnqueueNDRangeKernel(queue, kernel, 1, NULL, &items, &group, 0, NULL, NULL),
                   "launch the kernel") &&
         succeeded(clEnqueueReadBuffer(queue, buffers[OUT], CL_TRUE, 0, n * op->result_size, out, 0,
                                       NULL, NULL),
                   "read the results");
}

static void batch(void *out, const void *a, const void *b, const void *c, size_t n,
                  const void *context) {
  (void)c;
  const struct operation *op = context;
  for (size_t done = 0; done < n; done += CAPACITY) {
    size_t offset = done * op->operand_size;
    if (launch(op, (char *)out + done * op->result_size, (const char *)a + offset,
               b ? (const char *)b + offset : NULL, n - done < CAPACITY ? n - done : CAPACITY))
      continue;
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
  static char cases[OPERATION_COUNT][192];
  const char *parts[OPERATION_COUNT + 2];
  parts[0] = "kernel void run(global long *out, global long *a, global long *b, int number) {\n"
             "size_t i = get_global_id(0);\n"
             "switch (number) {\n";
  for (int i = 0; i < OPERATION_COUNT; i++) {
    const struct operation *op = &operations[i];
    char second[32] = "";
    if (op->binary) snprintf(second, sizeof second, ", ((global %s *)b)[i]", op->operand_type);
    snprintf(cases[i], sizeof cases[i],
             "case %d: ((global %s *)out)[i] = %s(((global %s *)a)[i]%s); break;\n", i,
             op->result_type, op->function, op->operand_type, second);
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

/* Ends with one launch, so that a runtime that cannot work is a failed set-up and no finding. */
static bool start(cl_device_id device) {
  cl_int status;
  cl_context context = clCreateContext(NULL, 1, &device, NULL, NULL, &status);
  if (!succeeded(status, "create a context")) return false;
  queue = clCreateCommandQueue(context, device, 0, &status);
  if (!succeeded(status, "create a queue") || !build_kernel(context, device)) return false;
  for (cl_uint i = 0; i < BUFFER_COUNT; i++) {
    buffers[i] = clCreateBuffer(context, CL_MEM_READ_WRITE, CAPACITY * sizeof(u64), NULL, &status);
    if (!succeeded(status, "create a buffer") ||
        !succeeded(clSetKernelArg(kernel, i, sizeof(cl_mem), &buffers[i]), "set an argument"))
      return false;
  }
  u64 zero = 0, result;
  return launch(&operations[0], &result, &zero, &zero, 1);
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
