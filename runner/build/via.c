#include "runner/build/via.h"

#include "runner/build/bind.h"
#include "runner/build/plain_call.h"
#include "runner/build/target.h"
#include "runner/util/fail.h"

#include <stdlib.h>

static const char *carrier_name(struct type type) {
  char name[TYPE_NAME_SIZE];
  if (type_is_float(type)) return text_kept(type_name(type, name));
  return KEPT("%c%zu", type_is_signed(type) ? 'i' : 'u', 8 * type_size(type));
}

/* Any one word is a name, since the program may be in any language. */
static struct binding as_named(struct binding b) {
  b.is_named |= !strpbrk(b.function, " \t\n(");
  return b;
}

/* False unless the call has only operands as its arguments. */
static bool read_call(const struct binding *given, struct via_function *function) {
  const struct binding b = as_named(*given);
  struct words arguments = {0};
  *function = (struct via_function){b.is_named ? b.function : binding_callee(&b),
                                    carrier_name(b.suite.op.result), .op = b.suite.op};
  bool is_plain = plain_call_arguments(&b, &arguments) && arguments.count <= 3 &&
                  !strpbrk(function->name, " \t\n");
  for (size_t i = 0; is_plain && i < arguments.count; i++) {
    int k = name_index(arguments.word[i], (const char *[]){"a", "b", "t"}, b.arity);
    is_plain = k >= 0;
    if (!is_plain) break;
    function->operand[function->arguments++] = k;
    function->types = KEPT("%s %s", function->types, carrier_name(b.suite.op.operand[k]));
  }
  words_free(&arguments);
  return is_plain;
}

void project_add_via(struct project *project) {
  /* Each call of the others would cost a round trip, or means nothing to a pipe. */
  static char *forms[] = {"loop", "lengths", NULL};
  static const struct manifest manifest = {.forms = {2, forms}};
  project->manifest = &manifest;
  if (!project->bound)
    die(EXIT_USAGE, "--via needs the program's functions, by --bind SUITE=NAME or a contract file");
  FOR_EACH (b, project->binding, project->bound) {
    struct via_function function;
    if (b->takes_pointers)
      binding_give_up(b, "pointers cannot go through the pipe of --via");
    else if (!read_call(b, &function))
      binding_give_up(b, "--via takes only a name, or a call on the operands such as f(t, a, b)");
  }
  project_list_sections(project);
}

struct via *via_of(const struct project *project) {
  struct via *via = allocate(1, sizeof *via);
  *via = (struct via){project->settings->via, project->bound,
                      .function = allocate(project->bound, sizeof *via->function)};
  for (size_t i = 0; i < via->count; i++) read_call(&project->binding[i], &via->function[i]);
  return via;
}

void via_free(struct via *via) {
  if (via) free(via->function);
  free(via);
}
