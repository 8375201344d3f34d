"""Exact polynomial arithmetic by libpoly.

A polynomial is its coefficients, constant term first. A list may hold any integers. Modulo a word,
a contiguous buffer of 64-bit residues, such as a NumPy array, is used without a copy, and the
result is then an array('Q'), which numpy.asarray takes without a copy. `c` is the whole C
interface, with its types set, and `call` calls it and raises Error on a failure. Both refuse an
integer that does not fit its parameter.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterable, Sequence
from typing import Union

from . import constants
from ._arrays import Integers, Modulus, Residues, Room, dims_for
from ._handles import Handle, Owner
from ._inputs import integers
from ._library import Error, c, call
from ._roots import count_real_roots, real_roots, real_solutions
from ._sparse import Sparse, Truncation

__all__ = ["Error", "Sparse", "TriangularSet", "Truncation", "c", "call", "constants",
           "count_real_roots", "divexact", "divrem", "gcd", "mul", "mul_nd", "real_roots",
           "real_solutions", "resultant", "set_num_threads", "taylor_shift", "xgcd"]
__version__: str = c.poly_version().decode()

Coefficients = Iterable[int]
Result = Union[list[int], "array[int]"]


def set_num_threads(threads: int) -> None:
    call("poly_set_num_threads", threads)


def _modular(name: str, a: Coefficients, b: Coefficients, mod: int, results: int) -> list[Result]:
    n = Modulus(mod)
    x, y = Residues(a, n), Residues(b, n)
    rooms = [Room(max(x.length, y.length, 1), n) for _ in range(results)]
    call(f"poly_zn_{name}", *(part for room in rooms for part in room.measured),
         x.address, x.length, y.address, y.length, *n.arguments)
    return [room.take(x, y) for room in rooms]


def _over_integers(name: str, a: Coefficients, b: Coefficients) -> list[int]:
    x, y = Integers.of(a), Integers.of(b)
    room = Integers(max(x.length, y.length))
    call(f"poly_z_{name}", *room.measured, x.address, x.length, y.address, y.length)
    return room.take()


def mul_nd(a: Coefficients, adims: Sequence[int] | None, b: Coefficients,
           bdims: Sequence[int] | None, mod: int | None = None) -> Result:
    """The product of flat arrays, first variable fastest. Dims of None stand for one variable."""
    n = None if mod is None else Modulus(mod)
    x: Integers | Residues = Integers.of(a) if n is None else Residues(a, n)
    y: Integers | Residues = Integers.of(b) if n is None else Residues(b, n)
    first = dims_for([x.length] if adims is None else adims, x.length)
    second = dims_for([y.length] if bdims is None else bdims, y.length)
    if len(first) != len(second):
        raise ValueError("the operands have different numbers of variables")
    length = math.prod(i + j - 1 for i, j in zip(first, second)) if x.length and y.length else 0
    operands = (x.address, first, y.address, second, len(first))
    if n is None:
        product = Integers(length)
        call("poly_z_mul_nd", product.address, *operands)
        return product.take()
    room = Room(length, n)
    if n.limbs == 1:
        call("poly_zp_mul_nd", room.address, *operands, n.n)
    else:
        call("poly_zn_mul_nd", room.address, *operands, *n.arguments)
    return room.take(*(f for f in (x, y) if isinstance(f, Residues)))


def mul(a: Coefficients, b: Coefficients, mod: int | None = None) -> Result:
    """The len(a) + len(b) - 1 coefficients of the product, over the integers or modulo `mod`."""
    return mul_nd(a, None, b, None, mod)


def divrem(a: Coefficients, b: Coefficients, mod: int) -> tuple[Result, Result]:
    q, r = _modular("divrem", a, b, mod, 2)
    return q, r


def divexact(a: Coefficients, b: Coefficients) -> list[int]:
    """Over the integers; raises Error if there is a remainder."""
    return _over_integers("divexact", a, b)


def gcd(a: Coefficients, b: Coefficients, mod: int | None = None) -> Result:
    """Monic modulo `mod`; with the content over the integers."""
    return _over_integers("gcd", a, b) if mod is None else _modular("gcd", a, b, mod, 1)[0]


def xgcd(a: Coefficients, b: Coefficients, mod: int) -> tuple[Result, Result, Result]:
    """g, s and t with s a + t b = g."""
    g, s, t = _modular("xgcd", a, b, mod, 3)
    return g, s, t


def resultant(a: Coefficients, b: Coefficients, mod: int | None = None) -> int:
    if mod is None:
        u, v, value = Integers.of(a), Integers.of(b), Integers(1)
        call("poly_z_resultant", value.address, u.address, u.length, v.address, v.length)
        return value.take()[0]
    n = Modulus(mod)
    x, y, room = Residues(a, n), Residues(b, n), Room(1, n)
    call("poly_zn_resultant", room.address, x.address, x.length, y.address, y.length, *n.arguments)
    return room.take()[0]


def taylor_shift(a: Coefficients, by: int = 1, mod: int | None = None) -> Result:
    """The coefficients of a(x + by)."""
    if mod is None:
        f, shift = Integers.of(a), Integers.of([by])
        call("poly_z_taylor_shift", f.address, f.address, f.length, shift.address)
        return f.take()
    n = Modulus(mod)
    x, residue = Residues(a, n), Residues([by], n)
    room = Room(x.length, n)
    call("poly_zn_taylor_shift", room.address, x.address, x.length, residue.address, *n.arguments)
    return room.take(x)


class TriangularSet(Owner):
    """A monic triangular set modulo a word prime, laid out as for poly_ts_new."""

    def __init__(self, polys: Coefficients, degrees: Sequence[int], p: int) -> None:
        self._p, self._degrees = Modulus(p), tuple(integers(degrees))
        if self._p.limbs > 1:
            raise ValueError("p is over a word")
        self._handle = self._handle_of(polys)

    @property
    def degrees(self) -> tuple[int, ...]:
        return self._degrees

    @property
    def size(self) -> int:
        """The number of coefficients of an element."""
        return math.prod(self._degrees)

    def _length_of_polys(self) -> int:
        return sum(math.prod(self._degrees[:i]) * (d + 1) for i, d in enumerate(self._degrees))

    def _description(self) -> Result:
        room = Room(self._length_of_polys(), self._p)
        call("poly_ts_polys", room.address, self._handle)
        return room.take()

    def _handle_of(self, description: Coefficients) -> Handle:
        words, needed = Residues(description, self._p), self._length_of_polys()
        if words.length != needed:
            raise ValueError(f"the polynomials have {words.length} coefficients, not {needed}")
        return Handle("poly_ts_free", "poly_ts_new", words.address,
                      dims_for(self._degrees, self.size), len(self._degrees), self._p.n)

    def _elements(self, values: Coefficients, single: bool = True) -> Residues:
        words = Residues(values, self._p)
        if words.length != self.size if single else words.length % self.size:
            raise ValueError(f"an element has {self.size} coefficients")
        return words

    def _element(self, name: str, first: Residues, *rest: object) -> Result:
        room = Room(self.size, self._p)
        call(f"poly_ts_{name}", room.address, first.address, *rest, self._handle)
        return room.take(first)

    def normal_form(self, a: Coefficients, dims: Sequence[int]) -> Result:
        if len(dims) != len(self.degrees):
            raise ValueError(f"the set has {len(self.degrees)} variables")
        words = Residues(a, self._p)
        return self._element("normal_form", words, dims_for(dims, words.length))

    def mul(self, a: Coefficients, b: Coefficients) -> Result:
        other = self._elements(b)
        return self._element("mul", self._elements(a), other.address)

    def inv(self, a: Coefficients) -> Result:
        return self._element("inv", self._elements(a))

    def gcd(self, a: Coefficients, b: Coefficients) -> Result:
        """Of polynomials over the quotient, whose coefficients follow one another."""
        x, y = self._elements(a, single=False), self._elements(b, single=False)
        room = Room(max(x.length, y.length), self._p)
        call("poly_ts_gcd", *room.measured, x.address, x.length // self.size,
             y.address, y.length // self.size, self._handle)
        return room.take(x, y, width=self.size)
