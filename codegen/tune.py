"""Finds the fastest codelets and thresholds for this machine, and writes a tuning file."""

from __future__ import annotations

import argparse
import os
import platform
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from statistics import median

from thresholds import ENTRIES, RETIRED
from tuner import candidates, search, workloads
from tuner.library import Library, TuningError, samples
from tuning_file import PARAMETERS, Tuning

WORD_BYTES = 8
STARTED = time.monotonic()


def announce(step: int, title: str) -> None:
    print(f"[{step}/4, {time.monotonic() - STARTED:.0f} s] {title}")


def cpu_name() -> str:
    try:
        first = Path("/proc/cpuinfo").read_text().split("\n\n")[0]
    except OSError:
        first = ""
    facts = {key.strip(): value.strip()
             for key, _, value in (line.partition(":") for line in first.splitlines())}
    keys = ("cpu family", "model", "CPU implementer", "CPU part")
    details = [f"{key} {facts[key]}" for key in keys if key in facts]
    return ", ".join([facts.get("model name", platform.machine()), *details])


def forced_thresholds() -> dict[str, int]:
    text = os.environ.get("HTHRESHOLD", "").strip()
    if not text:
        return {}
    least, most = (limit // WORD_BYTES
                   for limit in (ENTRIES["block_bytes"].least, ENTRIES["block_bytes"].most))
    if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
        raise TuningError(f"HTHRESHOLD is '{text}', not a number of points from {least} to {most}")
    return {"block_bytes": int(text) * WORD_BYTES}


def tune_thresholds(library: Library, wanted: Callable[[str], bool],
                    defaults: Mapping[str, int]) -> dict[str, int]:
    changes = []
    for name in filter(wanted, ["costs", *(n for n in ENTRIES if ENTRIES[n].trial != "fit")]):
        change = (search.tune_costs(library) if name == "costs"
                  else search.tune_threshold(library, name))
        print(f"  {name}: {change.get(name, 'refitted') if change else 'kept'}")
        library.set(change)
        changes += [change] if change else []
    for change in search.blamed(library, changes, defaults):
        name = next(iter(change)) if len(change) == 1 else "costs"
        print(f"  {name}: undone, since it slowed another case")
    return {name: library.get(name) for change in changes for name in change
            if library.get(name) != defaults[name]}


def print_table(before: Library, after: Library, defaults: Mapping[str, int],
                tuned: Mapping[str, int]) -> None:
    print(f"  {'microseconds':40}{'before':>12}{'after':>12}{'speed-up':>10}")
    for workload in workloads.OVERVIEW.split():
        for job in workloads.jobs(after, workload):
            old, new = samples([replace(job, library=before, thresholds=defaults),
                                replace(job, thresholds=tuned)], budget=0.1)
            gain = median(x / y for x, y in zip(old, new))
            print(f"  {workload:18}{job.label:22}"
                  f"{median(old) * 1e6:12.2f}{median(new) * 1e6:12.2f}{gain:10.2f}")


def tune(make: str, build: Path, wanted: Callable[[str], bool]) -> Tuning:
    forced = forced_thresholds()
    current = Library(build / "probe.so")
    kernel_set, plans = current.text("poly_kernels"), candidates.default_plans(current)
    defaults = {name: entry.defaults[kernel_set] for name, entry in ENTRIES.items()}

    announce(1, f"Candidate codelets for {kernel_set} on {cpu_name()}")
    workshop = candidates.Workshop(make, build)
    baseline, better = candidates.search(workshop, plans, list(filter(wanted, PARAMETERS)))
    announce(2, "The winners together")
    library, better = candidates.confirmed(workshop, baseline, plans, better)
    announce(3, "Thresholds")
    library.set(forced)
    values = forced | tune_thresholds(library, lambda n: wanted(n) and n not in forced, defaults)
    announce(4, "Result")
    print_table(baseline, library, defaults, values)
    return Tuning(cpu_name(), kernel_set, better, values)


def present_names(names: list[str]) -> set[str]:
    """A retired threshold stands for the one that replaces it, if any does."""
    for name in filter(RETIRED.__contains__, names):
        print(f"{name} is retired; tuning {RETIRED[name] or 'nothing'} in its place")
    return {RETIRED.get(name) or name for name in names}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--make", default="make")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--only", nargs="+", choices=[*PARAMETERS, "costs", *ENTRIES, *RETIRED],
                        metavar="NAME", help="codelet parameters, thresholds or 'costs' to tune")
    args = parser.parse_args()
    sys.stdout = open(sys.stdout.fileno(), "w", buffering=1, closefd=False)
    try:
        if not os.access(args.output.parent, os.W_OK):
            raise TuningError(f"cannot write {args.output}")
        only = present_names(args.only or [])
        tuning = tune(args.make, args.build, lambda name: not only or name in only)
        tuning.save(args.output)
    except (TuningError, OSError) as error:
        sys.exit(f"Tuning stopped, and the build is as it was: {error}")
    except KeyboardInterrupt:
        sys.exit("Tuning was interrupted, and the build is as it was")
    print(f"Wrote {args.output}")


if __name__ == "__main__":
    main()
