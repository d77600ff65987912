"""numcert check --via 'python3 adapter.py' --bind add_sat.u8=add_u8"""

import struct
import sys
from typing import Callable

CODES = {
    "i8": "b", "i16": "h", "i32": "i", "i64": "q", "f16": "e", "f32": "f",
    "u8": "B", "u16": "H", "u32": "I", "u64": "Q", "f64": "d",
}  # fmt: skip


def serve(functions: dict[str, Callable[..., float]]) -> None:
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    for line in requests:
        name, count, *types = line.decode().split()
        result, *operands = (struct.Struct(f"<{count}{CODES[t]}") for t in types)
        arrays = [layout.unpack(requests.read(layout.size)) for layout in operands]
        replies.write(result.pack(*map(functions[name], *arrays)))
        replies.flush()


def add_u8(a: int, b: int) -> int:
    return min(a + b, 255)


if __name__ == "__main__":
    serve({"add_u8": add_u8})
