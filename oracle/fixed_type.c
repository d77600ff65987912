/* P0037: the types of results. `int` has 32 bits. */
#include "oracle/oracle.h"

struct type fixed_promoted(struct type type) {
  if (type.width < 32) {
    type.kind = TYPE_SIGNED;
    type.width = 32;
  }
  return type;
}

/* The usual arithmetic conversions: the wider type, or the unsigned one of two as wide. */
struct type fixed_common_type(struct type a, struct type b) {
  a = fixed_promoted(a);
  b = fixed_promoted(b);
  if (b.width > a.width || (b.width == a.width && b.kind == TYPE_UNSIGNED)) {
    a.kind = b.kind;
    a.width = b.width;
  }
  return a;
}

static int multiplicity(int prime, int n) {
  int count = 0;
  for (; n % prime == 0; n /= prime) count++;
  return count;
}

/* The greatest e for which radix^e divides the type's resolution; `radix` is square-free. */
static int exponent_in(int radix, struct type type) {
  int least = INT32_MAX;
  for (int prime = 2; radix > 1; prime++) {
    if (radix % prime) continue;
    radix /= prime;
    int power = multiplicity(prime, type.radix) * type.exponent;
    if (power < least) least = power;
  }
  return least;
}

void fixed_common_radix(const struct type side[2], struct type common[2]) {
  common[0] = side[0];
  common[1] = side[1];
  if (side[0].radix == side[1].radix) return;
  int radix = 1; /* the product of the distinct primes of both */
  for (int prime = 2, rest = side[0].radix * side[1].radix; rest > 1; prime++) {
    if (rest % prime == 0) radix *= prime;
    while (rest % prime == 0) rest /= prime;
  }
  for (int i = 0; i < 2; i++) {
    common[i].radix = radix;
    common[i].exponent = exponent_in(radix, side[i]);
  }
}

struct type fixed_deduce(int64_t constant, int radix, bits *rep) {
  int exponent = 0;
  for (; constant && constant % radix == 0; constant /= radix) exponent++;
  int width = constant >= INT32_MIN && constant <= INT32_MAX ? 32 : 64;
  *rep = (bits)constant & low_bits(width);
  return (struct type){.kind = TYPE_SIGNED, .width = width, .exponent = exponent, .radix = radix};
}

static struct type fraction_type(struct type n, struct type d) {
  int n_digits = n.width - type_is_signed(n), d_digits = d.width - type_is_signed(d);
  struct type type = type_integer(type_is_signed(n) || type_is_signed(d), 16);
  while (type.width - type_is_signed(type) < n_digits + d_digits) type.width *= 2;
  type.exponent = -d_digits;
  type.radix = 2;
  return type;
}

static struct type binary_type(const struct operation *op) {
  if (type_is_float(op->side[0])) return op->side[0];
  if (type_is_float(op->side[1])) return op->side[1];
  struct type side[2];
  fixed_common_radix(op->side, side);
  int left = side[0].exponent, right = side[1].exponent;
  struct type type = fixed_common_type(side[0], side[1]);
  switch (op->opcode) {
  case OP_MUL: type.exponent = left + right; break;
  case OP_DIV: type.exponent = left - right; break;
  case OP_MOD: break;
  case OP_AND: type.exponent = left > right ? left : right; break;
  default: type.exponent = left < right ? left : right;
  }
  return type;
}

struct type fixed_result_type(const struct operation *op) {
  struct type type = op->operand[0];
  if (opcode_compares(op->opcode) || op->opcode == OP_LNOT) return type_bool();
  switch (op->opcode) {
  case OP_CMP: return type_integer(true, 32);
  case OP_POS:
  case OP_NEG:
  case OP_NOT: return fixed_promoted(type);
  case OP_SQRT: return type;
  case OP_SHL:
  case OP_SHR:
    if (op->assigns) return type;
    if (op->constant_side == CONSTANT_NONE) return fixed_promoted(type);
    type.exponent += (op->opcode == OP_SHL ? 1 : -1) * (int)op->constant;
    return type;
  case OP_FRACTION: return fraction_type(op->operand[0], op->operand[1]);
  default: return op->assigns ? op->side[0] : binary_type(op);
  }
}
