/* Flags, attributes and notes can change what IR means, and each version of LLVM adds some. Only
 * the ones that are listed here are accepted. Each list is words between spaces. */
#include "runner/translate/machine.h"

#include <ctype.h>
#include <stdlib.h>

/* They guide optimisers or the calling convention, or promise what the source's own rules promise.
 */
static const char harmless_attributes[] =
    " align alignstack allocalign allockind allocptr allocsize alwaysinline argmemonly builtin "
    "byval captures cold"
    " convergent dead_on_return dead_on_unwind dereferenceable dereferenceable_or_null elementtype "
    "flatten hot immarg"
    " inaccessiblemem_or_argmemonly inaccessiblememonly inlinehint inreg memory minsize "
    "mustprogress noalias"
    " nobuiltin nocallback nocapture nocf_check nocreateundeforpoison noduplicate nofree "
    "noimplicitfloat noinline nomerge"
    " nonlazybind nonnull noprofile norecurse noredzone noreturn nosync noundef nounwind "
    "null_pointer_is_valid optdebug"
    " optnone optsize readnone readonly returned signext speculatable sret ssp sspreq sspstrong "
    "uwtable"
    " willreturn writable writeonly zeroext ";
static const char harmless_settings[] =
    " alloc-family branch-protection-pauth-lr branch-target-enforcement disable-tail-calls "
    "fmv-features frame-pointer guarded-control-stack"
    " min-legal-vector-width modular-format no-jump-tables no-trapping-math prefer-vector-width "
    "probe-stack"
    " sign-return-address sign-return-address-key stack-protector-buffer-size stackrealign "
    "target-abi"
    " target-cpu target-features tune-cpu use-soft-float ";
static const char harmless_notes[] = " align annotation dbg llvm.loop nonnull nosanitize noundef "
                                     "prof range srcloc tbaa tbaa.struct unpredictable ";
static const char harmless_words[] = " call dso_local fastcc inbounds notail nusw tail volatile ";
static const char type_words[] =
    " bfloat double float fp128 half label ppc_fp128 ptr void x86_fp80 ";
static const char predicates[] =
    " eq false ne oeq oge ogt ole olt one ord sge sgt sle slt true ueq uge ugt ule ult une uno ";

static bool is_listed(const char *list, const char *word, size_t length) {
  for (const char *at = list; length && (at = memmem(at + 1, strlen(at + 1), word, length));)
    if (at[-1] == ' ' && at[length] == ' ') return true;
  return false;
}

static bool is_harmless_kind(unsigned kind) {
  for (const char *word = harmless_attributes + 1; *word; word += strcspn(word, " ") + 1)
    if (llvm.GetEnumAttributeKindForName(word, strcspn(word, " ")) == kind) return true;
  return false;
}

/* Returns whether it changes the meaning of float arithmetic, and nothing else. */
static bool vet_attribute(struct machine *m, ir_attribute attribute, const char *owner) {
  if (!llvm.IsStringAttribute(attribute)) {
    unsigned kind = llvm.GetEnumAttributeKind(attribute);
    if (kind == llvm.GetEnumAttributeKindForName("nofpclass", strlen("nofpclass"))) return true;
    if (!is_harmless_kind(kind))
      machine_refuse(m, "%s has an attribute that the prover does not know", owner);
    return false;
  }
  unsigned length;
  const char *key = llvm.GetStringAttributeKind(attribute, &length);
  if (memmem(key, length, "-fp-math", strlen("-fp-math"))) return true;
  if (!is_listed(harmless_settings, key, length) && !text_starts(key, "no-builtin"))
    machine_refuse(m, "%s has the attribute '%.*s', which the prover does not know", owner,
                   (int)length, key);
  return false;
}

/* Of a function or a call: its own, its result's and its parameters'. */
static bool vet_attributes(struct machine *m, ir_value owner, bool is_call, size_t parameters) {
  bool has_odd_floats = false;
  for (int index = IR_AttributeFunctionIndex; index <= (int)parameters; index++) {
    unsigned count = (is_call ? llvm.GetCallSiteAttributeCount
                              : llvm.GetAttributeCountAtIndex)(owner, (unsigned)index);
    ir_attribute *attributes = allocate(count + 1, sizeof(ir_attribute));
    (is_call ? llvm.GetCallSiteAttributes : llvm.GetAttributesAtIndex)(owner, (unsigned)index,
                                                                       attributes);
    for (unsigned i = 0; i < count; i++)
      has_odd_floats |= vet_attribute(m, attributes[i], is_call ? "a call" : ir_name(owner));
    free(attributes);
  }
  return has_odd_floats;
}

