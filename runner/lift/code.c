#include "runner/lift/code.h"

#include "runner/util/fail.h"

#include <stdlib.h>

enum { PAGE = 1024 }; /* no machine has smaller ones */

const char *code_open(struct code *code, const char *lifter_path) {
  const struct architecture *architecture = code->architecture;
  for (int odd = 0; odd < 2 && architecture->set[odd].target; odd++)
    if (!(code->disassembler[odd] = disassembler_open(&architecture->set[odd])))
      return KEPT("this Clang was built without %s", architecture->set[odd].target);
  return lifter_start(&code->lifter, lifter_path, architecture)
             ? NULL
             : "the program that reads machine code does not start";
}

const struct area *code_area(const struct code *code, uint64_t address) {
  for (const struct area *area = code->layout.area + code->layout.areas;
       area-- != code->layout.area;)
    if (address >= area->start && address < area->end) return area;
  return NULL;
}

/* What a list holds for an address; null if nothing yet. */
static const void *held_for(const struct numbering *numbers, const struct list *list,
                            uint64_t address) {
  size_t number = numbering_find_word(numbers, ~address);
  return number == NO_NUMBER ? NULL : list->item[number];
}

static void hold_for(struct numbering *numbers, struct list *list, uint64_t address,
                     const void *item) {
  numbering_add_word(numbers, ~address, list->count);
  list_add(list, item);
}

uint8_t code_byte(struct code *code, uint64_t address) {
  const uint8_t *known = held_for(&code->page_numbers, &code->pages, address / PAGE);
  if (known) return known[address % PAGE];
  uint8_t *page = allocate(PAGE, 1);
  if (!code->read(code->process, address - address % PAGE, PAGE, page))
    die(EXIT_INCOMPLETE, "the shim's process ended while its code was read");
  hold_for(&code->page_numbers, &code->pages, address / PAGE, page);
  return page[address % PAGE];
}

const char *code_name(struct code *code, uint64_t address) {
  const char *name = held_for(&code->name_numbers, &code->names, address);
  if (name) return name;
  name = symbol_title(code->name(code->process, address));
  hold_for(&code->name_numbers, &code->names, address, name);
  return name;
}

static enum statement_kind kind_named(const char *name) {
  static const struct {
    const char *name;
    enum statement_kind kind;
  } kinds[] = {{"Get", STATEMENT_GET},          {"Put", STATEMENT_PUT},
               {"Load", STATEMENT_LOAD},        {"Store", STATEMENT_STORE},
               {"Copy", STATEMENT_COPY},        {"Select", STATEMENT_SELECT},
               {"ExitBoring", STATEMENT_JUMP},  {"ExitCall", STATEMENT_JUMP},
               {"ExitReturn", STATEMENT_RETURN}};
  for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
    if (strcmp(kinds[i].name, name) == 0) return kinds[i].kind;
  if (text_starts(name, "ExitSig")) return STATEMENT_TRAP;
  return text_starts(name, "Exit") ? STATEMENT_UNKNOWN : STATEMENT_OPERATION;
}

static void read_operand(struct statement *statement, char *word) {
  int k = statement->operands++, number = (int)strtol(word + (*word == 't'), &word, 10);
  statement->temporary[k] = number;
  if (*word != ':') return;
  INTEGER(value);
  mpz_set_str(value, word + 1, 16);
  statement->constant[k] = term_of_integer(number, value);
}

/* False if the prover does not know it. */
static bool read_statement(struct statement *statement, char *line) {
  const char *name = strsep(&line, " ");
  *statement = (struct statement){.kind = kind_named(name)};
  if (statement->kind == STATEMENT_OPERATION && !operation_named(name, &statement->operation))
    return false;
  statement->result = (int)strtol(strsep(&line, " "), NULL, 10);
  statement->width = (int)strtol(strsep(&line, " "), NULL, 10);
  while (line && statement->operands < MOST_OPERANDS) read_operand(statement, strsep(&line, " "));
  return !line;
}

static void note_target(struct lifted *instruction, uint64_t target) {
  FOR_EACH (known, instruction->target, instruction->targets)
    if (*known == target) return;
  *APPEND(instruction->target, instruction->targets) = target;
}

void code_add_target(struct code *code, struct lifted *instruction, uint64_t target) {
  size_t before = instruction->targets;
  note_target(instruction, target);
  code->found_targets += instruction->targets - before;
}

