"""Writes a C++ header: the transform codelets of one kernel set, or the tuned thresholds."""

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
        return load(path) if path else Tuning()
    except Damaged as error:
        if report:
            print(f"{error}; building with the defaults instead", file=sys.stderr)
        return Tuning()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=[*PLANS, "thresholds"])
    parser.add_argument("output", type=Path)
    parser.add_argument("--tuning", type=Path, help="a file from `make tune`")
    parser.add_argument("--radix", type=int, help="the largest pass: 2, 4, 8 or 16")
    parser.add_argument("--unroll", type=int, help="vectors of a row in flight at once")
    parser.add_argument("--leaves", type=int, help="residue products in flight at once")
    parser.add_argument("--placement", choices=PLACEMENTS, help="where reductions go")
    args = parser.parse_args()

    # A build writes the thresholds once, so a damaged file gets one message.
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
