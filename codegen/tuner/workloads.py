"""The calls that the tuner times. A trial in runtime/thresholds.def names them as kind:size."""

from __future__ import annotations

import ctypes
import itertools
import random
from array import array
from collections.abc import Callable, Sequence
from math import prod

from .library import Handle, Integers, Job, Library, residues, zeros

SCHOOLBOOK, KARATSUBA, RING_ZN = 1, 2, 0
FFT_PRIME, ORDINARY_PRIME, WIDEST_PRIME = 998244353, (1 << 61) - 1, (1 << 64) - 59
FEW_ROOTS_PRIME = 1073738753  # 2^10 divides p - 1, and no more
ROOTLESS_PRIME = (1 << 30) - 35
MIDDLE_PRIME = (1 << 40) - 87
LONG_PRIME = (1 << 255) - 19
FFT_PRIME_50 = (63 << 44) + 1


def product(library: Library, length: int, n: int, algorithm: int = 0, threads: int = 1) -> Job:
    a, b = residues(length, n), residues(length, n, 1)
    return Job(library, "poly_zp_mul_using",
               [zeros(2 * length), a, length, b, length, n, algorithm], threads=threads,
               label=f"{n.bit_length()}-bit modulus")


def dense_product(library: Library, side: int, n: int) -> Job:
    dims = array("Q", [side, side])
    a, b = residues(side * side, n), residues(side * side, n, 1)
    return Job(library, "poly_zp_mul_nd", [zeros(4 * side * side), a, dims, b, dims, 2, n],
               label=f"{n.bit_length()}-bit modulus")


def transform(library: Library, dims: list[int]) -> Job:
    size = prod(dims)
    return Job(library, "poly_zp_fft_nd", [zeros(size), array("Q", dims), len(dims), FFT_PRIME_50])


def z_product(library: Library, length: int, bits: int) -> Job:
    a, b = (Integers(library, length, bits, seed) for seed in (0, 1))
    return Job(library, "poly_z_mul", [Integers(library, 2 * length), a, length, b, length],
               label=f"{bits}-bit integers")


def z_power(library: Library, length: int, e: int) -> Job:
    base = Integers(library, length, 10)
    return Job(library, "poly_z_pow", [Integers(library, length * e), base, length, e])


def modular(library: Library, operation: str, length: int, n: int, shorter_by: int = 0) -> Job:
    """Division, gcd or evaluation, modulo a word or a longer prime."""
    limbs = (n.bit_length() + 63) // 64
    a, b = (residues(k * length * limbs, n >> 64 * (limbs - 1), k) for k in (2, 1))
    room = [zeros(2 * length * limbs), zeros(1), zeros(length * limbs), zeros(1)]
    arguments: dict[str, list[int | array[int]]] = {
        "divrem": [*room, a, 2 * length, b, length],
        "gcd": [*room[:2], a, length, b, length - shorter_by],
        "evaluate": [room[0], a, length, b, length]}
    words = array("Q", n.to_bytes(8 * limbs, "little"))
    arguments[operation] += [n] if limbs == 1 else [words, limbs]
    return Job(library, f"poly_{'zp' if limbs == 1 else 'zn'}_{operation}", arguments[operation],
               label=f"{n.bit_length()}-bit modulus")


def z_division(library: Library, function: str, length: int, bits: int) -> Job:
    """Of a product by its factor, or the gcd of two products that share one."""
    g, u, v = (Integers(library, length, bits, seed) for seed in range(3))
    a, b, result = (Integers(library, 2 * length) for _ in range(3))
    for c, factor in ((a, u), (b, v)):
        Job(library, "poly_z_mul", [c, g, length, factor, length]).time()
    second = b if function == "poly_z_gcd" else g
    return Job(library, function, [result, zeros(1), a, 2 * length, second,
                                   2 * length if second is b else length])


class TowerJob(Job):
    """A product modulo a random set. A set takes its thresholds when it is made."""

    def time(self, runs: int = 1) -> float:
        if not hasattr(self, "made"):
            self.made = zeros(1)
            Job(self.library, "poly_ts_new", [self.made, *self.arguments[3:]],
                self.thresholds).time()
        return Job(self.library, self.function, [*self.arguments[:3], self.made[0]],
                   self.thresholds).time(runs)

    def __del__(self) -> None:
        if hasattr(self, "made"):
            self.library.handle.poly_ts_free(ctypes.c_void_p(self.made[0]))


