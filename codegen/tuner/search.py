"""Tries other values of the thresholds, on one library."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from thresholds import ENTRIES

from . import costs, workloads
from .library import Job, Library, ratios
from .verdict import SLOWER, clear_winner

Values = Mapping[str, int]


def clamped(name: str, value: int) -> int:
    return max(ENTRIES[name].least, min(value, ENTRIES[name].most))


def best_of(library: Library, options: Sequence[Values], trial: Sequence[str]) -> Values:
    def races(some: Sequence[Values]) -> Iterator[list[Job]]:
        for workload in trial:
            for job in workloads.jobs(library, workload):
                yield [job] + [replace(job, thresholds=values) for values in some]

    return clear_winner(options, races) or {}


def tune_threshold(library: Library, name: str) -> Values:
    now, trial = library.get(name), ENTRIES[name].trial.split()
    values = {now // 4, now // 2, now * 2, now * 4}
    if now & (now - 1):
        values |= {now * 3 // 4, now * 3 // 2}
    for level, [size] in enumerate(library.facts("cache"), 1):
        if f"cache:{level}" in trial and int(size) > 0:
            values |= {1 << (int(size).bit_length() - halvings) for halvings in (1, 2)}
    # The nearest come first: a far value may do harm at sizes that the trial does not have.
    options = [{name: value} for value in sorted({clamped(name, v) for v in values} - {now},
                                                 key=lambda v: max(v, now) / max(1, min(v, now)))]
    return best_of(library, options, [word for word in trial if not word.startswith("cache:")])


def tune_costs(library: Library) -> Values:
    """They are only meaningful together, so all are taken or none."""
    fitted = {name: clamped(name, value) for name, value in costs.fit(library).items()}
    return best_of(library, [fitted], workloads.CROSSOVERS.split())


def blamed(library: Library, changes: Sequence[Values], defaults: Values) -> Iterator[Values]:
    """The changes that slow a case of the overview. Each is undone before the next is judged."""
    for workload in workloads.OVERVIEW.split():
        for job in workloads.jobs(library, workload):
            for change in changes:
                undone = {name: defaults[name] for name in change}
                race = [replace(job, thresholds=undone), job]
                if all(ratios(race)[1] > SLOWER for _ in range(3)):
                    library.set(undone)
                    yield change
