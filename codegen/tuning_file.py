"""The file that `make tune` writes and the build reads. docs/tuning.md describes its format."""

from __future__ import annotations

import codecs
import os
from dataclasses import dataclass, field, replace
from pathlib import Path

from placement import PLACEMENTS
from plans import PLANS, Plan
from thresholds import ENTRIES, KERNEL_SETS, RETIRED, retirement_note

VERSION = 1
PARAMETERS = ("radix", "unroll", "leaves", "placement")


class Damaged(Exception):
    pass


@dataclass
class Tuning:
    """What differs from the defaults."""

    cpu: str = ""
    kernel_set: str = "generic"
    codelets: dict[tuple[str, str], Plan] = field(default_factory=dict)  # by set and prime bits
    thresholds: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list, compare=False)  # for whoever builds with it

    def plans(self, kernel_set: str) -> dict[str, Plan]:
        return {bits: self.codelets.get((kernel_set, bits), plan)
                for bits, plan in PLANS[kernel_set].items()}

    def text(self) -> str:
        lines = [f"libpoly-tuning {VERSION}", f"cpu {self.cpu}", f"kernels {self.kernel_set}"]
        for (kernel_set, bits), plan in sorted(self.codelets.items()):
            settings = " ".join(f"{name}={getattr(plan, name)}" for name in PARAMETERS)
            lines.append(f"codelets {kernel_set} {bits} {settings}")
        lines += [f"threshold {name} {value}" for name, value in self.thresholds.items()]
        return "\n".join(lines + ["end", ""])

    def save(self, path: Path) -> None:
        """An interruption leaves the old file or the new one."""
        draft = path.with_name(path.name + ".new")
        draft.write_text(self.text(), encoding="utf-8")
        os.replace(draft, path)


def _whole_number(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise ValueError(f"'{text}' is not a whole number")
    return int(text)


def _read_codelets(tuning: Tuning, kernel_set: str, bits: str, settings: list[str]) -> None:
    if bits not in PLANS.get(kernel_set, {}):
        raise ValueError(f"'{kernel_set}' has no field of {bits} bits")
    plan = PLANS[kernel_set][bits]
    given = dict(setting.partition("=")[::2] for setting in settings)
    if sorted(given) != sorted(PARAMETERS):
        raise ValueError(f"codelets need {', '.join(PARAMETERS)}, and nothing else")
    if given["placement"] not in PLACEMENTS:
        raise ValueError(f"'{given['placement']}' is not a placement")
    tuning.codelets[kernel_set, bits] = replace(
        plan, radix=_whole_number(given["radix"]), unroll=_whole_number(given["unroll"]),
        leaves=_whole_number(given["leaves"]), placement=given["placement"])


def _read_threshold(tuning: Tuning, place: str, name: str, text: str) -> None:
    if name not in ENTRIES and name not in RETIRED:
        raise ValueError(f"'{name}' is not a threshold")
    value = _whole_number(text)
    if name in RETIRED:
        tuning.notes.append(f"{place}: {retirement_note(name)}")
        return
    entry = ENTRIES[name]
    if not entry.least <= value <= entry.most:
        raise ValueError(f"{name} is {value}, not from {entry.least} to {entry.most}")
    tuning.thresholds[name] = value


def _read_line(tuning: Tuning, place: str, position: int, words: list[str]) -> None:
    key, rest = words[0], words[1:]
    if position == 0:
        if key != "libpoly-tuning" or len(rest) != 1:
            raise ValueError("this is not a tuning file")
        if not 1 <= _whole_number(rest[0]) <= VERSION:
            raise ValueError(f"format {rest[0]} is not one that this release knows")
    elif position == 1:
        if key != "cpu" or not rest or not " ".join(rest).isprintable():
            raise ValueError("the name of a CPU belongs here")
        tuning.cpu = " ".join(rest)
    elif position == 2:
        if key != "kernels" or " ".join(rest) not in KERNEL_SETS:
            raise ValueError("the name of a kernel set belongs here")
        tuning.kernel_set = rest[0]
    elif key == "codelets" and len(rest) >= 2:
        _read_codelets(tuning, rest[0], rest[1], rest[2:])
    elif key == "threshold" and len(rest) == 2:
        _read_threshold(tuning, place, *rest)
    else:
        raise ValueError(f"'{' '.join(words)}' is not a whole setting")


def load(path: Path) -> Tuning:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise Damaged(f"{path}: {error.strerror}") from error
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    numbered = [(number, line.split()) for number, line in enumerate(text.splitlines(), 1)]
    lines = [(number, words) for number, words in numbered if words and words[0][0] != "#"]
    ended = len(lines) > 3 and lines[-1][1] == ["end"]

    tuning = Tuning()
    for position, (number, words) in enumerate(lines[:-1] if ended else lines):
        place = f"{path}:{number}"
        try:
            _read_line(tuning, place, position, words)
        except ValueError as error:
            raise Damaged(f"{place}: {error}") from error
    if not ended:
        raise Damaged(f"{path}:{len(numbered)}: the file stops before its 'end' line")
    return tuning
