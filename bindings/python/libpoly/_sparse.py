"""Sparse polynomials and truncated series."""

from __future__ import annotations

import ctypes
import numbers
import operator
from array import array
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from . import constants
from ._arrays import Integers, Modulus, Rationals, Residues, Room, int64s
from ._handles import Handle, Owner
from ._inputs import check_order, integers, listed
from ._library import call

RINGS = {int: constants.POLY_RING_Z, Fraction: constants.POLY_RING_Q,
         float: constants.POLY_RING_DOUBLE, complex: constants.POLY_RING_COMPLEX}


class Truncation(Owner):
    """Which terms of a product are kept. `a & b` keeps those that both do."""

    def __init__(self, rule: str, *arguments: Any) -> None:
        """Of poly_truncation_<rule>, where a list stands for an array of int64_t."""
        self._rules = ([each for part in arguments for each in part._rules] if rule == "both"
                       else [(rule, *arguments)])
        self._handle = self._make(rule, *arguments)

    @staticmethod
    def _make(rule: str, *arguments: Any) -> Handle:
        return Handle("poly_truncation_free", f"poly_truncation_{rule}",
                      *(int64s(x) if isinstance(x, list) else x for x in arguments))

    def _description(self) -> None:
        """The rules are all that it takes."""

    def _handle_of(self, description: None) -> Handle:
        handle = self._make(*self._rules[0])
        for rule in self._rules[1:]:
            handle = self._make("both", handle, self._make(*rule))
        return handle

    @property
    def _as_parameter_(self) -> Handle:
        return self._handle

    @classmethod
    def total_degree(cls, degree: int) -> Truncation:
        return cls("total_degree", operator.index(degree))

    @classmethod
    def weighted_degree(cls, weights: Sequence[int], degree: int) -> Truncation:
        weights = integers(weights)
        return cls("weighted_degree", weights, len(weights), operator.index(degree))

    @classmethod
    def partial_degree(cls, variables: Iterable[int], degree: int) -> Truncation:
        chosen = integers(list(variables))  # their order does not matter
        return cls("partial_degree", chosen, len(chosen), operator.index(degree))

    @classmethod
    def bounds(cls, degrees: Sequence[int]) -> Truncation:
        degrees = integers(degrees)
        return cls("bounds", degrees, len(degrees))

    @classmethod
    def select(cls, variables: Sequence[int], values: Sequence[int]) -> Truncation:
        variables, values = integers(variables), integers(values)
        if len(variables) != len(values):
            raise ValueError("each variable needs one value")
        return cls("select", variables, values, len(values))

    @classmethod
    def magnitude(cls, threshold: float) -> Truncation:
        return cls("magnitude", *_reals([threshold]))

    @classmethod
    def small_parameter(cls, parameter: float, order: int) -> Truncation:
        return cls("small_parameter", *_reals([parameter]), operator.index(order))

    def __and__(self, other: Truncation) -> Truncation:
        return Truncation("both", self, other) if isinstance(other, Truncation) else NotImplemented


def _reals(values: list[Any]) -> array[float]:
    """NumPy's complex numbers would give their real parts."""
    if any(issubclass(kind, numbers.Complex) and not issubclass(kind, numbers.Real)
           for kind in set(map(type, values))):
        raise TypeError("expected a real number, not a complex one")
    return array("d", values)


class _Floats:
    """An array of doubles, which may be pairs for complex numbers."""

    def __init__(self, values: list[Any], pairs: bool) -> None:
        self._pairs, values = pairs, listed(values)
        self._array = (array("d", (part for x in map(complex, values) for part in (x.real, x.imag)))
                       if pairs else _reals(values))
        self.address = self._array.buffer_info()[0]

    def take(self) -> list[Any]:
        parts = self._array
        return list(map(complex, parts[::2], parts[1::2]) if self._pairs else parts)


class _Ring:
    def __init__(self, kind: type, mod: int | None, variables: str) -> None:
        if kind not in RINGS or (mod is not None and kind is not int):
            raise TypeError("coefficients are int, Fraction, float or complex; int with a modulus")
        if "\0" in (variables or ""):
            raise ValueError("the name of a variable has a zero byte")
        self.kind, self.n = kind, None if mod is None else Modulus(mod)
        self.names = [name.strip() for name in variables.split(",")] if variables else []
        self.vars = ",".join(self.names).encode()
        self.arguments = ((constants.POLY_RING_ZN, *self.n.arguments) if self.n
                          else (RINGS[kind], None, 0))

    def __reduce__(self) -> tuple[Any, ...]:
        return _Ring, (self.kind, self.n and self.n.n, ",".join(self.names))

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


