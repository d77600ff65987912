/* The lifter: a program that says what single instructions do, in Valgrind's VEX IR. libVEX is a
 * static library under the GPL, so numcert builds this on the user's machine and runs it apart.
 *
 * Its argument is x86-64, aarch64 or arm. It first prints the numbers of a struct register_places.
 * Then each line of input is an address and the bytes of one instruction, both in hexadecimal. The
 * address of a Thumb instruction is odd. The answer has a line for each statement:
 *
 *   NAME RESULT WIDTH OPERAND...
 *
 * RESULT is the number of the temporary that is set and WIDTH its bits, or both are 0. An operand
 * is tNUMBER or WIDTH:HEXADECIMAL. NAME is that of an operation or a helper of VEX's, or one of
 * these:
 *
 *   Get OFFSET, Put OFFSET VALUE         the registers
 *   Load ADDRESS GUARD, Store ADDRESS GUARD VALUE
 *   Copy VALUE, Select CONDITION THEN OTHERWISE
 *   ExitKIND GUARD TARGET                KIND is VEX's name for a kind of jump
 *   Unknown
 *
 * An empty line ends the answer. */
#define _GNU_SOURCE
#include <valgrind/libvex.h>
#include <valgrind/libvex_guest_amd64.h>
#include <valgrind/libvex_guest_arm.h>
#include <valgrind/libvex_guest_arm64.h>

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { LONGEST_LINE = 128, ROOM = 64, PAGE = 4096, ARM_VERSION = 8, IT_OF_FOUR = 0xbf01 };

#define PLACES(State, general, vector, thread, direction)                \
  {                                                                      \
    sizeof(State), offsetof(State, general), offsetof(State, vector),    \
        offsetof(State, guest_CC_OP), offsetof(State, thread), direction \
  }
static const struct guest {
  const char *name;
  VexArch architecture;
  UInt abilities;
  size_t places[6];
} guests[] = {
    {"x86-64", VexArchAMD64,
     VEX_HWCAPS_AMD64_SSE3 | VEX_HWCAPS_AMD64_SSSE3 | VEX_HWCAPS_AMD64_CX16 |
         VEX_HWCAPS_AMD64_LZCNT | VEX_HWCAPS_AMD64_AVX | VEX_HWCAPS_AMD64_BMI |
         VEX_HWCAPS_AMD64_AVX2 | VEX_HWCAPS_AMD64_F16C
#ifdef VEX_HWCAPS_AMD64_FMA3
         | VEX_HWCAPS_AMD64_FMA3
#endif
     ,
     PLACES(VexGuestAMD64State, guest_RAX, guest_YMM0, guest_FS_CONST,
            offsetof(VexGuestAMD64State, guest_DFLAG))},
    {"aarch64", VexArchARM64, VEX_HWCAPS_ARM64_RDM,
     PLACES(VexGuestARM64State, guest_X0, guest_Q0, guest_TPIDR_EL0, 0)},
    {"arm", VexArchARM, ARM_VERSION | VEX_HWCAPS_ARM_VFP3 | VEX_HWCAPS_ARM_NEON,
     PLACES(VexGuestARMState, guest_R0, guest_D0, guest_TPIDRURO,
            offsetof(VexGuestARMState, guest_FPSCR))},
};

static jmp_buf failure;
static bool is_printing; /* and not complaining */

__attribute__((noreturn)) static void fail(void) { longjmp(failure, 1); }
static void print_bytes(const HChar *bytes, SizeT count) {
  if (is_printing) fwrite(bytes, 1, count, stdout);
}
static Bool never_chase(void *unused, Addr address) {
  (void)unused, (void)address;
  return False;
}
static UInt no_self_check(void *unused, VexRegisterUpdates *updates,
                          const VexGuestExtents *extents) {
  (void)unused, (void)updates, (void)extents;
  return 0;
}

static int width_of(IRType type) { return type == Ity_I1 ? 1 : 8 * sizeofIRType(type); }

/* A vector's constant has a bit for each byte. */
static void print_mask(UInt mask, int bytes) {
  while (bytes--) fputs(mask >> bytes & 1 ? "ff" : "00", stdout);
}

static void print_constant(const IRConst *constant) {
  ULong bits = 0;
  int width = width_of(typeOfIRConst(constant));
  printf(" %d:", width);
  if (width == 128) print_mask(constant->Ico.V128, width / 8);
  if (width == 256) print_mask(constant->Ico.V256, width / 8);
  if (width <= 64) printf("%llx", *(ULong *)memcpy(&bits, &constant->Ico, (size_t)(width + 7) / 8));
}

