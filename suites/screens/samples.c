/* Builds a block of integer samples at once, in vector lanes where the types fit them. */
#include "suites/generate/integer_cases.h"
#include "suites/screens/kernel.h"

/* Cases are built into words, as their carriers hold them, and then cut to size. */
#define SAMPLE_LOOP(Word, size)                                                                 \
  TEMPLATE void size##_loop(const struct operation *op, enum integer_family family,             \
                            enum opcode opcode, struct draw first, void *const in[3]) {         \
    static _Alignas(64) Word words[2][BLOCK];                                                   \
    struct size##_format type = size##_format_of(op->operand[0]);                               \
    struct size##_format result = size##_format_of(op->result);                                 \
    EACH_CASE(i) {                                                                              \
      struct draw draw = draw_start(first.seed, first.index + i);                               \
      Word x[2];                                                                                \
      size##_sample(&draw, family, opcode, type, result, x);                                    \
      words[0][i] = size##_extended(type, x[0]);                                                \
      if (opcode != OP_CONVERT) words[1][i] = size##_extended(type, x[1]);                      \
    }                                                                                           \
    for (int k = 0; k < op->arity; k++) size##_cut(in[k], type_size(op->operand[k]), words[k]); \
  }
#define CUT(Word, size)                                               \
  static void size##_cut(void *to, size_t bytes, const Word *words) { \
    BY_SIZE(bytes, EACH_CASE(i)((T *)to)[i] = (T)words[i])            \
  }
CUT(uint64_t, short)
CUT(u128, long)
SAMPLE_LOOP(uint64_t, short)
SAMPLE_LOOP(u128, long)

TEMPLATE void sample_loop(const struct operation *op, enum integer_family family,
                          enum opcode opcode, struct draw first, void *const in[3]) {
  bool is_aimed_at_long = family == FAMILY_LIMITS && op->result.width > 64;
  if (op->operand[0].width > 64 || is_aimed_at_long)
    long_loop(op, family, opcode, first, in);
  else
    short_loop(op, family, opcode, first, in);
}

/* Such a family knows of the operation only how many operands it has. */
TEMPLATE void unaimed(const struct operation *op, enum integer_family family, struct draw first,
                      void *const in[3]) {
  if (op->opcode == OP_CONVERT)
    sample_loop(op, family, OP_CONVERT, first, in);
  else
    sample_loop(op, family, OP_OTHER, first, in);
}

TEMPLATE void limits(const struct operation *op, struct draw first, void *const in[3]) {
  switch (op->opcode) {
  case OP_CONVERT: sample_loop(op, FAMILY_LIMITS, OP_CONVERT, first, in); break;
  case OP_MUL: sample_loop(op, FAMILY_LIMITS, OP_MUL, first, in); break;
  case OP_DIV: sample_loop(op, FAMILY_LIMITS, OP_DIV, first, in); break;
  case OP_MIDPOINT: sample_loop(op, FAMILY_LIMITS, OP_MIDPOINT, first, in); break;
  case OP_SUB: sample_loop(op, FAMILY_LIMITS, OP_SUB, first, in); break;
  default: sample_loop(op, FAMILY_LIMITS, OP_ADD, first, in);
  }
}

__attribute__((flatten)) void ISA(build_samples)(const struct operation *op,
                                                 const struct segment *segment, uint64_t first,
                                                 void *const in[3]) {
  struct draw draw = draw_start(segment->seed, first);
  switch (segment->family) {
  case FAMILY_CARRIES: unaimed(op, FAMILY_CARRIES, draw, in); break;
  case FAMILY_DIGITS: unaimed(op, FAMILY_DIGITS, draw, in); break;
  case FAMILY_LENGTHS: unaimed(op, FAMILY_LENGTHS, draw, in); break;
  default: limits(op, draw, in);
  }
}
