/* Each rule on one case allows an interval of numbers that holds the answer, so all of them
 * together do too, and a search from the answer finds its ends. */
#include "suites/accept.h"

#include "suites/deviation.h"

#include <stdio.h>

struct question {
  const struct suite *suite;
  const bits *x;
  enum mode mode;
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
  return !(suite_judge(q->suite, q->x, q->mode, q->answer, got) & q->rules);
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
  return suite->advisory || type_is_float(suite->op.result) || suite->second_answer ||
         suite->contract.tolerance;
}

/* A value that is so many steps further up or down, or else the limit on the way. */
static bits stepped(struct type type, bits value, u128 steps, bool up) {
  u128 key = value_key(type, value), room = up ? low_bits(type.width) - key : key;
  if (steps > room) steps = room;
  return value_at_key(type, up ? key + steps : key - steps);
}

/* For a suite with a second answer, or one that wraps. */
static struct accept around_answers(const struct suite *suite, const bits x[3], bits answer) {
  struct type type = suite->op.result;
  bits all = low_bits(type.width), second = answer;
  u128 tolerance = suite->contract.tolerance;
  if (suite->second_answer && !suite->second_answer(&suite->op, x, MODE_NEAREST, &second))
    second = answer;
  if (operation_wraps(&suite->op)) {
    bool takes_all = 2 * tolerance + (second != answer) >= all;
    if (takes_all) return (struct accept){least_of(type), most_of(type), .numbers = true};
    return (struct accept){(answer - tolerance) & all, (second + tolerance) & all, .numbers = true};
  }
  bool descends = value_key(type, second) < value_key(type, answer);
  bits low = descends ? second : answer, high = descends ? answer : second;
  if (((high - low) & all) > 2 * tolerance + 1)
    return (struct accept){low, high, true, .is_split = true, .reach = tolerance};
  return (struct accept){stepped(type, low, tolerance, false), stepped(type, high, tolerance, true),
                         .numbers = true};
}

struct accept accept_under(const struct suite *suite, rule_set rules, const bits x[3],
                           enum mode mode, bits answer) {
  struct type type = suite->op.result;
  struct question q = {suite, x, mode, answer, rules};
  struct accept accept = {answer, answer, .numbers = true};
  if (!accept_has_latitude(suite)) return accept;
  if ((suite->second_answer && !suite->needs_both_answers) || operation_wraps(&suite->op))
    return around_answers(suite, x, answer);
  accept.nan = type_is_float(type) && passes(&q, float_nan(type));
  if (type_is_float(type) && float_is_nan(type, answer)) /* then all numbers pass, or none */
    return passes(&q, 0) ? (struct accept){least_of(type), most_of(type), true, .nan = true}
                         : (struct accept){.nan = true};
  accept.low = reach(&q, least_of(type));
  accept.high = reach(&q, most_of(type));
  return accept;
}

struct accept accept_of(const struct suite *suite, const bits x[3], bits answer, bool strict) {
  return accept_under(suite, suite->required | (strict ? suite->advisory : 0), x, MODE_NEAREST,
                      answer);
}

bool accept_goes_round(struct type type, struct accept accept) {
  return value_key(type, accept.low) > value_key(type, accept.high);
}

/* Two ranges that lie apart are all between their outer ends, less the gap. */
int accept_ranges(struct type type, struct accept accept, struct accept range[MOST_RANGES]) {
  range[0] = range[1] = (struct accept){accept.low, accept.high, accept.numbers, .nan = accept.nan};
  if (accept.is_split) {
    range[0].low = stepped(type, accept.low, accept.reach, false);
    range[0].high = stepped(type, accept.high, accept.reach, true);
    range[1].low = stepped(type, accept.high, accept.reach, false);
    range[1].high = stepped(type, accept.low, accept.reach, true);
    return 2;
  }
  if (!type_has_odd_width(type) || !accept_goes_round(type, accept)) return 1;
  range[0].low = least_of(type);
  range[0].high = most_of(type);
  return 2;
}

static struct accept around(struct type type, bits value, u128 reach) {
  return (struct accept){stepped(type, value, reach, false), stepped(type, value, reach, true),
                         .numbers = true};
}

int accept_intervals(struct type type, struct accept accept, struct accept interval[MOST_RANGES]) {
  interval[0] = interval[1] = (struct accept){accept.low, accept.high, .numbers = true};
  if (accept.is_split) {
    interval[0] = around(type, accept.low, accept.reach);
    interval[1] = around(type, accept.high, accept.reach);
    return 2;
  }
  if (!accept.numbers) return 0;
  if (!accept_goes_round(type, accept)) return 1;
  interval[0].high = most_of(type);
  interval[1].low = least_of(type);
  return 2;
}

/* Returns the end. */
static char *put_interval(char *out, struct type type, struct accept interval) {
  char text[VALUE_TEXT_SIZE];
  out = stpcpy(out, value_text(type, interval.low, text));
  if (interval.low == interval.high) return out;
  return stpcpy(stpcpy(out, ".."), value_text(type, interval.high, text));
}

const char *accept_text(struct type type, struct accept accept, char text[ACCEPT_TEXT_SIZE]) {
  char low[VALUE_TEXT_SIZE], high[VALUE_TEXT_SIZE];
  struct accept interval[MOST_RANGES];
  int count = accept_intervals(type, accept, interval);
  if (count == 2) {
    put_interval(stpcpy(put_interval(text, type, interval[0]), "|"), type, interval[1]);
    return text;
  }
  if (!count) return "nan";
  if (accept.low == accept.high && !accept.nan) return "";
  if (accept.low == least_of(type) && accept.high == most_of(type) &&
      accept.nan == type_is_float(type))
    return "any";
  snprintf(text, ACCEPT_TEXT_SIZE, "%s..%s%s", value_text(type, accept.low, low),
           value_text(type, accept.high, high), accept.nan ? "|nan" : "");
  return text;
}
