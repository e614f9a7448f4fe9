"""The cutting-plane loop that solves both linear programs, in floating point.

Both have the form min c·x subject to very many rows a·x ≥ 1 with a ≥ 0. So any positive point, divided by the
least value of a row there, is feasible, and any dual solution on some of the rows gives a lower bound. There
is an interval around the optimum at every moment.
"""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic
from typing import Protocol

import numpy as np

from ..run import Run
from .arrays import Floats, Integers
from .interior import solve_covering

TOLERANCE_SHARE = 0.5
"""The rows so far are solved only to this share of the interval's width, and more finely when few are new."""

CAUTION = 0.2
"""Rows are separated this share of the way back from the new point to the best feasible one."""

ROWS_PER_VARIABLE = 2.5
"""Beyond this many, the rows of least leverage are dropped. The allowance grows when progress stalls."""

STALL, GIVE_UP = 4, 100
"""After this many rounds without progress more rows are allowed, and the loop ends."""

MAX_NEW_ROWS = 300
MAX_ENTRIES = 16_000_000
ROUND_WORK = 5e7
"""A round's fixed cost, in floating-point operations."""


@dataclass(frozen=True)
class Rows:
    """Rows with coefficients·x ≥ 1. `paths[i]` holds row i's members and trees, as `ShortestPaths` gives them."""

    coefficients: Floats
    paths: Integers

    def __len__(self) -> int:
        return len(self.paths)

    def renewed(self, kept: Integers, new: "Rows") -> "Rows":
        coefficients = np.concatenate([self.coefficients[kept], new.coefficients])
        return Rows(coefficients, np.concatenate([self.paths[kept], new.paths]))


@dataclass(frozen=True)
class Separated:
    """A lower bound on the value of every row at a point, the most violated rows, and the work of finding them."""

    least: float
    rows: Rows
    work: float


class Oracle(Protocol):
    def separate(self, x: Floats, most: int) -> Separated: ...


@dataclass(frozen=True)
class Covering:
    """A feasible point, and dual multipliers on rows. Both are right only up to rounding."""

    point: Floats
    rows: Rows
    multipliers: Floats


def minimise(costs: Floats, oracle: Oracle, start: Floats, gap: float, effort: float, run: Run) -> Covering:
    """Narrow the interval to the relative width `gap`, unless the run ends or `effort` is spent first.

    `start` is positive, and so small that it violates every row.
    """
    most = min(max(40, len(costs) // 2), MAX_NEW_ROWS)
    found = oracle.separate(start, most)
    rows, best = found.rows, start / found.least
    if not len(rows):
        return Covering(np.zeros(len(costs)), rows, np.zeros(0))
    lower, upper = 0.0, float(costs @ best)
    support, multipliers = rows, np.zeros(len(rows))
    z, y = np.ones(len(costs)), 1 / (rows.coefficients / costs).sum(axis=1)
    room, fineness = ROWS_PER_VARIABLE * len(costs) + most, 1.0
    milestone, stalled = np.inf, 0
    expired = _foresight(run)
    while (width := 1 - lower / upper) > gap and effort > 0 and stalled < GIVE_UP and not expired():
        matrix = rows.coefficients / costs
        tolerance = max(TOLERANCE_SHARE * fineness * width, 0.3 * gap)
        central = solve_covering(matrix, z, y, width, tolerance, expired)
        z, y = central.primal, central.dual / (central.dual @ matrix).max()
        if y.sum() > lower:
            lower, support, multipliers = float(y.sum()), rows, y

        x = CAUTION * fineness * best + (1 - CAUTION * fineness) * z / costs
        found = oracle.separate(x, most)
        if costs @ x < found.least * upper:
            best, upper = x / found.least, float(costs @ x) / found.least
        run.report(f"relaxation, within {1 - lower / upper:.1e}")

        fineness = 1.0 if len(found.rows) > 2 else max(0.3 * fineness, 0.01)
        stalled += 1
        if upper - lower < 0.9 * milestone:
            milestone, stalled = upper - lower, 0
        elif stalled % STALL == 0:
            room *= 1.15
        kept = np.sort(np.argsort(-central.leverage, kind="stable")[: int(room)])
        rows, y = rows.renewed(kept, found.rows), np.concatenate([y[kept], np.zeros(len(found.rows))])
        effort -= central.work + found.work + ROUND_WORK
        if rows.coefficients.size > MAX_ENTRIES:
            break
    return Covering(best, support, multipliers)


def _foresight(run: Run) -> Callable[[], bool]:
    """A test of whether the run ends before another step as long as the last one could."""
    last = monotonic()

    def expired() -> bool:
        nonlocal last
        step, last = monotonic() - last, monotonic()
        return run.remaining() <= step

    return expired
