#!/usr/bin/env python3
"""The strength of a specification's cases, by blind mutants.

Each wide function is mutated at every operator and number of its C text, without regard to its specification. A mutant
counts as different if numcert or a separate search (differ.c) tells it from the original.

usage: mutants.py NUMCERT
"""

import ctypes
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

LEAST_SHARE = 0.98
STRIDE = 1 if os.environ.get("NUMCERT_ALL_TESTS") else 6
HERE = Path(__file__).resolve().parent

# The operands' widths, the specification's body, and the same in C. All is computed in 128 bits.
FUNCTIONS = [
    ((32, 16, 16), "sat(i32, a + sat(i32, 2 * b * t))",
     "p = b * t * 2; if (p > 2147483647) p = 2147483647; s = a + p; CLAMP32"),
    ((32, 16, 16), "sat(i32, sat(i32, a - sat(i32, 2 * b * t)) + 32768) >> 16",
     "p = b * t * 2; if (p == 2147483648) p = 2147483647; s = a - p; if (s < -2147483648) s = -2147483648;"
     "s = s + 32768; if (s > 2147483647) s = 2147483647; s = s >> 16;"),
    ((32, 32), "sat(i32, a + sat(i32, 2 * b))",
     "p = b * 2; if (p > 2147483647) p = 2147483647; if (p < -2147483648) p = -2147483648; s = a + p; CLAMP32"),
    ((32, 32), "sat(i32, half_up(a * b / (1 << 31)))",
     "p = a * b; s = (p + (p >= 0 ? 1073741824 : -1073741823)) / 2147483648; if (s > 2147483647) s = 2147483647;"),
    ((32, 32, 8), "half_away(sat(i32, half_up(a * b / (1 << 31))) / (1 << (t & 31)))",
     "p = (a * b + 1073741824) >> 31; if (p > 2147483647) p = 2147483647; m = (ONE << (t & 31)) - 1;"
     "s = (p >> (t & 31)) + ((p & m) > (m >> 1) + (p < 0));"),
    ((32, 16), "b < 0 ? a >> min(-b, 31) : sat(i32, a << min(b, 32))",
     "if (b < 0) s = a >> (b < -31 ? 31 : -b); else s = a << (b > 32 ? 32 : b); CLAMP32"),
    ((32, 16, 8), "sat(i8, half_even(a * b / 1048576) + t)",
     "p = a * b; s = ((p + 524287 + ((p >> 20) & 1)) >> 20) + t; if (s > 127) s = 127; if (s < -128) s = -128;"),
    ((32, 32), "sat(i16, (wrap(i16, a) * wrap(i16, b) - (a >> 16) * (b >> 16)) >> 15)",
     "p = (short)a * (short)b; m = (a >> 16) * (b >> 16); s = (p - m) >> 15;"
     "if (s > 32767) s = 32767; if (s < -32768) s = -32768;"),
    ((32, 32), "b == 0 ? 0 : sat(i32, trunc(a * 65536 / b))", "if (b != 0) s = (a << 16) / b; CLAMP32"),
    ((32, 32, 16), "sat(i32, a + floor((b - a) * t / 32768))", "p = b - a; s = a + ((p * t) >> 15); CLAMP32"),
    ((64, 16), "sat(i32, half_down(sat(i48, a + b * 4096) / 256))",
     "p = a + (b << 12); if (p > 140737488355327) p = 140737488355327; s = (p + 127) >> 8; CLAMP32"),
    ((32, 32, 32), "abs(a - b) > t ? sat(i32, a - b) : (a + b) >> 1",
     "p = a - b; m = p < 0 ? -p : p; s = m > t ? p : (a + b) >> 1; CLAMP32"),
]
CLAMP32 = "if (s > 2147483647) s = 2147483647; if (s < -2147483648) s = -2147483648;"
SWAPS = {
    "<": ["<=", ">"], ">": [">=", "<"], ">=": [">"], "==": ["!=", ">"], "!=": [">"],
    " + ": [" - ", " | "], " - ": [" + "], " * ": [" + "], "&": ["|"], "<<": [">>"], ">>": ["<<"],
    "p = ": ["p = (int)"], "s = ": ["s = (int)"],
}
TOKEN = re.compile(r"\d+|[ps] = |<<|>>|[<>=!]=|[<>&]| [-+*] ")


def mutants_of(text):
    for token in TOKEN.finditer(text):
        word = token[0]
        for other in [int(word) + 1, int(word) - 1] if word.isdigit() else SWAPS[word]:
            yield f"{text[:token.start()]} {other} {text[token.end():]}"


def write_functions(folder):
    """Returns each function's original and its operands' widths, by its name."""
    header, source = ["#include <stdint.h>"], ['#include "functions.h"', "#define ONE ((__int128)1)"]
    sections, functions = ["target = functions.h", "ldflags = functions.o", "flags = -O0"], {}
    for i, (widths, body, text) in enumerate(FUNCTIONS):
        text = text.replace("CLAMP32", CLAMP32)
        operands = ", ".join(f"i{width} {name}" for width, name in zip(widths, "abt"))
        for k, code in enumerate([text, *list(mutants_of(text))[i % STRIDE :: STRIDE]]):
            name = f"f{i}_{k}"
            head = f"int {name}(int64_t x, int64_t y, int64_t z)"
            header.append(head + ";")
            source.append(f"{head} {{ __int128 a = x, b = y, t = z, p = 0, m = 0, s = 0; {code} return s; }}")
            call = f"{name}(a, b, {'t' if len(widths) == 3 else 0})"
            sections += [f"[{name}]", f"call = {call}", f"spec = i32 f{i}({operands}) = {body}"]
            functions[name] = f"f{i}_0", widths
    for name, lines in {"functions.h": header, "functions.c": source, "all.ini": sections}.items():
        (folder / name).write_text("\n".join(lines))
    return functions


def main(numcert, folder):
    functions = write_functions(folder)
    subprocess.run(["cc", "-O1", "-fwrapv", "-fPIC", "-w", "-c", "functions.c"], cwd=folder, check=True)
    link = ["cc", "-O2", "-shared", "-fPIC", HERE / "differ.c", "functions.o", "-o", "differ.so"]
    subprocess.run(link, cwd=folder, check=True)
    check = [numcert, "check", "all.ini", "--level", "quick", "--json", "result.json"]
    subprocess.run(check, cwd=folder, stdout=subprocess.DEVNULL)
    suites = json.loads((folder / "result.json").read_text())["suites"]
    caught = {suite["function"] for suite in suites if suite["verdict"] == "fail"}
    library = ctypes.CDLL(str(folder / "differ.so"))
    library.differ.restype = ctypes.c_bool

    def differs(name):
        original, widths = functions[name]
        return library.differ(library[name], library[original], (ctypes.c_int * 3)(*(widths + (8,))[:3]))

    accused = caught & {original for original, _ in functions.values()}
    missed = sorted(filter(differs, functions.keys() - caught))
    print(f"{len(functions) - len(FUNCTIONS)} mutants, {len(caught)} caught; missed: {missed}; accused: {accused}")
    return bool(accused) or not caught or len(caught) < LEAST_SHARE * (len(caught) + len(missed))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(sys.argv[1]).resolve(), Path(scratch)))
