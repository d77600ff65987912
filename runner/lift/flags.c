/* The condition flags. VEX does not store them. It stores a record of the last operation that set
 * them, and calls a helper on that where one is needed. The numbers of the records' kinds are VEX's
 * own, and in none of its headers. */
#include "formula/store.h"
#include "runner/lift/operations.h"

enum flag_name {
  CARRY,
  ZERO,
  NEGATIVE,
  OVERFLOWED,
  PARITY,
  STORED_FLAGS,
  SIGNED_LESS = STORED_FLAGS
};
static const int x86_bits[STORED_FLAGS] = {0, 6, 7, 11, 2},
                 arm_bits[STORED_FLAGS] = {29, 30, 31, 28};

struct record {
  enum family family;
  int kind;
  term first, second, third;
};

static term bit(term x, int index) { return term_extract(x, index, 1); }
static term undefined(void) { return term_unknown(1); }

/* Null for the flags that a result does not tell. */
static term of_result(enum flag_name flag, term result) {
  if (flag != PARITY)
    return flag == ZERO ? term_equals_int(result, 0) : flag == NEGATIVE ? term_sign(result) : NULL;
  term is_even = term_truth(true);
  for (int i = 0; i < 8; i++) is_even = term_xor(is_even, bit(result, i));
  return is_even;
}

static term sum_of(term a, term b, term carry, bool subtracts, int width) {
  term (*operate)(term, term) = subtracts ? term_subtract : term_add;
  return operate(operate(term_resize(a, width, false), term_resize(b, width, false)),
                 term_resize(carry, width, false));
}

/* The carry of a subtraction is the borrow here. */
static term of_sum(enum flag_name flag, term a, term b, term carry, bool subtracts) {
  bool compares = subtracts && term_is_zero(carry);
  if (compares && flag == ZERO) return term_equal(a, b);
  if (compares && (flag == CARRY || flag == SIGNED_LESS))
    return term_less(a, b, flag == SIGNED_LESS);
  if (flag == CARRY) return term_sign(sum_of(a, b, carry, subtracts, a->width + 1));
  term result = sum_of(a, b, carry, subtracts, a->width);
  if (flag != OVERFLOWED) return of_result(flag, result);
  term signs_differ = term_xor(term_sign(a), term_sign(b));
  return term_and(term_xor(term_sign(a), term_sign(result)),
                  subtracts ? signs_differ : term_not(signs_differ));
}

static term of_logic(enum flag_name flag, term result, term carry, term overflowed) {
  return flag == CARRY ? carry : flag == OVERFLOWED ? overflowed : of_result(flag, result);
}

static term of_product(enum flag_name flag, term a, term b, bool is_signed) {
  if (flag != CARRY && flag != OVERFLOWED) return undefined();
  int width = 2 * a->width;
  term product = term_multiply(term_resize(a, width, is_signed), term_resize(b, width, is_signed));
  return term_not(
      term_equal(product, term_resize(term_extract(product, 0, a->width), width, is_signed)));
}

/* After the copy, each of these has a kind for each of four widths, and from ANDN on for two. */
enum {
  X86_ADD,
  X86_SUB,
  X86_ADC,
  X86_SBB,
  X86_LOGIC,
  X86_INC,
  X86_DEC,
  X86_SHL,
  X86_SHR,
  X86_ROL,
  X86_ROR,
  X86_UMUL,
  X86_SMUL,
  X86_ANDN,
  X86_BLSI,
  X86_BLSMSK,
  X86_BLSR
};

/* A shift defines the overflow flag only for a count of 1, and the carry only for a count below the
 * width. The record does not have the count. */
