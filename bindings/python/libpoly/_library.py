"""The shared library, with the types of all its functions."""

from __future__ import annotations

import ctypes
import itertools
import operator
import os
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .constants import FUNCTIONS

SONAME = "libpoly.so.1"
RANGES: dict[Any, range] = {ctypes.c_int: range(-1 << 31, 1 << 31),
                            ctypes.c_int64: range(-1 << 63, 1 << 63),
                            ctypes.c_uint64: range(1 << 64)}


class Error(ArithmeticError):
    """A failed call. `status` is one of the POLY_E constants of libpoly.constants."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.status, str(self)), vars(self)


def _path() -> str:
    """That of POLY_LIBRARY, or the one that was installed with this package, or the system's."""
    record = Path(__file__).with_name("libdir")
    installed = Path(record.read_text().strip(), SONAME) if record.exists() else None
    return (os.environ.get("POLY_LIBRARY")
            or (str(installed) if installed and installed.exists() else SONAME))


def _check_fit(value: Any, kind: Any) -> None:
    """ctypes would wrap an integer round."""
    if hasattr(value, "__index__") and operator.index(value) not in RANGES[kind]:
        raise OverflowError(f"an argument is not from {RANGES[kind][0]} to {RANGES[kind][-1]}")


def _checking(kind: Any) -> type:
    def from_param(value: Any) -> Any:
        _check_fit(value, kind)
        return kind.from_param(value)

    return type(kind.__name__, (kind,), {"from_param": staticmethod(from_param)})


def _typed(function: Any, name: str, replaced: dict[Any, type]) -> Any:
    function.restype, arguments = FUNCTIONS[name]
    function.argtypes = [replaced.get(kind, kind) for kind in arguments]
    return function


# The functions of `c` check their integers as ctypes converts them. That would turn Ctrl-C into an
# ArgumentError, so `call` checks first, and then takes functions that do not.
c = ctypes.CDLL(_path())
_checked = {kind: _checking(kind) for kind in RANGES}
for _name in FUNCTIONS:
    _typed(getattr(c, _name), _name, _checked)
unchecked = {name: _typed(c[name], name, {}) for name in FUNCTIONS}


def _watch(raised: list[BaseException]) -> Iterator[int]:
    """Python runs its signal handlers when this resumes. In a function, they could raise before
    its first `try`, and ctypes would drop the exception."""
    try:
        for _ in itertools.repeat(None):  # in 3.11, `while True` would raise outside the try
            yield 0
    except GeneratorExit:
        pass
    except BaseException as exception:
        raised.append(exception)


class _Watcher:
    """For the main thread's calls at one depth. A signal handler runs within the watcher of the
    call that it interrupts, so its own calls need another, and must then put the first back."""

    def __init__(self) -> None:
        self.inner: _Watcher | None = None
        self.arm()

    def arm(self) -> None:
        """For one exception. From then on, the function asks the library to stop."""
        raised: list[BaseException] = []
        watching = itertools.chain(_watch(raised), map(len, itertools.repeat(raised)))
        next(watching)
        self.function, self.raised = ctypes.CFUNCTYPE(ctypes.c_int)(watching.__next__), raised


_outermost = _Watcher()
_current: _Watcher | None = None


def _watched(function: Any, arguments: tuple[Any, ...]) -> int:
    global _current
    outer, watcher, set_watcher = _current, _outermost, unchecked["poly_set_watcher"]
    if outer is not None:
        watcher = outer.inner = outer.inner or _Watcher()
    try:
        _current = watcher
        set_watcher(watcher.function, None)
        status: int = function(*arguments)
    finally:
        _current = outer
        set_watcher(outer and outer.function, None)
    if watcher.raised:
        first = watcher.raised[0]
        watcher.arm()
        raise first
    return status


def call(name: str, *arguments: Any) -> None:
    """Calls a C function that returns a status, and raises Error if it fails. Ctrl-C ends it."""
    function = unchecked.get(name) or getattr(c, name)
    for value, kind in zip(arguments, function.argtypes or ()):
        if kind in RANGES and not (type(value) is int and 0 <= value < 1 << 31):
            _check_fit(value, kind)
    on_main = threading.current_thread() is threading.main_thread()
    status = _watched(function, arguments) if on_main else function(*arguments)
    if status != 0:
        raise Error(status, c.poly_last_error().decode(errors="replace"))
