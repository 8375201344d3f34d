"""From Python's lists and buffers to the arrays of the C interface, and back."""

from __future__ import annotations

import ctypes
import operator
import sys
from array import array
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod
from typing import Any

from ._handles import Handle
from ._inputs import check_order, integers, listed
from ._library import call, unchecked

WORD = 8
RUN = 256  # integers are converted so many at a time, so that a long one pads only its own run


class _Buffer(ctypes.Structure):
    """CPython's Py_buffer, through which even a read-only buffer has an address."""

    _fields_ = [("address", ctypes.c_void_p), ("rest", ctypes.c_void_p * 10)]


def address_of(view: memoryview) -> int:
    """It holds while the view lives."""
    buffer = _Buffer()
    ctypes.pythonapi.PyObject_GetBuffer(ctypes.py_object(view), ctypes.byref(buffer), 0)
    ctypes.pythonapi.PyBuffer_Release(ctypes.byref(buffer))
    return int(buffer.address or 0)


def zeros(count: int) -> array[int]:
    return array("Q", [0]) * count


def int64s(values: Sequence[int]) -> ctypes.Array[ctypes.c_int64]:
    """Through an array, since ctypes would wrap a number that is too large."""
    words = array("q", listed(values))
    return (ctypes.c_int64 * len(words)).from_buffer(words)


def dims_for(dims: Sequence[int], length: int) -> ctypes.Array[ctypes.c_int64]:
    dims = integers(dims)
    if min(dims, default=0) < 0 or prod(dims) != length:
        raise ValueError(f"{length} coefficients do not fill the dims {tuple(dims)}")
    return int64s(dims)


def word_view(values: Any) -> memoryview | None:
    """Of a contiguous buffer of 64-bit integers."""
    if isinstance(values, (list, tuple)):
        return None
    check_order(values)
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        return None
    if view.ndim != 1:
        raise ValueError("an array must have one dimension")
    native = view.format.lstrip("@=" + ("<" if sys.byteorder == "little" else ">"))
    return view if view.contiguous and view.itemsize == WORD and native in "qQlL" else None


def _packed(values: Iterable[int], limbs: int, signed: bool) -> array[int]:
    words = array("Q", b"".join(x.to_bytes(WORD * limbs, "little", signed=signed) for x in values))
    if sys.byteorder == "big":
        words.byteswap()
    return words


def _unpacked(words: array[int], limbs: int, signed: bool) -> list[int]:
    if sys.byteorder == "big":
        words.byteswap()
    data, step = words.tobytes(), WORD * limbs
    return [int.from_bytes(data[at:at + step], "little", signed=signed)
            for at in range(0, len(data), step)]


class Modulus:
    def __init__(self, n: int) -> None:
        self.n = operator.index(n)
        if self.n < 2:
            raise ValueError(f"the modulus is {n}, under 2")
        self.limbs = (self.n.bit_length() + 63) // 64
        words = (ctypes.c_uint64 * self.limbs).from_buffer(_packed([self.n], self.limbs, False))
        self.arguments = (words, self.limbs)

    def __reduce__(self) -> tuple[Any, ...]:
        return Modulus, (self.n,)


class Residues:
    """An operand: a buffer of residues as it is, or any integers, reduced."""

    def __init__(self, values: Any, modulus: Modulus) -> None:
        view = word_view(values) if modulus.limbs == 1 else None
        self.is_buffer = view is not None
        if view is None:
            view = memoryview(self._reduced(listed(values, modulus.n), modulus))
        else:
            view = self._of_buffer(view, modulus.n)
        self._view = view
        self.address, self.length = address_of(view), len(view) // modulus.limbs

    @staticmethod
    def _of_buffer(view: memoryview, n: int) -> memoryview:
        """Unsigned words are taken for residues. Signed ones are reduced if any needs it."""
        signed, count = view.format[-1] in "ql", len(view)
        if address_of(view) % WORD:
            view = memoryview(array("Q", view.tobytes()))
        at = address_of(view)
        # Asked for no coefficient, a product only checks its operands. As unsigned words, negative
        # numbers are from 2^63 up.
        if not signed or unchecked["poly_zp_mullow"](None, 0, at, count, None, 0,
                                                     min(n, 1 << 63)) == 0:
            return view
        words = zeros(count)
        call("poly_zp_vec_reduce_i64", words.buffer_info()[0], at, count, n)
        return memoryview(words)

    @staticmethod
    def _reduced(values: list[int], modulus: Modulus) -> array[int]:
        if modulus.limbs == 1:
            try:
                words = array("Q", values)
            except OverflowError:
                pass
            else:
                at = words.buffer_info()[0]
                call("poly_zp_vec_reduce_u64", at, at, len(words), modulus.n)
                return words
        return _packed((operator.index(x) % modulus.n for x in values), modulus.limbs, False)


