/* Files of digests: a version line, then "SUITE CHUNK OUTSIDE SUM" for each chunk that is known. */
#include "oracle/value.h"
#include "runner/digest/digest.h"
#include "runner/util/decoder.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"
#include "suites/catalogue.h"

#include <stdlib.h>

static const char format_name[] = "numcert-digests";

struct domain *digests_domain(struct digests *digests, const struct suite *suite) {
  size_t at = digests->count;
  int order = 1;
  while (at && (order = suite_name_order(suite->name, digests->domain[at - 1].suite.name)) < 0)
    at--;
  if (order == 0) return &digests->domain[at - 1];
  digests->domain = reallocate(digests->domain, digests->count + 1, sizeof *digests->domain);
  struct domain *domain = &digests->domain[at];
  memmove(domain + 1, domain, (digests->count++ - at) * sizeof *domain);
  *domain = (struct domain){.suite = *suite, .chunks = digest_chunks(suite)};
  domain->digest = allocate(domain->chunks, sizeof *domain->digest);
  return domain;
}

enum { FIELDS = 4 };

/* Returns null, or the cause of refusal. */
static const char *read_chunk(struct digests *digests, char *const field[FIELDS]) {
  static char error[SUITE_ERROR_SIZE];
  struct suite suite;
  struct type number = type_integer(false, 32);
  bits chunk, outside;
  if (suite_parse(field[0], &suite, error) != PARSE_OK) return error;
  if (value_parse(number, field[1], &chunk) || chunk >= digest_chunks(&suite))
    return "the suite has no such chunk";
  if (value_parse(number, field[2], &outside)) return "the third column is not a count";
  size_t digits = strspn(field[3], "0123456789abcdef");
  if (digits != DIGEST_TEXT_SIZE - 1 || field[3][digits])
    return "the digest is not 32 lower-case hexadecimal digits";
  struct digest digest = {.outside = (uint32_t)outside};
  memcpy(digest.sum, field[3], sizeof digest.sum);
  struct digest *known = &digests_domain(digests, &suite)->digest[(size_t)chunk];
  if (*known->sum && !digest_equal(known, &digest)) return "this chunk has another digest already";
  *known = digest;
  return NULL;
}

static void check_version(const char *path, char *const field[], int fields) {
  bits version;
  if (fields != 2 || strcmp(field[0], format_name) != 0 ||
      value_parse(type_integer(false, 32), field[1], &version))
    die(EXIT_USAGE, "%s is not a file of digests", path);
  if (version > DIGESTS_VERSION)
    die(EXIT_USAGE, "%s has a later format version than %d; it needs a newer numcert", path,
        DIGESTS_VERSION);
}

void digests_read(struct digests *digests, const char *path) {
  size_t number = 0;
  const char *unreadable;
  char *text = decoder_read_file(path, &unreadable);
  if (!text) die(EXIT_USAGE, "cannot read %s: %s", path, unreadable);
  bool versioned = false;
  for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
    char *field[FIELDS + 1], *state;
    int fields = 0;
    number++;
    while (fields <= FIELDS && (field[fields] = strtok_r(fields ? NULL : line, " \t", &state)))
      fields++;
    if (!fields || *field[0] == '#') continue;
    if (!versioned) {
      check_version(path, field, fields);
      versioned = true;
      continue;
    }
    const char *cause =
        fields == FIELDS ? read_chunk(digests, field) : "a line is SUITE CHUNK OUTSIDE DIGEST";
    if (cause) die(EXIT_USAGE, "%s:%zu: %s", path, number, cause);
  }
  if (!versioned) die(EXIT_USAGE, "%s is not a file of digests", path);
  free(text);
}

void digests_write(const struct digests *digests, const char *path) {
  struct output output = output_open(path);
  fprintf(output.stream,
          "%s %d\n# suite, chunk of 2^%d cases, cases outside the domain, XXH3-128\n", format_name,
          DIGESTS_VERSION, CHUNK_BITS);
  for (size_t i = 0; i < digests->count; i++) {
    const struct domain *domain = &digests->domain[i];
    for (size_t k = 0; k < domain->chunks; k++)
      if (*domain->digest[k].sum)
        fprintf(output.stream, "%s %zu %u %s\n", domain->suite.name, k, domain->digest[k].outside,
                domain->digest[k].sum);
  }
  output_commit(&output);
}

void digests_free(struct digests *digests) {
  for (size_t i = 0; i < digests->count; i++) free(digests->domain[i].digest);
  free(digests->domain);
  *digests = (struct digests){0};
}
