/* The integer screens of the one type that NAME names. */
#define OWN(suffix) ISA_JOIN(NAME, suffix)
#define T OWN(t)
#define WIDE OWN(wide)
#define QUOTIENT OWN(quotient)
#define IS_SIGNED (OWN(least) != 0)

TEMPLATE T OWN(clamp)(T x, T low, T high) {
  T raised = MAX(x, low);
  return MIN(raised, high);
}

/* Sums first limit b to what a leaves room for, so no step needs a wider type. */
TEMPLATE T OWN(add)(T a, T b) {
  const T zero = 0;
  T low = IS_SIGNED ? (T)(OWN(least) - MIN(a, zero)) : zero;
  T high = (T)(OWN(most) - MAX(a, zero));
  return (T)(a + OWN(clamp)(b, low, high));
}

TEMPLATE T OWN(sub)(T a, T b) {
  const T minus_one = (T)-1;
  if (!IS_SIGNED) return (T)(a - MIN(a, b));
  T low = (T)(MAX(a, minus_one) - OWN(most));
  T high = (T)(MIN(a, minus_one) - OWN(least));
  return (T)(a - OWN(clamp)(b, low, high));
}

TEMPLATE T OWN(mul)(T a, T b) {
  if (sizeof(T) == 8) { /* no vector holds the product, and a branch would mispredict */
    const T zero = 0;
    T negative = IS_SIGNED ? (T)((int64_t)(a ^ b) >> 63) : zero;
    T limit = (T)(OWN(most) ^ negative);
    T wrapped;
    T overflows = (T)(zero - __builtin_mul_overflow(a, b, &wrapped));
    return (T)((wrapped & ~overflows) | (limit & overflows));
  }
  WIDE product = (WIDE)((WIDE)a * b);
  product = MAX(product, (WIDE)OWN(least));
  return (T)MIN(product, (WIDE)OWN(most));
}

TEMPLATE T OWN(div)(T a, T b) {
  if (sizeof(T) == 8) {
    bool overflows = IS_SIGNED && a == OWN(least) && b == (T)-1;
    a = (T)(a + overflows); /* gives the limit */
  }
  T nonzero = (T)(b | (b == 0));
  QUOTIENT quotient = (QUOTIENT)a / (QUOTIENT)nonzero;
  return (T)MIN(quotient, (QUOTIENT)OWN(most));
}

/* The floor of half the sum, and one more if the sum is odd and a is the greater. */
TEMPLATE T OWN(midpoint)(T a, T b) {
  T differing = (T)(a ^ b);
  T a_is_greater = a > b;
  return (T)((T)(a & b) + (T)(differing >> 1) + (T)(differing & a_is_greater));
}

TEMPLATE T OWN(exact)(enum opcode opcode, T a, T b) {
  switch (opcode) {
  case OP_ADD: return OWN(add)(a, b);
  case OP_SUB: return OWN(sub)(a, b);
  case OP_MUL: return OWN(mul)(a, b);
  case OP_DIV: return OWN(div)(a, b);
  default: return OWN(midpoint)(a, b);
  }
}

TEMPLATE void OWN(pair_loop)(struct block block, enum opcode opcode) {
  const T *a = block.in[0], *b = block.in[1];
  EACH_CASE(i) put(block, sizeof(T), i, (uint64_t)OWN(exact)(opcode, a[i], b[i]), 0);
}

static unsigned OWN(carrier_pair)(const struct operation *op, const struct block *block) {
  switch (op->opcode) {
  case OP_ADD: OWN(pair_loop)(*block, OP_ADD); return 0;
  case OP_SUB: OWN(pair_loop)(*block, OP_SUB); return 0;
  case OP_MUL: OWN(pair_loop)(*block, OP_MUL); return 0;
  case OP_MIDPOINT: OWN(pair_loop)(*block, OP_MIDPOINT); return 0;
  default: OWN(pair_loop)(*block, OP_DIV);
  }
  const T *b = block->in[1];
  uint8_t *status = block->status, any = 0;
  EACH_CASE(i) {
    status[i] = outside_if(b[i] == 0);
    any |= status[i];
  }
  return any;
}

TEMPLATE void OWN(cast_loop)(struct block block, const T *a, size_t size, T low, T high) {
  EACH_CASE(i) {
    T x = OWN(clamp)(a[i], low, high);
    uint64_t extension = IS_SIGNED ? (uint64_t)((int64_t)x >> 63) : 0;
    put(block, size, i, (uint64_t)x, extension);
  }
}

/* It clamps to the range that both types hold. */
static void OWN(clamp_to)(struct type to, const T *a, const struct block *block) {
  i128 low = integer_value(to, integer_min(to));
  T least = (T)MAX(low, (i128)OWN(least));
  T most = (T)MIN(integer_max(to), (u128)OWN(most));
  switch (type_size(to)) {
  case 1: OWN(cast_loop)(*block, a, 1, least, most); break;
  case 2: OWN(cast_loop)(*block, a, 2, least, most); break;
  case 4: OWN(cast_loop)(*block, a, 4, least, most); break;
  case 8: OWN(cast_loop)(*block, a, 8, least, most); break;
  default: OWN(cast_loop)(*block, a, 16, least, most);
  }
}

ANSWER_KERNEL(OWN(cast)) {
  OWN(clamp_to)(op->result, block->in[0], block);
  return 0;
}

/* An odd width saturates in its carrier first, which has all its values. */
ANSWER_KERNEL(OWN(pair)) {
  unsigned any = OWN(carrier_pair)(op, block);
  if (type_has_odd_width(op->result)) OWN(clamp_to)(op->result, block->answer, block);
  return any;
}

#undef IS_SIGNED
#undef QUOTIENT
#undef WIDE
#undef T
#undef OWN
#undef NAME
