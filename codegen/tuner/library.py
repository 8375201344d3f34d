"""A build of the library, loaded through its probe, and fair timing of calls to it."""

from __future__ import annotations

import ctypes
import functools
import random
from array import array
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median


class TuningError(Exception):
    pass


def zeros(count: int) -> array[int]:
    return array("Q", bytes(8 * count))


@functools.lru_cache(maxsize=16)
def residues(count: int, n: int, seed: int = 0) -> array[int]:
    """Seeded words under n. Long arrays repeat a run, which products take no faster."""
    generator = random.Random(seed)
    run = array("Q", [generator.randrange(n) for _ in range(min(count, 16411))])
    return (run * (count // len(run) + 1))[:count]


class Library:
    def __init__(self, path: Path) -> None:
        self.handle = ctypes.CDLL(str(path.resolve()))
        self.handle.poly_probe_time.restype = ctypes.c_double
        self.handle.poly_probe_threshold.restype = ctypes.c_int64

    def text(self, function: str) -> str:
        call = getattr(self.handle, function)
        call.restype = ctypes.c_char_p
        return str(call().decode())

    def facts(self, kind: str) -> list[list[str]]:
        lines = [line.split() for line in self.text("poly_probe_facts").splitlines()]
        return [words[1:] for words in lines if words[0] == kind]

    def get(self, name: str) -> int:
        return int(self.handle.poly_probe_threshold(name.encode()))

    def set(self, values: Mapping[str, int]) -> None:
        for name, value in values.items():
            self.handle.poly_probe_set_threshold(name.encode(), ctypes.c_int64(value))

    @contextmanager
    def using(self, values: Mapping[str, int]) -> Iterator[None]:
        saved = {name: self.get(name) for name in values}
        self.set(values)
        try:
            yield
        finally:
            self.set(saved)

    def fft_prime(self, bits: int, order: int = 1 << 20) -> int:
        prime = zeros(1)
        Job(self, "poly_zp_fft_primes", [prime, 1, bits, order]).time()
        return prime[0]


class Integers:
    """An array of mpz_t: seeded numbers of this many bits, or zeros."""

    def __init__(self, library: Library, count: int, bits: int = 0, seed: int = 0) -> None:
        self.handle, address, limbs = library.handle, zeros(1), bits // 64 + 1
        Job(library, "poly_z_array_new", [address, count]).time()
        self.address = address[0]
        generator = random.Random(seed)
        numbers = (generator.randrange(1 - (1 << bits), 1 << bits) for _ in range(count))
        words = array("Q", b"".join(x.to_bytes(8 * limbs, "little", signed=True) for x in numbers))
        Job(library, "poly_z_array_set_limbs", [self.address, words, count, limbs]).time()

    def __index__(self) -> int:
        return self.address

    def __del__(self) -> None:
        self.handle.poly_z_array_free(ctypes.c_void_p(self.address))


class Handle:
    """What the function KIND_MAKER makes, and KIND_free frees."""

    def __init__(self, library: Library, kind: str, maker: str,
                 arguments: Sequence[int | array[int]]) -> None:
        self.free, self.made = getattr(library.handle, f"{kind}_free"), zeros(1)
        Job(library, f"{kind}_{maker}", [self.made, *arguments]).time()

    def __index__(self) -> int:
        return self.made[0]

    def __del__(self) -> None:
        self.free(ctypes.c_void_p(self.made[0]))


@dataclass
class Job:
    """A call, and the thresholds under which it is made."""

    library: Library
    function: str
    arguments: Sequence[int | Integers | Handle | array[int]]
    thresholds: Mapping[str, int] = field(default_factory=dict)
    threads: int = 1  # or 0 for the default
    label: str = ""

    def time(self, runs: int = 1) -> float:
        words = [x.buffer_info()[0] if isinstance(x, array) else int(x) for x in self.arguments]
        handle = self.library.handle
        handle.poly_set_num_threads(self.threads)
        with self.library.using(self.thresholds):
            seconds = handle.poly_probe_time(
                getattr(handle, self.function), (ctypes.c_uint64 * 12)(*words),
                ctypes.c_int64(runs))
        if seconds < 0:
            raise TuningError(self.library.text("poly_last_error"))
        return float(seconds)


def samples(jobs: Sequence[Job], budget: float = 0.04) -> list[list[float]]:
    """Times for each job, from rounds in which they take turns, for about `budget` seconds each.

    A job finds the heap and caches as the last left them, so each round has another order.
    """
    batch = 0.0005
    once = [min(job.time(), job.time()) for job in jobs]
    runs = [int(batch / max(seconds, 1e-8)) + 1 for seconds in once]
    rounds = max(5, int(budget / max(batch, *once)))

    def warm_time(job: Job, count: int) -> float:
        if count > 1:
            job.time()
        return job.time(count)

    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds):
        for i in random.sample(range(len(jobs)), len(jobs)):
            times[i].append(warm_time(jobs[i], runs[i]))
    return times


def ratios(jobs: Sequence[Job], budget: float = 0.04) -> list[float]:
    """Each job's time over the first's. Noise that lasts a round cancels."""
    times = samples(jobs, budget)
    return [median(t / base for t, base in zip(column, times[0])) for column in times]


def picoseconds(jobs: Sequence[Job]) -> list[float]:
    """Each job's time on a quiet machine."""
    return [1e12 * sorted(column)[len(column) // 10] for column in samples(jobs)]
