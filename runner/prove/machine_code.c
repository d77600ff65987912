#include "oracle/value.h"
#include "runner/lift/batch.h"
#include "runner/prove/front_end.h"
#include "runner/util/fail.h"

static const char lost[] = "the shim's process ended while its code was read";

struct code_reader {
  struct code code;
  struct connection *shim;
};

static bool read_memory(void *shim, uint64_t address, size_t size, void *bytes) {
  return connection_memory(shim, address, size, bytes);
}
static const char *name_at(void *shim, uint64_t address) {
  return connection_symbol(shim, address);
}

static void take_constants(struct batch *batch, struct type type, struct axis constants) {
  term *constant = allocate((size_t)constants.count + 1, sizeof(term));
  for (size_t i = 0; i < constants.count; i++)
    constant[i] = term_of_bits(type.width, value_load(type, constants.values, i));
  batch->constant = constant;
  batch->constants = (size_t)constants.count;
}

static bool is_called_in_place(const struct check *check, uint32_t entry) {
  for (int i = 0; i < check->forms; i++)
    if (check->form[i].entry == entry && pattern_is_in_place(check->form[i].pattern)) return true;
  return false;
}

static const char *translate(void *code_reader, const struct check *check, const struct form *form,
                             const size_t bytes[4], struct formulas *formulas) {
  struct code_reader *reader = code_reader;
  struct batch batch = {.bytes = bytes,
                        .scalars = form->scalars,
                        .is_loop = form->listed.form == NUMCERT_LOOP,
                        .may_be_in_place = is_called_in_place(check, form->entry),
                        .constant_operand = form->constant_operand};
  if (!connection_entry(reader->shim, form->entry, &batch.function, &batch.context)) return lost;
  if (form->pattern == PATTERN_CONSTANT)
    take_constants(&batch, type_carrier(check->suite.op.operand[form->constant_operand]),
                   form->constants);
  bool lengths[CALL_CASES + 1] = {0};
  *APPEND(formulas->entry, formulas->count) =
      (struct entry_formulas){form, batch_translate(&reader->code, &batch, lengths)};
  for (size_t n = 0; batch.is_loop && n <= CALL_CASES; n++) formulas->lengths[n] |= lengths[n];
  return NULL;
}

const char *machine_code_open(struct front_end *front_end, struct connection *shim,
                              const char *lifter, bool has_own_environment, const char **machine) {
  struct code_reader *reader = allocate(1, sizeof *reader);
  struct code *code = &reader->code;
  *front_end = (struct front_end){SIDE_MACHINE_CODE, translate, reader};
  *code = (struct code){.read = read_memory, .name = name_at, .process = reader->shim = shim};
  if (has_own_environment) code->float_refusal = OWN_ENVIRONMENT_REFUSAL;
  if (!connection_layout(shim, &code->layout)) return lost;
  code->architecture = architecture_named(code->layout.architecture);
  if (!code->architecture)
    return KEPT("the prover reads the code of x86-64, AArch64 and Arm, and not that of %s",
                code->layout.architecture);
  *machine = code->architecture->name;
  return code_open(code, lifter);
}
