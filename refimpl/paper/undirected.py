"""Section 6: Feige and Lee's rounding for ULA, APPROXUCA, and Theorem 11's cut."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from random import Random

from proofs_checks import Instance, Order, cost
from proofs_checks.directed import Metric
from proofs_checks.undirected import Level, Step
from proofs_checks.undirected.closing import as_line
from proofs_checks.undirected.separation import level_cuts, log2_ceiling, separation_floor, spreading_slack

from .far_sets import far_sets, vectors_of


@dataclass(frozen=True)
class Rounding:
    """An order, and the steps that made it, as `check_rounding` takes them."""

    order: Order
    steps: tuple[Step, ...]


def approx_ula(instance: Instance, d: Metric, *, seed: int = 0) -> Rounding:
    """Round a feasible ℓ₂² metric to a line with cost ≤ uca_factor(n)·Σ w·d, or raise FloorNotReached.

    The factor is O(√log n · log log n). Takes O(n·m + n⁴) arithmetic operations.
    """
    vectors, random, slack = vectors_of(d), Random(seed), spreading_slack(d)
    steps = []

    def arrange(vertices: list[int]) -> list[int]:
        if len(vertices) < 2:
            return vertices
        inside = set(vertices)
        edges = [(u, v, w) for u, v, w in instance.edges if u in inside and v in inside]
        volume = sum((w * d(u, v) for u, v, w in edges), Fraction(0))
        first, second = far_sets(d, vectors, vertices, random, slack * separation_floor(len(vertices)).high)
        delta = min(d(a, b) for a in first for b in second)
        levels = level_cuts(d, vertices, edges, first, delta)
        light, chosen = _choose_levels(len(vertices), volume, delta, levels)
        steps.append(Step(first, second, delta, light, chosen))
        nested = [frozenset(), *(levels[index].inside for index in chosen), frozenset(vertices)]
        return [v for inner, outer in pairwise(nested) for v in arrange(sorted(outer - inner))]

    return Rounding(Order(tuple(arrange(list(range(instance.n))))), tuple(steps))


def _choose_levels(k: int, volume: Fraction, delta: Fraction, levels: list[Level]) -> tuple[bool, list[int]]:
    """A level of weight at most W/(k·log k), or else the widest bucket of the lighter half."""
    threshold = volume / (k * log2_ceiling(k))
    lightest = min(range(len(levels)), key=lambda index: levels[index].weight)
    if levels[lightest].weight <= threshold:
        return True, [lightest]
    buckets = defaultdict(list)
    for index, level in enumerate(levels):
        if level.weight <= 2 * volume / delta:
            buckets[log2_ceiling(level.weight / threshold)].append(index)
    return False, max(buckets.values(), key=lambda bucket: sum(levels[index].width for index in bucket))


def approx_uca(instance: Instance, d: Metric, *, seed: int = 0) -> Rounding:
    """A circle that costs no more than `approx_ula`'s line (Theorem 10): the same order, with its ends joined."""
    return approx_ula(instance, d, seed=seed)


def best_cut(instance: Instance, circle: Order) -> Order:
    """A line of at most twice the circle's cost (Theorem 11): the best of its n cuts. Takes O(n·m) operations."""
    cuts = (Order(circle[at:] + circle[:at]) for at in range(max(instance.n, 1)))
    return min(cuts, key=lambda line: cost(as_line(instance), line))
