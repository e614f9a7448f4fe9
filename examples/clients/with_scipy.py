"""scipy's heuristic for quadratic assignment as a client, for every problem but dla."""

import json
import sys
from typing import Any

import numpy as np
from scipy.optimize import quadratic_assignment

MAX_VERTICES = 600


def answer(request: dict[str, Any]) -> dict[str, Any]:
    n, problem = request["n"], request["problem"]
    if problem == "dla" or not 0 < n <= MAX_VERTICES:
        return {"skip": f"not dla, and 1 to {MAX_VERTICES} vertices"}
    weights = np.zeros((n, n))
    for u, v, w in request["edges"]:
        weights[u, v] += w
    span = np.arange(n) - np.arange(n)[:, None]
    prices = {
        "dca": span % n,
        "dpla": np.where(span < 0, request.get("p", 0), request.get("q", 0) * span),
        "dfes": span <= 0,  # A loop is a cycle.
        "ula": abs(span),
        "uca": np.minimum(span % n, -span % n),
    }[problem]
    found = quadratic_assignment(weights, prices.astype(float), options={"rng": np.random.default_rng(0)})
    return {"order": np.argsort(found.col_ind).tolist(), "cost": float(found.fun)}


for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
