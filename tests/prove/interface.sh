#!/usr/bin/env bash
# What numcert declares of LLVM's C interface is what LLVM's own headers say.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"
needs llvm-config-22

cat >interface.c <<'END'
#include "runner/translate/llvm.h"
#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>
#include <llvm-c/Disassembler.h>
#include <llvm-c/Linker.h>
#include <llvm-c/Target.h>
#define SAME_VALUE(name, value) _Static_assert((int)LLVM##name == (value), #name);
#define SAME_TYPE(result, name, ...) _Static_assert(__builtin_types_compatible_p(__typeof__(LLVM##name), result(__VA_ARGS__)), #name);
LLVM_CONSTANTS(SAME_VALUE)
LLVM_FUNCTIONS(SAME_TYPE)
LLVM_LATER_FUNCTIONS(SAME_TYPE)
EXTRA
END
compile() { cc -fsyntax-only -I "$root" -I "$(llvm-config-22 --includedir)" -D "EXTRA=$1" interface.c; }
exits 0 compile ''
exits 1 compile 'SAME_TYPE(long, CountParams, ir_value)'
