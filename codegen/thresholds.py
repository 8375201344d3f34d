"""The entries of runtime/thresholds.def, those that it once had, and the headers made of them."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

KERNEL_SETS = ("generic", "neon", "avx2", "avx512", "avx512ifma")  # the table's columns


@dataclass(frozen=True)
class Entry:
    least: int
    most: int
    trial: str
    defaults: Mapping[str, int]  # by kernel set


def _number(text: str) -> int:
    base, _, shift = text.partition("<<")
    return int(base) << int(shift or 0)


def _entries() -> dict[str, Entry]:
    text = (Path(__file__).parent.parent / "runtime" / "thresholds.def").read_text()
    cost_limits = re.findall(r"#define COST.* THRESHOLD\(name,(.*?), __VA_ARGS__", text)[0]
    entries = {}
    for kind, name, rest in re.findall(r"^(THRESHOLD|COST)\((\w+),([^)]*)\)", text, re.MULTILINE):
        arguments = f"{cost_limits},{rest}" if kind == "COST" else rest
        least, most, trial, *values = arguments.split(",")
        entries[name] = Entry(_number(least), _number(most), trial.replace('"', "").strip(),
                              dict(zip(KERNEL_SETS, map(_number, values))))
    return entries


ENTRIES = _entries()

# Names that older tuning files may have. Their values are ignored. Each has the entry that now
# makes its choice, which is worth tuning again, or None if the choice is gone.
RETIRED: dict[str, str | None] = {
    "contraction_from": None,
    "scalar_terms": None,
    "shift_scaling_bits": None,
    # Files of format 1 have it in two meanings, and do not say which.
    "word_terms": "scalar_sum_terms",
}


def retirement_note(name: str) -> str:
    successor = RETIRED[name]
    advice = (f"run 'make tune' again to fit {successor}, which replaces it" if successor
              else "the library no longer makes that choice")
    return f"{name} is retired, and is ignored; {advice}"


def names_header() -> str:
    lines = ["// Written by codegen/generate.py.",
             "#pragma once",
             "namespace libpoly {",
             "enum class Threshold {",
             *(f"  {name}," for name in ENTRIES)]
    return "\n".join(lines + ["  count", "};", "}", ""])


def header(cpu: str, kernel_set: str, values: Mapping[str, int]) -> str:
    lines = ["// Written by codegen/generate.py.",
             "#pragma once",
             '#include "runtime/thresholds.h"',
             "namespace libpoly {",
             f"constexpr const char* tuned_for = {json.dumps(cpu)};",
             "constexpr void apply_tuning([[maybe_unused]] ThresholdTable& table) {"]
    lines += [f"  table[int(Threshold::{name})][int(KernelSet::{kernel_set})] = {value};"
              for name, value in values.items()]
    return "\n".join(lines + ["}", "}", ""])
