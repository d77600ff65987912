/* Digests of whole answer tables, in chunks.
 *
 * After the line `numcert-digests 1`, each line is `SUITE CHUNK OUTSIDE DIGEST`:
 *
 * - A case's number is its operands' bit patterns side by side, the first operand in the high
 *   bits. Chunk k is the 2^24 cases from k * 2^24, or all the cases of a smaller suite.
 * - `DIGEST` is the XXH3-128 hash, with seed 0, in its canonical hexadecimal notation. It is
 *   taken over the chunk's answers in order. Each answer is little-endian, and has the size of
 *   the result type.
 * - A case outside the domain has the answer `a5` in every byte, and `OUTSIDE` counts those
 *   cases.
 * - A NaN answer is the positive quiet NaN with no payload. A float answer is
 *   otherwise the correctly rounded one. */
#ifndef RUNNER_DIGEST_DIGEST_H
#define RUNNER_DIGEST_DIGEST_H

#include "runner/util/text.h"
#include "suites/block.h"

enum { DIGESTS_VERSION = 1, CHUNK_BITS = 24, DIGESTED_BITS = 32, DIGEST_TEXT_SIZE = 33 };

struct digest {
  uint32_t outside;           /* cases of the chunk that are outside the domain */
  char sum[DIGEST_TEXT_SIZE]; /* empty if it is not known */
};

/* 0 if the domain has more than 2^32 cases. */
size_t digest_chunks(const struct suite *suite);
/* With null kernels, the oracle answers every case and no screen is involved. */
struct digest digest_compute(const struct suite *suite, size_t chunk,
                             const struct kernels *kernels);
bool digest_equal(const struct digest *a, const struct digest *b);

struct domain {
  struct suite suite;
  size_t chunks;
  struct digest *digest;
};

struct digests {
  size_t count;
  struct domain *domain; /* in the catalogue's order */
};

/* Finds or adds a suite's entry; the pointer lasts until the next call. */
struct domain *digests_domain(struct digests *digests, const struct suite *suite);
/* Adds a file's chunks. Exits if it is malformed, or contradicts a chunk that is there. */
void digests_read(struct digests *digests, const char *path);
void digests_write(const struct digests *digests, const char *path);
void digests_free(struct digests *digests);

#endif