/* A function's own attribute may give it, and all that is inlined into it, instructions that the
 * flags do not. */
static bool has_fused_instruction(const struct function *function) {
  static const char key[] = "target-features";
  unsigned length = 0;
  ir_attribute features = llvm.GetStringAttributeAtIndex(
      function->value, (unsigned)IR_AttributeFunctionIndex, key, sizeof key - 1);
  const char *list = features ? llvm.GetStringAttributeValue(features, &length) : "";
  return length && memmem(list, length, "+fma", strlen("+fma"));
}

void vet_function(struct machine *m, struct function *function) {
  if (function->is_vetted) return;
  if (llvm.GetLinkage(function->value) == IR_WeakAnyLinkage)
    machine_refuse(m, "it calls %s, which is weak, so that another may take its place",
                   ir_name(function->value));
  function->has_odd_floats = vet_attributes(m, function->value, false, function->parameters);
  m->build.has_fused_instruction |= has_fused_instruction(function);
  function->is_vetted = true;
}

static size_t word_length(const char *text) {
  return strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789_.");
}

static bool starts_type(const char *word, size_t length) {
  return !length || (word[0] == 'i' && isdigit((unsigned char)word[1])) ||
         is_listed(type_words, word, length);
}

/* The flags stand between the word for the instruction and its first type. In a call, attributes of
 * the result follow them, and those have been vetted. */
static unsigned read_flags(struct machine *m, const struct instruction *instruction, bool is_call) {
  bool compares = instruction->kind == IR_ICmp || instruction->kind == IR_FCmp;
  bool can_wrap = instruction->kind == IR_Add || instruction->kind == IR_Sub ||
                  instruction->kind == IR_Mul || instruction->kind == IR_Shl;
  /* Clang 23 marks fmin and fmax with nsz, to say that they may give either of two zeros. */
  const char *callee = is_call ? ir_name(llvm.GetCalledValue(instruction->value)) : "";
  bool is_extreme = text_starts(callee, "llvm.minnum.") || text_starts(callee, "llvm.maxnum.");
  unsigned flags = 0;
  for (const char *word = instruction->text + word_length(instruction->text); *word == ' ';) {
    size_t length = word_length(++word);
    if (starts_type(word, length) || (is_call && llvm.GetEnumAttributeKindForName(word, length)))
      break;
    if (can_wrap && is_listed(" nsw ", word, length))
      flags |= FLAG_NO_SIGNED_WRAP;
    else if ((can_wrap || instruction->kind == IR_GetElementPtr) &&
             is_listed(" nuw ", word, length))
      flags |= FLAG_NO_UNSIGNED_WRAP;
    else if (is_listed(" exact ", word, length))
      flags |= FLAG_EXACT;
    else if (!is_listed(harmless_words, word, length) &&
             !(is_extreme && is_listed(" nsz ", word, length)) &&
             !(compares && is_listed(predicates, word, length)))
      machine_refuse(m, "an instruction has the flag '%.*s', which the prover does not know",
                     (int)length, word);
    word += length;
  }
  return flags;
}

static void vet_notes(struct machine *m, const char *text) {
  const char *end = strchrnul(text, '\n');
  for (const char *note = text;
       (note = memmem(note, (size_t)(end - note), ", !", strlen(", !")));) {
    note += strlen(", !");
    if (!is_listed(harmless_notes, note, word_length(note)))
      machine_refuse(m, "an instruction has the note '%.*s', which the prover does not know",
                     (int)strcspn(note, " \n"), note);
  }
}

void vet_instruction(struct machine *m, struct instruction *instruction) {
  if (instruction->is_vetted) return;
  bool is_call = instruction->kind == IR_Call || instruction->kind == IR_Invoke;
  if (is_call &&
      vet_attributes(m, instruction->value, true, llvm.GetNumArgOperands(instruction->value)))
    m->function->has_odd_floats = true;
  instruction->flags = read_flags(m, instruction, is_call);
  vet_notes(m, instruction->text);
  instruction->is_vetted = true;
}