def tower_product(library: Library, degrees: list[int], p: int) -> Job:
    polys, size = zeros(0), 1
    for degree in degrees:
        polys += residues(size * degree, p, size) + array("Q", [1]) + zeros(size - 1)
        size *= degree
    return TowerJob(library, "poly_ts_mul", [zeros(size), residues(size, p), residues(size, p, 1),
                                             polys, array("Q", degrees), len(degrees), p],
                    label=f"{p.bit_length()}-bit modulus")


def z_shift(library: Library, length: int, bits: int, shift_bits: int = 0) -> Job:
    """By a number of that many bits, or else by 1."""
    shift = Integers(library, 1, shift_bits)
    if shift_bits == 0:
        Job(library, "poly_z_array_set_limbs", [shift, array("Q", [1]), 1, 1]).time()
    return Job(library, "poly_z_taylor_shift",
               [Integers(library, length), Integers(library, length, bits), length, shift],
               label=f"{bits}-bit integers")


def zp_shift(library: Library, length: int, n: int) -> Job:
    return Job(library, "poly_zp_taylor_shift", [zeros(length), residues(length, n), length, 5, n])


class SparseJob(Job):
    """A call whose first argument receives a sparse polynomial, which is freed."""

    def time(self, runs: int = 1) -> float:
        result, seconds = zeros(1), 0.0
        for _ in range(runs):
            seconds += Job(self.library, self.function, [result, *self.arguments],
                           self.thresholds).time()
            self.library.handle.poly_sparse_free(ctypes.c_void_p(result[0]))
        return seconds / runs


def monomials(nvars: int, degree: int) -> list[tuple[int, ...]]:
    if nvars == 0:
        return [()]
    return [(e, *rest) for e in range(degree + 1) for rest in monomials(nvars - 1, degree - e)]


def sparse_product(library: Library, support: Sequence[tuple[int, ...]], count: int, n: int,
                   truncation: Handle | int = 0) -> Job:
    """Of operands with `count` random terms of the support."""
    def operand(seed: int) -> Handle:
        terms = random.Random(seed).sample(support, count)
        return Handle(library, "poly_sparse", "new", [
            residues(count, n, seed), array("Q", [e for term in terms for e in term]),
            count, len(terms[0]), RING_ZN, array("Q", [n]), 1])

    return SparseJob(library, "poly_sparse_mul", [operand(0), operand(1), truncation],
                     label=f"{n.bit_length()}-bit modulus")


