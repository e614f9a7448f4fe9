"""Insertion for sparse dfes, at any distance in a time that depends only on the vertex's degree.

Only the order among neighbours counts, so a position can be any real key, and nothing has to shift.
"""

from math import exp

import numpy as np

from ...compiled import Floats, Integers, compiled
from ..network import Network
from ..objective import inverse
from .walk import CURSOR, RANGE, Walk, draw

_NARROW = 1e-13
"""A narrower gap has no room for a key."""

_OUT_OF_REACH = 20
"""A place that costs this many temperatures more than the best one is never drawn."""


def insert_by_key(network: Network, order: Integers, walk: Walk, hot: float, cold: float, work: int) -> float:
    key = np.sort(walk.random.random(network.n))[inverse(order)]
    scratch = np.zeros(network.n + 1), np.zeros(network.n + 1)
    graph = (network.first, network.neighbour, network.turn)
    change = _insert(*graph, key, *scratch, walk.state, walk.seed(), hot, cold, work)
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
            border[i + 1], price[i + 1] = key[neighbour[first[v] + i]], turn[first[v] + i]
        stride = degree // 8 + 1
        while stride > 0:  # Shell's sort: numba's own sorts take seconds to compile.
            for i in range(1 + stride, degree + 1):
                moved_border, moved_price, j = border[i], price[i], i
                while j > stride and border[j - stride] > moved_border:
                    border[j], price[j] = border[j - stride], price[j - stride]
                    j -= stride
                border[j], price[j] = moved_border, moved_price
            stride = 0 if stride == 1 else (stride + 1) // 3
            done += 6 * degree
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
