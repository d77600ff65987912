/* Reading files, and telling them apart. */
#ifndef RUNNER_UTIL_FILES_H
#define RUNNER_UTIL_FILES_H

#include <stdbool.h>
#include <stdio.h>

/* The bytes, with a NUL after them; null with errno set if it cannot be read. `size` may be null. A
 * user's text is read by decoder_read_file instead. */
char *file_read(const char *path, size_t *size);
bool file_is_regular(const char *path);
/* The one absolute spelling of a file that need not exist yet, for the caller to free. */
char *file_true_path(const char *path);
/* Whether two paths, however spelt, are one regular file, or will be once it is made. */
bool file_is_same(const char *a, const char *b);

bool read_fully(int fd, void *data, size_t size);
bool write_fully(int fd, const void *data, size_t size);

/* A path under the installation's share/numcert; kept. */
const char *data_path(const char *relative);

#endif