static term x86_flag(const struct record *r, enum flag_name flag) {
  if (!r->kind) return flag == SIGNED_LESS ? NULL : bit(r->first, x86_bits[flag]);
  int later = r->kind - 1 - 4 * X86_ANDN,
      operation = later < 0 ? (r->kind - 1) / 4 : X86_ANDN + later / 2;
  int width = later < 0 ? 8 << (r->kind - 1) % 4 : 32 << later % 2;
  term a = term_extract(r->first, 0, width), b = term_extract(r->second, 0, width);
  term old_carry = bit(r->third, 0), no = term_truth(false), one = term_of_int(width, 1);
  if (operation <= X86_SUB) return of_sum(flag, a, b, no, operation == X86_SUB);
  if (flag == SIGNED_LESS) return NULL;
  if (operation >= X86_ANDN && flag == PARITY) return undefined();
  switch (operation) {
  case X86_ADC:
  case X86_SBB:
    return of_sum(flag, a, term_xor(b, term_resize(old_carry, width, false)), old_carry,
                  operation == X86_SBB);
  case X86_LOGIC:
  case X86_ANDN: return of_logic(flag, a, no, no);
  case X86_INC:
    return flag == CARRY ? old_carry : of_sum(flag, term_subtract(a, one), one, no, false);
  case X86_DEC: return flag == CARRY ? old_carry : of_sum(flag, term_add(a, one), one, no, true);
  case X86_SHL: return of_logic(flag, a, width < 32 ? undefined() : term_sign(b), undefined());
  case X86_SHR: return of_logic(flag, a, width < 32 ? undefined() : bit(b, 0), undefined());
  case X86_ROL:
  case X86_ROR:
    if (flag == CARRY) return operation == X86_ROL ? bit(a, 0) : term_sign(a);
    return flag == OVERFLOWED ? undefined() : bit(r->third, x86_bits[flag]);
  case X86_UMUL:
  case X86_SMUL: return of_product(flag, a, b, operation == X86_SMUL);
  case X86_BLSI: return of_logic(flag, a, term_not(term_equals_int(b, 0)), no);
  case X86_BLSMSK:
  case X86_BLSR: return of_logic(flag, a, term_equals_int(b, 0), no);
  default: return undefined();
  }
}

/* On AArch64, each of the first five after the copy has a kind for each of two widths. */
enum { ARM_COPY, ARM_ADD, ARM_SUB, ARM_ADC, ARM_SBC, ARM_LOGIC, ARM_MUL, ARM_MULL };

static term arm_flag(const struct record *r, enum flag_name flag) {
  bool is_64 = r->family == FAMILY_AARCH64;
  int operation = is_64 ? (r->kind + 1) / 2 : r->kind, width = is_64 && r->kind % 2 == 0 ? 64 : 32;
  term a = term_extract(r->first, 0, width), b = term_extract(r->second, 0, width);
  term old = bit(r->third, 0), no = term_truth(false);
  if (operation == ARM_SUB || operation == ARM_SBC) {
    term value = of_sum(flag, a, b, operation == ARM_SUB ? no : term_not(old), true);
    return flag == CARRY ? term_not(value) : value;
  }
  if (flag == SIGNED_LESS) return NULL;
  switch (operation) {
  case ARM_COPY: return bit(r->first, arm_bits[flag]);
  case ARM_ADD:
  case ARM_ADC: return of_sum(flag, a, b, operation == ARM_ADD ? no : old, false);
  case ARM_LOGIC: return of_logic(flag, a, is_64 ? no : bit(b, 0), is_64 ? no : old);
  case ARM_MUL:
  case ARM_MULL:
    return of_logic(flag, operation == ARM_MUL ? a : term_concat(b, a), bit(r->third, 1), old);
  default: return undefined();
  }
}

static term flag_of(const struct record *r, enum flag_name flag) {
  term value = r->family == FAMILY_X86 ? x86_flag(r, flag) : arm_flag(r, flag);
  return value ? value : term_xor(flag_of(r, NEGATIVE), flag_of(r, OVERFLOWED));
}

/* Conditions come in pairs, and the second of each is the opposite of the first. */
static term x86_condition(const struct record *r, int condition) {
  static const enum flag_name flags[] = {OVERFLOWED, CARRY,  ZERO,        CARRY,
                                         NEGATIVE,   PARITY, SIGNED_LESS, SIGNED_LESS};
  term holds = flag_of(r, flags[condition / 2]);
  if (condition / 2 % 4 == 3) holds = term_or(holds, flag_of(r, ZERO));
  return condition % 2 ? term_not(holds) : holds;
}

static term arm_condition(const struct record *r, int condition) {
  enum { HIGHER = 4, AT_LEAST, GREATER, ALWAYS };
  static const enum flag_name flags[] = {ZERO,  CARRY,       NEGATIVE,   OVERFLOWED,
                                         CARRY, SIGNED_LESS, SIGNED_LESS};
  int pair = condition / 2;
  if (pair == ALWAYS) return term_truth(true);
  term holds = pair >= AT_LEAST ? term_not(flag_of(r, flags[pair])) : flag_of(r, flags[pair]);
  if (pair == HIGHER || pair == GREATER) holds = term_and(holds, term_not(flag_of(r, ZERO)));
  return condition % 2 ? term_not(holds) : holds;
}

