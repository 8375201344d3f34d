"""The functions and constants of the C headers, for the bindings and the reference."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

HEADERS = Path(__file__).parent.parent / "include" / "libpoly"


@dataclass(frozen=True)
class Parameter:
    type: str  # without const or spaces
    name: str
    const: bool


@dataclass(frozen=True)
class Function:
    result: str
    name: str
    parameters: tuple[Parameter, ...]


def _code(text: str) -> str:
    return re.sub(r"/\*.*?\*/|^#[^\n]*", "", text, flags=re.DOTALL | re.MULTILINE)


def _all_headers() -> str:
    return "\n".join(path.read_text() for path in sorted(HEADERS.glob("*.h")))


def _plain(c_type: str) -> str:
    return c_type.replace("const", "").replace(" ", "")


def _parameter(text: str) -> Parameter:
    c_type, name = text.strip().rsplit(None, 1)
    return Parameter(_plain(c_type), name, c_type.startswith("const"))


def functions_in(text: str) -> list[Function]:
    found = re.findall(r"^([\w *]+) (poly_\w+)\(([^)]*)\);", _code(text), re.MULTILINE)
    return [Function(_plain(result), name,
                     () if listed == "void" else tuple(map(_parameter, listed.split(","))))
            for result, name, listed in found]


def functions() -> list[Function]:
    return functions_in(_all_headers())


def constants() -> dict[str, int]:
    found = re.findall(r"(POLY_\w+) = (\d+)", _code(_all_headers()))
    return {name: int(value) for name, value in found}