static void print_operand(const IRExpr *atom) {
  if (!atom)
    printf(" 1:1");
  else if (atom->tag == Iex_Const)
    print_constant(atom->Iex.Const.con);
  else
    printf(" t%u", atom->Iex.RdTmp.tmp);
}

static void print_operands(int count, IRExpr *const *atoms) {
  for (int i = 0; i < count; i++) print_operand(atoms[i]);
  putchar('\n');
}

static void print_operation(IROp operation, const char *result, int count, IRExpr *const *atoms) {
  ppIROp(operation);
  printf(" %s", result);
  print_operands(count, atoms);
}

static void print_assignment(const IRSB *block, IRTemp temporary, IRExpr *x) {
  char result[ROOM];
  snprintf(result, sizeof result, "%u %d", temporary,
           width_of(typeOfIRTemp(block->tyenv, temporary)));
  int count = 0;
  switch (x->tag) {
  case Iex_Get: printf("Get %s 32:%x\n", result, (unsigned)x->Iex.Get.offset); break;
  case Iex_RdTmp:
  case Iex_Const:
    printf("Copy %s", result);
    print_operands(1, &x);
    break;
  case Iex_Load:
    printf("Load %s", result);
    print_operands(2, (IRExpr *[]){x->Iex.Load.addr, NULL});
    break;
  case Iex_ITE:
    printf("Select %s", result);
    print_operands(3, (IRExpr *[]){x->Iex.ITE.cond, x->Iex.ITE.iftrue, x->Iex.ITE.iffalse});
    break;
  case Iex_CCall:
    while (x->Iex.CCall.args[count]) count++;
    printf("%s %s", x->Iex.CCall.cee->name, result);
    print_operands(count, x->Iex.CCall.args);
    break;
  case Iex_Unop: print_operation(x->Iex.Unop.op, result, 1, &x->Iex.Unop.arg); break;
  case Iex_Binop:
    print_operation(x->Iex.Binop.op, result, 2, (IRExpr *[]){x->Iex.Binop.arg1, x->Iex.Binop.arg2});
    break;
  case Iex_Triop: {
    const IRTriop *three = x->Iex.Triop.details;
    print_operation(three->op, result, 3, (IRExpr *[]){three->arg1, three->arg2, three->arg3});
    break;
  }
  case Iex_Qop: {
    const IRQop *four = x->Iex.Qop.details;
    print_operation(four->op, result, 4,
                    (IRExpr *[]){four->arg1, four->arg2, four->arg3, four->arg4});
    break;
  }
  default: puts("Unknown 0 0");
  }
}

/* It is a load, an extension and a selection, each into the same temporary. */
static void print_guarded_load(const IRLoadG *load) {
  IRType result, loaded;
  typeOfIRLoadGOp(load->cvt, &result, &loaded);
  bool is_signed = load->cvt == ILGop_16Sto32 || load->cvt == ILGop_8Sto32;
  printf("Load %u %d", load->dst, width_of(loaded));
  print_operands(2, (IRExpr *[]){load->addr, load->guard});
  if (loaded != result)
    printf("%d%cto%d %u %d t%u\n", width_of(loaded), is_signed ? 'S' : 'U', width_of(result),
           load->dst, width_of(result), load->dst);
  printf("Select %u %d", load->dst, width_of(result));
  print_operands(3, (IRExpr *[]){load->guard, IRExpr_RdTmp(load->dst), load->alt});
}

static void print_store(IRExpr *address, IRExpr *guard, IRExpr *value) {
  printf("Store 0 0");
  print_operands(3, (IRExpr *[]){address, guard, value});
}

static void print_exit(IRJumpKind kind, IRExpr *guard, IRExpr *target) {
  printf("Exit");
  ppIRJumpKind(kind);
  printf(" 0 0");
  print_operands(2, (IRExpr *[]){guard, target});
}

