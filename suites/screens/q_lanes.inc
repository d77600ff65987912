/* The kernel of q_lanes.c for lanes of LANE_BITS bits. */
#define OWN(name) ISA_JOIN(name, LANE_BITS)
#define LANE ISA_JOIN(LANE_PASTE(int, LANE_BITS), t)
#define UNSIGNED_LANE ISA_JOIN(LANE_PASTE(uint, LANE_BITS), t)
#define LANE_PASTE(start, bits) LANE_PASTED(start, bits)
#define LANE_PASTED(start, bits) start##bits
#define LIFTED(x, n) ((LANE)((UNSIGNED_LANE)(x) << (n)))

static void OWN(load)(struct type type, const void *array, LANE *lanes) {
  bool is_signed = type_is_signed(type);
  size_t size = type_size(type);
  if (size == 1 && is_signed) EACH_CASE(i) lanes[i] = (LANE)((const int8_t *)array)[i];
  if (size == 1 && !is_signed) EACH_CASE(i) lanes[i] = ((const uint8_t *)array)[i];
  if (size == 2 && is_signed) EACH_CASE(i) lanes[i] = ((const int16_t *)array)[i];
  if (size == 2 && !is_signed) EACH_CASE(i) lanes[i] = ((const uint16_t *)array)[i];
  if (size == 4 && is_signed) EACH_CASE(i) lanes[i] = ((const int32_t *)array)[i];
  if (size == 4 && !is_signed) EACH_CASE(i) lanes[i] = (LANE)((const uint32_t *)array)[i];
}

/* Up by the result's width, any value but 0 overflows, and wraps to 0. */
static void OWN(shift)(const struct operation *op, struct plan plan, LANE *a, const LANE *b) {
  const LANE most_up = op->result.width + GUARD_BITS, most_down = op->operand[0].width;
  const LANE far = 1 << 16, flip = op->opcode == OP_SHR ? -1 : 0;
  EACH_CASE(i) {
    LANE bounded = MAX(MIN(b[i], far), -far);
    LANE count = (bounded ^ flip) - flip + plan.count_offset + GUARD_BITS;
    LANE up = MIN(MAX(count, 0), most_up), down = MIN(MAX(-count, 0), most_down);
    LANE kept = a[i] >> down;
    a[i] = LIFTED(kept, up) | (LIFTED(kept, down) != a[i]);
  }
}

/* Leaves the result in `a`. */
static void OWN(combine)(const struct operation *op, struct plan plan, LANE *a, const LANE *b,
                         const LANE *t) {
  int first = plan.lift[0], second = plan.lift[1];
  switch (op->opcode) {
  case OP_ADD:
  case OP_MEAN: EACH_CASE(i) a[i] = LIFTED(a[i], first) + LIFTED(b[i], second); break;
  case OP_SUB: EACH_CASE(i) a[i] = LIFTED(a[i], first) - LIFTED(b[i], second); break;
  case OP_MUL: EACH_CASE(i) a[i] = LIFTED(a[i] * b[i], first); break;
  case OP_MAC: EACH_CASE(i) a[i] = LIFTED(t[i], second) + LIFTED(a[i] * b[i], first); break;
  case OP_MSU: EACH_CASE(i) a[i] = LIFTED(t[i], second) - LIFTED(a[i] * b[i], first); break;
  case OP_NEG: EACH_CASE(i) a[i] = LIFTED(-a[i], first); break;
  case OP_ABS: EACH_CASE(i) a[i] = LIFTED(MAX(a[i], -a[i]), first); break;
  case OP_CONVERT: EACH_CASE(i) a[i] = LIFTED(a[i], first); break;
  default: OWN(shift)(op, plan, a, b);
  }
}

static void OWN(round_down)(enum rounding rounding, int down, LANE *x) {
  const struct bias bias = bias_of(rounding, down);
  const LANE tail = (LANE)low_bits(down), always = (LANE)bias.always;
  const LANE if_negative = (LANE)bias.if_negative, if_odd = (LANE)bias.if_odd;
  if (!if_negative && !if_odd) {
    EACH_CASE(i) x[i] = (x[i] >> down) + (LANE)((UNSIGNED_LANE)((x[i] & tail) + always) >> down);
    return;
  }
  EACH_CASE(i) {
    LANE floor = x[i] >> down;
    LANE added = always + (x[i] < 0 ? if_negative : 0) + (-(floor & 1) & if_odd);
    x[i] = floor + (LANE)((UNSIGNED_LANE)((x[i] & tail) + added) >> down);
  }
}

/* False unless some case is outside the domain. */
static bool OWN(make_fit)(const struct operation *op, LANE *x, uint8_t *status) {
  const i128 lane_most = (i128)low_bits(LANE_BITS - 1);
  const LANE low = (LANE)least_of(op->result), high = (LANE)MIN(most_of(op->result), lane_most);
  const UNSIGNED_LANE all = (UNSIGNED_LANE)low_bits(op->result.width);
  const UNSIGNED_LANE sign = (UNSIGNED_LANE)integer_min(op->result);
  uint8_t any = 0;
  if (op->overflow == OVERFLOW_SAT) EACH_CASE(i) x[i] = MIN(MAX(x[i], low), high);
  if (op->overflow == OVERFLOW_WRAP)
    EACH_CASE(i) x[i] = (LANE)((((UNSIGNED_LANE)x[i] & all) ^ sign) - sign);
  if (op->overflow == OVERFLOW_UNDEF) EACH_CASE(i) {
      status[i] = outside_if((x[i] < low) | (x[i] > high));
      any |= status[i];
    }
  return any;
}

TEMPLATE void OWN(store)(struct block block, size_t size, const LANE *x) {
  EACH_CASE(i) put(block, size, i, (uint64_t)x[i], 0);
}

ANSWER_KERNEL(OWN(answer)) {
  static _Alignas(64) LANE x[3][BLOCK];
  struct plan plan = plan_of(op);
  for (int k = 0; k < op->arity; k++) OWN(load)(op->operand[k], block->in[k], x[k]);
  OWN(combine)(op, plan, x[0], x[1], x[2]);
  if (plan.down) OWN(round_down)(op->rounding, plan.down, x[0]);
  bool any_outside = OWN(make_fit)(op, x[0], block->status);
  switch (type_size(op->result)) {
  case 1: OWN(store)(*block, 1, x[0]); break;
  case 2: OWN(store)(*block, 2, x[0]); break;
  case 4: OWN(store)(*block, 4, x[0]); break;
  default: OWN(store)(*block, 8, x[0]);
  }
  return any_outside;
}

#undef LIFTED
#undef LANE_PASTED
#undef LANE_PASTE
#undef UNSIGNED_LANE
#undef LANE
#undef OWN
#undef LANE_BITS
