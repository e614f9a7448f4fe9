"""The two families of inequalities that hold in every order, whatever the graph."""

from collections.abc import Sequence
from itertools import combinations

from ..fields import Field
from ..ledger import Claim
from .statements import Statements

Row = tuple[int, Sequence[int], Sequence[int]]
"""(least, plus, minus): the number of `plus` that hold, less that of `minus`, is at least `least`."""


def cycle_rows(statements: Statements, field: Field, claim: Claim) -> list[Row]:
    """Some step of a cycle of vertices points left."""
    rows: list[Row] = []
    between, end = statements.between, statements.end
    for index, cycle in enumerate(field.integer_lists(0, end)):
        if not len(set(cycle)) == len(cycle) >= 2:
            raise claim.violation("a cycle of distinct vertices", cycle=f"{field.path}[{index}]")
        rows.append((1, [between(v, cycle[i - 1], end) for i, v in enumerate(cycle)], ()))
    return rows


def hypermetric_rows(statements: Statements, field: Field, claim: Claim) -> list[Row]:
    """A pivot, then members with signs: v has the sign +1, and −1−v is v with the sign −1. The end may be one.

    Let L and R be the sums of the signs left and right of the pivot. Over the pairs that the pivot lies between,
    the products of the signs add up to L·R, which is at most ⌊(L + R)²/4⌋.
    """
    rows: list[Row] = []
    between, end = statements.between, statements.end
    for index, row in enumerate(field.integer_lists(-1 - end, end + 1)):
        members = [(v, 1) if v >= 0 else (-1 - v, -1) for v in row]
        if not (row and 0 <= row[0] < end and len(dict(members)) == len(row)):
            raise claim.violation("a vertex, and distinct other members", row=f"{field.path}[{index}]")
        opposite: list[int] = []
        alike: list[int] = []
        for (i, s), (j, t) in combinations(members[1:], 2):
            (alike if s == t else opposite).append(between(i, row[0], j))
        rows.append((-(sum(s for _, s in members[1:]) ** 2 // 4), opposite, alike))
    return rows
