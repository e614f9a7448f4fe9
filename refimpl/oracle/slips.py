"""Guessing the mistake behind a wrong answer."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from proofs_checks import InputError, Violation, cost, positions_of

from .cases import Case

POSITIONS = "positions in place of an order: list the vertices, first position first"
FROM_ONE = "numbering from 1: vertices are 0…n−1"


def order_slips(case: Case, order: Sequence[int], fits: Callable[[Fraction], bool]) -> Iterator[str]:
    """Other readings of the order under which its cost would fit."""
    if sorted(order) == list(range(1, case.n + 1)):
        yield FROM_ONE
    if sorted(order) != list(range(case.n)):
        touched = {end for u, v, _ in case.edges for end in (u, v)}
        if len(order) < case.n and touched <= set(order) <= set(range(case.n)):
            yield "isolated vertices left out: they count"
        return
    backward = "counter-clockwise lengths" if case.problem == "dca" else "the order is reversed"
    for slip, meant in ((POSITIONS, positions_of(order)), (backward, order[::-1])):
        if _fits(case, meant, fits):
            yield slip


def cost_slips(case: Case, order: Sequence[int], fits: Callable[[Fraction], bool]) -> Iterator[str]:
    """Other readings of the request under which the order's cost would fit."""
    last = {(u, v): w for u, v, w in case.edges}
    misread = {
        "parallel edges must add": replace(case, edges=tuple((u, v, w) for (u, v), w in last.items())),
        "weights ignored": replace(case, edges=tuple((u, v, 1) for u, v, _ in case.edges)),
        "a loop is always paid for in dfes": replace(
            case, edges=tuple(e for e in case.edges if e[0] != e[1])
        ),
    }
    if case.p != "inf":
        misread["p and q exchanged"] = replace(case, p=case.q, q=case.p)
    if case.problem in ("dca", "uca"):
        misread["lengths along a line, not round the circle"] = replace(case, problem="ula")
    yield from (slip for slip, other in misread.items() if _fits(other, order, fits))
    true = cost(case.instance, order)
    if true >= 2**31 and (fits(true % 2**32) or fits((true + 2**31) % 2**32 - 2**31)):
        yield "32-bit overflow: costs go up to 2^53"


def _fits(case: Case, order: Sequence[int], fits: Callable[[Fraction], bool]) -> bool:
    try:
        return fits(cost(case.instance, order))
    except (Violation, InputError):
        return False
