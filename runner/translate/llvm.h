/* The part of LLVM's C interface that numcert uses. The library is loaded when a proof is asked
 * for, so that neither building nor running numcert needs it. A test holds these to LLVM's own
 * headers. */
#ifndef RUNNER_TRANSLATE_LLVM_H
#define RUNNER_TRANSLATE_LLVM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct LLVMOpaqueAttributeRef *ir_attribute;
typedef struct LLVMOpaqueBasicBlock *ir_block;
typedef struct LLVMOpaqueContext *ir_context;
typedef struct LLVMOpaqueMemoryBuffer *ir_buffer;
typedef struct LLVMOpaqueModule *ir_module;
typedef struct LLVMOpaqueTargetData *ir_layout;
typedef struct LLVMOpaqueType *ir_type;
typedef struct LLVMOpaqueUse *ir_use;
typedef struct LLVMOpaqueValue *ir_value;
typedef int (*ir_operand_hook)(void *, uint64_t, uint64_t, uint64_t, uint64_t, int, void *);
typedef const char *(*ir_symbol_hook)(void *, uint64_t, uint64_t *, uint64_t, const char **);

// clang-format off
/* X(LLVM's name without its prefix, value) */
#define LLVM_CONSTANTS(X) \
  X(Ret, 1) X(Br, 2) X(Switch, 3) X(Invoke, 5) X(Unreachable, 7) X(Add, 8) X(FAdd, 9) X(Sub, 10) \
  X(FSub, 11) X(Mul, 12) X(FMul, 13) X(UDiv, 14) X(SDiv, 15) X(FDiv, 16) X(URem, 17) X(SRem, 18) \
  X(Shl, 20) X(LShr, 21) X(AShr, 22) X(And, 23) X(Or, 24) X(Xor, 25) X(Alloca, 26) X(Load, 27) \
  X(Store, 28) X(GetElementPtr, 29) X(Trunc, 30) X(ZExt, 31) X(SExt, 32) X(FPToUI, 33) \
  X(FPToSI, 34) X(UIToFP, 35) X(SIToFP, 36) X(FPTrunc, 37) X(FPExt, 38) X(PtrToInt, 39) \
  X(IntToPtr, 40) X(BitCast, 41) X(ICmp, 42) X(FCmp, 43) X(PHI, 44) X(Call, 45) X(Select, 46) \
  X(ExtractElement, 50) X(InsertElement, 51) X(ShuffleVector, 52) X(ExtractValue, 53) \
  X(InsertValue, 54) X(FNeg, 66) X(Freeze, 68) \
  X(VoidTypeKind, 0) X(HalfTypeKind, 1) X(FloatTypeKind, 2) X(DoubleTypeKind, 3) \
  X(X86_FP80TypeKind, 4) X(FP128TypeKind, 5) X(IntegerTypeKind, 8) X(StructTypeKind, 10) \
  X(ArrayTypeKind, 11) X(PointerTypeKind, 12) X(VectorTypeKind, 13) X(BFloatTypeKind, 18) \
  X(IntEQ, 32) X(IntNE, 33) X(IntUGT, 34) X(IntUGE, 35) X(IntULT, 36) X(IntULE, 37) X(IntSGT, 38) \
  X(IntSGE, 39) X(IntSLT, 40) X(IntSLE, 41) \
  X(RealOEQ, 1) X(RealOGT, 2) X(RealOLT, 4) X(RealUNO, 8) \
  X(ExternalLinkage, 0) X(AvailableExternallyLinkage, 1) \
  X(WeakAnyLinkage, 5) X(InternalLinkage, 8) X(LittleEndian, 1) X(AttributeFunctionIndex, -1)

