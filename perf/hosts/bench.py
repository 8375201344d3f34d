"""libpoly from Python, conversion included, against a product of Python's own long integers."""

from __future__ import annotations

import random
import timeit
from array import array
from collections.abc import Sequence

import libpoly

P = 998244353
WIDTH = 10  # bytes that hold a coefficient of the product


def by_integers(a: Sequence[int], b: Sequence[int]) -> list[int]:
    x, y = (int.from_bytes(b"".join(k.to_bytes(WIDTH, "little") for k in f), "little")
            for f in (a, b))
    data = (x * y).to_bytes(WIDTH * (len(a) + len(b) - 1), "little")
    return [int.from_bytes(data[i:i + WIDTH], "little") % P for i in range(0, len(data), WIDTH)]


def race(name: str, a: Sequence[int], b: Sequence[int]) -> None:
    if list(libpoly.mul(a, b, P)) != by_integers(a, b):
        raise SystemExit(f"the answers differ: {name}")
    rounds = [(timeit.timeit(lambda: libpoly.mul(a, b, P), number=10) / 10,
               timeit.timeit(lambda: by_integers(a, b), number=1)) for _ in range(3)]
    ours, theirs = (min(times[i] for times in rounds) for i in (0, 1))
    print(f"Python  {name:44}{1e3 * ours:10.3f} ms{1e3 * theirs:10.3f} ms{theirs / ours:8.0f}")


for length in (100, 30000):
    first, second = ([random.randrange(P) for _ in range(length)] for _ in range(2))
    race(f"product of lists of {length}", first, second)
    race(f"product of buffers of {length}", array("Q", first), array("Q", second))
