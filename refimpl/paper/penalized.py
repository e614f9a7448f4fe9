"""APPROXDPLA (Section 5.3). DLA is the case p = ∞, q = 1, and DFES the case p = 1, q = 0."""

from dataclasses import dataclass

from proofs_checks import Order
from proofs_checks.directed import DoubleMetric, Split

from .spheres import sphere_grow


@dataclass(frozen=True)
class Line:
    """An order, and the splits that made it, as `check_approx_dpla` takes them."""

    order: Order
    splits: tuple[Split, ...]


def approx_dpla(metric: DoubleMetric) -> Line:
    """Round a feasible metric to an order with cost ≤ 96·metric.value·ln(2n)·ln ln(2en) (Theorem 9).

    Takes O(n²·m + n³) arithmetic operations.
    """
    return _arrange(metric, list(range(metric.instance.n)))


def _arrange(metric: DoubleMetric, vertices: list[int]) -> Line:
    k = len(vertices)
    if k < 2:
        return Line(Order(tuple(vertices)), ())
    d = metric.d(k).rows
    s, t = max(((s, t) for s in vertices for t in vertices), key=lambda pair: d[pair[0]][pair[1]])

    # The footnote: of the sphere from s and the sphere towards t, the smaller has at most half the volume.
    forward = sphere_grow(metric, vertices, s)
    backward = sphere_grow(metric, vertices, t, reverse=True)
    reverse = backward.volume < forward.volume
    sphere = backward.members if reverse else forward.members

    inside = _arrange(metric, [v for v in vertices if v in sphere])
    outside = _arrange(metric, [v for v in vertices if v not in sphere])
    left, right = (outside, inside) if reverse else (inside, outside)
    split = Split(s, t, len(forward.members), len(backward.members), reverse)
    return Line(Order(left.order + right.order), (split, *left.splits, *right.splits))
