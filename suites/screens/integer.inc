/* The integer screens of the one type that NAME names. */
#define OWN(suffix) ISA_JOIN(NAME, suffix)
#define T OWN(t)
#define W OWN(wide)

TEMPLATE T OWN(clamp)(T x, T low, T high) {
  T raised = MAX(x, low);
  return MIN(raised, high);
}

/* Sums first limit b to what a leaves room for, so no step needs a wider type. */
TEMPLATE T OWN(exact)(enum opcode opcode, T a, T b) {
  const T least = OWN(least), most = OWN(most), zero = 0, minus_one = (T)-1;
  switch (opcode) {
  case OP_ADD:
    return (T)(a +
               OWN(clamp)(b, least ? (T)(least - MIN(a, zero)) : zero, (T)(most - MAX(a, zero))));
  case OP_SUB:
    if (!least) return (T)(a - MIN(a, b));
    return (T)(a - OWN(clamp)(b, (T)(MAX(a, minus_one) - most), (T)(MIN(a, minus_one) - least)));
  case OP_MUL: {
    if (sizeof(T) == 8) { /* no vector holds the product, and a branch would mispredict */
      T low, limit = least ? (T)(most ^ (T)((int64_t)(a ^ b) >> 63)) : most;
      T overflows = (T)(zero - __builtin_mul_overflow(a, b, &low));
      return (T)((low & ~overflows) | (limit & overflows));
    }
    W product = (W)((W)a * b);
    product = MAX(product, (W)least);
    return (T)MIN(product, (W)most);
  }
  case OP_DIV: {
    if (sizeof(T) == 8) a = (T)(a + (least && a == least && b == minus_one)); /* gives the limit */
    OWN(quotient) quotient = (OWN(quotient))a / (OWN(quotient))(T)(b | (b == 0));
    return (T)MIN(quotient, (OWN(quotient))most);
  }
  default: { /* the floor of half the sum, and one more if the sum is odd and a is the greater */
    T odd = (T)(a ^ b), greater = a > b;
    return (T)((T)(a & b) + (T)(odd >> 1) + (T)(odd & greater));
  }
  }
}

TEMPLATE void OWN(pair_loop)(struct block block, enum opcode opcode) {
  const T *a = block.in[0], *b = block.in[1];
  EACH_CASE(i) put(block, sizeof(T), i, (uint64_t)OWN(exact)(opcode, a[i], b[i]), 0);
}

ANSWER_KERNEL(OWN(pair)) {
  switch (op->opcode) {
  case OP_ADD: OWN(pair_loop)(*block, OP_ADD); return 0;
  case OP_SUB: OWN(pair_loop)(*block, OP_SUB); return 0;
  case OP_MUL: OWN(pair_loop)(*block, OP_MUL); return 0;
  case OP_MIDPOINT: OWN(pair_loop)(*block, OP_MIDPOINT); return 0;
  default: OWN(pair_loop)(*block, OP_DIV);
  }
  const T *b = block->in[1];
  uint8_t *status = block->status, any = 0;
  EACH_CASE(i) any |= status[i] = b[i] == 0;
  return any;
}

TEMPLATE void OWN(cast_loop)(struct block block, size_t size, T low, T high) {
  const T *a = block.in[0];
  EACH_CASE(i) {
    T x = OWN(clamp)(a[i], low, high);
    put(block, size, i, (uint64_t)x, OWN(least) ? (uint64_t)((int64_t)x >> 63) : 0);
  }
}

/* A cast clamps to the range that both types hold. */
ANSWER_KERNEL(OWN(cast)) {
  struct type to = op->result;
  i128 low = integer_value(to, integer_min(to));
  T least = (T)MAX(low, (i128)OWN(least)), most = (T)MIN(integer_max(to), (u128)OWN(most));
  switch (to.width) {
  case 8: OWN(cast_loop)(*block, 1, least, most); break;
  case 16: OWN(cast_loop)(*block, 2, least, most); break;
  case 32: OWN(cast_loop)(*block, 4, least, most); break;
  case 64: OWN(cast_loop)(*block, 8, least, most); break;
  default: OWN(cast_loop)(*block, 16, least, most);
  }
  return 0;
}

#undef W
#undef T
#undef OWN
#undef NAME
