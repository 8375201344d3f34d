"""Python's collections and numbers, read so that nothing of their meaning is lost."""

from __future__ import annotations

import operator
import struct
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any


def _is_numpy(value: object, module: str, name: str) -> bool:
    """NumPy is not imported for this: if it has not been, nothing is of its types."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _check_modulus(value: Any, mod: int | None) -> None:
    """Other packages' residues, and their polynomials, name their modulus in one of these ways."""
    own = getattr(value, "modulus", None) or getattr(value, "mod", None)
    if own is not None and (own() if callable(own) else own) != mod:
        raise TypeError(f"a {type(value).__name__} would lose its modulus: convert it to int")


def check_order(values: Any) -> None:
    """That going through `values` gives the entries of an array, from index 0 up."""
    if isinstance(values, (Set, Mapping, str)):
        raise TypeError(f"expected numbers in order, such as a list, not a {type(values).__name__}")
    if _is_numpy(values, "numpy", "poly1d"):
        raise TypeError("a poly1d p has its highest degree first: pass p.coeffs[::-1]")
    if _is_numpy(values, "numpy.polynomial._polybase", "ABCPolyBase") and not (
            _is_numpy(values, "numpy.polynomial", "Polynomial") and values.mapparms() == (0, 1)):
        raise TypeError(f"this {type(values).__name__} p is not in powers of x: "
                        "pass p.convert(kind=numpy.polynomial.Polynomial).coef")
    if _is_numpy(values, "numpy.ma", "MaskedArray") and values.mask.any():
        raise TypeError("an array has masked entries: pass its filled()")
    if getattr(values, "ndim", 1) != 1:
        raise ValueError("an array must have one dimension: flatten it, first variable fastest")


def listed(values: Iterable[Any], mod: int | None = None) -> list[Any]:
    """The entries of an array. Any that has a modulus of its own must have `mod`."""
    if type(values) is not list:
        check_order(values)
        _check_modulus(values, mod)
        if isinstance(values, memoryview):  # it cannot go through every format by itself
            values = [x for x, in struct.iter_unpack(values.format, values.tobytes())]
        values = list(values)
    kinds = {kind for kind in set(map(type, values))
             if hasattr(kind, "modulus") or hasattr(kind, "mod")}
    for x in values if kinds else ():
        _check_modulus(x, mod)
    return values


def integers(values: Iterable[int]) -> list[int]:
    """As Python's own, which do not wrap round as NumPy's do."""
    return list(map(operator.index, listed(values)))
