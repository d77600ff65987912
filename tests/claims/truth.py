"""What is true of a function of subject.c, worked out by trying every input."""

import enum
import functools
from dataclasses import dataclass
from typing import Callable

I8, U8, I16 = range(-128, 128), range(256), range(-32768, 32768)
NO_OPERAND = range(1)


def clamp(x):
    return max(-128, min(x, 127))


def truncated(n, d):
    return abs(n) // abs(d) * (1 if (n < 0) == (d < 0) else -1)


@dataclass(frozen=True)
class Operation:
    name: str
    suite: str
    answers: Callable  # the right results; the subject gives the first
    a: range = I8
    b: range = I8
    result: range = I8

    @property
    def is_unary(self):
        return self.b == NO_OPERAND

    @property
    def divides(self):
        return self.name == "div"

    def wrapped(self, x):
        return (x - self.result.start) % len(self.result) + self.result.start

    def distance(self, x, y):
        apart = abs(x - y)
        return min(apart, len(self.result) - apart) if self.suite.endswith(".wrap") else apart

    def operands(self, case):
        return [str(x) for x in case[: 1 if self.is_unary else 2]]


PRODUCTS = [
    Operation("mul_floor", "q.mul.i8e-7.floor.sat", lambda a, b: [clamp(a * b >> 7)]),
    Operation("mul_trunc", "q.mul.i8e-7.trunc.sat", lambda a, b: [clamp(truncated(a * b, 128))]),
    Operation("mul_round", "q.mul.i8e-7.half-up.sat", lambda a, b: [clamp(a * b + 64 >> 7)]),
    Operation("mul_either", "q.mul.i8e-7.faithful.sat", lambda a, b: [clamp(a * b >> 7), clamp(a * b + 127 >> 7)]),
    Operation("mul_wrap", "q.mul.i8e-7.floor.wrap", lambda a, b: [((a * b >> 7) + 128) % 256 - 128]),
]
OPERATIONS = PRODUCTS + [
    Operation("add", "add_sat.i8", lambda a, b: [clamp(a + b)]),
    Operation("sub", "sub_sat.u8", lambda a, b: [max(a - b, 0)], U8, U8, U8),
    Operation("div", "div_sat.i8", lambda a, b: [clamp(truncated(a, b))]),
    Operation("middle", "midpoint.i8", lambda a, b: [a + truncated(b - a, 2)]),
    Operation("narrow", "saturate_cast.i8.i16", lambda a, b: [clamp(a)], I16, NO_OPERAND),
    Operation("negate", "q.neg.i8e-7.floor.sat", lambda a, b: [clamp(-a)], I8, NO_OPERAND),
]


class Place(enum.IntEnum):
    """Where in a call on arrays a fault shows. Only the first shows in a scalar call too."""

    EVERYWHERE = 0
    TAIL = 1  # in what is left over after whole vectors
    LANE = 2
    IN_PLACE = 3
    UNALIGNED = 4
    NEIGHBOUR = 5  # each lane takes b from the next, whatever the inputs


@dataclass(frozen=True)
class Fault:
    variants: int  # a bit for each variant that has it
    place: Place
    a: range
    b: range
    error: int  # is added to the result; 0 is a crash
    width: int = 16  # of a vector
    lane: int = 0

    def setting(self):
        numbers = [self.variants, self.place, self.a[0], self.a[-1], self.b[0], self.b[-1]]
        return " ".join(str(int(n)) for n in numbers + [self.error, self.width, self.lane])

    def reaches(self, operation, shape, variant):
        if not self.variants & variant:
            return False
        if self.place == Place.IN_PLACE and operation.a != operation.result:
            return False
        return self.place == Place.EVERYWHERE or shape != "scalar"


@functools.lru_cache(maxsize=32)
def domain(operation, condition):
    """The condition is C, of a kind that reads the same in Python."""
    holds = eval("lambda a, b: " + (condition.replace("&&", "and") or "True"), {"fabs": abs})
    return {(a, b) for a in operation.a for b in operation.b if (b or not operation.divides) and holds(a, b)}


def result_of(operation, fault, case):
    """In a call that the fault reaches."""
    error = fault.error if case[0] in fault.a and case[1] in fault.b else 0
    return operation.wrapped(operation.answers(*case)[0] + error)


def steps_off(operation, fault, case):
    got = result_of(operation, fault, case)
    return min(operation.distance(got, answer) for answer in operation.answers(*case))


def wrong_cases(operation, fault, condition, tolerance):
    inside = domain(operation, condition)
    planted = ((a, b) for a in fault.a for b in fault.b if (a, b) in inside)
    return {case for case in planted if not fault.error or steps_off(operation, fault, case) > tolerance}
