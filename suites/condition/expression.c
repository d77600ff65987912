#include "suites/condition/expression.h"

#include "suites/language/syntax.h"

#include <limits.h>

/* No condition that a person writes needs a wider value on its way. */
enum { WIDEST_VALUE = 2048 };

struct reader {
  struct parser parser;
  const struct operation *op;
  const term *operand;
  const struct dialect *dialect;
};

static struct number meaning_of(struct reader *r, const struct node *node);

static struct number of_word(struct reader *r, const struct node *node) {
  struct number x;
  int k = operand_named(r->op->specification, node->word, strlen(node->word));
  if (k >= r->op->arity)
    parser_refuse(&r->parser, node->column, "it uses %s, which is no operand there", node->word);
  if (k >= 0) return number_of(r->op->operand[k], r->operand[k]);
  if (!word_number(node->word, r->dialect, &x)) parser_refuse_word(&r->parser, node);
  return x;
}

static struct number of_call(struct reader *r, const struct node *node) {
  number_function *function = word_function(node->word, r->dialect);
  if (!function) parser_refuse_word(&r->parser, node);
  if (node->children > 1)
    parser_refuse(&r->parser, node->column, "%s takes one argument", node->word);
  return function(meaning_of(r, node->child[0]));
}

static number_operator *operator_for(enum node_kind kind) {
  if (node_compares(kind)) return number_compare;
  if (kind == NODE_BOTH || kind == NODE_EITHER) return number_logic;
  return kind == NODE_SHIFT_LEFT || kind == NODE_SHIFT_RIGHT ? number_shift : number_arithmetic;
}

static struct number of_operator(struct reader *r, const struct node *node) {
  struct number x[MOST_CHILDREN] = {0};
  for (int k = 0; k < node->children; k++) x[k] = meaning_of(r, node->child[k]);
  switch (node->kind) {
  case NODE_CAST: return number_cast(node->type, x[0]);
  case NODE_PLUS: return x[0];
  case NODE_NEGATE: return number_negate(x[0]);
  case NODE_COMPLEMENT: return number_complement(x[0]);
  case NODE_NOT: return number_not(x[0]);
  case NODE_SELECT: return number_select(x[0], x[1], x[2]);
  default: return operator_for(node->kind)(token_infix(node->word)->opcode, x[0], x[1]);
  }
}

static struct number meaning_of(struct reader *r, const struct node *node) {
  if (node->kind == NODE_WORD) return of_word(r, node);
  if (node->kind == NODE_CALL) return of_call(r, node);
  struct number x = of_operator(r, node);
  if (!x.value)
    parser_refuse(&r->parser, node->column, "'%s' does not apply to a float", node->word);
  if (x.value->width > WIDEST_VALUE)
    parser_refuse(&r->parser, node->column, "it has a value of more than %d bits", WIDEST_VALUE);
  return x;
}

static term read_condition(struct reader *r) {
  if (setjmp(r->parser.refusal)) return NULL;
  parser_advance(&r->parser);
  parser_read_expression(&r->parser);
  struct number x = meaning_of(r, r->parser.tree.root);
  return term_and(x.is_defined, number_is_true(x));
}

term expression_parse(const char *text, const struct operation *op, const term operand[3],
                      const struct dialect *dialect, char error[SUITE_ERROR_SIZE]) {
  const char *wanted =
      "a, b, t, a number, a limit such as INT16_MIN, or abs, fabs, isnan, isinf or "
      "isfinite";
  struct reader r = {
      {.text = text, .words_wanted = wanted, .deepest = INT_MAX}, op, operand, dialect};
  term holds = read_condition(&r);
  if (!holds) memcpy(error, r.parser.error, SUITE_ERROR_SIZE);
  tree_free(&r.parser.tree);
  return holds;
}
