"""Solves for the costs in the threshold table, which place every crossover between algorithms."""

from __future__ import annotations

from dataclasses import replace
from statistics import median

from .library import Job, Library, picoseconds, residues, zeros
from .workloads import KARATSUBA, SCHOOLBOOK, product

Equation = tuple[float, float, float]  # a x + b y = c


def solve(first: Equation, second: Equation) -> tuple[float, float]:
    determinant = first[0] * second[1] - second[0] * first[1]
    return ((first[2] * second[1] - second[2] * first[1]) / determinant,
            (first[0] * second[2] - second[0] * first[2]) / determinant)


def convolution(library: Library, length: int, n: int, bits: int, primes: int = 0,
                portable: bool = False) -> Job:
    a, b = residues(length, n), residues(length, n, 1)
    return Job(library, "poly_probe_convolve",
               [zeros(2 * length), a, b, length, n, bits, primes, portable])


def measure(jobs: dict[tuple[str, int], Job]) -> dict[tuple[str, int], float]:
    """All in one race, so that every cost sees the same machine."""
    return dict(zip(jobs, picoseconds(list(jobs.values()))))


def fit(library: Library) -> dict[str, int]:
    schoolbooks, fields = library.facts("schoolbook"), library.facts("ntt")
    widest = (1 << 64) - 1
    jobs = {("call", 1): product(library, 1, 3, SCHOOLBOOK),
            ("pass", 65536): Job(library, "poly_zp_vec_neg",
                                 [zeros(65536), zeros(65536), 65536, 3]),
            ("split", 128): replace(product(library, 128, widest, KARATSUBA),
                                    thresholds={"karatsuba_length": 128}),
            ("unsplit", 64): product(library, 64, widest, SCHOOLBOOK)}
    for term, _, operand_bits, sum_bits in schoolbooks:
        n = (1 << min(int(operand_bits), (int(sum_bits) - 8) // 2)) - 1
        jobs |= {(term, length): product(library, length, n, SCHOOLBOOK) for length in (48, 200)}
    for bits, _, _ in fields:
        p = library.fft_prime(int(bits))
        jobs |= {(bits, length): convolution(library, length, p, int(bits))
                 for length in (64, 1024, 32768)}
    crt_bits = [bits for bits, _, primes in fields if int(primes) >= 3 and int(bits) >= 50][0]
    jobs["crt", 1024] = convolution(library, 1024, widest, int(crt_bits), 3)
    time = measure(jobs)

    call = time["call", 1]
    costs = {"call_cost": call, "word_pass_cost": time["pass", 65536] / 65536,
             "karatsuba_cost": (time["split", 128] - call - 3 * (time["unsplit", 64] - call)) / 128}
    for term, output, _, _ in schoolbooks:
        costs[term], costs[output] = solve(*[(k * k, 2 * k - 1, time[term, k] - call)
                                             for k in (48, 200)])
    setups = []
    for bits, lanes, _ in fields:
        def equation(length: int) -> Equation:
            points = 2 * length
            return points * ((points // int(lanes)).bit_length() - 1), points, time[bits, length]
        level, fixed = solve(equation(1024), equation(32768))
        if fixed < 0:  # the longer one left the cache
            level, fixed = equation(1024)[2] / equation(1024)[0], 0
        costs[f"level_{bits}"], costs[f"fixed_{bits}"] = level, fixed
        small = equation(64)
        setups.append(small[2] - level * small[0] - fixed * small[1])
    setup = costs["transform_setup"] = median(setups)
    shared = setup / 3  # three primes take two set-ups, as convolution_cost has it
    costs["crt_cost"] = (time["crt", 1024] / 3 - time[crt_bits, 1024] + shared) / 2048
    return {name: max(1, round(value)) for name, value in costs.items()}
