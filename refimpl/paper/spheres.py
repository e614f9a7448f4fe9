"""SphereGrow (Section 5.2.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import InputError
from proofs_checks.directed import DoubleMetric
from proofs_checks.directed.growth import growth_bound
from proofs_checks.directed.volume import require_subgraph

from .volume import Spheres


@dataclass(frozen=True)
class Sphere:
    members: frozenset[int]
    radius: Fraction
    volume: Fraction


def sphere_grow(metric: DoubleMetric, vertices: Sequence[int], root: int, *, reverse: bool = False) -> Sphere:
    """The first sphere with adjusted cut ≤ 2/Δ · ln(e·Vol(Δ)/Vol(r)) · ln ln(e·Vol(Δ)/Vol(0)) · Vol(r).

    Takes O(k·m) arithmetic operations. The printed loop starts at radius 0, where the sphere is empty, and so
    never runs. This follows the proof of Lemma 6 instead, and tries min(Δ/2, d) for each positive distance d.
    """
    require_subgraph(metric, vertices, root)
    spheres = Spheres(metric, vertices, root, reverse=reverse)
    delta = spheres.delta
    first, last = spheres.volume(Fraction(0)), spheres.volume(delta)
    for r in (min(delta / 2, d) for d in spheres.breakpoints()):
        volume = spheres.volume(r)
        if spheres.adjusted_weight(r) <= growth_bound(first, volume, last, delta / 2).low:
            return Sphere(spheres.members(r), r, volume)
    raise InputError(
        f"no radius around {root} is good: the metric must satisfy (1)–(5), and put some vertex at a positive "
        "distance from the root"
    )
