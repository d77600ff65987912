#!/usr/bin/env bash
# The programs for bundled shims call the right function. Most of those libraries have no fault, so
# each finding is made up from a true answer, and its program must get that answer.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"
needs clang-22 clang++-22 rustc
[[ $(uname -m) == x86_64 ]] || exit 77
export CPATH=$root/reference/include

# calls TARGET LANGUAGE COMPILER [LDFLAGS]; each input line is SUITE|FORM|OPERANDS|ANSWER.
calls() {
  local count n
  jq -Rn --arg target "$1" --arg language "$2" --arg compiler "$3" --arg ldflags "${4-}" '{
    format: "numcert-result", format_version: 1, verdict: "fail", run: {}, notes: [],
    implementation: {$target, $language, $ldflags, compiler_command: $compiler, bundled: true,
      name: ({intrinsics: "x86 intrinsics", reference: "numref"}[$target] // $target), machine: "x86_64"},
    suites: [inputs / "|" | {id: .[0], verdict: "fail", cases: 1, forms: {(.[1]): 1}, findings: [{rule: "rounding",
      count: 1, form: .[1], examples: [{operands: (.[2] / " "), got: .[3], expected: .[3]}]}]}]}' >made.json
  exits 1 "$numcert" report made.json --markdown made.md
  count=$(jq '.suites | length' made.json)
  for ((n = 1; n <= count; n++)); do
    program made.md $n || fail "$1 has no program $n"
    exits 0 sh build.sh
    has 'got '
  done
}

calls reference c cc <<'END'
saturate_cast.u8.i128|loop|-170141183460469231731687303715884105728|0
div_sat.i64|constant-b|-9223372036854775808 -1|9223372036854775807
midpoint.ptr|loop|7 2 3|15
midpoint.bf16|loop|0x1p+0 0x1p+1|0x1.8p+0
lerp.f16|loop|0x1p+0 0x1p+1 0x1p-1|0x1.8p+0
fixed.add.i8e-4.u8e-2|loop|1 1|5
fixed.add.i8e-1.i8e-1r10|loop|1 1|6
fixed.lt.i8e-4.f32|loop|1 0x1p+0|1
fixed.sub.c8.i8e-1|loop|1|15
fixed.shl.i8e-4.c3|loop|5|5
fixed.mul_assign.i16e-8.i8|loop|3 2|6
fixed.convert.f64.i32e-16|loop|1|0x1p-16
fixed.fraction.i16e-4.i8.i8|loop|1 3|5
q.add.i8e-7.trunc.sat|loop|127 1|127
q.convert.i8e-1.f64.half-even.wrap|loop|0x1.4p+0|2
END
calls reference-fast c cc <<<'lerp.f80|loop|0x1p+0 0x1p+1 0x1p-1|0x1.8p+0'
# That library's packages may conflict with the machine's own.
if clang++-22 -stdlib=libc++ -x c++ -fsyntax-only - <<<'#include <numeric>' 2>/dev/null; then
  calls std c++ 'clang++-22 -stdlib=libc++ -std=c++26' <<'END'
mul_sat.i64|long long loop|-9223372036854775808 2|-9223372036854775808
saturate_cast.u8.i32|loop|300|255
END
fi
calls builtins c clang-22 <<'END'
add_sat.i8|loop|-128 -1|-128
sub_sat.u64|loop|0 1|0
mul_sat.i32|loop|65536 65536|2147483647
saturate_cast.u8.i32|loop|300|255
add_sat.i32|elementwise scalar|2147483647 1|2147483647
sub_sat.i8|elementwise vector loop|-128 1|-128
END
calls fract c 'clang-22 -ffixed-point' <<'END'
q.mul.i16e-15.floor.sat|loop|-32768 -32768|32767
q.div.u64e-32.floor.sat|loop|1 2|2147483648
END
calls intrinsics c cc <<<'sub_sat.u8|loop|1 2|0'
calls libfixmath c cc -llibfixmath <<'END'
q.mul.i32e-16.half-away.sat|loop|2147483647 131072|2147483647
q.sqrt.i32e-16.half-away.sat|loop|262144|131072
END
calls xsimd c++ c++ <<<'add_sat.i16|loop|32767 1|32767'
calls p0037 c++ "c++ -std=gnu++20 -include $root/tests/fixed/vendor_adapter.hpp" <<'END'
fixed.add.i8e-4.u8e-2|loop|1 1|5
fixed.mul.c48.i16e-4|loop|5|15
fixed.lt.i8e-4.u8e-2|loop|1 1|1
fixed.neg.i8e-4|loop|3|-3
fixed.shl.i8e-4.c3|loop|5|5
fixed.add_assign.i8e-4.u8e-2|loop|1 1|5
fixed.convert.i32e-16.f32|loop|0x1p+0|65536
fixed.fraction.i16e-8.i8.i8|loop|1 2|128
fixed.fraction.i32.i32|loop|1 2|1073741824
END
if [[ -e /etc/OpenCL/vendors/pocl.icd ]]; then
  OCL_ICD_VENDORS=/etc/OpenCL/vendors/pocl.icd POCL_CACHE_DIR=$work/pocl calls opencl c cc -lOpenCL <<'END'
sub_sat.i16|loop|-32768 1|-32768
saturate_cast.u8.i64|loop|300|255
END
fi
calls rust rust rustc <<<'div_sat.i8|loop|-128 -1|127'

# And a real fault: both C++ libraries have it.
exits 1 "$numcert" check std --only lerp.f64 --case '0 1 inf' --jobs 1 --markdown std.md
program std.md 1
exits 1 sh build.sh
has 'nan, expected inf'
