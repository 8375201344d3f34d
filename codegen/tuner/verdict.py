"""When a candidate has earned the place of a default."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from statistics import geometric_mean
from typing import TypeVar

from .library import Job, ratios

CLEAR_WIN = 0.97   # the most that a winner's mean time may be, over the incumbent's
SLOWER = 1.04      # and the most on any one case
TIE = 1.02         # scores within this of the best are as good

Candidate = TypeVar("Candidate")
Races = Iterable[Sequence[Job]]


def score(column: Sequence[float]) -> float:
    return geometric_mean(column) if max(column) <= SLOWER else 1.0


def clear_winner(candidates: Sequence[Candidate],
                 races: Callable[[Sequence[Candidate]], Races]) -> Candidate | None:
    """races(some) gives, for each case, the incumbent's job and then one for each of `some`.

    Of those that tie, the earliest wins.
    The best of many may only have been lucky, so it must win a second race on its own.
    """
    for _ in range(2):
        if not candidates:
            return None
        table = [ratios(race)[1:] for race in races(candidates)]
        scores = [score(column) for column in zip(*table)]
        bar = min(CLEAR_WIN, TIE * min(scores))
        candidates = [c for c, its_score in zip(candidates, scores) if its_score <= bar][:1]
    return candidates[0] if candidates else None