def simplex_product(library: Library, percent: int) -> Job:
    support = monomials(5, 14 if percent < 20 else 10)
    return sparse_product(library, support, len(support) * percent // 100, FFT_PRIME)


def box_products(library: Library, count: int) -> list[Job]:
    """In boxes of a few sizes, which span the crossovers between the methods."""
    def box(nvars: int, spread: int) -> list[tuple[int, ...]]:
        side = round((count * spread) ** (1 / nvars))
        return list(itertools.product(range(side), repeat=nvars))

    return [sparse_product(library, box(nvars, spread), count, n)
            for nvars, n in ((2, FFT_PRIME), (5, ORDINARY_PRIME)) for spread in (4, 12, 40, 130)]


def series_product(library: Library, degree: int) -> Job:
    support = monomials(6, degree)
    return sparse_product(library, support, len(support), FFT_PRIME,
                          Handle(library, "poly_truncation", "total_degree", [degree]))


KINDS: dict[str, Callable[[Library, int], list[Job]]] = {
    "mul": lambda lib, k: [product(lib, k, n) for n in (FFT_PRIME, ORDINARY_PRIME)],
    "small": lambda lib, k: [product(lib, k, n) for n in (3, 65521)],
    "wide": lambda lib, k: [product(lib, k, WIDEST_PRIME)],
    "karatsuba": lambda lib, k: [product(lib, k, ORDINARY_PRIME, KARATSUBA)],
    "short_roots": lambda lib, k: [product(lib, k, FEW_ROOTS_PRIME)],
    "threads": lambda lib, k: [product(lib, k, n, threads=0) for n in (FFT_PRIME, ORDINARY_PRIME)],
    "nd": lambda lib, k: [dense_product(lib, k, n) for n in (FFT_PRIME, ORDINARY_PRIME)],
    "z_short": lambda lib, k: [z_product(lib, k, bits) for bits in (16, 50)],
    "z_words": lambda lib, k: [z_product(lib, k, bits) for bits in (40, 58)],
    "z_wide": lambda lib, k: [z_product(lib, k, bits) for bits in (200, 1000, 5000, 40000)],
    "z_pow": lambda lib, k: [z_power(lib, k, 100)],
    "divide_short": lambda lib, k: [modular(lib, "divrem", k, n) for n in (4093, 67108859)],
    "divide_narrow": lambda lib, k: [modular(lib, "divrem", k, FFT_PRIME)],
    "divide_rootless": lambda lib, k: [modular(lib, "divrem", k, ROOTLESS_PRIME)],
    "divide_middle": lambda lib, k: [modular(lib, "divrem", k, MIDDLE_PRIME)],
    "divide_wide": lambda lib, k: [modular(lib, "divrem", k, ORDINARY_PRIME)],
    "divide_long": lambda lib, k: [modular(lib, "divrem", k, LONG_PRIME)],
    "gcd_narrow": lambda lib, k: [modular(lib, "gcd", k, FFT_PRIME)],
    "gcd_middle": lambda lib, k: [modular(lib, "gcd", k, MIDDLE_PRIME)],
    "gcd_wide": lambda lib, k: [modular(lib, "gcd", k, ORDINARY_PRIME)],
    "gcd_long": lambda lib, k: [modular(lib, "gcd", k, LONG_PRIME)],
    "lopsided": lambda lib, k: [modular(lib, "gcd", k + 8, n, k)
                                for n in (FFT_PRIME, ORDINARY_PRIME)],
    "lopsided_long": lambda lib, k: [modular(lib, "gcd", k + 3, LONG_PRIME, k)],
    "evaluate": lambda lib, k: [modular(lib, "evaluate", k, n)
                                for n in (FFT_PRIME, ORDINARY_PRIME)],
    "evaluate_long": lambda lib, k: [modular(lib, "evaluate", k, LONG_PRIME)],
    "z_divide": lambda lib, k: [z_division(lib, "poly_z_divexact", k, n) for n in (30, 500)],
    "z_divide_wide": lambda lib, k: [z_division(lib, "poly_z_divexact", k, n)
                                     for n in (2000, 5000, 9000)],
    "z_gcd": lambda lib, k: [z_division(lib, "poly_z_gcd", k, n) for n in (30, 500)],
    "tower": lambda lib, k: [tower_product(lib, [first, k], p) for first in (16, 150)
                             for p in (FFT_PRIME, ORDINARY_PRIME)],
    "quadratic_tower": lambda lib, k: [tower_product(lib, [2] * k, FFT_PRIME)],
    "z_shift": lambda lib, k: [z_shift(lib, k, bits) for bits in (50, 1000)],
    "z_shift_far": lambda lib, k: [z_shift(lib, k, 100, bits) for bits in (8, 30, 60)],
    "shift_short": lambda lib, k: [zp_shift(lib, k, n) for n in (4093, 67108859)],
    "shift_narrow": lambda lib, k: [zp_shift(lib, k, FFT_PRIME)],
    "shift_middle": lambda lib, k: [zp_shift(lib, k, MIDDLE_PRIME)],
    "shift_wide": lambda lib, k: [zp_shift(lib, k, ORDINARY_PRIME)],
    "sparse": lambda lib, k: [simplex_product(lib, k)],
    "boxes": box_products,
    "series": lambda lib, k: [series_product(lib, k)],
    "fft": lambda lib, k: [transform(lib, [k])],
    "fft_nd": lambda lib, k: [transform(lib, [k, 64])],
}

# Sizes about every crossover that the fitted costs place.
CROSSOVERS = " ".join(f"{kind}:{k}" for kind in ("small", "mul", "wide")
                      for k in (48, 64, 96, 128, 192, 256, 384, 600, 1100, 5000))

# What the closing table shows, and no tuning may slow.
OVERVIEW = ("small:32 small:256 small:4096 mul:32 mul:128 mul:1024 mul:1500 mul:16384 mul:262144 "
            "mul:2097152 wide:8 wide:100 wide:65537 nd:300 threads:16384 threads:262144 "
            "z_short:8 z_short:1000 z_wide:8 z_wide:100 divide_wide:1000 gcd_narrow:3000 "
            "tower:20 z_divide:100 z_shift:300 shift_wide:1000 sparse:40 boxes:300")


def jobs(library: Library, workload: str) -> list[Job]:
    kind, size = workload.split(":")
    return KINDS[kind](library, int(size))
