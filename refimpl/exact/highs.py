"""The one place where the exact methods touch HiGHS: a linear program that is changed and solved again."""

from collections.abc import Sequence
from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from .budget import Budget

Vector = NDArray[np.float64]
Indices = NDArray[np.intp]

_WORK_PER_CALL = 5 * 10**6
"""Between calls, a request to stop is noticed."""

_OPTIONS = {"output_flag": False, "presolve": "off", "solver": "simplex", "simplex_scale_strategy": 0}


@dataclass(frozen=True)
class Row:
    """low ≤ Σ coefficients·x[columns] ≤ high."""

    columns: list[int]
    coefficients: list[float]
    low: float
    high: float = np.inf


@dataclass(frozen=True)
class Solution:
    """`surplus` says by how much each row exceeds its lower side."""

    value: float
    primal: Vector
    dual: Vector
    surplus: Vector


class LinearProgram:
    """Minimise costs·x subject to 0 ≤ x ≤ upper and the rows, by the dual simplex method."""

    def __init__(self, costs: Vector, upper: Vector, budget: Budget) -> None:
        self._budget = budget
        self._low: Vector = np.zeros(0)
        self._highs = highspy.Highs()
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._highs.addVars(len(costs), np.zeros(len(costs)), upper)
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)

    def add_rows(self, rows: Sequence[Row]) -> None:
        starts = np.cumsum([0, *(len(row.columns) for row in rows)], dtype=np.int32)
        columns = np.array([j for row in rows for j in row.columns], dtype=np.int32)
        coefficients = np.array([a for row in rows for a in row.coefficients], dtype=np.float64)
        low, high = np.array([row.low for row in rows]), np.array([row.high for row in rows])
        self._highs.addRows(len(rows), low, high, len(columns), starts[:-1], columns, coefficients)
        self._low = np.concatenate([self._low, low])

    def delete_rows(self, rows: Indices) -> None:
        self._highs.deleteRows(len(rows), rows.astype(np.int32))
        self._low = np.delete(self._low, rows)

    def set_bounds(self, column: int, low: float, high: float) -> None:
        self._highs.changeColBounds(column, low, high)

    def solve(self) -> Solution | None:
        """The optimum, or None if the budget is spent first or HiGHS fails, even when it starts afresh."""
        failures = 0
        while not self._budget.spent() and failures < 2:
            status = self._iterate(100 + _WORK_PER_CALL // self._iteration_work())
            if status == highspy.HighsModelStatus.kOptimal:
                found = self._highs.getSolution()
                primal, dual, activity = map(np.array, (found.col_value, found.row_dual, found.row_value))
                return Solution(self._highs.getObjectiveValue(), primal, dual, activity - self._low)
            if status != highspy.HighsModelStatus.kIterationLimit:
                failures += 1
                self._highs.clearSolver()
        return None

    def probe(self, settings: Sequence[tuple[int, int]], iterations: int) -> list[float]:
        """For each (column, value), about what the optimum would be with that free 0-1 column so fixed."""
        basis = self._highs.getBasis()
        values = []
        for column, value in settings:
            self.set_bounds(column, value, value)
            self._iterate(iterations)
            values.append(self._highs.getObjectiveValue())
            self.set_bounds(column, 0, 1)
            self._highs.setBasis(basis)
        return values

    def _iteration_work(self) -> int:
        return len(self._low) + 100

    def _iterate(self, limit: int) -> object:
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + self._budget.seconds())
        self._highs.setOptionValue("simplex_iteration_limit", limit)
        self._highs.run()
        iterations = max(0, self._highs.getInfoValue("simplex_iteration_count")[1])
        self._budget.work += (iterations + 30) * self._iteration_work()
        return self._highs.getModelStatus()
