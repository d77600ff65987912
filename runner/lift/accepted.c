/* VEX lifts some instructions wrongly and says nothing. So an instruction is accepted only if LLVM
 * gives it a name that is listed here, and the tests run each listed one, in all its forms, on the
 * processor or under qemu. */
#include "runner/lift/architecture.h"

#include <fnmatch.h>

#define X86_CONDITION "@(?(n)@(o|e|s|p)|@(a|b|g|l)?(e))"
#define ARM_CONDITION "?(eq|ne|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)"

// clang-format off
static const char *const plain[FAMILIES] = {
  [FAMILY_X86] =
    "@(add|adc|sub|sbb|and|or|xor|cmp|test|inc|dec|neg|not|mov|mul|imul)[bwlq] ?(i)div[bwlq] "
    "@(shl|shr|sar|rol|ror)[bwlq] sh[lr]d[lq] lea[wlq] movabsq mov[sz][bw][wlq] movslq xchg[lq] "
    "@(cbtw|cwtl|cltq|cwtd|cltd|cqto) @(push|pop)q leave retq rep_retq ?(notrack_)jmp?(q) j" X86_CONDITION " "
    "set" X86_CONDITION " cmov" X86_CONDITION "[wlq] nop?([wlq]) endbr64 bswap[lq] movbe[wlq] bt?([src])[lq] "
    "@(bsf|bsr|lzcnt|tzcnt|popcnt)[wlq] @(andn|bextr|blsi|blsmsk|blsr|bzhi|mulx|rorx|sarx|shlx|shrx)[lq] "
    "rep_@(stos|movs)[blq] prefetch@(t[012]|nta) "
    /* Vectors of integers. */
    "vzeroupper ?(v)mov@(d|q|dq[au]|[au]p[sd]|s[sd]|[hl]p[sd]|hlps|lhps|ddup|s[hl]dup|mskp[sd]) ?(v)lddqu "
    "?(v)p@(add|sub)[bwdq] ?(v)p@(add|sub)?(u)s[bw] ?(v)ph@(add|sub)@(w|d|sw) ?(v)pavg[bw] ?(v)pabs[bwd] "
    "?(v)psign[bwd] ?(v)p@(min|max)[su][bwd] ?(v)pcmp@(eq|gt)[bwdq] ?(v)p@(and|andn|or|xor|test|movmskb) "
    "?(v)pmul@(lw|ld|hw|huw|hrsw|dq|udq) ?(v)pmadd@(wd|ubsw) ?(v)ps[lr]l@([wdq]|dq) ?(v)psra[wd] "
    "vps[lr]lv[dq] vpsravd ?(v)pack[su]s@(wb|dw) ?(v)punpck[hl]@(bw|wd|dq|qdq) ?(v)pmov[sz]x[bwd][wdq] "
    "?(v)pshuf@(b|d|hw|lw) ?(v)palignr ?(v)pblend@(w|vb) vpblendd ?(v)p@(extr|insr)[bwdq] "
    "vpbroadcast[bwdq] vbroadcast@(s[sd]|[fi]128) v@(extract|insert|perm2)[fi]128 vperm@(d|q|p[sd]|ilp[sd]) "
    "vpmaskmov[dq] vmaskmovp[sd] "
    /* Floats. */
    "?(v)@(and|andn|or|xor|shuf|unpck[hl]|blend|blendv)p[sd] ?(v)@(extract|insert)ps vtestp[sd] "
    "?(v)@(add|sub|mul|div|sqrt|min|max|round)[sp][sd] ?(v)?(u)comis[sd] "
    "?(v)cmp@(eq|lt|le|unord|neq|nlt|nle|ord)[sp][sd] vcmp@(ge|gt|nge|ngt|[lg][te]_oq|n[lg][te]_uq)[sp][sd] "
    "?(v)cvt?(t)s[sd]2si ?(v)cvtsi2s[sd]?([lq]) ?(v)cvt@(ss2sd|sd2ss|ps2pd|dq2p[sd]) ?(v)cvtpd2ps?([xy]) "
    "?(v)cvt?(t)p[sd]2dq?([xy]) vcvt@(ph2ps|ps2ph) vf?(n)m@(add|sub)@(132|213|231)[sp][sd]",
  [FAMILY_AARCH64] =
    "@(add|sub|adc|sbc|and|bic|neg|ngc)?(s) @(cmp|cmn|tst|orr|orn|eor|eon|mvn|mov|movk|movn|movz|adr|adrp) "
    "@(lsl|lsr|asr|ror|extr|bfi|bfc|bfxil) [su]bf@(x|iz) sxt[bhw] uxt[bh] @(clz|cls|rbit|rev?(16|32|64)) "
    "@(ccmp|ccmn|csel|csinc|csinv|csneg|cset|csetm|cinc|cinv|cneg) @(mul|madd|msub|mneg) "
    "[su]@(mulh|maddl|msubl|mnegl|div) @(b|br|ret|cbz|cbnz|tbz|tbnz|nop) b." ARM_CONDITION " "
    "ld?(u)r?(b|h|s[bhw]) st?(u)r?(b|h) @(ldp|ldpsw|stp) @(ld|st)[1-4] ld1r mrs "
    /* Vectors of integers. */
    "@(movi|mvni|dup|umov|smov|ext|tbl|bsl|bit|bif|cnt|abs|mla|mls|addp|addv) @(zip|uzp|trn)[12] "
    "cm@(eq|ge|gt|hi|hs|le|lt|tst) [su]@(min|max)?([pv]) [su]q@(add|sub) @(suqadd|usqadd|sqabs|sqneg) "
    "[su]@(hadd|rhadd|hsub|abd|addlp|addlv) [su]@(add|sub)[lw]?(2) [su]@(mull|mlal|mlsl)?(2) "
    "?(r)@(add|sub)hn?(2) sq?(r)dmulh sqd@(mull|mlal|mlsl)?(2) @(shl|sli|sri|sqshlu) "
    "[su]?(q)?(r)shl [su]?(r)@(shr|sra) ?([su])shll?(2) ?([su]q)?(r)shrn?(2) sq?(r)shrun?(2) "
    "?([su]q)xtn?(2) sqxtun?(2) "
    /* Floats. */
    "f@(mov|abs|neg|add|sub|mul|nmul|div|sqrt|abd|csel) f?(n)m@(add|sub) f@(min|max)?(nm) f?(c)cmp?(e) "
    "fcm@(eq|ge|gt|le|lt) fac@(ge|gt) fcvt?([ln]?(2)) fcvt[zanpm][su] [su]cvtf frint[ampzxi]",
  [FAMILY_ARM] =
    "@(add|adc|sub|sbc|rsb|rsc|and|orr|orn|eor|bic|mov|mvn|lsl|lsr|asr|ror|rrx|mul)?(s) @(add|sub|mov)w "
    "@(movt|adr|cmp|cmn|tst|teq|mla|mls|clz|rbit|rev|rev16|revsh|bfi|bfc|nop|sel) [su]@(bfx|div|mull|mlal) "
    "[su]xt?(a)[bh] pkh@(bt|tb) @(b|bx|cbz|cbnz|tbb|tbh) it*([te]) ldr?(b|h|d|s[bh]) str?(b|h|d) "
    "@(ldm|stm)?(db|ib|da) @(push|pop) umaal "
    /* The instructions for signal processing. */
    "[su]sat?(16) q?(d)@(add|sub) @(q|uq|sh|uh|s|u)@(add|sub)@(8|16) sm@(ul|la)[bt][bt] smulw[bt] "
    "smm@(ul|la)?(r) smu[as]d?(x) "
    /* Floats, and vectors of integers. */
    "v@(mov|mvn|ldr|str|push|pop|mrs|dup|ext|bsl|bit|bif|and|bic|orr|orn|eor|zip|uzp|trn|swp) "
    "v@(ld|st)m@(ia|db) v@(ld|st)1 vrev@(16|32|64) v@(add|sub|mul|div|sqrt|abs|neg|min|max|cmp|cmpe|cvt|clz) "
    "vc@(eq|ge|gt|le|lt) vtst vq@(add|sub|abs|neg) v@(hadd|rhadd|hsub) v@(add|sub)[lw] v@(mull|mlal|mla|mls) "
    "vq?(r)dmulh vqdmull v@(shl|shr|sra|rshr|shll|qshl|qshlu) v?(q)?(r)shrn vq?(r)shrun v?(q)movn vqmovun vmovl"};