static term all_flags(const struct record *r, int width) {
  term word = term_of_int(width, 0);
  for (enum flag_name flag = 0; flag < (r->family == FAMILY_X86 ? STORED_FLAGS : PARITY); flag++)
    word = term_with_bits(word, (r->family == FAMILY_X86 ? x86_bits : arm_bits)[flag],
                          flag_of(r, flag));
  return word;
}

/* An option is one of these, or a flag. */
enum { CONDITION = SIGNED_LESS + 1, ALL_FLAGS };

/* The record is the last four operands. On Arm, the kind has the condition in its next four bits.
 */
static term from_record(const struct use *u) {
  enum { KIND_BITS = 4 };
  const term *x = u->x + u->operation->meaning->operands - 4;
  if (!u->x[0]) return NULL;
  if (x[0]->kind == TERM_SELECT) {
    struct use arm[2] = {*u, *u};
    for (int k = 0; k < MOST_OPERANDS && u->x[k]; k++)
      for (int holds = 0; holds < 2; holds++)
        arm[holds].x[k] = term_given(u->x[k], x[0]->operand[0], holds);
    term otherwise = from_record(&arm[false]), then = from_record(&arm[true]);
    return then && otherwise ? term_select(x[0]->operand[0], then, otherwise) : NULL;
  }
  if (!term_is_constant(x[0]) || !term_is_constant(u->x[0])) return NULL;
  int kind = (int)term_word(x[0]);
  bool is_x86 = u->family == FAMILY_X86;
  struct record record = {u->family, is_x86 ? kind : kind % (1 << KIND_BITS), x[1], x[2], x[3]};
  term value = option_of(u) == ALL_FLAGS   ? all_flags(&record, u->width)
               : option_of(u) != CONDITION ? flag_of(&record, (enum flag_name)option_of(u))
               : is_x86                    ? x86_condition(&record, (int)term_word(u->x[0]))
                                           : arm_condition(&record, kind >> KIND_BITS);
  return term_resize(value, u->width, false);
}

/* Arm's flag Q, which no accepted instruction reads. */
static term unread(const struct use *u) { return term_unknown(u->width); }

// clang-format off
const struct meaning flag_meanings[] = {
  {"amd#g_calculate_condition", from_record, 5, WAY_WHOLE, CONDITION},
  {"arm?(#)g_calculate_condition", from_record, 4, WAY_WHOLE, CONDITION},
  {"@(amd#g_calculate_rflags_c|arm?(#)g_calculate_flag_c)", from_record, 4, WAY_WHOLE, CARRY},
  {"armg_calculate_flag_v", from_record, 4, WAY_WHOLE, OVERFLOWED},
  {"@(amd#g_calculate_rflags_all|arm?(#)g_calculate_flags_nzcv)", from_record, 4, WAY_WHOLE, ALL_FLAGS},
  {"armg_calculate_flag_qc", unread, 4, WAY_WHOLE, 0},
  {0}};
// clang-format on

/* VEX gives these flags a value, or leaves them as they were, where the processor need not. */
static const char flag_letters[STORED_FLAGS] = {'c', 'z', 's', 'o', 'p'};
const char *flags_left_undefined(enum family family, const char *mnemonic) {
  static const char *const instructions[][2] = {{"?(i)div[bwlq]", "czsop"},
                                                {"bt*", "zsop"},
                                                {"bs[fr]?", "csop"},
                                                {"[lt]zcnt?", "sop"},
                                                {"bextr?", "sp"}};
  for (size_t i = 0; i < sizeof instructions / sizeof *instructions && family == FAMILY_X86; i++)
    if (mnemonic_matches(family, instructions[i][0], mnemonic)) return instructions[i][1];
  return NULL;
}

void flags_forget(const char *letters, term record[4]) {
  struct record known = {FAMILY_X86, term_is_constant(record[0]) ? (int)term_word(record[0]) : 0,
                         record[1], record[2], record[3]};
  term word = term_of_int(64, 0);
  for (enum flag_name flag = 0; flag < STORED_FLAGS; flag++) {
    bool is_lost = strchr(letters, flag_letters[flag]) || !term_is_constant(record[0]);
    word = term_with_bits(word, x86_bits[flag], is_lost ? undefined() : flag_of(&known, flag));
  }
  record[0] = term_of_int(64, 0);
  record[1] = word;
}
