"""Real roots. A root is lo if lo == hi, and else the only one between them."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Union

from ._arrays import Integers, Rationals, dims_for, int64s
from ._handles import Handle
from ._inputs import listed
from ._library import call

Rational = Union[int, Fraction, float]


def _numerators(a: Iterable[Rational]) -> Integers:
    numbers = [Fraction(x) for x in listed(a)]
    common = math.lcm(*(x.denominator for x in numbers))
    return Integers.of(int(x.numerator) * (common // int(x.denominator)) for x in numbers)


class _Optional:
    """A rational argument that may be NULL."""

    def __init__(self, x: Rational | None) -> None:
        self._array = None if x is None else Rationals.of([x])
        self._as_parameter_ = self._array and self._array.address


def real_roots(a: Iterable[Rational],
               width: Rational | None = None) -> list[tuple[Fraction, Fraction, int]]:
    """(lo, hi, multiplicity) for each distinct root, ascending, with hi - lo <= width."""
    f, count = _numerators(a), ctypes.c_int64()
    lo, hi, multiplicity = Rationals(f.length), Rationals(f.length), int64s([0] * f.length)
    call("poly_z_real_roots", lo.address, hi.address, multiplicity, ctypes.byref(count),
         f.address, f.length, _Optional(width))
    return list(zip(lo.take(), hi.take(), multiplicity[:count.value]))


def count_real_roots(a: Iterable[Rational], lo: Rational | None = None,
                     hi: Rational | None = None) -> int:
    """The distinct roots in the closed interval."""
    f, count = _numerators(a), ctypes.c_int64()
    call("poly_z_count_real_roots", ctypes.byref(count), f.address, f.length,
         _Optional(lo), _Optional(hi))
    return count.value


def real_solutions(polys: Sequence[Sequence[Rational]], dims: Sequence[Sequence[int]],
                   width: Rational | None = None) -> list[list[tuple[Fraction, Fraction]]]:
    """A box for each real solution of a regular chain. polys[i] is a flat array with dims[i], in
    the first i + 1 variables."""
    polys, dims = [listed(f) for f in listed(polys)], listed(dims)
    if [len(own) for own in dims] != list(range(1, len(polys) + 1)):
        raise ValueError("polynomial i needs i dimensions")
    shapes = [d for f, own in zip(polys, dims) for d in dims_for(own, len(f))]
    numbers = Rationals.of(x for f in polys for x in f)
    boxes = Handle("poly_boxes_free", "poly_q_real_solutions", numbers.address, int64s(shapes),
                   len(polys), _Optional(width))
    count = ctypes.c_int64()
    lo, hi = Rationals(len(polys)), Rationals(len(polys))

    def box(index: int) -> list[tuple[Fraction, Fraction]]:
        call("poly_boxes_get", lo.address, hi.address, boxes, index)
        return list(zip(lo.take(), hi.take()))

    call("poly_boxes_count", ctypes.byref(count), boxes)
    return list(map(box, range(count.value)))