static const char *const calls[FAMILIES] = {"?(notrack_)callq", "bl blr", "bl blx"};
static const char *const traps[FAMILIES] = {"ud[012]?([wlq]) int3 hlt", "brk udf hlt", "udf trap bkpt"};

/* Whatever its name, an instruction whose text matches one of these is refused. */
static const struct refusal {
  enum family family;
  const char *pattern, *advice;
} refusals[] = {
  {FAMILY_X86, "@(f*|*%st?(\\(*|,*))", "It is of the x87, which long double and -mfpmath=387 use"},
  {FAMILY_X86, "*%@(mm|[cd]r)[0-9]*", ""},
  {FAMILY_X86, "!(nop*|rep_*)&*%[cdesg]s?([!a-z]*)", ""},
  {FAMILY_X86, "*[(,]%@(e[a-z][a-z]|r+([0-9])d)[,)]*", ""},
  {FAMILY_X86, "bt*[)0-9]&!(* $*)&!(*%r+([0-9]))", ""},
  {FAMILY_X86, "ps[lr][la][wdq] !([$%]*)", ""},
  {FAMILY_AARCH64, "*[ {][zp][0-9]*", "It is of SVE, which -march=armv8-a avoids"},
  {FAMILY_AARCH64, "@(bti|paci|auti|reta)*", "-mbranch-protection=none avoids it"},
  {FAMILY_AARCH64, "@(f|[su]cvtf)!(cvt?([ln]?(2)) *)&*@( h[0-9]|.[248]h)*", "It is of half precision, which -march=armv8-a avoids"},
  {FAMILY_AARCH64, "ld*zr,*", ""},
  {FAMILY_AARCH64, "mrs !(*TPIDR_EL0)", ""},
  {FAMILY_ARM, "+([a-z0-9.]) pc,*&!(@(add|mov|ldr)" ARM_CONDITION "?(.w) *)", ""},
  {FAMILY_ARM, "b?(l)x* pc", ""},
  {FAMILY_ARM, "v@(ld|st)1*\\[pc*", ""},
  {FAMILY_ARM, "vshl*.[su]64 !(*#*)", ""},
  {FAMILY_ARM, "v*.@(f16|p8|p64)*", ""},
  {FAMILY_ARM, "v!(mov*|cvt*)&*.f32 [dq]*", "NEON flushes tiny floats to zero, which -mfpu=vfpv3 avoids"},
  {FAMILY_ARM, "vmrs* !(APSR_nzcv*)&!(*APSR_nzcv*)", ""},
};
// clang-format on

