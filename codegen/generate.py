"""Writes a C++ header: one kernel set's codelets, or the thresholds' names or tuned values."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from pathlib import Path

import printer
import thresholds
from placement import PLACEMENTS
from plans import PLANS
from tuning_file import PARAMETERS, Damaged, Tuning, load


def tuning_or_defaults(path: Path | None, report: bool) -> Tuning:
    try:
        tuning = load(path) if path else Tuning()
    except Damaged as error:
        tuning = Tuning(notes=[f"{error}; building with the defaults instead"])
    if report:
        for note in tuning.notes:
            print(note, file=sys.stderr)
    return tuning


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=[*PLANS, "thresholds", "threshold_names"])
    parser.add_argument("output", type=Path)
    parser.add_argument("--tuning", type=Path, help="a file from `make tune`")
    parser.add_argument("--radix", type=int, help="the largest pass: 2, 4, 8 or 16")
    parser.add_argument("--unroll", type=int, help="vectors of a row in flight at once")
    parser.add_argument("--leaves", type=int, help="residue products in flight at once")
    parser.add_argument("--placement", choices=PLACEMENTS, help="where reductions go")
    args = parser.parse_args()

    if args.what == "threshold_names":
        args.output.write_text(thresholds.names_header())
        return
    # A build writes the thresholds once, so each message about the file comes once.
    tuning = tuning_or_defaults(args.tuning, report=args.what == "thresholds")
    if args.what == "thresholds":
        args.output.write_text(thresholds.header(tuning.cpu, tuning.kernel_set, tuning.thresholds))
        return
    changes = {key: getattr(args, key) for key in PARAMETERS if getattr(args, key) is not None}
    try:
        plans = {bits: replace(plan, **changes) for bits, plan in tuning.plans(args.what).items()}
        args.output.write_text(printer.header(args.what, plans))
    except ValueError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
