"""What the library allocates, and the objects that own it."""

from __future__ import annotations

import ctypes
from typing import Any, NoReturn, TypeVar

from ._library import call, unchecked

SomeOwner = TypeVar("SomeOwner", bound="Owner")


class Handle:
    """What the C function `maker` makes, and `free` frees. ctypes takes it for that pointer."""

    _as_parameter_: ctypes.c_void_p | None = None

    def __init__(self, free: str, maker: str, *arguments: Any) -> None:
        # The collector finalises a cycle in any order, while a __del__ in it may still use this,
        # or revive it. Out of the collector's sight, this lasts until its last reference goes.
        ctypes.pythonapi.PyObject_GC_UnTrack(ctypes.py_object(self))
        self._free = unchecked[free]  # the module may be gone when the interpreter exits
        self._as_parameter_ = ctypes.c_void_p()
        call(maker, ctypes.byref(self._as_parameter_), *arguments)

    def __del__(self) -> None:
        pointer, self._as_parameter_ = self._as_parameter_, None
        if pointer:
            self._free(pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a handle cannot be copied or pickled")


class Owner:
    """An immutable object with a handle. A copy shares the handle, and a deep copy or a pickle
    makes it anew from plain Python values."""

    _handle: Handle

    def _description(self) -> Any:
        raise NotImplementedError

    def _handle_of(self, description: Any) -> Handle:
        raise NotImplementedError

    def __copy__(self: SomeOwner) -> SomeOwner:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": self._description()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({name: x for name, x in state.items() if name != "_handle"})
        self._handle = self._handle_of(state["_handle"])
