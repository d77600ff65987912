#include "runner/build/plain_call.h"

#include <stdlib.h>

bool plain_call_arguments(const struct binding *b, struct words *arguments) {
  for (int k = 0; b->is_named && k < b->arity; k++) words_add(arguments, (char[]){"abt"[k], 0});
  if (b->is_named) return true;
  const char *name = binding_callee(b), *text = text_keep(text_replace(b->function, " ", ""));
  if (!name || !text_starts(text, KEPT("%s(", name)) || !text_ends(text, ")")) return false;
  char *list = text_format("%s", text + strlen(name) + 1), *rest = list;
  list[strlen(list) - 1] = 0;
  bool is_plain = !strpbrk(list, "()");
  for (const char *argument; is_plain && (argument = strsep(&rest, ","));)
    words_add(arguments, argument);
  free(list);
  return is_plain;
}

static bool is_small_number(const char *text) {
  char *end;
  long number = strtol(text, &end, 10);
  return end > text && !*end && number >= INT32_MIN && number <= INT32_MAX;
}

static const char *parameter_type(const struct binding *b, const char *argument) {
  const struct operation *op = &b->suite.op;
  for (int k = 0; k < b->arity; k++) {
    const char *type = binding_c_type(op->operand[k]), name = "abt"[k];
    if (text_equal(argument, KEPT("%c", name)))
      return b->takes_arrays ? KEPT("const %s *", type) : type;
    if (b->takes_arrays &&
        (text_equal(argument, KEPT("*%c", name)) || text_equal(argument, KEPT("%c[0]", name))))
      return type;
  }
  if (b->takes_arrays && text_equal(argument, "out"))
    return KEPT("%s *", binding_c_type(op->result));
  if (b->takes_arrays && text_equal(argument, "n")) return "size_t";
  return is_small_number(argument) ? "int" : NULL;
}

const char *plain_call_prototype(const struct binding *b, const char *name) {
  struct words arguments = {0}, types = {0};
  bool is_known = !b->takes_pointers && plain_call_arguments(b, &arguments);
  for (size_t i = 0; is_known && i < arguments.count; i++) {
    const char *type = parameter_type(b, arguments.word[i]);
    is_known = type;
    if (type) words_add(&types, type);
  }
  const char *prototype =
      KEPT("%s %s(%s)", b->takes_arrays ? "void" : binding_c_type(b->suite.op.result), name,
           words_listed(&types, ", "));
  words_free(&types);
  words_free(&arguments);
  return is_known ? prototype : NULL;
}