/* A pattern may be several, between ampersands, which must all match. */
static bool matches_all(const char *patterns, const char *text) {
  const char *more = strchr(patterns, '&');
  const char *first = more ? KEPT("%.*s", (int)(more - patterns), patterns) : patterns;
  return fnmatch(first, text, FNM_EXTMATCH) == 0 && (!more || matches_all(more + 1, text));
}

const char *instruction_mnemonic(const char *text) {
  size_t length = strcspn(text, " ");
  bool is_prefix = (text_starts(text, "rep ") || text_starts(text, "notrack "));
  if (!is_prefix) return KEPT("%.*s", (int)length, text);
  return KEPT("%.*s_%s", (int)length, text, instruction_mnemonic(text + length + 1));
}

/* On Arm a name may go on with a condition, and then with types or a width. */
bool mnemonic_matches(enum family family, const char *pattern, const char *mnemonic) {
  return matches_all(family == FAMILY_ARM ? KEPT("%s" ARM_CONDITION "?(.*)", pattern) : pattern,
                     mnemonic);
}

static bool is_listed(enum family family, const char *list, const char *mnemonic) {
  for (size_t length; *list; list += length + (list[length] == ' ')) {
    length = strcspn(list, " ");
    if (mnemonic_matches(family, KEPT("%.*s", (int)length, list), mnemonic)) return true;
  }
  return false;
}

