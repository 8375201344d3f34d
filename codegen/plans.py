"""The fields of each kernel set, and the generator's default parameters for them."""

from __future__ import annotations

from dataclasses import dataclass

from ranges import Canonical, Floating, Unsigned, Wrapping

MAX_LEVELS = 4  # as max_pass_levels in kernels/ntt.h


@dataclass(frozen=True)
class Plan:
    """How to print the codelets of one field. A tuner may vary all from `radix` on."""

    ranges: Unsigned
    lanes: int
    forward_bound: float  # of values between forward passes, in units of p
    inverse_bound: float
    radix: int = 8        # the largest; the smaller ones are printed too
    unroll: int = 2
    leaves: int = 2       # residue products in flight at once
    placement: str = "fewest"

    def __post_init__(self) -> None:
        if self.radix not in [2 << level for level in range(MAX_LEVELS)]:
            raise ValueError(f"radix {self.radix} is no power of two from 2 to {1 << MAX_LEVELS}")
        if self.leaves not in range(2, 17, 2):
            raise ValueError(f"leaves {self.leaves} is not an even number from 2 to 16")
        if not 1 <= self.unroll <= 8:
            raise ValueError(f"unroll {self.unroll} is not from 1 to 8")

    @property
    def levels(self) -> int:
        return self.radix.bit_length() - 1


def vector_plans(vector_bytes: int, leaves: int) -> dict[str, Plan]:
    """The fields that every vector set has, keyed by the bits of their primes."""
    return {
        "28": Plan(Unsigned(16), vector_bytes // 4, 12, 4, leaves=leaves),
        "30": Plan(Unsigned(4), vector_bytes // 4, 4, 2, leaves=leaves),
        "50": Plan(Floating(8), vector_bytes // 8, 3, 2, leaves=4),
    }


def word_plans(lanes: int, radix: int, unroll: int) -> dict[str, Plan]:
    return {
        "62": Plan(Unsigned(4), lanes, 4, 2, radix, unroll),
        "64": Plan(Canonical(1), lanes, 1, 1, radix, unroll),
    }


PLANS = {
    "generic": word_plans(1, radix=8, unroll=1),
    "neon": vector_plans(16, leaves=4),
    "avx2": vector_plans(32, leaves=2),
    "avx512": vector_plans(64, leaves=4) | word_plans(8, radix=4, unroll=2),
    "avx512ifma": {
        "48": Plan(Wrapping(16), 8, 8, 4, unroll=1, leaves=6),
        "50": Plan(Unsigned(4), 8, 4, 2, leaves=6),
    },
}