/* A fused operation on one float keeps the other lanes of its register, which VEX clears. */
static bool clears_wrongly(const struct code *code, const struct lifted *instruction,
                           const struct statement *s) {
  enum { AVX_BYTES = 32 };
  size_t vectors = code->lifter.places.vectors,
         place = s->kind == STATEMENT_PUT ? term_word(s->constant[0]) : 0;
  return place >= vectors && s->constant[1] && (place - vectors) % AVX_BYTES < AVX_BYTES / 2 &&
         mnemonic_matches(FAMILY_X86, "vf?(n)m@(add|sub)+([123])s[sd]", instruction->mnemonic);
}

/* False unless the prover knows them all. */
static bool read_statements(const struct code *code, struct lifted *instruction,
                            const struct words *lines) {
  enum statement_kind last_kind = STATEMENT_UNKNOWN;
  FOR_EACH (line, lines->word, lines->count) {
    struct statement *s = APPEND(instruction->statement, instruction->statements);
    if (!read_statement(s, *line)) return false;
    last_kind = s->kind;
    instruction->statements -= clears_wrongly(code, instruction, s);
    if (s->result >= instruction->temporaries) instruction->temporaries = s->result + 1;
    if (s->kind == STATEMENT_JUMP && s->constant[1] && instruction->role != ROLE_CALL)
      note_target(instruction, term_word(s->constant[1]));
  }
  if (instruction->role == ROLE_CALL) note_target(instruction, instruction->next);
  return last_kind != STATEMENT_UNKNOWN;
}

/* LLVM remembers an IT instruction, and would add its conditions to whatever it is shown next. */
size_t code_disassemble(const struct code *code, bool is_thumb, const uint8_t *bytes, size_t size,
                        char text[INSTRUCTION_TEXT_SIZE]) {
  enum { MOST_CONDITIONAL = 4 };
  static const uint8_t thumb_nop[] = {0x00, 0xbf};
  size_t length = disassemble(code->disassembler[is_thumb], bytes, size, text);
  for (int i = 0; i < MOST_CONDITIONAL && is_thumb && bytes[1] == thumb_nop[1]; i++)
    disassemble(code->disassembler[is_thumb], thumb_nop, sizeof thumb_nop,
                (char[INSTRUCTION_TEXT_SIZE]){0});
  return length;
}

static bool is_thumb(const struct code *code, uint64_t address) {
  return code->disassembler[1] && address % 2;
}

static struct lifted lift(const struct code *code, uint64_t address, const uint8_t *bytes,
                          size_t size) {
  enum family family = code->architecture->family;
  char text[INSTRUCTION_TEXT_SIZE];
  size_t length = code_disassemble(code, is_thumb(code, address), bytes, size, text);
  struct lifted instruction = {address,
                               address + length,
                               .text = text_kept(text),
                               .mnemonic = instruction_mnemonic(text),
                               .role = instruction_role(family, text, bytes),
                               .advice = "",
                               .undefined_flags =
                                   flags_left_undefined(family, instruction_mnemonic(text))};
  if (instruction.role == ROLE_REFUSED)
    instruction.advice = instruction_advice(family, text, bytes);
  if (instruction.role == ROLE_REFUSED || instruction.role == ROLE_TRAP) return instruction;
  struct words lines = lifter_ask(&code->lifter, address, bytes, length);
  if (!read_statements(code, &instruction, &lines)) instruction.role = ROLE_REFUSED;
  words_free(&lines);
  return instruction;
}

struct lifted *code_instruction(struct code *code, uint64_t address) {
  struct lifted *instruction =
      (struct lifted *)held_for(&code->instruction_numbers, &code->instructions, address);
  if (instruction) return instruction;
  uint8_t bytes[LONGEST_INSTRUCTION + 1] = {0};
  uint64_t start = address - is_thumb(code, address);
  const struct area *area = code_area(code, start);
  size_t size = 0;
  for (; area && area->kind == AREA_CODE && size < LONGEST_INSTRUCTION && start + size < area->end;
       size++)
    bytes[size] = code_byte(code, start + size);
  instruction = allocate(1, sizeof *instruction);
  *instruction = lift(code, address, bytes, size);
  instruction->number = code->instructions.count;
  hold_for(&code->instruction_numbers, &code->instructions, address, instruction);
  return instruction;
}
