"""A fractional packing of cycles and trees: column generation with a multiplicative primal-dual method."""

from collections.abc import Iterator
from itertools import accumulate, islice

import numpy as np

from proofs_checks import Instance
from proofs_checks.bounds.prices import Prices
from proofs_checks.fields import Json
from proofs_checks.instance import UNDIRECTED

from ...compiled import Floats, Integers
from ...run import Run
from ..traversal import strong_components
from .pricing import CYCLE, Pieces, Pricer

_MAX_ROUNDS = 24
_STEPS = 12
"""Primal-dual steps after each round of pricing."""

_MAX_ENTRIES = 400_000
"""The edges of all pieces together, which is also about the most that the evidence holds."""

_PRICING_WORK = 8_000_000
_TINY = 1e-100


def pack_pieces(
    instance: Instance, prices: Prices, capacity: list[int], run: Run
) -> tuple[list[Json], list[Json], list[int]]:
    """The evidence's cycles and trees, and the capacity that they leave."""
    heaviest = max(capacity)
    weight = np.array([w / heaviest for w in capacity])
    top = max(prices.p or 0, prices.q)
    pricers = list(_pricers(instance, prices, top, weight > _TINY))
    packing = _Packing(np.maximum(weight, _TINY), prices.of_distance(1) / top)
    random = np.random.default_rng(0)
    roots = [random.permutation(candidates) for _, candidates in pricers]
    for _ in range(min(_MAX_ROUNDS, instance.n)):
        for i, (pricer, _) in enumerate(pricers):
            if run.expired():
                break
            toll = packing.toll * random.uniform(0.85, 1, len(weight))
            pieces, served = pricer.pieces(roots[i], toll, _PRICING_WORK, _MAX_ENTRIES // 4 // len(pricers))
            roots[i] = np.roll(roots[i], -served)
            packing.add(pieces)
        for _ in range(_STEPS):
            if not run.expired():
                packing.step()
        packing.prune()
    packing.fit()
    return _in_integers(packing, capacity)


def _pricers(
    instance: Instance, prices: Prices, top: int, usable: np.ndarray
) -> Iterator[tuple[Pricer, Integers]]:
    """The searches that can pay on this problem, each with its roots."""
    n, edge = instance.n, np.flatnonzero(usable)
    u, v = np.array([(u, v) for u, v, _ in instance.edges]).T[:, edge]
    none = np.zeros(0)
    directed = instance.problem not in UNDIRECTED
    if directed and instance.p is not None:
        part = np.zeros(n, dtype=np.int64)
        for label, members in enumerate(
            strong_components(n, [(a, b, 1) for a, b in zip(u.tolist(), v.tolist(), strict=True)])
        ):
            part[members] = label
        inner = part[u] == part[v]
        values = np.array([prices.of_cycle(k) / top for k in range(n + 1)])
        yield Pricer(n, u[inner], v[inner], edge[inner], none, values), np.unique(u[inner])
    if not prices.of_distance(1):
        return
    size = min(n - 1, max(12, _MAX_ENTRIES // (2 * n)))
    both = np.concatenate([u, v]), np.concatenate([v, u]), np.concatenate([edge, edge])
    for arcs in [both, (u, v, edge), (v, u, edge)] if directed else [both]:
        ladder = islice(prices.from_one_vertex(directed=arcs is not both), size)
        values = np.array([total / top for total in accumulate(ladder, initial=0)])
        yield Pricer(n, arcs[0], arcs[1], arcs[2], values, none), np.unique(arcs[0])


class _Packing:
    """Amounts of pieces, and tolls on edges. Weight that no piece uses is worth `floor`."""

    def __init__(self, weight: Floats, floor: float) -> None:
        self.weight, self.floor = weight, floor
        nothing = np.zeros(0, dtype=np.int64)
        self.pieces = Pieces(nothing, np.zeros(0), nothing, nothing, nothing)
        self.amount = np.zeros(0)
        self.toll = np.full(len(weight), max(floor, _TINY))

    def congestion(self) -> Floats:
        loads = np.repeat(self.amount, self.pieces.count) * self.pieces.uses
        return np.bincount(self.pieces.edge, loads, len(self.weight)) / self.weight

    def add(self, new: Pieces) -> None:
        """New pieces start at a share of their narrowest edge, and less if many want it."""
        if not len(new.count):
            return
        demand = np.bincount(new.edge, new.uses, len(self.weight))
        share = np.minimum.reduceat(self.weight[new.edge] / demand[new.edge], new.starts)
        self.pieces, self.amount = self.pieces + new, np.concatenate([self.amount, share / 4])

    def step(self) -> None:
        """Tolls rise where edges are overloaded, and amounts where pieces are worth more than their tolls."""
        pieces = self.pieces
        if not len(pieces.count):
            return
        pressure = np.clip(self.congestion(), 0.5, 4)
        paid = np.add.reduceat((self.toll * pressure**2)[pieces.edge] * pieces.uses, pieces.starts)
        gain = pieces.value / paid
        if gain.min() > 4:
            self.toll *= gain.min()
            return
        self.toll = np.maximum(self.toll * np.sqrt(pressure), max(self.floor, 1e-4 * self.toll.max()))
        self.amount = np.maximum(self.amount * np.sqrt(np.clip(gain, 0.1, 4)), _TINY**2)

    def prune(self) -> None:
        """Keep the pieces that fill the greatest share of some edge, the fullest first."""
        pieces = self.pieces
        if not len(pieces.count):
            return
        fill = self.amount * np.maximum.reduceat(pieces.uses / self.weight[pieces.edge], pieces.starts)
        kept = np.argsort(-fill, kind="stable")
        kept = kept[(np.cumsum(pieces.count[kept]) <= _MAX_ENTRIES) & (fill[kept] > 1e-4 * fill.max())]
        self.pieces, self.amount = pieces.only(kept), self.amount[kept]

    def fit(self) -> None:
        """Scale each piece by its most congested edge. After one pass nothing is overloaded."""
        for _ in range(3 if len(self.amount) else 0):
            self.amount /= np.maximum.reduceat(self.congestion()[self.pieces.edge], self.pieces.starts)


def _in_integers(packing: _Packing, capacity: list[int]) -> tuple[list[Json], list[Json], list[int]]:
    """Round the amounts down, then let each piece in turn take what is still free."""
    pieces, heaviest, left = packing.pieces, max(capacity), list(capacity)
    entries = zip(pieces.edge.tolist(), pieces.uses.tolist(), strict=True)
    members = [list(islice(entries, count)) for count in pieces.count.tolist()]
    wishes = [heaviest * a // b for a, b in map(float.as_integer_ratio, packing.amount.tolist())]
    amounts = [0] * len(members)
    for wanted in (wishes, [heaviest] * len(members)):
        for j, piece in enumerate(members):
            amount = min(wanted[j], *[left[edge] // uses for edge, uses in piece])
            if amount:
                amounts[j] += amount
                for edge, uses in piece:
                    left[edge] -= amount * uses
    cycles: list[Json] = []
    trees: list[Json] = []
    for root, amount, piece in zip(pieces.root.tolist(), amounts, members, strict=True):
        edges = [edge for edge, _ in piece]
        if amount and root == CYCLE:
            cycles.append({"amount": amount, "edges": edges})
        elif amount:
            trees.append({"amount": amount, "root": root, "edges": edges})
    return cycles, trees, left
