/* The code that a process has loaded, for the identity of an implementation. */
#ifndef RUNNER_HOST_IMAGE_H
#define RUNNER_HOST_IMAGE_H

#include <stdbool.h>

enum { IMAGE_DIGEST_SIZE = 33 };

/* A digest of what is loaded from an ELF file, without its build ID, and so without symbols or
 * debug information. Of any other file it covers all. It guards against accidents only. False if
 * the file cannot be read. */
bool image_digest(const char *path, char digest[IMAGE_DIGEST_SIZE]);

/* Calls `visit` with the file of each shared library in this process. */
void image_each_library(void (*visit)(const char *path, void *context), void *context);
/* A number that grows whenever this process loads a library. */
unsigned long long image_loads(void);

#endif
