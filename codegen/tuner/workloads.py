"""The calls that the tuner times. A trial in runtime/thresholds.def names them as kind:size."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from math import prod

from .library import Integers, Job, Library, residues, zeros

SCHOOLBOOK, KARATSUBA = 1, 2
FFT_PRIME, ORDINARY_PRIME, WIDEST_PRIME = 998244353, (1 << 61) - 1, (1 << 64) - 59
FEW_ROOTS_PRIME = 1073738753  # 2^10 divides p - 1, and no more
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


KINDS: dict[str, Callable[[Library, int], list[Job]]] = {
    "mul": lambda lib, k: [product(lib, k, n) for n in (FFT_PRIME, ORDINARY_PRIME)],
    "small": lambda lib, k: [product(lib, k, n) for n in (3, 65521)],
    "wide": lambda lib, k: [product(lib, k, WIDEST_PRIME)],
    "karatsuba": lambda lib, k: [product(lib, k, ORDINARY_PRIME, KARATSUBA)],
    "short_roots": lambda lib, k: [product(lib, k, FEW_ROOTS_PRIME)],
    "threads": lambda lib, k: [product(lib, k, n, threads=0) for n in (FFT_PRIME, ORDINARY_PRIME)],
    "nd": lambda lib, k: [dense_product(lib, k, n) for n in (FFT_PRIME, ORDINARY_PRIME)],
    "z_short": lambda lib, k: [z_product(lib, k, bits) for bits in (16, 50)],
    "z_wide": lambda lib, k: [z_product(lib, k, bits) for bits in (200, 1000, 5000, 40000)],
    "z_pow": lambda lib, k: [z_power(lib, k, 100)],
    "fft": lambda lib, k: [transform(lib, [k])],
    "fft_nd": lambda lib, k: [transform(lib, [k, 64])],
}

# Sizes about every crossover that the fitted costs place.
CROSSOVERS = " ".join(f"{kind}:{k}" for kind in ("small", "mul", "wide")
                      for k in (48, 64, 96, 128, 192, 256, 384, 600, 1100, 5000))

# What the closing table shows, and no tuning may slow.
OVERVIEW = ("small:32 small:256 small:4096 mul:32 mul:128 mul:1024 mul:1500 mul:16384 mul:262144 "
            "mul:2097152 wide:8 wide:100 wide:65537 nd:300 threads:16384 threads:262144 "
            "z_short:8 z_short:1000 z_wide:8 z_wide:100")


def jobs(library: Library, workload: str) -> list[Job]:
    kind, size = workload.split(":")
    return KINDS[kind](library, int(size))