static void print_statement(const IRSB *block, IRStmt *s) {
  switch (s->tag) {
  case Ist_NoOp:
  case Ist_IMark:
  case Ist_AbiHint: break;
  case Ist_WrTmp: print_assignment(block, s->Ist.WrTmp.tmp, s->Ist.WrTmp.data); break;
  case Ist_Put:
    printf("Put 0 0 32:%x", (unsigned)s->Ist.Put.offset);
    print_operands(1, &s->Ist.Put.data);
    break;
  case Ist_Store: print_store(s->Ist.Store.addr, NULL, s->Ist.Store.data); break;
  case Ist_StoreG:
    print_store(s->Ist.StoreG.details->addr, s->Ist.StoreG.details->guard,
                s->Ist.StoreG.details->data);
    break;
  case Ist_LoadG: print_guarded_load(s->Ist.LoadG.details); break;
  case Ist_Exit:
    print_exit(s->Ist.Exit.jk, s->Ist.Exit.guard, IRExpr_Const(s->Ist.Exit.dst));
    break;
  default: puts("Unknown 0 0");
  }
}

/* VEX reads the code before a Thumb instruction, at its very address, to see whether that may be
 * conditional. It is always told that it may. */
static bool mark_as_conditional(Addr address) {
  char *before = (char *)(address - 1 - sizeof(UShort)); // NOLINT(performance-no-int-to-ptr)
  static char *mapped;
  if (mapped) munmap(mapped, PAGE);
  mapped = mmap(before - (Addr)before % PAGE, PAGE, PROT_READ | PROT_WRITE,
                MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0);
  if (mapped == MAP_FAILED) mapped = NULL;
  if (mapped) memcpy(before, &(UShort){IT_OF_FOUR}, sizeof(UShort));
  return mapped;
}

/* Null unless VEX takes exactly these bytes for an instruction. */
static IRSB *lift(const struct guest *guest, Addr address, const UChar *bytes, size_t length) {
  bool is_thumb = guest->architecture == VexArchARM && address % 2;
  if (is_thumb && !mark_as_conditional(address)) return NULL;
  VexGuestExtents extents;
  VexTranslateArgs arguments = {.arch_guest = guest->architecture,
                                .arch_host = guest->architecture,
                                .guest_bytes = bytes + is_thumb,
                                .guest_bytes_addr = address,
                                .chase_into_ok = never_chase,
                                .guest_extents = &extents,
                                .needs_self_check = no_self_check,
                                .disp_cp_xassisted = guest};
  LibVEX_default_VexArchInfo(&arguments.archinfo_guest);
  arguments.archinfo_guest.hwcaps = guest->abilities;
  arguments.archinfo_guest.endness = VexEndnessLE;
  arguments.archinfo_guest.arm64_dMinLine_lg2_szB = 6;
  arguments.archinfo_guest.arm64_iMinLine_lg2_szB = 6;
  arguments.archinfo_host = arguments.archinfo_guest;
  LibVEX_default_VexAbiInfo(&arguments.abiinfo_both);
  arguments.abiinfo_both.guest_stack_redzone_size = 128;
  arguments.abiinfo_both.guest_amd64_assume_fs_is_const = True;
  VexTranslateResult result;
  VexRegisterUpdates updates;
  IRSB *block = LibVEX_FrontEnd(&arguments, &result, &updates);
  return block && extents.len[0] == length ? block : NULL;
}

static void answer(const struct guest *guest, const char *line) {
  _Alignas(ULong) UChar bytes[ROOM] = {0};
  char *digits;
  Addr address = strtoul(line, &digits, 16);
  size_t length = 0;
  for (; length < ROOM / 2 && *digits == ' '; length++)
    bytes[length] = (UChar)strtoul(digits, &digits, 16);
  const IRSB *block = lift(guest, address, bytes, length);
  if (!block) fail();
  is_printing = true;
  for (int i = 0; i < block->stmts_used; i++) print_statement(block, block->stmts[i]);
  print_exit(block->jumpkind, NULL, block->next);
}

int main(int count, char **arguments) {
  static const struct guest *guest;
  for (size_t i = 0; count == 2 && i < sizeof guests / sizeof *guests; i++)
    if (strcmp(arguments[1], guests[i].name) == 0) guest = &guests[i];
  if (!guest) return EXIT_FAILURE;
  VexControl control;
  LibVEX_default_VexControl(&control);
  control.iropt_level = 0;
  control.guest_max_insns = 1;
  control.guest_chase = False;
  LibVEX_Init(fail, print_bytes, 0, &control);
  for (size_t i = 0; i < sizeof guest->places / sizeof *guest->places; i++)
    printf(" %zu", guest->places[i]);
  for (char line[LONGEST_LINE]; putchar('\n'), fflush(stdout), fgets(line, sizeof line, stdin);) {
    is_printing = false;
    if (setjmp(failure))
      puts("Unknown 0 0");
    else
      answer(guest, line);
  }
  return EXIT_SUCCESS;
}
