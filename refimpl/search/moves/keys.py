"""Insertion for sparse dfes, at any distance in a time that depends only on the vertex's degree.

Only the order among neighbours counts, so a position can be any real key, and nothing has to shift.
"""

from math import exp

import numpy as np

from ...arrays import Floats, Integers, inverse
from ...compiled import compiled
from ..network import Network
from .walk import CURSOR, RANGE, Walk, draw

_FEW = 32

_NARROW = 1e-13
"""A narrower gap has no room for a key."""

_OUT_OF_REACH = 20
"""A place that costs this many temperatures more than the best one is never drawn."""


def insert_by_key(network: Network, order: Integers, walk: Walk, hot: float, cold: float, work: int) -> float:
    key = np.sort(walk.random.random(network.n))[inverse(order)]
    border, price, unsorted = np.zeros((3, network.n + 1))
    graph = (network.first, network.neighbour, network.turn)
    change = _insert(*graph, key, border, price, unsorted, walk.state, walk.seed(), hot, cold, work)
    order[:] = np.argsort(key, kind="stable")
    return change


@compiled
def _insert(
    first: Integers,
    neighbour: Integers,
    turn: Floats,
    key: Floats,
    border: Floats,
    price: Floats,
    unsorted: Floats,
    state: Floats,
    random: int,
    hot: float,
    cold: float,
    work: int,
) -> float:
    """The neighbours' keys cut [0, 1] into gaps. Gap i runs from border[i] to border[i + 1] at price[i]."""
    v = int(state[CURSOR])
    change, done = 0.0, 0
    while done < work:
        v = v + 1 if v + 1 < len(key) else 0
        temperature = hot + (cold - hot) * done / work
        degree = first[v + 1] - first[v]
        for i in range(degree):
            unsorted[i] = key[neighbour[first[v] + i]]
        for i in range(degree):
            rank = i
            if degree <= _FEW:  # Counting is quadratic, but has no branch to mispredict.
                rank = 0
                for j in range(degree):
                    rank += (unsorted[j] < unsorted[i]) | ((unsorted[j] == unsorted[i]) & (j < i))
            border[rank + 1], price[rank + 1] = unsorted[i], turn[first[v] + i]
        if degree > _FEW:
            done += _sort(border, price, degree)
        border[degree + 1] = 1.0
        least, current = 0.0, 0.0
        for i in range(1, degree + 1):
            price[i] += price[i - 1]
            least = min(least, price[i])
            if border[i] < key[v]:
                current = price[i]
        total, chosen = 0.0, -1
        for i in range(degree + 1):
            if price[i] - least <= _OUT_OF_REACH * temperature and border[i + 1] - border[i] > _NARROW:
                odds = exp((least - price[i]) / temperature) if price[i] > least else 1.0
                total += odds
                random = draw(random)
                if random * total < odds * RANGE:
                    chosen = i
        if chosen >= 0:
            random = draw(random)
            key[v] = border[chosen] + (border[chosen + 1] - border[chosen]) * random / RANGE
            change += price[chosen] - current
        done += 20 + 6 * degree
    state[CURSOR] = v
    return change


@compiled
def _sort(border: Floats, price: Floats, count: int) -> int:
    """Sort the entries 1…count by border and return the work. numba's own sorts take seconds to compile."""
    stride, work = count, 0
    while stride > 1:
        stride = (stride + 1) // 3
        for i in range(1 + stride, count + 1):
            moved_border, moved_price, j = border[i], price[i], i
            while j > stride and border[j - stride] > moved_border:
                border[j], price[j] = border[j - stride], price[j - stride]
                j -= stride
            border[j], price[j] = moved_border, moved_price
        work += 4 * count
    return work
