/* Holds what the prover makes of each accepted instruction to what a processor does. Encodings are
 * drawn at random, so that each form of each instruction is met, and run on hard operands.
 *
 * usage: lift_instructions_test ARCHITECTURE COMMAND ENCODINGS OPERANDS [START]
 * COMMAND runs processor.c. Each form gets so many encodings, and each of those so many sets of
 * operands. With START, only the instructions whose text starts so are tried. */
#include "runner/util/children.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "tests/lift/draws.h"
#include "tests/lift/formulas.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum { SKIPPED = 77, MOST_ATTEMPTS = 400, MOST_OPERAND_SETS = 256, PIPE_BYTES = 1 << 20 };

struct test {
  struct code code;
  struct executor executor;
  struct trial trial;
  int to_processor, from_processor;
  long encodings, operand_sets;
  const char *only;
  struct map forms, tried, wrong; /* the last two by mnemonic */
};

struct form_tally {
  long attempts, encodings;
};

static void start_processor(struct test *t, const char *command) {
  int down[2], up[2];
  if (pipe2(down, O_CLOEXEC) != 0 || pipe2(up, O_CLOEXEC) != 0) die(EXIT_USAGE, "no pipe");
  fcntl(up[0], F_SETPIPE_SZ, PIPE_BYTES);
  if (!child_fork_tied()) {
    dup2(down[0], STDIN_FILENO);
    dup2(up[1], STDOUT_FILENO);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(EXIT_FAILURE);
  }
  close(up[1]);
  t->to_processor = down[1];
  t->from_processor = up[0];
}

static bool read_code(void *test, uint64_t address, size_t size, void *bytes) {
  char page[PAGE];
  trial_page(&((struct test *)test)->trial, page);
  memcpy(bytes, page + (address - CODE_PAGE), size);
  return true;
}

static const char *no_name(void *test, uint64_t address) {
  (void)test, (void)address;
  return "";
}

static void forget_code(struct code *code) {
  for (size_t i = 0; i < code->pages.count; i++) free((void *)code->pages.item[i]);
  for (size_t i = 0; i < code->instructions.count; i++) {
    struct lifted *instruction = (struct lifted *)code->instructions.item[i];
    free(instruction->statement);
    free(instruction->target);
    free(instruction);
  }
  code->pages.count = code->instructions.count = 0;
  numbering_free(&code->page_numbers);
  numbering_free(&code->instruction_numbers);
}

/* The text without the numbers of registers, and without other numbers. */
static void form_of(const char *text, char form[INSTRUCTION_TEXT_SIZE]) {
  size_t length = strcspn(text, " ");
  char *end = mempcpy(form, text, length);
  for (const char *c = text + length; *c; c++) {
    bool is_general = *c == '%' && !strstr("%xmm%ymm%ah,", (char[]){c[0], c[1], c[2], 0});
    if (is_general || strchr("#$-", *c)) c += strspn(c + 1, "-.0123456789abcdefghilprswx+");
    if (*c == '.') end = mempcpy(end, c, strspn(c, ".0123456789"));
    if (is_general || !(isalnum((unsigned char)*c) &&
                        (isdigit((unsigned char)*c) || c[-1] == '#' || c[-1] == '$' ||
                         isxdigit((unsigned char)c[-1]) || c[-1] == 'x')))
      *end++ = (char)(is_general ? '%' : *c);
  }
  *end = 0;
}

/* Puts the instruction into an IT block of up to four copies. */
static void make_conditional(struct trial *trial) {
  size_t length = trial->length, mask = 1 + random_word() % 15,
         copies = 4 - (size_t)__builtin_ctzl(mask);
  memmove(trial->code + 2, trial->code, length);
  memcpy(trial->code, (uint8_t[]){(uint8_t)(random_word() % 14 << 4 | mask), 0xbf}, 2);
  for (size_t i = 1; i < copies; i++) memcpy(trial->code + 2 + i * length, trial->code + 2, length);
  trial->length = 2 + copies * length;
}

static const char *first_fault(struct test *t, struct formulas *formulas) {
  static struct trial before[MOST_OPERAND_SETS], after[MOST_OPERAND_SETS];
  size_t count = (size_t)t->operand_sets;
  for (size_t i = 0; i < count; i++) before[i] = formulas_trial(formulas, i);
  if (!write_fully(t->to_processor, before, count * sizeof *before) ||
      !read_fully(t->from_processor, after, count * sizeof *after))
    die(EXIT_FAULTY, "the processor's program ended at '%s'",
        code_instruction(&t->code, t->trial.address)->text);
  const char *fault = NULL;
  for (size_t i = 0; i < count && !fault; i++)
    fault = formulas_fault(formulas, &before[i], &after[i]);
  return fault;
}

static void report(struct test *t, const struct lifted *instruction, const char *fault) {
  if (!map_get(&t->wrong, instruction->mnemonic) || t->only) {
    for (size_t i = 0; i < t->trial.length; i++) printf("%02x", t->trial.code[i]);
    printf("%s '%s': %s\n", t->trial.address % 2 ? " (Thumb)" : "", instruction->text, fault);
  }
  map_set(&t->wrong, instruction->mnemonic, fault);
}

