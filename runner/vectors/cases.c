/* A level's cases are those of `check`. The compact set crosses each operand's corner values, then
 * strides through each family of level quick. It runs no implementation to choose. */
#include "runner/vectors/cases.h"

#include "oracle/value.h"

enum { RUN_TAKEN = 3, RUN_REACH = 64, MOST_EDGES_TAKEN = 192 };

static size_t float_corners(const struct operation *op, int k, bits values[MOST_CORNERS]) {
  struct type type = op->operand[k];
  bits minus = sign_bit(type), one = float_one(type), infinity = float_infinity(type);
  bits binade = (bits)1 << (type.precision - 1), most = infinity - 1, nan = float_nan(type);
  const bits t[] = {minus | infinity, minus | one, 0,  one - binade, one,
                    one + binade,     infinity,    nan};
  const bits ends[] = {minus | most, minus | one, minus, 0, 1, one, most, infinity, nan};
  const bits other[] = {
      minus | infinity, minus | most, minus | one, minus | binade, minus | 1, minus, 0, 1,
      binade,           one,          most,        infinity,       nan};
  size_t size = op->opcode != OP_LERP ? sizeof other : k == 2 ? sizeof t : sizeof ends;
  memcpy(values, op->opcode != OP_LERP ? other : k == 2 ? t : ends, size);
  return size / sizeof *values;
}

static size_t integer_corners(const struct operation *op, int k, bits values[MOST_CORNERS]) {
  struct type type = op->operand[k], to = op->result;
  bits half = sign_bit(type), ones = low_bits(type.width);
  const bits corners[] = {0, 1, 2, half - 2, half - 1, half, half + 1, ones - 1, ones};
  memcpy(values, corners, sizeof corners);
  size_t count = sizeof corners / sizeof *corners;
  if (op->opcode != OP_CONVERT || !type_has_rep(to) || to.width >= type.width) return count;
  for (bits step = 0; step < 2; step++) { /* a narrower target's limits, and just past them */
    values[count++] = integer_max(to) + step;
    if (type_is_signed(to)) values[count++] = (-integer_min(to) - step) & ones;
  }
  return count;
}

static struct segment corner_segment(const struct operation *op, struct parts *parts) {
  struct axis axis[3] = {0};
  for (int k = 0; k < op->arity; k++) {
    struct type type = op->operand[k];
    bits values[MOST_CORNERS];
    size_t count =
        type_is_float(type) ? float_corners(op, k, values) : integer_corners(op, k, values);
    for (size_t i = 0; i < count; i++) value_store(type, parts->corners[k], i, values[i]);
    axis[k] = (struct axis){count, parts->corners[k]};
  }
  return segment_cross(op, "corners", axis, op->arity - 1);
}

/* Most cases go to the widths that are common and too wide to exhaust, and within those to the
 * families that have the most ground to cover: the bytes that a carry may cross, the plane of two
 * exponents, the thresholds of t, and the results that are solved for. */
static uint64_t usual_count(const struct suite *suite, const char *reason) {
  const struct operation *op = &suite->op;
  int width = op->operand[0].width;
  bool common = width == 32 || width == 64;
  bool solved = strcmp(reason, "ties") == 0 || strcmp(reason, "limits") == 0;
  if (suite->family == &q_family && op->opcode == OP_MUL && strcmp(reason, "limits") == 0)
    return width == 32 ? 1024 : 96;
  if (suite->family == &q_family) return !common ? 48 : solved ? 256 : 64;
  if (op->opcode == OP_MOD && width == 64 && solved) return 1024;
  if (suite->family == &fixed_family) return common ? 96 : 48;
  if (op->arity == 1) return 48;
  if (strcmp(reason, "tenths") == 0) return width == 64 ? 2304 : width == 32 ? 288 : 36;
  if (suite->family == &lerp_family) return common ? 384 : 64;
  if (!common) return 128;
  if (strcmp(reason, "exponents") == 0) return width == 32 ? 8192 : 2048;
  if (strcmp(reason, "carries") == 0 && width == 64 && op->opcode <= OP_SUB) return 4096;
  return solved ? 768 : 384;
}

static uint64_t common_divisor(uint64_t a, uint64_t b) { return b ? common_divisor(b, a % b) : a; }

/* Near the golden section, so that any number of steps is spread evenly; and coprime to the total,
 * so that no case comes twice and a cross's inner operand takes each of its values in turn. */
static uint64_t stride_through(uint64_t total) {
  uint64_t stride = (uint64_t)((u128)total * 0x9e3779b97f4a7c15u >> 64);
  while (common_divisor(total, stride) != 1) stride++;
  return stride;
}

