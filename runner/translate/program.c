#include "runner/translate/program.h"
#include "runner/translate/disassembler.h"
#include "runner/util/fail.h"

#include <dlfcn.h>
#include <stdlib.h>

const char *ir_name(ir_value value) {
  size_t length;
  const char *name = llvm.GetValueName2(value, &length);
  return length ? name : "";
}

const char *ir_title(ir_value value) { return symbol_title(ir_name(value)); }

static const char *next_line(const char *text) {
  const char *end = strchrnul(text, '\n');
  return *end ? end + 1 : end;
}

/* An instruction's line is indented by two spaces. So is the bracket that ends a switch. */
static const char *next_instruction_line(const char *text) {
  do text = next_line(text);
  while (*text && !(text_starts(text, "  ") && !strchr(" ]", text[2])));
  return text;
}

static const char *after_result(const char *line) {
  line += strspn(line, " ");
  const char *sign = *line == '%' ? strstr(line, " = ") : NULL;
  return sign ? sign + strlen(" = ") : line;
}

static unsigned kind_of(ir_value instruction) {
  unsigned kind = llvm.GetInstructionOpcode(instruction);
  return kind == IR_UncondBr || kind == IR_CondBr ? IR_Br : kind;
}

static void number_values(struct function *f) {
  const char *line = f->text;
  for (ir_block block = llvm.GetFirstBasicBlock(f->value); block;
       block = llvm.GetNextBasicBlock(block)) {
    f->blocks++;
    for (ir_value i = llvm.GetFirstInstruction(block); i; i = llvm.GetNextInstruction(i))
      f->instructions++;
  }
  f->block = allocate(f->blocks, sizeof *f->block);
  f->instruction = allocate(f->instructions, sizeof *f->instruction);
  size_t blocks = 0, values = 0;
  for (ir_block block = llvm.GetFirstBasicBlock(f->value); block;
       block = llvm.GetNextBasicBlock(block)) {
    size_t first = values;
    for (ir_value i = llvm.GetFirstInstruction(block); i; i = llvm.GetNextInstruction(i)) {
      line = next_instruction_line(line);
      f->instruction[values] =
          (struct instruction){.value = i, .kind = kind_of(i), .text = after_result(line)};
      numbering_add(&f->numbers, i, values++);
    }
    f->block[blocks] = (struct basic_block){block, first, values, 0};
    numbering_add(&f->numbers, block, blocks++);
  }
  f->parameters = llvm.CountParams(f->value);
  for (unsigned k = 0; k < f->parameters; k++)
    numbering_add(&f->numbers, llvm.GetParam(f->value, k), values++);
}

static bool outlives_block(const struct instruction *instruction) {
  ir_block own = llvm.GetInstructionParent(instruction->value);
  for (ir_use use = llvm.GetFirstUse(instruction->value); use; use = llvm.GetNextUse(use))
    if (llvm.GetInstructionParent(llvm.GetUser(use)) != own) return true;
  return instruction->kind == IR_PHI;
}

static void find_loops(struct function *f) {
  for (size_t from = 0; from < f->blocks; from++) {
    ir_value jump = llvm.GetBasicBlockTerminator(f->block[from].value);
    for (unsigned k = 0; k < llvm.GetNumSuccessors(jump); k++) {
      size_t to = numbering_find(&f->numbers, llvm.GetSuccessor(jump, k));
      if (to <= from) f->block[to].loop_end = from;
    }
  }
}

struct function *program_function(struct program *program, ir_value value) {
  size_t number = numbering_find(&program->functions, value);
  if (number == NO_NUMBER) return NULL;
  struct function *f = &program->function[number];
  if (f->blocks) return f;
  number_values(f);
  find_loops(f);
  for (size_t i = 0; i < f->instructions; i++)
    f->instruction[i].outlives_block = outlives_block(&f->instruction[i]);
  return f;
}

/* The interface cannot list an instruction's flags, so they are read from the module's text, which
 * has the functions in the same order. */
static void index_functions(struct program *program) {
  const char *line = llvm.PrintModuleToString(program->module);
  for (ir_value f = llvm.GetFirstFunction(program->module); f; f = llvm.GetNextFunction(f)) {
    if (llvm.IsDeclaration(f)) continue;
    do line = next_line(line);
    while (*line && !text_starts(line, "define "));
    size_t number = program->functions.count;
    if (!(number & (number - 1)))
      program->function = reallocate(program->function, 2 * number + 1, sizeof *program->function);
    program->function[number] = (struct function){.value = f, .text = line};
    numbering_add(&program->functions, f, number);
  }
}

/* Enough to tell two definitions apart: where one stands, and how long it is. */
static const char *definition_mark(ir_value function) {
  unsigned length = 0, instructions = 0;
  const char *file = llvm.GetDebugLocFilename(function, &length);
  for (ir_block b = llvm.GetFirstBasicBlock(function); b; b = llvm.GetNextBasicBlock(b))
    for (ir_value i = llvm.GetFirstInstruction(b); i; i = llvm.GetNextInstruction(i))
      instructions++;
  return KEPT("%s:%u %u", basename(KEPT("%.*s", (int)length, or_empty(file))),
              llvm.GetDebugLocLine(function), instructions);
}

/* A compiler may take such a function for the one that it knows, or call it for an operator. */
static bool has_runtime_name(ir_value function) {
  unsigned linkage = llvm.GetLinkage(function);
  if (linkage == IR_AvailableExternallyLinkage) return false;
  return (linkage == IR_ExternalLinkage && text_starts(ir_name(function), "__")) ||
         (!text_starts(ir_name(function), "_") && dlsym(RTLD_DEFAULT, ir_name(function)));
}

static void note_ambiguity(struct program *program, ir_module module, struct map *marks) {
  for (ir_value f = llvm.GetFirstFunction(module); f; f = llvm.GetNextFunction(f)) {
    if (llvm.IsDeclaration(f) || program->ambiguity) continue;
    if (has_runtime_name(f))
      program->ambiguity = KEPT("it defines %s, which compilers take for their own", ir_name(f));
    if (llvm.GetLinkage(f) == IR_InternalLinkage) continue;
    const char *earlier = map_get(marks, ir_name(f)), *mark = definition_mark(f);
    if (earlier && !text_equal(earlier, mark))
      program->ambiguity = KEPT("%s has two definitions, and either may be used", ir_title(f));
    map_set(marks, ir_name(f), mark);
  }
}

const char *program_read(struct program *program, const struct words *paths) {
  *program = (struct program){.context = llvm.ContextCreate()};
  struct map marks = {0};
  for (size_t i = 0; i < paths->count; i++) {
    ir_buffer buffer;
    ir_module module;
    char *error = NULL;
    if (llvm.CreateMemoryBufferWithContentsOfFile(paths->word[i], &buffer, &error)) return error;
    if (llvm.ParseBitcodeInContext2(program->context, buffer, &module))
      return "LLVM cannot read what Clang wrote";
    note_ambiguity(program, module, &marks);
    if (i && llvm.LinkModules2(program->module, module))
      return "LLVM cannot link the shim's sources";
    if (!i) program->module = module;
  }
  map_free(&marks, NULL);
  program->layout = llvm.GetModuleDataLayout(program->module);
  if (llvm.ByteOrder(program->layout) != IR_LittleEndian)
    return "the prover does not follow code for a big-endian target";
  program->pointer_bits = 8 * (int)llvm.PointerSize(program->layout);
  index_functions(program);
  return NULL;
}
