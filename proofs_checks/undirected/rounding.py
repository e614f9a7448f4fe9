"""A whole run of the rounding: each step, and the factor that the steps add up to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ..arrangement import check_permutation, positions_of
from ..directed.metric import Metric
from ..instance import Instance
from ..ledger import UNRECORDED, Claim, Ledger
from .charging import check_bucket, check_light_cut
from .separation import check_separation, level_cuts

ROUNDING = Claim("Section 6: rounding", "Each step lays out the pieces between its level cuts in order.")


@dataclass(frozen=True)
class Step:
    """Two sets that are `delta` apart, and the level cuts that were made, by their numbers from 0."""

    first: Sequence[int]
    second: Sequence[int]
    delta: Fraction
    light: bool
    levels: Sequence[int]


def check_rounding(
    instance: Instance, d: Metric, order: Iterable[int], steps: Sequence[Step], *, ledger: Ledger = UNRECORDED
) -> Fraction:
    """Check each step, given a feasible d. `steps` has each before its pieces, from left to right.

    Returns the factor that the run achieved: the most that any edge's w·d was charged, over all steps.
    """
    line = check_permutation(instance, order)
    f = positions_of(line)
    factor, done = Fraction(0), 0
    pending = [(0, instance.n, Fraction(0))]
    while pending:
        start, end, charged = pending.pop()
        vertices, k = line[start:end], end - start
        if k < 2:
            continue
        ROUNDING.require(done < len(steps), "a step for each piece of two or more vertices", piece=vertices)
        step, done = steps[done], done + 1
        check_separation(d, vertices, step.first, step.second, step.delta, ledger=ledger)
        edges = [(u, v, w) for u, v, w in instance.edges if start <= f[u] < end and start <= f[v] < end]
        levels = level_cuts(d, vertices, edges, step.first, step.delta)
        ascending = all(a < b for a, b in pairwise([-1, *step.levels, len(levels)]))
        ROUNDING.require(ascending and len(step.levels) > 0, "ascending levels", levels=step.levels)
        ROUNDING.require(
            len(step.levels) == 1 or not step.light, "one level in a light step", levels=step.levels
        )
        chosen = [levels[index] for index in step.levels]
        for level in chosen:
            prefix = vertices[: len(level.inside)]
            ROUNDING.require_equal(
                sorted(prefix), sorted(level.inside), "each level's inside on the left", k=k
            )
        cut = [
            (u, v, w)
            for u, v, w in edges
            if any((u in level.inside) != (v in level.inside) for level in chosen)
        ]
        cost = sum((w * abs(f[u] - f[v]) for u, v, w in cut), Fraction(0))
        volume = sum((w * d(u, v) for u, v, w in (edges if step.light else cut)), Fraction(0))
        if step.light:
            charged += check_light_cut(k, volume, chosen[0].weight, cost, ledger=ledger)
            factor = max(factor, charged)
        else:
            factor = max(factor, charged + check_bucket(k, step.delta, chosen, volume, cost, ledger=ledger))
        ledger.record(ROUNDING)
        borders = [start, *(start + len(level.inside) for level in chosen), end]
        pending += reversed([(left, right, charged) for left, right in pairwise(borders)])
    ROUNDING.require_equal(len(steps), done, "no step left over")
    return factor
