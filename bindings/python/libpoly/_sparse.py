"""Sparse polynomials and truncated series."""

from __future__ import annotations

import ctypes
from array import array
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from . import constants
from ._arrays import Integers, Modulus, Rationals, Residues, Room, int64s
from ._library import c, call

RINGS = {int: constants.POLY_RING_Z, Fraction: constants.POLY_RING_Q,
         float: constants.POLY_RING_DOUBLE, complex: constants.POLY_RING_COMPLEX}


def _int64(x: int) -> int:
    return array("q", [x])[0]


class _Handle:
    """What a C function makes, and `free` frees."""

    def __init__(self, free: Any, maker: str, *arguments: Any) -> None:
        self._free, self._as_parameter_ = free, ctypes.c_void_p()
        call(maker, ctypes.byref(self._as_parameter_), *arguments)

    def __del__(self) -> None:
        self._free(self._as_parameter_)


class Truncation(_Handle):
    """Which terms of a product are kept. `a & b` keeps those that both do."""

    def __init__(self, rule: str, *arguments: Any) -> None:
        super().__init__(c.poly_truncation_free, f"poly_truncation_{rule}", *arguments)

    @classmethod
    def total_degree(cls, degree: int) -> Truncation:
        return cls("total_degree", _int64(degree))

    @classmethod
    def weighted_degree(cls, weights: Sequence[int], degree: int) -> Truncation:
        return cls("weighted_degree", int64s(weights), len(weights), _int64(degree))

    @classmethod
    def partial_degree(cls, variables: Sequence[int], degree: int) -> Truncation:
        return cls("partial_degree", int64s(variables), len(variables), _int64(degree))

    @classmethod
    def bounds(cls, degrees: Sequence[int]) -> Truncation:
        return cls("bounds", int64s(degrees), len(degrees))

    @classmethod
    def select(cls, variables: Sequence[int], values: Sequence[int]) -> Truncation:
        if len(variables) != len(values):
            raise ValueError("each variable needs one value")
        return cls("select", int64s(variables), int64s(values), len(values))

    @classmethod
    def magnitude(cls, threshold: float) -> Truncation:
        return cls("magnitude", threshold)

    @classmethod
    def small_parameter(cls, parameter: float, order: int) -> Truncation:
        return cls("small_parameter", parameter, _int64(order))

    def __and__(self, other: Truncation) -> Truncation:
        return Truncation("both", self, other) if isinstance(other, Truncation) else NotImplemented


class _Floats:
    """An array of doubles, which may be pairs for complex numbers."""

    def __init__(self, values: Iterable[Any], pairs: bool) -> None:
        self._pairs = pairs
        self._array = array("d", (part for x in map(complex, values) for part in (x.real, x.imag))
                            if pairs else values)
        self.address = self._array.buffer_info()[0]

    def take(self) -> list[Any]:
        parts = self._array
        return list(map(complex, parts[::2], parts[1::2]) if self._pairs else parts)


class _Ring:
    def __init__(self, kind: type, mod: int | None, variables: str) -> None:
        if kind not in RINGS or (mod is not None and kind is not int):
            raise TypeError("coefficients are int, Fraction, float or complex; int with a modulus")
        self.kind, self.n = kind, None if mod is None else Modulus(mod)
        self.names = [name.strip() for name in variables.split(",")] if variables else []
        self.vars = ",".join(self.names).encode()
        self.arguments = ((constants.POLY_RING_ZN, *self.n.arguments) if self.n
                          else (RINGS[kind], None, 0))

    def numbers(self, values: list[Any]) -> Residues | Integers | Rationals | _Floats:
        if self.n:
            return Residues(values, self.n)
        if self.kind in (float, complex):
            return _Floats(values, self.kind is complex)
        return Integers.of(values) if self.kind is int else Rationals.of(values)

    def room(self, count: int) -> Room | Integers | Rationals | _Floats:
        if self.n:
            return Room(count, self.n)
        if self.kind in (float, complex):
            return _Floats([0] * count, self.kind is complex)
        return Integers(count) if self.kind is int else Rationals(count)


