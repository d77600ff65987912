/* Each rule on one case allows an interval of numbers that holds the answer, so all of them
 * together do too, and a search from the answer finds its ends. */
#include "runner/vectors/accept.h"

#include <stdio.h>

struct question {
  const struct suite *suite;
  const bits *x;
  bits answer;
  rule_set rules;
};

static bits least_of(struct type type) {
  return type_is_float(type) ? float_infinity(type) | sign_bit(type) : integer_min(type);
}

static bits most_of(struct type type) {
  return type_is_float(type)      ? float_infinity(type)
         : type.kind == TYPE_BOOL ? 1
                                  : integer_max(type);
}

static bool passes(const struct question *q, bits got) {
  return !(suite_judge(q->suite, q->x, MODE_NEAREST, q->answer, got) & q->rules);
}

/* The last result that passes on the way from the answer to `limit`. */
static bits reach(const struct question *q, bits limit) {
  struct type type = q->suite->op.result;
  if (passes(q, limit)) return limit;
  bits start = value_key(type, q->answer), end = value_key(type, limit);
  u128 good = 0, bad = end > start ? end - start : start - end; /* distances from the answer */
  while (bad - good > 1) {
    u128 half = (bad - good) / 2, step = good < half ? good + 1 : half; /* doubles, then halves */
    bits key = end > start ? start + good + step : start - good - step;
    *(passes(q, value_at_key(type, key)) ? &good : &bad) = good + step;
  }
  return value_at_key(type, end > start ? start + good : start - good);
}

bool accept_has_latitude(const struct suite *suite) {
  return suite->advisory || type_is_float(suite->op.result) || suite->accepts_next;
}

struct accept accept_of(const struct suite *suite, const bits x[3], bits answer, bool strict) {
  struct type type = suite->op.result;
  struct question q = {suite, x, answer, suite->required | (strict ? suite->advisory : 0)};
  struct accept accept = {answer, answer, true, false};
  if (!accept_has_latitude(suite)) return accept;
  if (suite->accepts_next) {
    bits next = (answer + 1) & low_bits(type.width);
    if (passes(&q, next)) accept.high = next;
    return accept;
  }
  accept.nan = type_is_float(type) && passes(&q, float_nan(type));
  if (type_is_float(type) && float_is_nan(type, answer)) /* then all numbers pass, or none */
    return passes(&q, 0) ? (struct accept){least_of(type), most_of(type), true, true}
                         : (struct accept){.nan = true};
  accept.low = reach(&q, least_of(type));
  accept.high = reach(&q, most_of(type));
  return accept;
}

const char *accept_text(struct type type, struct accept accept, char text[ACCEPT_TEXT_SIZE]) {
  char low[VALUE_TEXT_SIZE], high[VALUE_TEXT_SIZE];
  if (!accept.numbers) return "nan";
  if (accept.low == accept.high && !accept.nan) return "";
  if (accept.low == least_of(type) && accept.high == most_of(type) &&
      accept.nan == type_is_float(type))
    return "any";
  bool round = value_key(type, accept.low) > value_key(type, accept.high);
  snprintf(text, ACCEPT_TEXT_SIZE, "%s%s%s%s", value_text(type, accept.low, low),
           round ? "|" : "..", value_text(type, accept.high, high), accept.nan ? "|nan" : "");
  return text;
}
