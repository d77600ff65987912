/* SHA-256 sums of texts and files. */
#ifndef RUNNER_UTIL_SUM_H
#define RUNNER_UTIL_SUM_H

#include <nettle/sha2.h>
#include <stdbool.h>

struct sum {
  struct sha256_ctx state;
};

struct sum sum_start(void);
void sum_bytes(struct sum *sum, const void *bytes, size_t size);
void sum_text(struct sum *sum, const char *text);
/* False, with errno set, if the file cannot be read. */
bool sum_file(struct sum *sum, const char *path);

/* 64 hexadecimal digits. */
enum { SUM_TEXT_SIZE = 2 * SHA256_DIGEST_SIZE + 1 };
const char *sum_finish(struct sum *sum, char text[SUM_TEXT_SIZE]);
/* The sum of one text, and that of one file or null. */
const char *sum_of_text(const char *content, char text[SUM_TEXT_SIZE]);
const char *sum_of_file(const char *path, char text[SUM_TEXT_SIZE]);

#endif
