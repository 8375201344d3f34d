"""The shared library, with the types of all its functions."""

from __future__ import annotations

import ctypes
import os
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


def call(name: str, *arguments: Any) -> None:
    """Calls a C function that returns a status, and raises Error if it fails."""
    status = getattr(c, name)(*arguments)
    if status != 0:
        raise Error(status, c.poly_last_error().decode(errors="replace"))