/* X(result, LLVM's name without its prefix, parameters) */
#define LLVM_FUNCTIONS(X) \
  X(ir_context, ContextCreate, void) \
  X(int, CreateMemoryBufferWithContentsOfFile, const char *, ir_buffer *, char **) \
  X(int, ParseBitcodeInContext2, ir_context, ir_buffer, ir_module *) \
  X(int, LinkModules2, ir_module, ir_module) \
  X(char *, PrintModuleToString, ir_module) \
  X(char *, PrintValueToString, ir_value) \
  X(void, DisposeMessage, char *) \
  X(ir_layout, GetModuleDataLayout, ir_module) \
  X(unsigned, ByteOrder, ir_layout) \
  X(unsigned, PointerSize, ir_layout) \
  X(unsigned long long, ABISizeOfType, ir_layout, ir_type) \
  X(unsigned long long, OffsetOfElement, ir_layout, ir_type, unsigned) \
  X(ir_value, GetFirstFunction, ir_module) \
  X(ir_value, GetNextFunction, ir_value) \
  X(ir_value, GetNamedFunction, ir_module, const char *) \
  X(ir_value, GetFirstGlobal, ir_module) \
  X(ir_value, GetNextGlobal, ir_value) \
  X(ir_value, GetNamedGlobal, ir_module, const char *) \
  X(ir_value, GetInitializer, ir_value) \
  X(ir_type, GlobalGetValueType, ir_value) \
  X(ir_value, AliasGetAliasee, ir_value) \
  X(const char *, GetSection, ir_value) \
  X(unsigned, GetLinkage, ir_value) \
  X(int, IsGlobalConstant, ir_value) \
  X(int, IsDeclaration, ir_value) \
  X(const char *, GetValueName2, ir_value, size_t *) \
  X(unsigned, CountParams, ir_value) \
  X(ir_value, GetParam, ir_value, unsigned) \
  X(ir_block, GetFirstBasicBlock, ir_value) \
  X(ir_block, GetNextBasicBlock, ir_block) \
  X(ir_value, GetFirstInstruction, ir_block) \
  X(ir_value, GetNextInstruction, ir_value) \
  X(ir_value, GetBasicBlockTerminator, ir_block) \
  X(ir_block, GetInstructionParent, ir_value) \
  X(ir_value, GetBasicBlockParent, ir_block) \
  X(unsigned, GetInstructionOpcode, ir_value) \
  X(unsigned, GetConstOpcode, ir_value) \
  X(int, GetNumOperands, ir_value) \
  X(ir_value, GetOperand, ir_value, unsigned) \
  X(ir_use, GetFirstUse, ir_value) \
  X(ir_use, GetNextUse, ir_use) \
  X(ir_value, GetUser, ir_use) \
  X(unsigned, GetNumSuccessors, ir_value) \
  X(ir_block, GetSuccessor, ir_value, unsigned) \
  X(ir_value, GetCondition, ir_value) \
  X(unsigned, CountIncoming, ir_value) \
  X(ir_value, GetIncomingValue, ir_value, unsigned) \
  X(ir_block, GetIncomingBlock, ir_value, unsigned) \
  X(unsigned, GetICmpPredicate, ir_value) \
  X(unsigned, GetFCmpPredicate, ir_value) \
  X(ir_type, GetAllocatedType, ir_value) \
  X(ir_type, GetGEPSourceElementType, ir_value) \
  X(unsigned, GetNumIndices, ir_value) \
  X(const unsigned *, GetIndices, ir_value) \
  X(int, GetMaskValue, ir_value, unsigned) \
  X(int, GetVolatile, ir_value) \
  X(ir_value, GetCalledValue, ir_value) \
  X(ir_type, GetCalledFunctionType, ir_value) \
  X(unsigned, GetNumArgOperands, ir_value) \
  X(const char *, GetDebugLocFilename, ir_value, unsigned *) \
  X(unsigned, GetDebugLocLine, ir_value) \
  X(unsigned, GetDebugLocColumn, ir_value) \
  X(unsigned, GetAttributeCountAtIndex, ir_value, unsigned) \
  X(void, GetAttributesAtIndex, ir_value, unsigned, ir_attribute *) \
  X(unsigned, GetCallSiteAttributeCount, ir_value, unsigned) \
  X(void, GetCallSiteAttributes, ir_value, unsigned, ir_attribute *) \
  X(ir_attribute, GetEnumAttributeAtIndex, ir_value, unsigned, unsigned) \
  X(ir_attribute, GetStringAttributeAtIndex, ir_value, unsigned, const char *, unsigned) \
  X(unsigned, GetEnumAttributeKindForName, const char *, size_t) \
  X(unsigned, GetEnumAttributeKind, ir_attribute) \
  X(uint64_t, GetEnumAttributeValue, ir_attribute) \
  X(ir_attribute, GetCallSiteEnumAttribute, ir_value, unsigned, unsigned) \
  X(ir_type, GetTypeAttributeValue, ir_attribute) \
  X(int, IsStringAttribute, ir_attribute) \
  X(const char *, GetStringAttributeKind, ir_attribute, unsigned *) \
  X(const char *, GetStringAttributeValue, ir_attribute, unsigned *) \
  X(ir_type, TypeOf, ir_value) \
  X(unsigned, GetTypeKind, ir_type) \
  X(unsigned, GetIntTypeWidth, ir_type) \
  X(ir_type, IntTypeInContext, ir_context, unsigned) \
  X(ir_type, GetElementType, ir_type) \
  X(unsigned, GetArrayLength, ir_type) \
  X(unsigned, GetVectorSize, ir_type) \
  X(unsigned, CountStructElementTypes, ir_type) \
  X(ir_type, StructGetTypeAtIndex, ir_type, unsigned) \
  X(ir_value, GetAggregateElement, ir_value, unsigned) \
  X(unsigned long long, ConstIntGetZExtValue, ir_value) \
  X(ir_value, ConstBitCast, ir_value, ir_type) \
  X(int, IsUndef, ir_value) \
  X(int, IsNull, ir_value) \
  X(ir_value, IsAConstant, ir_value) \
  X(ir_value, IsAConstantInt, ir_value) \
  X(ir_value, IsAConstantFP, ir_value) \
  X(ir_value, IsAConstantExpr, ir_value) \
  X(ir_value, IsAGlobalAlias, ir_value) \
  X(ir_value, IsAInstruction, ir_value) \
  X(ir_value, IsAMemCpyInst, ir_value) \
  X(ir_value, IsAInlineAsm, ir_value) \
  X(void *, CreateDisasmCPUFeatures, const char *, const char *, const char *, void *, int, ir_operand_hook, ir_symbol_hook) \
  X(size_t, DisasmInstruction, void *, uint8_t *, uint64_t, uint64_t, char *, size_t)

/* Before LLVM 22, the values of a switch's cases are among its operands. */
#define LLVM_LATER_FUNCTIONS(X) X(ir_value, GetSwitchCaseValue, ir_value, unsigned)
// clang-format on

#define LLVM_ENUMERATOR(name, value) IR_##name = (value),
enum { LLVM_CONSTANTS(LLVM_ENUMERATOR) };

/* From LLVM 23 on, these two take the place of Br. */
enum { IR_UncondBr = 70, IR_CondBr = 71 };

#define LLVM_MEMBER(result, name, ...) result (*name)(__VA_ARGS__);
extern struct llvm {
  void *library;
  LLVM_FUNCTIONS(LLVM_MEMBER)
  LLVM_LATER_FUNCTIONS(LLVM_MEMBER)
  char *(*demangle)(const char *, char *, size_t *,
                    int *); /* from the C++ library that comes with it; may be null */
} llvm;

/* Loads the library of one version, looking in `folder` first. Returns why it could not, or null.
 */
const char *llvm_load(const char *folder, int version);

#endif
