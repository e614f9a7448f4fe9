"""Who gets the next slice of work: whoever has lately closed the most gap for the work that it was given."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import inf

_LEAST_WEIGHT = 0.04
"""Against the best. What has stalled may still be about to finish."""


@dataclass(eq=False)
class Activity:
    """`marks` says how much gap it had closed after how much work. `handicap` weighs its rate."""

    steps: Iterator[float]
    limit: float = inf
    handicap: float = 1.0
    spent: float = 0.0
    debt: float = 0.0
    marks: list[tuple[float, float]] = field(default_factory=lambda: [(0.0, 0.0)])

    @property
    def rate(self) -> float:
        """Over the last half of its work."""
        work, closed = self.marks[bisect_right(self.marks, (self.spent / 2, inf)) - 1]
        return self.handicap * max(self.marks[-1][1] - closed, 0.0) / max(self.spent - work, 1.0)

    def record(self, work: float, closed: float) -> None:
        self.spent += work
        self.marks.append((self.spent, closed))


def next_activity(activities: Sequence[Activity], work: float) -> Activity:
    """Stride scheduling, with the rates as weights. A new activity goes first."""
    if fresh := next((activity for activity in activities if not activity.spent), None):
        return fresh
    chosen = min(activities, key=lambda activity: activity.debt)
    best, floor = max(activity.rate for activity in activities), chosen.debt
    for activity in activities:
        activity.debt -= floor
    chosen.debt += work / max(
        chosen.rate / best if best else chosen.handicap, _LEAST_WEIGHT * chosen.handicap
    )
    return chosen
