/* Reading files whole, and writing them so that a failure never damages an earlier one. */
#ifndef RUNNER_UTIL_FILES_H
#define RUNNER_UTIL_FILES_H

#include <stdbool.h>
#include <stdio.h>

/* The content, with a NUL after it; null with errno set if it cannot be read. `size` may be null.
 */
char *file_read(const char *path, size_t *size);
char *stream_read(FILE *stream, size_t *size);

/* A file being written under another name. "-" is standard output; a device or pipe is written in
 * place. Any failure exits with the cause. */
struct output {
  FILE *stream;
  char *path, *temporary;
};
struct output output_open(const char *path);
void output_commit(struct output *output);
/* Exits now if a later output_open would; null is allowed. */
void output_check(const char *path);

bool read_fully(int fd, void *data, size_t size);
bool write_fully(int fd, const void *data, size_t size);

/* A path under the installation's share/numcert, for the caller to free. */
char *data_path(const char *relative);

/* A SHA-256 sum in the making, and its 64 hexadecimal digits. */
enum { SUM_TEXT_SIZE = 65 };
struct sha256_ctx;
void sum_text(struct sha256_ctx *sum, const char *text);
bool sum_file(struct sha256_ctx *sum, const char *path);
void sum_finish(struct sha256_ctx *sum, char text[SUM_TEXT_SIZE]);

#endif
