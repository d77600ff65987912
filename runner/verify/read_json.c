/* An object with "suites" or "vectors" is a group, and any other a case. A group's suite and result
 * type apply to all that it holds, wherever among its members they stand. A file is objects, or
 * lists of them, one after another. */
#include "runner/verify/read_json.h"
#include "runner/vectors/version.h"
#include "runner/verify/json_tokens.h"
#include "runner/verify/read_value.h"

enum { CELL_RESULT = 3, CELL_EXPECTED };

struct scope {
  struct suite suite; /* its name is empty if none is named */
  struct type stated;
};

struct object {
  struct scope scope;
  uint64_t line, rows_before;
  struct seal start, seal;
  bool has_looked_ahead;
  bool is_group, has_operands;
  int operands;
  bool has[ROLE_UNKNOWN + 1];
};

static void read_list(struct reader *r, const struct scope *scope, int depth);

static void read_operands(struct reader *r, struct object *o, int depth) {
  if (o->has_operands) refuse(r, "this case has \"operands\" twice");
  o->has_operands = true;
  token_open(r, TOKEN_LIST, depth);
  for (; token_item(r); o->operands++) {
    if (o->operands == 3) refuse(r, "no suite has more than 3 operands");
    token_scalar(r, r->cell[o->operands]);
  }
}

static void read_setting(struct reader *r, struct object *o, enum role role) {
  token_scalar(r, r->text);
  if (role == ROLE_SPECIFICATION) reader_specification(r, r->text);
  if (role == ROLE_SUITE) o->scope.suite = *reader_suite(r, r->text);
  if (role == ROLE_TYPE) o->scope.stated = reader_type(r, r->text);
  if (role == ROLE_VERSION) reader_version(r, r->text);
  if (role != ROLE_VERSION && r->rows->count > o->rows_before && !o->has_looked_ahead)
    refuse(r, "'%.120s' cannot apply to a whole list of \"suites\"; give it to each", r->text);
}

/* Reads the settings that follow a group's vectors, and comes back to those. */
static void look_ahead(struct reader *r, struct object *o, int depth) {
  if (token_peek(r) != TOKEN_LIST) return;
  tokens_mark(r);
  token_skip_value(r, depth);
  while (token_item(r)) {
    token_name(r);
    enum role role = role_named(r->text);
    if (role == ROLE_SUITE || role == ROLE_TYPE)
      read_setting(r, o, role);
    else
      token_skip_value(r, depth);
  }
  tokens_return(r);
  o->has_looked_ahead = true;
}

/* An id, SUITE/NUMBER, serves a case that was taken out of its group. */
static void read_id(struct reader *r, struct object *o) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  token_scalar(r, r->text);
  char *slash = strchr(r->text, '/');
  if (!slash || *o->scope.suite.name || r->rows->usual) return;
  *slash = 0;
  if (suite_parse(r->text, &suite, error) == PARSE_OK) o->scope.suite = suite;
}

static void read_member(struct reader *r, struct object *o, int depth) {
  token_name(r);
  enum role role = reader_role(r, r->text);
  if (strcmp(r->text, "operands") == 0) {
    read_operands(r, o, depth);
    return;
  }
  if (role_is_read(role) && o->has[role])
    refuse(r, "\"%.60s\" and an earlier member mean the same; remove one", r->text);
  o->has[role] = true;
  if (strcmp(r->text, "suites") == 0 || strcmp(r->text, "vectors") == 0) {
    o->is_group = true;
    bool is_settled = o->has[ROLE_SUITE] && o->has[ROLE_TYPE];
    if (strcmp(r->text, "vectors") == 0 && !is_settled) look_ahead(r, o, depth);
    read_list(r, &o->scope, depth);
  } else if (strcmp(r->text, "format") == 0 && depth == 1) {
    token_scalar(r, r->text);
    if (strcmp(r->text, VECTORS_NAME) != 0)
      refuse(r, "this file's format is '%.60s', not '" VECTORS_NAME "'", r->text);
  } else if (strcmp(r->text, "id") == 0 && token_peek(r) == TOKEN_SCALAR) {
    read_id(r, o);
  } else if (role == ROLE_SEAL) {
    token_scalar(r, r->text);
    if (*r->text) o->seal = reader_seal(r, r->text);
  } else if (role_holds_value(role)) {
    token_scalar(r, r->cell[role]);
  } else if (role_is_read(role)) {
    read_setting(r, o, role);
  } else {
    token_skip_value(r, depth);
  }
}

static void read_case(struct reader *r, struct object *o) {
  int named = 0;
  while (named < 3 && o->has[named]) named++;
  r->line = o->line;
  if (o->has_operands == (o->has[ROLE_A] || o->has[ROLE_B] || o->has[ROLE_T]))
    refuse(r, "a case needs either \"operands\", or \"a\", \"b\" and \"t\"");
  const struct suite *suite =
      reader_require_suite(r, *o->scope.suite.name ? &o->scope.suite : NULL);
  int arity = suite->op.arity;
  if (o->operands + named != arity)
    refuse(r, "%s takes %d operand%s, not %d", suite->name, arity, arity > 1 ? "s" : "",
           o->operands + named);
  bool expected_only = !o->has[ROLE_RESULT];
  /* Judging the vectors' own answer, while the user's lies in another member, would be a false
   * pass. */
  if (expected_only && (!o->has[ROLE_EXPECTED] || o->has[ROLE_UNKNOWN]))
    refuse(r, "this case has no \"result\"; give that name to the member to be judged");
  char *text[4] = {r->cell[0], r->cell[1], r->cell[2]};
  text[arity] = r->cell[expected_only ? CELL_EXPECTED : CELL_RESULT];
  reader_note_expected(r, expected_only);
  read_row(r, suite, o->scope.stated, text);
}

static void read_object(struct reader *r, const struct scope *scope, int depth) {
  token_open(r, TOKEN_OBJECT, depth);
  struct object o = {
      .scope = *scope, .line = r->line, .rows_before = r->rows->count, .start = r->seen};
  while (token_item(r)) read_member(r, &o, depth + 1);
  if (o.is_group && (o.has_operands || o.has[ROLE_A]))
    refuse(r, "an object holds either operands or further vectors, not both");
  if (!o.is_group) read_case(r, &o);
  if (o.is_group && o.seal.rows) reader_check_seal(r, o.start, o.seal, "the member \"seal\"");
  if (r->rows->count > o.rows_before || !o.has[ROLE_SUITE]) return;
  r->line = o.line;
  refuse(r, "%s is named here, but has no vectors", o.scope.suite.name);
}

static void read_list(struct reader *r, const struct scope *scope, int depth) {
  token_open(r, TOKEN_LIST, depth);
  while (token_item(r)) read_object(r, scope, depth + 1);
}

_Static_assert((int)ROLE_RESULT == CELL_RESULT && (int)ROLE_EXPECTED == CELL_EXPECTED,
               "a role is also the number of its cell");

void read_json(struct reader *r) {
  static const struct scope outermost;
  tokens_start();
  while (token_peek(r) != TOKEN_END) {
    if (token_peek(r) == TOKEN_LIST)
      read_list(r, &outermost, 0);
    else
      read_object(r, &outermost, 0);
  }
}