/* Returns whether it was run. */
static bool try_encoding(struct test *t) {
  bool is_conditional = t->trial.address % 2 && random_word() % 3 == 0;
  if (is_conditional) make_conditional(&t->trial);
  forget_code(&t->code);
  const struct lifted *first = code_instruction(&t->code, t->trial.address);
  const struct lifted *instruction =
      is_conditional ? code_instruction(&t->code, first->next) : first;
  struct formulas formulas;
  if (instruction->role == ROLE_REFUSED || instruction->role == ROLE_TRAP ||
      text_starts(instruction->text, "it") || !formulas_make(&formulas, &t->executor, &t->trial))
    return false;
  const char *fault = first_fault(t, &formulas);
  if (fault) report(t, instruction, fault);
  map_set(&t->tried, first->mnemonic, "");
  map_set(&t->tried, instruction->mnemonic, "");
  formulas_free(&formulas);
  return true;
}

static void try_draw(struct test *t, bool is_thumb, uint64_t index) {
  enum family family = t->code.architecture->family;
  char text[INSTRUCTION_TEXT_SIZE], form[2 * INSTRUCTION_TEXT_SIZE] = {is_thumb ? 'T' : ' '};
  static const uint64_t traps[FAMILIES + 1] = {0xf4f4f4f4f4f4f4f4, 0, 0xe7f000f0e7f000f0,
                                               0xdededededededede};
  t->trial.address = CODE_ADDRESS + is_thumb;
  t->trial.trap = traps[family + is_thumb];
  draw_encoding(family, is_thumb, index, t->trial.code);
  t->trial.length = code_disassemble(&t->code, is_thumb, t->trial.code, LONGEST_INSTRUCTION, text);
  if (!t->trial.length || (t->only && !text_starts(text, t->only))) return;
  form_of(text, form + 1);
  struct form_tally *tally = map_make(&t->forms, form, sizeof *tally);
  if (tally->encodings >= t->encodings || tally->attempts >= MOST_ATTEMPTS + t->encodings) return;
  if (instruction_role(family, text, t->trial.code) == ROLE_REFUSED)
    tally->attempts += MOST_ATTEMPTS / 8;
  else
    tally->encodings += try_encoding(t);
  tally->attempts += 1 + (family == FAMILY_ARM) * 8;
}

/* Each pattern of the list must have been met. */
static size_t count_untried(const struct test *t) {
  enum family family = t->code.architecture->family;
  char *list = text_format("%s", accepted_instructions(family));
  size_t count = 0;
  for (char *rest = list, *pattern; (pattern = strsep(&rest, " "));) {
    bool is_tried = false;
    FOR_EACH (tried, t->tried.pair, t->tried.count)
      is_tried |= mnemonic_matches(family, pattern, tried->name);
    if (!is_tried) printf("no instruction of %s was run\n", pattern);
    count += !is_tried;
  }
  free(list);
  return count;
}

static const char *open_code(struct test *t, const char *architecture) {
  static struct area page = {CODE_PAGE, CODE_PAGE + PAGE, AREA_CODE};
  struct project project = {.language = LANGUAGE_C};
  words_add(&project.compiler[LANGUAGE_C], getenv("CLANG") ? getenv("CLANG") : "cc");
  struct clang clang = clang_find(&project, LEAST_LLVM, 0);
  const char *refusal = "there is no Clang",
             *lifter = clang.command.count ? lifter_build(&refusal) : NULL;
  t->code = (struct code){architecture_named(architecture),
                          {.areas = 1, .area = &page},
                          read_code,
                          no_name,
                          .process = t};
  t->executor.code = &t->code;
  if (!refusal) refusal = disassemblers_load(&clang);
  return refusal ? refusal : code_open(&t->code, lifter);
}

int main(int count, char **arguments) {
  static struct test t;
  if (count < 5) die(EXIT_USAGE, "too few arguments");
  const char *refusal = open_code(&t, arguments[1]);
  if (refusal) return printf("skipped: %s\n", refusal), SKIPPED;
  start_processor(&t, arguments[2]);
  t.encodings = strtol(arguments[3], NULL, 10);
  t.operand_sets = strtol(arguments[4], NULL, 10);
  t.only = arguments[5];
  enum family family = t.code.architecture->family;
  for (uint64_t i = 0; i < encodings_needed(family); i++)
    try_draw(&t, family == FAMILY_ARM && 2 * i > encodings_needed(family), i);
  long encodings = 0;
  FOR_EACH (form, t.forms.pair, t.forms.count)
    encodings += ((struct form_tally *)form->value)->encodings;
  size_t untried = t.only ? 0 : count_untried(&t);
  printf("%ld encodings of %zu mnemonics were run, and %zu mnemonics are wrong\n", encodings,
         t.tried.count, t.wrong.count);
  return t.wrong.count || untried;
}