const char *accepted_instructions(enum family family) { return plain[family]; }

static size_t x86_prefixes(const uint8_t *bytes) {
  static const char prefixes[] = "\x26\x2e\x36\x3e\x64\x65\x66\x67\xf0\xf2\xf3@ABCDEFGHIJKLMNO";
  size_t count = 0;
  while (count < LONGEST_INSTRUCTION && memchr(prefixes, bytes[count], sizeof prefixes - 1))
    count++;
  return count;
}

/* Compilers write one prefix at most and then one REX, but for padding. Processors and VEX differ
 * on the rest. */
static bool has_odd_prefixes(const char *text, const uint8_t *bytes) {
  enum { REX = 0x40, OPERAND_SIZE = 0x66 };
  size_t count = x86_prefixes(bytes);
  bool has_rex = count && (bytes[count - 1] & 0xf0) == REX;
  bool is_on_stack_or_branch = matches_all("@(j|call|ret|push|pop[wq]|leave|notrack)*", text);
  if (!count || strstr(text, "nop")) return false;
  return count - has_rex > 1 || (count > has_rex && (bytes[0] & 0xf0) == REX) || *text == 'v' ||
         (bytes[0] == OPERAND_SIZE && is_on_stack_or_branch);
}

/* The architecture leaves these open: a list of over 16 doubles, and a shuffle of a register with
 * itself. */
static bool is_unpredictable_on_arm(const char *text) {
  enum { LONGEST_LIST = 16 };
  size_t doubles = 0;
  for (const char *c = strchr(text, '{'); c && *c; c++) doubles += *c == 'd';
  const char *first = strchrnul(text, ' '), *last = strrchr(text, ' ');
  return doubles > LONGEST_LIST ||
         (matches_all("v@(zip|uzp|trn)*", text) && text_starts(first, KEPT("%s,", last)));
}

/* Null if nothing but its name can speak against it. */
static const char *refusal_of(enum family family, const char *text, const uint8_t *bytes) {
  enum { EVEX = 0x62 };
  if (family == FAMILY_X86 && (bytes[x86_prefixes(bytes)] == EVEX || strstr(text, "%k")))
    return "It is of AVX-512, which -march=x86-64-v3 or -mno-avx512f avoids";
  if (family == FAMILY_X86 && has_odd_prefixes(text, bytes)) return "";
  if (family == FAMILY_ARM && is_unpredictable_on_arm(text)) return "";
  const char *joined =
      KEPT("%s%s", instruction_mnemonic(text), text + strlen(instruction_mnemonic(text)));
  for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++)
    if (refusals[i].family == family && matches_all(refusals[i].pattern, joined))
      return refusals[i].advice;
  return NULL;
}

const char *instruction_advice(enum family family, const char *text, const uint8_t *bytes) {
  return or_empty(refusal_of(family, text, bytes));
}

enum role instruction_role(enum family family, const char *text, const uint8_t *bytes) {
  const char *mnemonic = instruction_mnemonic(text);
  if (refusal_of(family, text, bytes)) return ROLE_REFUSED;
  if (is_listed(family, plain[family], mnemonic)) return ROLE_PLAIN;
  if (is_listed(family, calls[family], mnemonic)) return ROLE_CALL;
  return is_listed(family, traps[family], mnemonic) ? ROLE_TRAP : ROLE_REFUSED;
}
