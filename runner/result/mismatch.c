#include "runner/result/mismatch.h"

#include <stdlib.h>

/* Files hold cleaned text. */
static const char *difference(const char *meaning, const char *a, const char *b) {
  return difference_text(meaning, a ? text_keep(text_clean(a)) : NULL,
                         b ? text_keep(text_clean(b)) : NULL);
}

/* Release 1.0.0 kept the time limit only as the last word of the replay command. */
static const char *timeout_in_command(const struct result *result) {
  static const char option[] = "--timeout";
  const char *command = or_empty(result->settings.command), *value = strrchr(command, ' ');
  bool is_given = value && text_ends(KEPT("%.*s", (int)(value - command), command), option);
  return KEPT("%.15g", is_given ? strtod(value, NULL) : (double)USUAL_TIMEOUT);
}

const char *first_release_mismatch(const struct result *a, const struct result *b) {
  const struct implementation *x = &a->implementation, *y = &b->implementation;
  const char *cause = difference("--timeout", timeout_in_command(a), timeout_in_command(b));
  if (!cause) cause = difference("--exec", x->exec, y->exec);
  return cause ? cause
               : difference("implementation (the SHA-256 of its binary)", x->sha256, y->sha256);
}

/* Goes through the parts that `parts` has. */
static const char *identity_difference(const struct map *parts, const struct map *a,
                                       const struct map *b) {
  FOR_EACH (part, parts->pair, parts->count) {
    const char *name = part->name;
    const char *meaning =
        text_starts(name, "--") ? name : KEPT("implementation, with another %s", name);
    const char *cause = difference(meaning, map_get(a, name), map_get(b, name));
    if (cause) return cause;
  }
  return NULL;
}

const char *result_unidentified(const struct result *result) {
  FOR_EACH (outcome, result->outcome, result->count)
    if (outcome->tally.loaded_library)
      return "it loaded a library or a module during a call. Link that, or load it at the start";
  return result->implementation.unidentified;
}

const char *result_mismatch(const struct result *a, const struct result *b) {
  const struct map *x = &a->implementation.identity, *y = &b->implementation.identity;
  const char *unknown = result_unidentified(a) ? result_unidentified(a) : result_unidentified(b);
  const char *cause = settings_mismatch(&a->settings, &b->settings);
  if (!cause && unknown) cause = KEPT("an implementation that cannot be identified: %s", unknown);
  /* Compile-time rules rest on the compiler, and leave no code. */
  if (!cause)
    cause = difference("implementation's compiler", a->implementation.compiler,
                       b->implementation.compiler);
  if (cause) return cause;
  if (!x->count || !y->count) return first_release_mismatch(a, b);
  cause = identity_difference(x, x, y);
  return cause ? cause : identity_difference(y, x, y);
}

const char *source_mismatch(const struct result *a, const struct result *b) {
  const char *x = a->implementation.source_sha256, *y = b->implementation.source_sha256;
  return x && y && !text_equal(x, y) ? "another source, which its proofs are about" : NULL;
}
