"""Builds the codelets with other parameters, checks them, and keeps those that are faster."""

from __future__ import annotations

import os
import shutil
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from placement import PLACEMENTS
from plans import PLANS, Plan
from thresholds import ENTRIES
from tuning_file import Tuning

from .costs import convolution
from .library import Job, Library, TuningError
from .verdict import clear_winner

Field = tuple[str, str]  # the set whose codelets it runs, and the bits of its primes
Plans = Mapping[Field, Plan]

VALUES: dict[str, Sequence[Any]] = {
    "radix": (4, 8, 16), "unroll": (1, 2, 3), "leaves": (2, 4, 6), "placement": tuple(PLACEMENTS)}
LENDERS = {"avx512ifma": "avx512"}  # for the fields that a set lacks; otherwise generic
LENGTHS = (256, 1500, 16384, 262144)


def default_plans(library: Library) -> Plans:
    own = library.text("poly_kernels")
    fields = [(own if bits in PLANS[own] else LENDERS.get(own, "generic"), bits)
              for bits, _, _ in library.facts("ntt")]
    return {field: PLANS[field[0]][field[1]] for field in fields}


def variations(defaults: Plans, parameter: str) -> Iterator[Plans]:
    """One build tries another value for every field at once."""
    others = {field: [value for value in VALUES[parameter] if value != getattr(plan, parameter)]
              for field, plan in defaults.items()}
    for i in range(min(map(len, others.values()))):
        yield {field: replace(plan, **{parameter: others[field][i]})
               for field, plan in defaults.items()}


class Workshop:
    """Turns plans into loaded libraries, with the default thresholds."""

    def __init__(self, make: str, build: Path) -> None:
        self.make, self.folder, self.built = make, build / "candidates", 0
        shutil.rmtree(self.folder, ignore_errors=True)

    def build(self, candidates: Sequence[Plans]) -> list[Library]:
        paths = []
        for plans in candidates:
            self.built += 1
            paths.append(self.folder / str(self.built) / "probe.so")
            paths[-1].parent.mkdir(parents=True)
            Tuning("candidate", codelets=dict(plans)).save(paths[-1].with_name("tuning.txt"))
        varied = " ".join(sorted({kernel_set for kernel_set, _ in candidates[0]}))
        jobs = [] if "jobserver" in os.environ.get("MAKEFLAGS", "") else [f"-j{os.cpu_count()}"]
        command = [self.make, "--no-print-directory", *jobs, f"VARIED={varied}", *map(str, paths)]
        if subprocess.run(command, close_fds=False, check=False).returncode != 0:
            raise TuningError("a candidate did not compile")
        libraries = [Library(path) for path in paths]
        for library, plans in zip(libraries, candidates):
            own = library.text("poly_kernels")
            library.set({name: entry.defaults[own] for name, entry in ENTRIES.items()})
            for _, bits in plans:
                check(library, int(bits))
        return libraries


def check(library: Library, bits: int) -> None:
    """Against the portable kernels, at lengths that reach every radix and truncation."""
    p = library.fft_prime(bits)
    for length in (33, 64, 100, 128, 300, 512, 1400, 2048, 5000, 40000):
        ours, portable = (convolution(library, length, p, bits, portable=flag)
                          for flag in (False, True))
        for job in (ours, portable):
            job.time()
        if ours.arguments[0] != portable.arguments[0]:
            raise TuningError(f"a candidate for {bits}-bit primes is wrong at length {length}")


def winner(incumbent: Library, rivals: Sequence[Library], field: Field) -> int | None:
    bits = int(field[1])

    def races(some: Sequence[int]) -> Iterator[list[Job]]:
        for length in LENGTHS:
            job = convolution(incumbent, length, incumbent.fft_prime(bits), bits)
            yield [job] + [replace(job, library=rivals[i]) for i in some]

    return clear_winner(range(len(rivals)), races)


def search(workshop: Workshop, defaults: Plans,
           parameters: Sequence[str]) -> tuple[Library, dict[Field, Plan]]:
    """The library with the default plans, and the plans that beat them."""
    trials = [(name, plans) for name in parameters for plans in variations(defaults, name)]
    baseline, *libraries = workshop.build([defaults] + [plans for _, plans in trials])
    better = {}
    for field, default in defaults.items():
        plan = default
        for name in parameters:
            mine = [i for i, trial in enumerate(trials) if trial[0] == name]
            won = winner(baseline, [libraries[i] for i in mine], field)
            if won is not None:
                plan = replace(plan, **{name: getattr(trials[mine[won]][1][field], name)})
        print(f"  {field[1]}-bit primes: radix {plan.radix}, unroll {plan.unroll}, leaves "
              f"{plan.leaves}, placement {plan.placement}{' (kept)' * (plan == default)}")
        if plan != default:
            better[field] = plan
    return baseline, better


def confirmed(workshop: Workshop, baseline: Library, defaults: Plans,
              better: dict[Field, Plan]) -> tuple[Library, dict[Field, Plan]]:
    """Parameters that won one at a time may still lose together."""
    while better:
        [library] = workshop.build([{**defaults, **better}])
        kept = {field: plan for field, plan in better.items()
                if winner(baseline, [library], field) is not None}
        if kept == better:
            return library, better
        better = kept
    return baseline, {}
