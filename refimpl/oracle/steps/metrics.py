"""Feasible solutions of the program (1)–(5), made in integers so that they are the same everywhere."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise

from proofs_checks import Instance
from proofs_checks.directed import DoubleMetric, Metric, check_double_metric, least_spread_sets
from proofs_checks.directed.metric import shortest_paths
from proofs_checks.directed.spreading import spread
from proofs_checks.fields import Json

from ...planted.dice import Dice
from .question import Question

LONGEST = 1000
"""How much longer a light edge may be than the heaviest. Short heavy edges are what make a sphere's cut too dear."""

LEAST_SCALE = 16
"""The scale is a multiple of 4. From here up, rounding it down leaves the metric within a quarter of tight."""

_STRETCHES = (0, 1, 1, 1, 2, 3, 5, 40)


def lengths(instance: Instance, dice: Dice, *, positive: bool) -> list[int]:
    """Heavy edges are short, as in an optimal metric. Few values occur, so that distances tie."""
    top = max((w for _, _, w in instance.edges), default=0)
    bases = (min(int((top / w) ** 3), LONGEST) if w else LONGEST for _, _, w in instance.edges)
    return [base * max(dice.choice(_STRETCHES), positive) for base in bases]


def feasible_metric(instance: Instance, dice: Dice) -> tuple[DoubleMetric, int]:
    """Random lengths, scaled until constraint (4) just holds, and the scale at which all distances are whole."""
    n = instance.n
    levels = [k for k in range(2, n + 1) if k <= 8 or k.bit_count() == 1]
    for positive in (False, False, True):  # Lengths of 0 may close a cycle, which no scale spreads.
        right, left = (lengths(instance, dice, positive=positive) for _ in range(2))
        if instance.p is None:
            left = [0] * len(left)
        if room := _room(instance, right, left, levels):
            break
    factor = 1 << int(LEAST_SCALE / room).bit_length()
    scale = 4 * int(room * factor / 4)
    d_right, d_left = ([Fraction(factor * x, scale) for x in side] for side in (right, left))
    metric = DoubleMetric.from_lengths(instance, d_right, d_left, levels)
    check_double_metric(metric)
    return metric, scale


def _room(instance: Instance, right: list[int], left: list[int], levels: list[int]) -> Fraction:
    """The least ratio of the left side of (4) to its right side."""
    n, ratios = instance.n, []
    for level, following in pairwise([*levels, n + 1]):
        arcs = [(u, v, x) for (u, v, _), x in zip(instance.edges, right, strict=True)]
        arcs += [(v, u, level * x) for (u, v, _), x in zip(instance.edges, left, strict=True)]
        d = shortest_paths(n, arcs, n * n * max([1, *right, *left]), 1)
        ratios += [total / spread(len(S)) for _, S, total in least_spread_sets(d, range(level, following))]
    return min(ratios)


def written(d: Metric, scale: int) -> list[list[int]]:
    return [[x * scale // d.scale for x in row] for row in d.rows]


def written_lengths(metric: DoubleMetric, scale: int) -> Json:
    right, left = ([int(x * scale) for x in side] for side in (metric.right, metric.left))
    return {"scale": scale, "right": right, "left": left}


def read_metric(question: Question, levels: Mapping[int, Metric]) -> DoubleMetric:
    m = len(question.instance.edges)
    right, left = (
        tuple(Fraction(x, question.scale) for x in question.request[key].integers(0, length=m))
        for key in ("right", "left")
    )
    return DoubleMetric(question.instance, right, left, levels)
