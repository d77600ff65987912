#include "suites/condition/expression.h"

#include "suites/condition/tokens.h"

#include <setjmp.h>
#include <stdarg.h>

/* No condition that a person writes needs a wider value on its way. */
enum { WIDEST_VALUE = 2048 };

struct parser {
  const char *rest;
  char token[TOKEN_SIZE]; /* the next one; empty at the end */
  const struct operation *op;
  const term *operand;
  const struct dialect *dialect;
  char *error;
  jmp_buf refusal;
};

__attribute__((format(printf, 2, 3))) static _Noreturn void refuse(struct parser *p,
                                                                   const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(p->error, SUITE_ERROR_SIZE, format, arguments);
  va_end(arguments);
  longjmp(p->refusal, 1);
}

static _Noreturn void refuse_token(struct parser *p, const char *wanted) {
  if (!*p->token) refuse(p, "it ends where %s should be", wanted);
  refuse(p, "it has '%s' where %s should be", p->token, wanted);
}

static void advance(struct parser *p) {
  p->rest = token_read(p->rest, p->token);
  if (!p->rest) refuse(p, "it has a word of more than %d characters", TOKEN_SIZE - 1);
}

static bool take(struct parser *p, const char *token) {
  bool is_next = strcmp(p->token, token) == 0;
  if (is_next) advance(p);
  return is_next;
}

static void require(struct parser *p, const char *token, const char *quoted) {
  if (!take(p, token)) refuse_token(p, quoted);
}

static struct number checked(struct parser *p, struct number x, const char *operator) {
  if (!x.value) refuse(p, "'%s' does not apply to a float", operator);
  if (x.value->width > WIDEST_VALUE) refuse(p, "it has a value of more than %d bits", WIDEST_VALUE);
  return x;
}

static struct number conditional(struct parser *p);
static struct number unary(struct parser *p);

static struct number operand_named(struct parser *p, int k) {
  if (k >= p->op->arity) refuse(p, "it uses %s, which is no operand there", p->token);
  advance(p);
  return number_of(p->op->operand[k], p->operand[k]);
}

static struct number in_parentheses(struct parser *p) {
  char words[TOKEN_SIZE] = "";
  for (; token_is_of_type(p->token); advance(p))
    snprintf(strchr(words, 0), sizeof words - strlen(words), "%s%.20s", *words ? " " : "",
             p->token);
  struct type type;
  if (*words && !token_type(words, &type)) refuse(p, "'%s' is no type that it knows", words);
  if (*words) {
    require(p, ")", "')'");
    return checked(p, number_cast(type, unary(p)), words);
  }
  struct number x = conditional(p);
  require(p, ")", "')'");
  return x;
}

static struct number primary(struct parser *p) {
  if (take(p, "(")) return in_parentheses(p);
  const char *name = strchr("abt", *p->token);
  if (*p->token && !p->token[1] && name) return operand_named(p, (int)strcspn("abt", p->token));
  number_function *function = token_function(p->token, p->dialect);
  struct number x;
  if (!function && !token_number(p->token, p->dialect, &x))
    refuse_token(p, "a, b, t, a number, a limit such as INT16_MIN, or abs, fabs, isnan, isinf or "
                    "isfinite");
  advance(p);
  if (!function) return x;
  require(p, "(", "'('");
  x = function(conditional(p));
  require(p, ")", "')'");
  return x;
}

static struct number unary(struct parser *p) {
  if (take(p, "+")) return unary(p);
  if (take(p, "-")) return checked(p, number_negate(unary(p)), "-");
  if (take(p, "~")) return checked(p, number_complement(unary(p)), "~");
  if (take(p, "!")) return number_not(unary(p));
  return primary(p);
}

/* Reads operators that bind at least so tightly, from left to right. */
static struct number binary(struct parser *p, int least_precedence) {
  struct number left = unary(p);
  int compared = -1; /* the precedence of the comparison that `left` is, if it is one */
  for (const struct infix *infix;
       (infix = token_infix(p->token)) && infix->precedence >= least_precedence;) {
    if (infix->precedence == compared)
      refuse(p, "it chains two comparisons, which C would not read as a range; join them with &&");
    compared = opcode_compares(infix->opcode) ? infix->precedence : -1;
    advance(p);
    struct number right = binary(p, infix->precedence + 1);
    left = checked(p, infix->apply(infix->opcode, left, right), infix->token);
  }
  return left;
}

static struct number conditional(struct parser *p) {
  struct number test = binary(p, 0);
  if (!take(p, "?")) return test;
  struct number then = conditional(p);
  require(p, ":", "':'");
  return number_select(test, then, conditional(p));
}

term expression_parse(const char *text, const struct operation *op, const term operand[3],
                      const struct dialect *dialect, char error[SUITE_ERROR_SIZE]) {
  struct parser p = {
      .rest = text, .op = op, .operand = operand, .dialect = dialect, .error = error};
  if (setjmp(p.refusal)) return NULL;
  advance(&p);
  struct number x = conditional(&p);
  if (*p.token) refuse_token(&p, "an operator");
  return term_and(x.is_defined, number_is_true(x));
}
