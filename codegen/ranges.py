"""How far lazy values grow in each arithmetic, in units of the prime p.

These rules restate the contracts in kernels/common/field_*.h. Exactness rests on them: a codelet
is printed only if no value in it passes a limit.
"""

from __future__ import annotations

import math
from dataclasses import dataclass


def power_above(bound: float) -> int:
    return 1 << max(0, math.ceil(math.log2(bound)))


@dataclass(frozen=True)
class Unsigned:
    """Integers in [0, bound * p). A reduction subtracts a multiple of p if it can."""

    limit: float

    @property
    def mul_limit(self) -> float:
        return self.limit

    def offset(self, subtrahend: float) -> int:
        """The multiple of p that keeps a difference from going negative."""
        return power_above(subtrahend)

    def add(self, x: float, y: float) -> float:
        return x + y

    def sub(self, x: float, y: float) -> float:
        return x + self.offset(y)

    def mul(self, x: float) -> float:
        return 2

    def reduce(self, x: float) -> tuple[float, str]:
        """The bound after one reduction, and the member of the field that does it."""
        half = max(1, power_above(x) // 2)
        return half, f"template below<{half}, {2 * half}>"


class Wrapping(Unsigned):
    """As Unsigned, but the bits above the multiplier's width are junk, so comparing is out."""

    def reduce(self, x: float) -> tuple[float, str]:
        return min(x, 2), "reduce"


class Canonical(Unsigned):
    """Integers in [0, p), for primes that leave no spare bit."""

    def add(self, x: float, y: float) -> float:
        return 1

    def sub(self, x: float, y: float) -> float:
        return 1

    def mul(self, x: float) -> float:
        return 1


class Floating(Unsigned):
    """Doubles in [-bound * p, bound * p]."""

    @property
    def mul_limit(self) -> float:
        return self.limit / 2

    def offset(self, subtrahend: float) -> int:
        return 0

    def sub(self, x: float, y: float) -> float:
        return x + y

    def mul(self, x: float) -> float:
        return 1 / 2 + x / 8

    def reduce(self, x: float) -> tuple[float, str]:
        return min(x, 1 / 2 + 2**-10), "reduce"
