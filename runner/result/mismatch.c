/* Whether two documents are of one implementation, run one way. Checkpoints, plans and merges all
 * ask here. */
#include "runner/result/document.h"

#include <stdlib.h>

static char *member_text(const json_t *value) {
  if (!value) return text_format("none");
  return json_is_string(value) ? text_format("%s", json_string_value(value))
                               : json_dumps(value, JSON_ENCODE_ANY);
}

static char *difference(const char *meaning, const json_t *x, const json_t *y) {
  if (x == y || json_equal(x, y)) return NULL;
  char *first = member_text(x), *second = member_text(y);
  char *cause = text_format("another %s: %s, not %s", meaning, second, first);
  free(first);
  free(second);
  return cause;
}

static char *member_difference(const char *meaning, const json_t *a, const json_t *b,
                               const char *key) {
  return difference(meaning, json_object_get(a, key), json_object_get(b, key));
}

static bool is_within(const json_t *part, const json_t *list) {
  for (size_t i = 0; i < json_array_size(part); i++)
    if (!json_holds_text(list, json_text_at(part, i))) return false;
  return true;
}

char *settings_mismatch(const json_t *a, const json_t *b) {
  static const char *const settings[][2] = {{"level", "level"},
                                            {"seed", "seed"},
                                            {"cases", "list of cases"},
                                            {"rounding", "rounding"},
                                            {"rounding_asked", "--rounding setting"},
                                            {"strict", "--strict setting"},
                                            {"tolerance", "--tolerance setting"},
                                            {"where", "--where setting"},
                                            {"prove", "--prove setting"},
                                            {"oracle", "--oracle setting"}};
  const json_t *first = json_object_get(a, "run"), *second = json_object_get(b, "run");
  char *cause = NULL;
  for (size_t i = 0; i < sizeof settings / sizeof *settings && !cause; i++)
    cause = member_difference(settings[i][1], first, second, settings[i][0]);
  const json_t *x = json_object_get(first, "only"), *y = json_object_get(second, "only");
  if (!cause && !(is_within(x, y) && is_within(y, x))) cause = difference("selection", x, y);
  return cause;
}

/* Release 1.0.0 kept the time limit only as a word of the replay command. */
static json_t *timeout_in_command(const json_t *document) {
  const char *command = json_get_text(json_object_get(document, "run"), "command");
  const char *option = strrchr(command, ' ');
  bool is_last = option && option - command > 9 && text_starts(option - 9, "--timeout ");
  return json_real(is_last ? strtod(option, NULL) : (double)USUAL_TIMEOUT);
}

char *first_release_mismatch(const json_t *a, const json_t *b) {
  json_t *x = timeout_in_command(a), *y = timeout_in_command(b);
  char *cause = difference("--timeout", x, y);
  json_decref(x);
  json_decref(y);
  const json_t *first = json_object_get(a, "implementation"),
               *second = json_object_get(b, "implementation");
  if (!cause) cause = member_difference("--exec", first, second, "exec");
  if (!cause)
    cause =
        member_difference("implementation (the SHA-256 of its binary)", first, second, "sha256");
  return cause;
}

/* Goes through the parts that `keys` has. */
static char *identity_difference(const json_t *keys, const json_t *a, const json_t *b) {
  const char *part;
  json_t *unused;
  json_object_foreach((json_t *)keys, part, unused) {
    char *meaning = text_format("implementation, with another %s", part);
    char *cause = member_difference(text_starts(part, "--") ? part : meaning, a, b, part);
    free(meaning);
    if (cause) return cause;
  }
  return NULL;
}

const char *document_unidentified(const json_t *document) {
  const char *cause = json_get_text(json_object_get(document, "implementation"), "unidentified");
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (json_get_flag(suite, "loaded_library"))
      return "it loaded a library during a call. Link that library, or load it as the shim starts";
  }
  return *cause ? cause : NULL;
}

char *document_mismatch(const json_t *a, const json_t *b) {
  const json_t *first = json_object_get(a, "implementation"),
               *second = json_object_get(b, "implementation");
  const json_t *x = json_object_get(first, "identity"), *y = json_object_get(second, "identity");
  const char *unknown =
      document_unidentified(a) ? document_unidentified(a) : document_unidentified(b);
  char *cause = settings_mismatch(a, b);
  if (!cause && unknown)
    cause = text_format("an implementation that cannot be identified: %s", unknown);
  /* Compile-time rules rest on the compiler, and leave no code. */
  if (!cause) cause = member_difference("implementation's compiler", first, second, "compiler");
  if (cause) return cause;
  if (!x || !y) return first_release_mismatch(a, b);
  cause = identity_difference(x, x, y);
  return cause ? cause : identity_difference(y, x, y);
}
