"""The shared library, with the types of all its functions."""

from __future__ import annotations

import ctypes
import itertools
import os
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .constants import FUNCTIONS

SONAME = "libpoly.so.1"


class Error(ArithmeticError):
    """A failed call. `status` is one of the POLY_E constants of libpoly.constants."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def _load() -> ctypes.CDLL:
    """That of POLY_LIBRARY, or the one that was installed with this package, or the system's."""
    record = Path(__file__).with_name("libdir")
    installed = Path(record.read_text().strip(), SONAME) if record.exists() else None
    library = ctypes.CDLL(os.environ.get("POLY_LIBRARY")
                          or (str(installed) if installed and installed.exists() else SONAME))
    for name, (result, arguments) in FUNCTIONS.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


c = _load()


def _watch(raised: list[BaseException]) -> Iterator[int]:
    """Python runs its signal handlers when this resumes. In a function, they could raise before
    its first `try`, and ctypes would drop the exception."""
    while True:
        try:
            for _ in itertools.repeat(None):  # in 3.11, `while True` would raise outside the try
                yield len(raised)
        except GeneratorExit:
            return
        except BaseException as exception:
            raised.append(exception)


_raised: list[BaseException] = []
_watching = itertools.chain(_watch(_raised), itertools.repeat(0))
next(_watching)
_watcher = ctypes.CFUNCTYPE(ctypes.c_int)(_watching.__next__)


def call(name: str, *arguments: Any) -> None:
    """Calls a C function that returns a status, and raises Error if it fails. Ctrl-C ends it."""
    watched = threading.current_thread() is threading.main_thread()
    try:
        c.poly_set_watcher(_watcher if watched else None, None)
        status = getattr(c, name)(*arguments)
    finally:
        c.poly_set_watcher(None, None)
    if watched and _raised:
        first = _raised[0]
        _raised.clear()
        raise first
    if status != 0:
        raise Error(status, c.poly_last_error().decode(errors="replace"))
