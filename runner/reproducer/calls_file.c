#include "runner/reproducer/calls_file.h"
#include "runner/util/decoder.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/template.h"

#include <stdlib.h>

#define CALLS_FORMAT "numcert-calls"
enum { CALLS_VERSION = 1 };

/* Each list has a space on both sides of every name. */
static const char file_members[] =
    " format format_version flags types fixed_point names preamble preamble_file calls ";
static const char fixed_point_members[] = " type from_rep to_rep constant ";
static const char call_members[] = " suites variant implementation mixed_radixes variant_is_type "
                                   "preamble preamble_file value body bodies_file fixed_value ";
static const char placeholders[] =
    " 0 1 2 3 4 5 6 7 -1 -2 verb symbol variant R A U W bits sign least greatest operands "
    "constant sides left right rep exponent radix value variable ";

static void require_members(const char *path, const json_t *object, const char *names) {
  const char *key;
  json_t *unused;
  if (!json_is_object(object))
    die(EXIT_USAGE, "%s: each call, and \"fixed_point\", must be an object", path);
  json_object_foreach((json_t *)object, key, unused) {
    char *word = text_format(" %s ", key);
    bool known = strstr(names, word);
    free(word);
    if (!known)
      die(EXIT_USAGE, "%s: \"%s\" means nothing here; the members are:%.*s", path, key,
          (int)strlen(names) - 1, names);
  }
}

static void require_known_placeholders(const char *path, const char *text) {
  static char *rest; /* still reachable when an error exits */
  struct words names = {0};
  json_t *values = json_object();
  words_split(&names, placeholders);
  for (size_t i = 0; i < names.count; i++)
    json_object_set_new(values, names.word[i], json_string(""));
  rest = template_fill(text, values);
  words_free(&names);
  json_decref(values);
  const char *unknown = strstr(rest, "${");
  if (unknown)
    die(EXIT_USAGE, "%s: %.*s} is no placeholder", path, (int)strcspn(unknown, "}"), unknown);
  free(rest);
}

/* Makes a list of lines one string. */
static void join_lines(json_t *owner, const char *key) {
  const json_t *lines = json_object_get(owner, key);
  if (json_is_array(lines)) json_object_set_new(owner, key, json_take_text(json_join(lines, "\n")));
}

/* Puts the text of the file that the member KEY_file names into the member KEY, so that a result
 * needs no other file. */
static void read_named_file(const char *path, json_t *owner, const char *key) {
  static char *member, *file; /* still reachable when an error exits */
  member = text_format("%s_file", key);
  if (json_object_get(owner, member)) {
    file = text_format("%.*s%s", (int)(basename(path) - path), path, json_get_text(owner, member));
    const char *cause;
    char *text = decoder_read_file(file, &cause);
    if (!text) die(EXIT_USAGE, "%s: cannot read %s: %s", path, file, cause);
    json_object_set_new(owner, key, json_take_text(text));
    json_object_del(owner, member);
    free(file);
  }
  free(member);
}

static void read_preamble(const char *path, json_t *owner) {
  join_lines(owner, "preamble");
  read_named_file(path, owner, "preamble");
}

static void read_call(const char *path, const json_t *calls, json_t *call) {
  static const char *const ways[] = {"value", "body", "bodies", "fixed_value"};
  require_members(path, call, call_members);
  read_preamble(path, call);
  join_lines(call, "body");
  read_named_file(path, call, "bodies");
  int given = 0;
  for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
    given += *json_get_text(call, ways[i]) != 0;
    require_known_placeholders(path, json_get_text(call, ways[i]));
  }
  if (!*json_get_text(call, "suites") || given != 1)
    die(EXIT_USAGE,
        "%s: each call needs \"suites\", and one of \"value\", \"body\", \"bodies_file\" and "
        "\"fixed_value\"",
        path);
  if (json_object_get(call, "fixed_value") && !json_object_get(calls, "fixed_point"))
    die(EXIT_USAGE, "%s: \"fixed_value\" needs the member \"fixed_point\"", path);
}

static void read_fixed_point(const char *path, const json_t *fixed_point) {
  const char *key;
  json_t *unused;
  require_members(path, fixed_point, fixed_point_members);
  json_object_foreach((json_t *)fixed_point, key, unused)
      require_known_placeholders(path, json_get_text(fixed_point, key));
  if (!*json_get_text(fixed_point, "type") || !*json_get_text(fixed_point, "from_rep") ||
      !*json_get_text(fixed_point, "to_rep"))
    die(EXIT_USAGE, "%s: \"fixed_point\" needs \"type\", \"from_rep\" and \"to_rep\"", path);
}

static json_t *read_calls(const char *path) {
  static json_t *calls; /* still reachable when an error exits */
  if (!file_is_regular(path)) return NULL;
  calls = json_read(path);
  u128 version = json_get_count(calls, "format_version");
  if (!member_is(calls, "format", CALLS_FORMAT) || !version ||
      !json_is_array(json_object_get(calls, "calls")))
    die(EXIT_USAGE,
        "%s needs \"format\": \"" CALLS_FORMAT "\", a \"format_version\" and a list of \"calls\"",
        path);
  if (version > CALLS_VERSION)
    die(EXIT_USAGE, "%s has a later format version than %d; it needs a newer numcert", path,
        CALLS_VERSION);
  require_members(path, calls, file_members);
  read_preamble(path, calls);
  if (json_object_get(calls, "fixed_point"))
    read_fixed_point(path, json_object_get(calls, "fixed_point"));
  size_t i;
  json_t *call;
  json_array_foreach(json_object_get(calls, "calls"), i, call) read_call(path, calls, call);
  return calls;
}

json_t *calls_beside(const char *target) {
  static char *path; /* still reachable when an error exits */
  const char *dot = strrchr(basename(target), '.');
  int stem = (int)(dot ? (size_t)(dot - target) : strlen(target));
  path = text_format("%.*s.calls.json", stem, target);
  json_t *calls = read_calls(path);
  free(path);
  return calls;
}

const json_t *calls_of(const json_t *implementation) {
  static json_t *of_bundled;
  const char *target = json_get_text(implementation, "target");
  if (!json_get_flag(implementation, "bundled") || strchr(target, '/'))
    return json_object_get(implementation, "calls");
  if (!of_bundled) of_bundled = json_object();
  if (!json_object_get(of_bundled, target)) {
    char *relative = text_format("shims/%s/calls.json", target), *path = data_path(relative);
    json_object_set_new(of_bundled, target, read_calls(path));
    free(path);
    free(relative);
  }
  return json_object_get(of_bundled, target);
}
