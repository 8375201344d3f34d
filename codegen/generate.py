"""Writes the transform codelets of one kernel set as a C++ header."""

from __future__ import annotations

import argparse
from dataclasses import replace
from pathlib import Path

from placement import PLACEMENTS
from plans import PLANS
from printer import header


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kernel_set", choices=PLANS)
    parser.add_argument("output", type=Path)
    parser.add_argument("--radix", type=int, help="the largest pass: 2, 4, 8 or 16")
    parser.add_argument("--unroll", type=int, help="vectors of a row in flight at once")
    parser.add_argument("--leaves", type=int, help="residue products in flight at once")
    parser.add_argument("--placement", choices=PLACEMENTS, help="where reductions go")
    args = parser.parse_args()

    changes = {key: getattr(args, key) for key in ("radix", "unroll", "leaves", "placement")
               if getattr(args, key) is not None}
    try:
        plans = {bits: replace(plan, **changes) for bits, plan in PLANS[args.kernel_set].items()}
        text = header(args.kernel_set, plans)
    except ValueError as error:
        parser.error(str(error))
    args.output.write_text(text)


if __name__ == "__main__":
    main()