static bool has_ends(const struct operation *op, const struct segment *segment, uint64_t index,
                     const bits ends[2]) {
  bits x[3];
  if (index >= segment_cases(segment)) return false;
  segment_case(op, segment, index, x);
  return x[0] == ends[0] && x[1] == ends[1];
}

static struct part compact_part(const struct suite *suite, const struct segment *segment,
                                uint64_t asked) {
  const struct operation *op = &suite->op;
  struct part part = {.segment = *segment,
                      .count = asked ? asked : usual_count(suite, segment->name)};
  bits first[3];
  segment_case(op, segment, 0, first);
  part.runs = op->opcode == OP_LERP && segment->sample && has_ends(op, segment, 1, first);
  if (part.runs) part.count *= RUN_TAKEN;
  bool scaled = suite->family == &q_family || suite->family == &fixed_family;
  if (!asked && !scaled && !segment->sample && part.count < MOST_EDGES_TAKEN)
    part.count = MOST_EDGES_TAKEN;
  if (part.count < segment_cases(segment))
    part.stride = stride_through((uint64_t)segment_cases(segment));
  else
    part.count = segment_cases(segment);
  return part;
}

/* The floats around a tenth, where code often changes its formula, between ends of one sign and
 * full length, so that every step of a formula rounds. */
static void sample_tenths(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  struct type type = op->result;
  uint64_t run = d->index / RUN_TAKEN;
  struct draw ends = draw_start(segment->seed, run);
  for (int k = 0; k < 2; k++) x[k] = float_one(type) + draw_bits(&ends, type.precision + 2);
  value_parse(type, (char[]){'.', (char)('1' + run % 9), 0}, &x[2]);
  x[2] = x[2] + d->index % RUN_TAKEN - RUN_TAKEN / 2;
}

static struct segment tenths_segment(const struct suite *suite,
                                     const struct case_settings *settings) {
  uint64_t runs = settings->count ? settings->count : usual_count(suite, "tenths");
  return (struct segment){.name = "tenths",
                          .rows = RUN_TAKEN * runs,
                          .inner = NO_INNER,
                          .sample = sample_tenths,
                          .seed = mix(settings->seed)};
}

static void add_all(struct parts *parts, struct segment segment) {
  parts->part[parts->count++] = (struct part){.segment = segment, .count = segment_cases(&segment)};
}

void parts_build(const struct suite *suite, const struct case_settings *settings,
                 struct parts *parts) {
  static const int exhausted_bits[LEVEL_COUNT] = {16, 32, 32, 64};
  bool compact = settings->compact;
  parts->count = 0;
  if (suite_domain_bits(suite) <= (compact ? 8 : exhausted_bits[settings->level])) {
    add_all(parts, segment_whole(&suite->op));
    return;
  }
  struct recipe recipe = {.level = compact ? LEVEL_QUICK : settings->level, .seed = settings->seed};
  recipe_build(suite, &recipe);
  /* midpoint.ptr's operands are indexes and a size, which have no corners of their type's. */
  if (compact && suite->family != &midpoint_pointer_family)
    add_all(parts, corner_segment(&suite->op, parts));
  if (compact && suite->family == &lerp_family) add_all(parts, tenths_segment(suite, settings));
  for (int i = 0; i < recipe.count; i++) {
    if (compact)
      parts->part[parts->count++] = compact_part(suite, &recipe.segment[i], settings->count);
    else
      add_all(parts, recipe.segment[i]);
  }
}

/* A run is centred on the t that it is about, so its middle is what is kept. */
static uint64_t run_middle(const struct operation *op, const struct segment *segment,
                           uint64_t index) {
  bits x[3];
  segment_case(op, segment, index, x);
  uint64_t first = index, end = index + 1;
  while (first && index - first < RUN_REACH && has_ends(op, segment, first - 1, x)) first--;
  while (end - index < RUN_REACH && has_ends(op, segment, end, x)) end++;
  return end - first < RUN_TAKEN ? first : (first + end + 1 - RUN_TAKEN) / 2;
}

void part_case(const struct operation *op, const struct part *part, uint64_t index, bits x[3]) {
  if (part->stride) {
    u128 step = part->runs ? index / RUN_TAKEN : index;
    uint64_t at = (uint64_t)(step * part->stride % segment_cases(&part->segment));
    index = part->runs ? run_middle(op, &part->segment, at) + index % RUN_TAKEN : at;
  }
  segment_case(op, &part->segment, index, x);
}
