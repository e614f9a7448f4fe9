"""The linear relaxation of the model, in floating point, with dual solutions in exact integers.

A float holds 16 digits, and weights may have hundreds. So a relaxation is laid over an exact dual solution,
its base: HiGHS sees only the reduced costs that the base leaves, magnified so that the gap still open has a
comfortable size, and its own duals are corrections to the base. When the gap has shrunk too far to be seen,
the next relaxation is laid over the corrected duals. This is iterative refinement.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from .cycles import Cycle
from .highs import LinearProgram, Row, Solution
from .model import Fixings, Model, Sides

DENOMINATOR = 720720
"""Of all exact multipliers and bounds. Every number up to 16 divides it, so simple fractions are exact."""

_GAP_SIZE = 2**17
"""The size of the open gap as HiGHS sees it at first."""

_VISIBLE = 2**20
"""A gap that has shrunk by this factor is too near to HiGHS's tolerances."""

_CLIP = 2**6
"""A cost of more gaps than this is as good as infinite, and is cut down."""

_FRACTION_BITS = 40
_SLACK = 1e-6
_IDLE_ROUNDS = 3


@dataclass(frozen=True)
class Dual:
    """Multipliers, and the bound on the price that they show. Both count in units of 1/DENOMINATOR."""

    multipliers: Mapping[Cycle, int]
    bound: int


class Relaxation:
    def __init__(self, model: Model, base: Dual, gap: int) -> None:
        """`gap` is the distance from the base's bound to the best known price, in the bound's units."""
        self.model, self.base, self.gap = model, base, gap
        self._cycles = list(base.multipliers)
        self._sides = [model.sides(cycle) for cycle in self._cycles]
        self._idle = np.zeros(len(self._cycles), dtype=np.intp)
        self._fixings: Fixings = {}
        # A row of the base is an equation with a slack column, whose cost is how far its multiplier may fall.
        reduced, _ = self._reduce(list(base.multipliers.values()))
        costs = [self._magnified(amount) for amount in (*reduced, *base.multipliers.values())]
        upper = [1.0] * len(reduced) + [np.inf] * len(self._cycles)
        self.program = LinearProgram(np.array(costs), np.array(upper), model.budget)
        rows = enumerate(map(_row, self._sides), len(reduced))
        self.program.add_rows([Row([*r.columns, j], [*r.coefficients, -1.0], r.low, r.low) for j, r in rows])

    def resolves(self, gap: int) -> bool:
        return gap * _VISIBLE > self.gap

    def solve(self, fixings: Fixings) -> Solution | None:
        for column in sorted(self._fixings.keys() - fixings.keys()):
            self.program.set_bounds(column, 0, 1)
        for column, value in sorted(fixings.items() - self._fixings.items()):
            self.program.set_bounds(column, value, value)
        self._fixings = fixings
        return self.program.solve()

    def renew_rows(self, solution: Solution, cycles: Sequence[Cycle]) -> None:
        """Add rows for `cycles`, and drop those that have been slack for some rounds."""
        self._idle = np.where(solution.surplus > _SLACK, self._idle + 1, 0)
        stale = self._idle >= _IDLE_ROUNDS
        stale[: len(self.base.multipliers)] = False
        kept = np.flatnonzero(~stale).tolist()
        sides = [self.model.sides(cycle) for cycle in cycles]
        self.program.delete_rows(np.flatnonzero(stale))
        self.program.add_rows([_row(pair) for pair in sides])
        self._cycles = [*(self._cycles[i] for i in kept), *cycles]
        self._sides = [*(self._sides[i] for i in kept), *sides]
        self._idle = np.concatenate([self._idle[kept], np.zeros(len(cycles), dtype=np.intp)])

    def dual(self, solution: Solution) -> Dual:
        """The base plus the solution's corrections. Its bound is exact, however wrong they are."""
        divisor = _GAP_SIZE << _FRACTION_BITS
        corrections = np.ldexp(solution.dual, _FRACTION_BITS).tolist()
        amounts = [(int(y) * self.gap + divisor // 2) // divisor if y else 0 for y in corrections]
        for i, amount in enumerate(self.base.multipliers.values()):
            amounts[i] += amount
        amounts = [max(0, amount) for amount in amounts]
        reduced, bound = self._reduce(amounts)
        bound += sum(amount for amount in reduced if amount < 0)
        bound += sum(reduced[j] * value - min(0, reduced[j]) for j, value in self._fixings.items())
        multipliers: dict[Cycle, int] = {}
        for cycle, amount in zip(self._cycles, amounts, strict=True):
            if amount:
                multipliers[cycle] = multipliers.get(cycle, 0) + amount
        return Dual(multipliers, bound)

    def _reduce(self, amounts: Sequence[int]) -> tuple[list[int], int]:
        """The reduced cost of each column, and the sum of the multipliers times their rows' right sides."""
        reduced = [price * DENOMINATOR for price in self.model.prices]
        total = 0
        for (along, against), amount in zip(self._sides, amounts, strict=True):
            if amount:
                total += amount * (1 - len(against))
                for j in along:
                    reduced[j] -= amount
                for j in against:
                    reduced[j] += amount
        return reduced, total

    def _magnified(self, amount: int) -> float:
        limit = _CLIP * self.gap
        return max(-limit, min(limit, amount)) * _GAP_SIZE / self.gap


def _row(sides: Sides) -> Row:
    """A step against a column points left if the column is 0."""
    along, against = sides
    return Row(along + against, [1.0] * len(along) + [-1.0] * len(against), 1.0 - len(against))
