/* Writing vectors. */
#ifndef RUNNER_VECTORS_VECTOR_FILE_H
#define RUNNER_VECTORS_VECTOR_FILE_H

#include "runner/vectors/format.h"

/* Exits unless the path can be written, and holds nothing but vectors or their manifest. */
void vectors_check_output(const char *path);
/* Writes a file, or standard output for "-", and returns the number of vectors. */
u128 vector_file_write(const struct vector_file *file, const char *path);
/* Writes one file for each operation, and manifest.json. */
void vector_file_write_folder(const struct vector_file *whole, const char *folder);

#endif