class Room:
    """For a result modulo n. It comes back as an array('Q') if an operand was a buffer."""

    def __init__(self, length: int, modulus: Modulus) -> None:
        self._limbs, self._words = modulus.limbs, zeros(length * modulus.limbs)
        self._length = ctypes.c_int64(length)
        self.address = self._words.buffer_info()[0]
        self.measured = (self.address, ctypes.byref(self._length))

    def take(self, *operands: Residues, width: int = 1) -> list[int] | array[int]:
        del self._words[self._length.value * width * self._limbs:]
        if self._limbs > 1:
            return _unpacked(self._words, self._limbs, False)
        return self._words if any(x.is_buffer for x in operands) else self._words.tolist()


class Integers:
    """An array of mpz_t."""

    def __init__(self, length: int) -> None:
        self.address = Handle("poly_z_array_free", "poly_z_array_new", length)
        self.length, self._length = length, ctypes.c_int64(length)
        self.measured = (self.address, ctypes.byref(self._length))

    @classmethod
    def of(cls, values: Iterable[int]) -> Integers:
        numbers = integers(values)
        result = cls(len(numbers))
        for start in range(0, len(numbers), RUN):
            run = numbers[start:start + RUN]
            limbs = max(max(run), -min(run)).bit_length() // 64 + 1
            words = array("q", run) if limbs == 1 else _packed(run, limbs, True)
            call("poly_z_array_set_limbs", unchecked["poly_z_array_at"](result.address, start),
                 words.buffer_info()[0], len(run), limbs)
        return result

    def take(self) -> list[int]:
        numbers: list[int] = []
        limbs = ctypes.c_int64()
        for start in range(0, self._length.value, RUN):
            count = min(RUN, self._length.value - start)
            first = unchecked["poly_z_array_at"](self.address, start)
            call("poly_z_array_limbs", ctypes.byref(limbs), first, count)
            words = zeros(count * limbs.value)
            call("poly_z_array_get_limbs", words.buffer_info()[0], limbs, first, count)
            numbers += (array("q", words.tobytes()) if limbs.value == 1
                        else _unpacked(words, limbs.value, True))
        return numbers


class Rationals:
    """An array of mpq_t."""

    def __init__(self, length: int) -> None:
        self.address = Handle("poly_q_array_free", "poly_q_array_new", length)
        self.length = length

    @classmethod
    def of(cls, values: Iterable[Any]) -> Rationals:
        numbers = list(map(Fraction, listed(values)))
        result = cls(len(numbers))
        for start in range(0, len(numbers), RUN):
            parts = list(zip(*((int(x.numerator), int(x.denominator))
                               for x in numbers[start:start + RUN])))
            limbs = max(x.bit_length() for part in parts for x in part) // 64 + 1
            top, bottom = (_packed(part, limbs, True) for part in parts)
            call("poly_q_array_set_limbs", unchecked["poly_q_array_at"](result.address, start),
                 top.buffer_info()[0], bottom.buffer_info()[0], len(parts[0]), limbs)
        return result

    def take(self) -> list[Fraction]:
        numbers: list[Fraction] = []
        limbs = ctypes.c_int64()
        for start in range(0, self.length, RUN):
            count = min(RUN, self.length - start)
            first = unchecked["poly_q_array_at"](self.address, start)
            call("poly_q_array_limbs", ctypes.byref(limbs), first, count)
            parts = [zeros(count * limbs.value) for _ in range(2)]
            call("poly_q_array_get_limbs", *(part.buffer_info()[0] for part in parts), limbs,
                 first, count)
            numbers += map(Fraction, *(_unpacked(part, limbs.value, True) for part in parts))
        return numbers
