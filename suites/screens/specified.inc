/* The kernel of specified.c for signed lanes of the type LANE, which has LANE_BITS bits. The steps'
 * ranges keep all of this from overflowing. */
#define OWN(name) ISA_JOIN(name, LANE_BITS)
#define LANES (LANE_BYTES / sizeof(LANE))
#define SET(expression)                                \
  EACH_CASE_IN(i, 0, LANES) r[i] = (LANE)(expression); \
  break

static void OWN(load)(struct type type, const void *array, size_t first, LANE *r) {
  switch ((int)type_size(type) * (type_is_signed(type) ? -1 : 1)) {
  case -1: SET(((const int8_t *)array)[first + i]); // NOLINT(bugprone-signed-char-misuse)
  case 1: SET(((const uint8_t *)array)[first + i]);
  case -2: SET(((const int16_t *)array)[first + i]);
  case 2: SET(((const uint16_t *)array)[first + i]);
  case -4: SET(((const int32_t *)array)[first + i]);
  case 4: SET(((const uint32_t *)array)[first + i]);
  case -8: SET(((const int64_t *)array)[first + i]);
  case 8: SET(((const uint64_t *)array)[first + i]);
  default: SET(((const i128 *)array)[first + i]);
  }
}

/* A quotient of 32-bit integers is too far from the next integer for a double to round it there. */
TEMPLATE LANE OWN(quotient)(LANE x, LANE y) {
  LANE truncated = LANE_BITS <= 32 ? (LANE)((double)x / (double)y) : (LANE)(x / y);
  return (LANE)(truncated - (truncated * y > x));
}

/* With `is_constant`, the second operand is the one value `c`. */
TEMPLATE void OWN(combine)(enum step_kind kind, const LANE *x, const LANE *y, bool is_constant,
                           LANE c, LANE *r) {
#define Y (is_constant ? c : y[i])
  const int count = (int)c & (LANE_BITS - 1);
#define COUNT (is_constant ? count : y[i] & (LANE_BITS - 1))
  switch (kind) {
  case STEP_ADD: SET(x[i] + Y);
  case STEP_SUBTRACT: SET(x[i] - Y);
  case STEP_MULTIPLY: SET(x[i] * Y);
  case STEP_QUOTIENT: SET(OWN(quotient)(x[i], Y));
  case STEP_AND: SET(x[i] & Y);
  case STEP_OR: SET(x[i] | Y);
  case STEP_XOR: SET(x[i] ^ Y);
  case STEP_MIN: SET(MIN(x[i], Y));
  case STEP_MAX: SET(MAX(x[i], Y));
  case STEP_EQUAL: SET(x[i] == Y);
  case STEP_LESS: SET(x[i] < Y);
  case STEP_SHIFT_LEFT: SET((UNSIGNED_LANE)x[i] << COUNT);
  default: SET(x[i] >> (is_constant ? (int)MIN(c, LANE_BITS - 1) : MIN(y[i], LANE_BITS - 1)));
  }
#undef COUNT
#undef Y
}

static void OWN(wrap)(struct type type, const LANE *x, LANE *r) {
  const LANE all = (LANE)low_bits(type.width), sign = (LANE)integer_min(type);
  EACH_CASE_IN(i, 0, LANES) r[i] = (LANE)(((x[i] & all) ^ sign) - sign);
}

static void OWN(work)(const struct schedule *s, size_t at, LANE lanes[][LANES],
                      const struct block *block, size_t first) {
  const struct placed *placed = &s->placed[at], *second = &s->placed[placed->from[1]];
  const struct step *step = placed->step;
  const LANE *x = lanes[placed->from[0]], *y = lanes[placed->from[1]], *z = lanes[placed->from[2]];
  LANE *r = lanes[at];
  switch (step->kind) {
  case STEP_CONSTANT: break;
  case STEP_OPERAND: OWN(load)(step->type, block->in[step->operand], first, r); break;
  case STEP_WRAP: OWN(wrap)(step->type, x, r); break;
  case STEP_SELECT: SET((y[i] & -x[i]) | (z[i] & (x[i] - 1)));
  case STEP_BIT_LENGTH: SET(bit_length((UNSIGNED_LANE)x[i]));
  default:
    if (step_is_constant(second->step))
      OWN(combine)(step->kind, x, y, true, (LANE)second->constant, r);
    else
      OWN(combine)(step->kind, x, y, false, 0, r);
  }
}

TEMPLATE void OWN(store_as)(struct block block, size_t size, size_t first, const LANE *x) {
  EACH_CASE_IN(i, 0, LANES)
  put(block, size, first + i, (uint64_t)x[i], (uint64_t)((i128)x[i] >> 64));
}

static void OWN(store)(const struct block *block, size_t size, size_t first, const LANE *x) {
  BY_SIZE(size, OWN(store_as)(*block, sizeof(T), first, x));
}

static unsigned OWN(set_statuses)(const LANE *is_outside, const LANE *is_unsure, uint8_t *status) {
  uint8_t any = 0;
  EACH_CASE_IN(i, 0, LANES) {
    status[i] = MAX((uint8_t)(is_unsure[i] * STATUS_UNDECIDED), (uint8_t)is_outside[i]);
    any |= status[i];
  }
  return any;
}

static unsigned OWN(run)(const struct schedule *s, bool is_new, LANE lanes[][LANES],
                         const struct operation *op, const struct block *block) {
  bool has_statuses = !step_is(s->program->is_outside, 0) || !step_is(s->program->is_unsure, 0);
  unsigned any = STATUS_ANSWERED;
  for (size_t at = 0; is_new && at < s->count; at++)
    EACH_CASE_IN(i, 0, LANES) lanes[at][i] = (LANE)s->placed[at].constant;
  for (size_t first = 0; first < BLOCK; first += LANES) {
    for (size_t at = 0; at < s->count; at++) OWN(work)(s, at, lanes, block, first);
    OWN(store)(block, type_size(op->result), first, lanes[s->answer]);
    if (has_statuses)
      any |= OWN(set_statuses)(lanes[s->is_outside], lanes[s->is_unsure], block->status + first);
  }
  return any;
}

#undef SET
#undef LANES
#undef OWN
#undef UNSIGNED_LANE
#undef LANE
#undef LANE_BITS