def _modulus_of(text: Handle) -> int | None:
    named = Integers(1)
    call("poly_text_modulus", named.address, text)
    return named.take()[0] or None


class Sparse(Owner):
    """An immutable polynomial in variables such as "x,y". Its terms map tuples of exponents, which
    may be negative, to coefficients. Their type is `ring`, or else the widest among them."""

    def __init__(self, terms: Mapping[tuple[int, ...], Any], variables: str,
                 ring: type | None = None, mod: int | None = None) -> None:
        widest = next((kind for kind in (complex, float, Fraction)
                       if any(isinstance(x, kind) for x in terms.values())), int)
        self._ring = _Ring(ring or widest, mod, variables)
        self._handle = self._handle_of(terms)

    def _description(self) -> dict[tuple[int, ...], Any]:
        return self.terms()

    def _handle_of(self, description: Mapping[tuple[int, ...], Any]) -> Handle:
        nvars = len(self._ring.names)
        exponents: list[int] = []
        for own in description:
            if type(own) is not tuple:
                check_order(own)
            if len(own) != nvars:
                raise ValueError(f"each term needs {nvars} exponents")
            exponents += own
        values = list(description.values())
        coefficients = self._ring.numbers(values)
        return Handle("poly_sparse_free", "poly_sparse_new", coefficients.address,
                      int64s(exponents), len(values), nvars, *self._ring.arguments)

    @classmethod
    def parse(cls, text: str, variables: str, ring: type = int, mod: int | None = None) -> Sparse:
        """Without `mod`, a modulus that the text names, as in Mod(3, 7), becomes the ring's."""
        asked, data, count = _Ring(ring, mod, variables), text.encode(), ctypes.c_int64()
        if ring is complex and "I" in asked.names:
            raise ValueError("I is the imaginary unit, so it cannot be a variable")
        form = (constants.POLY_TEXT_FLOATS if ring in (float, complex)
                else constants.POLY_TEXT_LAURENT)
        parsed = Handle("poly_text_free", "poly_text_parse", data, len(data), None,
                        asked.vars or None, form)
        call("poly_text_shape", ctypes.byref(count), None, parsed)
        if count.value != 1:
            raise ValueError(f"the text has {count.value} polynomials")
        named = _modulus_of(parsed)
        if named and ring is not int:
            raise ValueError(f"the text has a modulus, so its ring is int, not {ring.__name__}")
        zero = cls({}, variables, ring, named if mod is None else mod)
        result = zero._made("from_text", parsed, 0, asked.vars, *zero._ring.arguments)
        call("poly_sparse_shape", None, ctypes.byref(count), None, result._handle)
        if count.value != len(asked.names):
            raise ValueError("the variables need commas between them")
        return result

    @property
    def mod(self) -> int | None:
        """The modulus of the coefficients, if they have one."""
        return self._ring.n.n if self._ring.n else None

    def _made(self, name: str, *arguments: Any) -> Sparse:
        if any(isinstance(x, Sparse) and x._ring.names != self._ring.names for x in arguments):
            raise ValueError("the operands have different variables")
        result = Sparse.__new__(Sparse)
        result._ring = self._ring
        result._handle = Handle("poly_sparse_free", f"poly_sparse_{name}",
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
        string: Any = Handle("poly_string_free", "poly_sparse_print", self._handle, self._ring.vars)
        return ctypes.string_at(string).decode().rstrip()

    def __call__(self, *point: Any) -> Any:
        if len(point) != len(self._ring.names):
            raise ValueError(f"a point has {len(self._ring.names)} numbers")
        room, values = self._ring.room(1), self._ring.numbers(list(point))
        call("poly_sparse_evaluate", room.address, self._handle, values.address)
        return room.take()[0]

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, Sparse) and self._ring.names == other._ring.names
                and self.mod == other.mod and self.terms() == other.terms())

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
                 *exponent: int) -> Sparse:
        # ctypes would take an integer for an address.
        if not (all(isinstance(x, Sparse) for x in operands)
                and (kept is None or isinstance(kept, Truncation))):
            raise TypeError("expected Sparse operands, and a Truncation or None")
        return self._made(name, self, *operands, *map(operator.index, exponent), kept)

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
        return self._made("derivative", self, operator.index(variable))