class Sparse:
    """An immutable polynomial in variables such as "x,y". Its terms map tuples of exponents, which
    may be negative, to coefficients. Their type is `ring`, or else the widest among them."""

    def __init__(self, terms: Mapping[tuple[int, ...], Any], variables: str,
                 ring: type | None = None, mod: int | None = None) -> None:
        values = list(terms.values())
        widest = next((kind for kind in (complex, float, Fraction)
                       if any(isinstance(x, kind) for x in values)), int)
        self._ring = _Ring(ring or widest, mod, variables)
        nvars = len(self._ring.names)
        if any(len(exponents) != nvars for exponents in terms):
            raise ValueError(f"each term needs {nvars} exponents")
        numbers = self._ring.numbers(values)
        self._handle = _Handle(c.poly_sparse_free, "poly_sparse_new", numbers.address,
                               int64s([e for exponents in terms for e in exponents]), len(values),
                               nvars, *self._ring.arguments)

    @classmethod
    def parse(cls, text: str, variables: str, ring: type = int, mod: int | None = None) -> Sparse:
        zero, data, count = cls({}, variables, ring, mod), text.encode(), ctypes.c_int64()
        form = (constants.POLY_TEXT_FLOATS if ring in (float, complex)
                else constants.POLY_TEXT_LAURENT)
        parsed = _Handle(c.poly_text_free, "poly_text_parse", data, len(data), None, None, form)
        call("poly_text_shape", ctypes.byref(count), None, parsed)
        if count.value != 1:
            raise ValueError(f"the text has {count.value} polynomials")
        return zero._made("from_text", parsed, 0, zero._ring.vars, *zero._ring.arguments)

    def _made(self, name: str, *arguments: Any) -> Sparse:
        if any(isinstance(x, Sparse) and x._ring.names != self._ring.names for x in arguments):
            raise ValueError("the operands have different variables")
        result = Sparse.__new__(Sparse)
        result._ring = self._ring
        result._handle = _Handle(c.poly_sparse_free, f"poly_sparse_{name}",
                                 *(x._handle if isinstance(x, Sparse) else x for x in arguments))
        return result

    def __len__(self) -> int:
        count = ctypes.c_int64()
        call("poly_sparse_shape", ctypes.byref(count), None, None, self._handle)
        return count.value

    def terms(self) -> dict[tuple[int, ...], Any]:
        count, nvars = len(self), len(self._ring.names)
        room, exponents = self._ring.room(count), int64s([0] * count * nvars)
        call("poly_sparse_get", room.address, exponents, self._handle)
        return {tuple(exponents[i * nvars:(i + 1) * nvars]): x for i, x in enumerate(room.take())}

    def __str__(self) -> str:
        string = ctypes.c_void_p()
        try:
            call("poly_sparse_print", ctypes.byref(string), self._handle, self._ring.vars)
            return ctypes.string_at(string).decode().rstrip()
        finally:
            c.poly_string_free(string)

    def __call__(self, *point: Any) -> Any:
        if len(point) != len(self._ring.names):
            raise ValueError(f"a point has {len(self._ring.names)} numbers")
        room, numbers = self._ring.room(1), self._ring.numbers(list(point))
        call("poly_sparse_evaluate", room.address, self._handle, numbers.address)
        return room.take()[0]

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, Sparse) and self._ring.names == other._ring.names
                and self.terms() == other.terms())

    def __add__(self, other: Sparse) -> Sparse:
        return self._made("add", self, other) if isinstance(other, Sparse) else NotImplemented

    def __sub__(self, other: Sparse) -> Sparse:
        return self._made("sub", self, other) if isinstance(other, Sparse) else NotImplemented

    def __neg__(self) -> Sparse:
        return self * -1

    def __mul__(self, other: Any) -> Sparse:
        if isinstance(other, Sparse):
            return self.mul(other)
        number = self._ring.numbers([other])
        return self._made("scale", self, number.address)

    __rmul__ = __mul__

    def _product(self, name: str, operands: Sequence[Sparse], kept: Truncation | None,
                 *numbers: int) -> Sparse:
        # ctypes would take an integer for an address.
        if not (all(isinstance(x, Sparse) for x in operands)
                and (kept is None or isinstance(kept, Truncation))):
            raise TypeError("expected Sparse operands, and a Truncation or None")
        return self._made(name, self, *operands, *map(_int64, numbers), kept)

    def mul(self, other: Sparse, kept: Truncation | None = None) -> Sparse:
        return self._product("mul", [other], kept)

    def fma(self, factor: Sparse, addend: Sparse, kept: Truncation | None = None) -> Sparse:
        return self._product("fma", [factor, addend], kept)

    def pow(self, e: int, kept: Truncation | None = None) -> Sparse:
        return self._product("pow", [], kept, e)

    __pow__ = pow

    def inv(self, kept: Truncation) -> Sparse:
        return self._product("inv", [], kept)

    def derivative(self, variable: int) -> Sparse:
        return self._made("derivative", self, _int64(variable))
