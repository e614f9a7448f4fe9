"""A client for the judge, which tries every order: arrange judge dca --expect optimal -- python client.py"""

import json
import sys
from collections.abc import Sequence
from itertools import permutations
from math import inf
from typing import Any

MAX_VERTICES = 6


def price(request: dict[str, Any], span: int) -> float:
    """For each unit of weight on an edge whose target stands `span` places after its source."""
    n, problem = request["n"], request["problem"]
    if problem == "dca":
        return int(span % n)
    if problem == "ula":
        return abs(span)
    if problem == "uca":
        return int(min(span % n, -span % n))
    if problem == "dfes":
        return int(span <= 0)  # A loop is a cycle.
    if problem == "dla":
        return span if span > 0 else inf
    return int(request["q"] * span if span >= 0 else request["p"])


def cost(request: dict[str, Any], order: Sequence[int]) -> float:
    position = {v: i for i, v in enumerate(order)}
    prices = ((price(request, position[v] - position[u]), w) for u, v, w in request["edges"])
    return sum(inf if each == inf else each * w for each, w in prices)


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["n"] > MAX_VERTICES:
        return {"skip": "too many vertices"}
    order = min(permutations(range(request["n"])), key=lambda order: cost(request, order))
    return {"order": list(order), "cost": cost(request, order)}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
