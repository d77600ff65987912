#include "runner/reproducer/quotation.h"

#include "runner/build/binding.h"
#include "runner/util/template.h"

/* The opening brace of the function, or null. */
static const char *find_body(const char *source, const char *variant) {
  for (const char *line = source; *line; line += strcspn(line, "\n"), line += *line != 0) {
    const char *brace = line + strcspn(line, "{\n");
    size_t length;
    if (*brace != '{' || strchr(" #/", *line)) continue;
    for (const char *at = line; (at = next_name(line, at, &length)) && at < brace; at += length)
      if (length == strlen(variant) && text_starts(at, variant)) return brace;
  }
  return NULL;
}

/* What stands between a brace and its partner. */
static const char *statements_within(const char *brace) {
  const char *start = brace + 1 + strspn(brace + 1, " \n"), *end = start;
  for (int depth = 1; *end && (depth += (*end == '{') - (*end == '}'));) end++;
  while (end > start && strchr(" \n", end[-1])) end--;
  return KEPT("  %.*s", (int)(end - start), start);
}

const char *quotation_of(const char *source, const char *variant, const struct map *names,
                         const struct map *values) {
  const char *brace = find_body(source, variant);
  if (!brace) return NULL;
  const char *body = statements_within(brace);
  struct text quoted;
  FILE *out = text_open(&quoted);
  const char *rest = body;
  size_t length;
  for (const char *at = body; (at = next_name(body, at, &length)); at += length) {
    const char *word = KEPT("%.*s", (int)length, at);
    const char *meaning = template_fill(or_empty(map_get(names, word)), values);
    fprintf(out, "%.*s%s", (int)(at - rest), rest, *meaning ? meaning : word);
    rest = at + length;
  }
  fputs(rest, out);
  return text_keep(text_close(&quoted));
}
