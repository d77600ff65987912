#!/usr/bin/env bash
# A shim's table: result types, and each way in which loading can fail.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

check 0 "$here/table.c"
holds '.implementation.name == "table?[31m?"'
holds '[.suites[] | [.id, .verdict]] == [["fixed.and.i8e0.i8e-2", "pass"]]'

# The same number at another exponent breaks `type` alone; a wrong one breaks `value` too.
check 1 "$here/table.c" --flags -DEXPONENT=-2
holds '[.suites[].findings[].rule] == ["type"]'
replays
check 1 "$here/table.c" --flags "-DEXPONENT=-2 -DSPOIL='entries->result.exponent = -3'"
holds '[.suites[].findings[].rule] == ["type", "value"]'

refused() { check 2 "$here/table.c" --flags "-DSPOIL='$1'" && says "$2"; }
refused 'shim.abi_version = 7' "ABI version 7"
refused 'shim.size = 8' "size is too small"
refused 'shim.entry_size = 0' "entry_size"
refused 'shim.entries = 0' "table is null"
refused 'shim.entries = (void *)8' SIGSEGV
refused 'entries->batch = 0' "no batch function"
refused 'entries->suite = "add_sat.i129"' "names no suite"
refused 'entries->result.bits = 129' "result type"
refused 'entries->form = NUMCERT_CONSTANT' "no constants"
refused 'shim.entry_count = 2' "repeats a form"
refused 'shim.error = "no device"' "no device"
refused 'return 0' "returned null"
refused 'exit(0)' "exited with status 0"
refused 'fputs("last words", stderr); abort()' "last words"
echo text >text.so
check 2 text.so && says "cannot load"
