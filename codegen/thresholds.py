"""The entries of runtime/thresholds.def, and the header that puts tuned values over them."""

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
