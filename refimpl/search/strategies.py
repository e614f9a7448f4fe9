"""How the work is spent: ever longer attempts from afresh, each polished by short reheats."""

from collections.abc import Callable, Iterator
from functools import partial
from math import inf
from time import monotonic

import numpy as np

from ..compiled import Integers
from ..run import Run
from .annealing import anneal
from .moves import Move, Walk
from .moves.circle import insert_on_circle
from .moves.exchange import exchange
from .moves.keys import insert_by_key
from .moves.line import insert_on_line
from .multilevel import coarsen, refine
from .network import network_of
from .objective import Layout, Objective

Strategy = Callable[[Integers, float], Integers]
"""From an order and an amount of work to another order."""

_EXCHANGE_FROM = 1500
_MULTILEVEL_FROM = 30
_DENSE = 0.15
_GROWTH = 1.3
_POLISHES = 8
_FRESH = 0.5


class Strategies:
    def __init__(self, objective: Objective, run: Run) -> None:
        self.objective, self.run = objective, run
        self.network = network_of(objective)
        self.walk = Walk(run.seed, objective.n)
        self.hot, self.cold = self.network.temperatures(objective.largest_part)
        self.sparse = len(self.network.owner) < _DENSE * objective.n**2
        self.move: Move = insert_on_line
        if objective.problem == "uca":
            self.move = insert_on_circle
        elif not objective.q and self.sparse:
            self.move = insert_by_key

    def layouts(self, start: Layout, work: float) -> Iterator[Layout]:
        objective = self.objective
        fresh: list[Strategy] = [self.melt]
        polish: list[Strategy] = [self.reheat]
        if objective.q and objective.n >= _MULTILEVEL_FROM and self.sparse:
            fresh.insert(0, partial(self.cycle, guided=False))
            polish.append(partial(self.cycle, guided=True))
        elif not objective.q and self.sparse:
            fresh.insert(0, self.warm)
        length = 3000.0 * self.network.extent
        length = min(length, work / 12)
        best = start
        favourite = 0
        while work > 0:
            costs = []
            shares = [1.0 if i == favourite else 0.5 for i in range(len(fresh))]
            if work < (1 + _GROWTH) * length * sum(shares):
                length, work = work / sum(shares), 0
            for strategy, share in zip(fresh, shares):
                budget = length * share
                work -= budget
                current = objective.layout(strategy(best.order, _FRESH * budget))
                yield current
                for step in range(_POLISHES):
                    if self.run.expired():
                        return
                    if step == _POLISHES // 2:
                        costs.append(current.cost)
                        current = objective.recombine(best, current)
                    order = polish[step % len(polish)](current.order, (1 - _FRESH) * budget / _POLISHES)
                    current = objective.recombine(current, objective.layout(order))
                    yield current
                best = current
            favourite = costs.index(min(costs))
            length *= _GROWTH

    def melt(self, order: Integers, work: float) -> Integers:
        order, hot = order.copy(), self.hot
        if self.objective.q and self.objective.n >= _EXCHANGE_FROM:
            move = partial(exchange, circular=self.objective.circular)
            hot = self.hot / 300
            anneal(move, self.network, order, self.walk, self.run, self.hot, hot, 0.8 * work)
            work *= 0.2
        anneal(self.move, self.network, order, self.walk, self.run, hot, self.cold, work)
        return order

    def warm(self, order: Integers, work: float) -> Integers:
        order = order.copy()
        anneal(self.move, self.network, order, self.walk, self.run, self.hot / 4, self.cold, work)
        return order

    def reheat(self, order: Integers, work: float) -> Integers:
        order = order.copy()
        hot = self.cold * (self.hot / self.cold) ** self.walk.random.uniform(0.1, 0.8)
        anneal(self.move, self.network, order, self.walk, self.run, hot, self.cold, work)
        return order

    def cycle(self, order: Integers, work: float, *, guided: bool) -> Integers:
        objective, walk = self.objective, self.walk
        smallest = int(8 * (objective.n / 16) ** walk.random.random()) if guided else 16
        heat = 2 ** walk.random.uniform(-3, 3)
        levels, network, order = coarsen(
            self.network, order.copy(), walk, smallest, guided=guided, precedences=objective.precedences
        )
        total = network.n + sum(level.network.n for level in levels)
        hot, cold = network.temperatures(objective.largest_part)
        if guided:
            hot = heat * network.temperatures(10 * objective.n / network.n)[0]
        anneal(self.move, network, order, walk, self.run, hot, cold, work * network.n / total)
        for level in reversed(levels):
            network = level.network
            order = refine(level, order, by_neighbours=not objective.precedences, circular=objective.circular)
            hot, cold = network.temperatures(10 * objective.n / network.n)
            anneal(self.move, network, order, walk, self.run, heat * hot, cold, work * network.n / total)
        return order
