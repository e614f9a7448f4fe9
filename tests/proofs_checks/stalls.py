"""Short certificates that take long to check. Each maker takes a size, and what it claims is true or nearly so."""

from fractions import Fraction as F
from itertools import combinations
from random import Random

from proofs_checks import cost, make_instance
from proofs_checks.undirected import embed


def certificate(problem, n, edges, *evidence):
    instance = make_instance(problem, n, edges)
    return {
        "format": "circular-arrangement-certificate",
        "version": 1,
        "problem": problem,
        "method": "exact",
        "n": n,
        "order": list(instance.names),
        "cost": str(cost(instance, range(n))),
        "lower_bound": "0",
        "status": "bounded",
        "evidence": list(evidence),
        "instance": {
            "vertices": list(instance.names),
            "edges": [[u, v, str(w)] for u, v, w in instance.edges],
        },
    }


def ring(n, first=0, weight=1):
    return [(first + v, first + (v + 1) % n, weight + v) for v in range(n)]


def long_numbers(count, digits, seed=0):
    random = Random(seed)
    return [random.randrange(10 ** (digits - 1), 10**digits) for _ in range(count)]


def parts(problem, proof, count, n, weight=1, **more):
    edges = [edge for i in range(count) for edge in ring(n, i * n, weight + i)]
    listed = [
        {"vertices": list(range(i * n, i * n + n)), "bound": "1", "proof": proof, **more}
        for i in range(count)
    ]
    return certificate(problem, count * n, edges, {"kind": "optimality", "parts": listed})


def leaf(cycles=(), multiplier=0, denominator=1):
    return {"denominator": denominator, "cycles": list(cycles), "multipliers": [multiplier] * len(cycles)}


def tree(n, nodes, cycles=()):
    part = {
        "vertices": list(range(n)),
        "bound": "0",
        "proof": "tree",
        "tree": {"cycles": list(cycles), "nodes": nodes},
    }
    return certificate("dfes", n, ring(n), {"kind": "optimality", "parts": [part]})


def repeated_cycle(n, times):
    return tree(n, [leaf([0] * times)], [list(range(n))])


def wide_row(n):
    """A row of n members speaks of n²/2 triples."""
    wide = tree(n, [leaf([0], 1) | {"hypermetrics": [0], "multipliers": [1, 1]}], [[0, 1]])
    wide["evidence"][0]["parts"][0]["tree"]["hypermetrics"] = [list(range(n))]
    return wide | {"version": 2}


def many_leaves(n, leaves, digits=1):
    """Each leaf loads the one long cycle."""
    (denominator,) = long_numbers(1, digits)
    spine = [node for v in range(1, leaves) for node in ({"branch": [0, v]}, leaf([0], 1, denominator))]
    return tree(n, [*spine, leaf()], [list(range(n))])


def line_run(n, digits, levels):
    """A feasible metric on a ring, so that the check gets as far as the splits."""
    (denominator,) = long_numbers(1, digits)
    lengths = [str(n + F(1, denominator))] * n
    run = {"right": lengths, "left": lengths, "levels": list(range(2, 2 + levels)), "dual": []}
    return {"kind": "approx-dpla", **run, "splits": [[0, 0, 0, 0, False]] * (n - 1)}


def long_metric(n, digits, levels):
    return certificate("dfes", n, ring(n), line_run(n, digits, levels))


def long_circle(n, digits):
    """Every vertex is a part, and the first is a region, with a denominator of its own."""
    lengths = [str(1 + F(1, long_numbers(1, digits)[0]))] * n
    regions = [[v, f"1/{radius}"] for v, radius in enumerate(long_numbers(n, digits, 1))]
    alone = {"kind": "approx-dpla", "right": [], "left": [], "levels": [], "dual": [], "splits": []}
    run = {"lengths": lengths, "dual": [], "regions": regions, "sizes": [1] * n, "parts": [alone] * n}
    return certificate("dca", n, ring(n), {"kind": "approx-dca", **run})


def long_dual(n, rows, digits):
    """One long denominator makes every multiplier long."""
    multipliers = [f"1/{long_numbers(1, digits)[0]}", *["1"] * rows]
    dual = [[y, [0], [], []] for y in multipliers]
    return certificate("dfes", n, ring(n), {"kind": "spreading-dual", "dual": dual})


def heavy_matrix(n, digits, *, singular=False):
    """With `singular`, one multiplier takes a pendant edge's weight and a little more, which rounding cannot decide."""
    pairs = list(combinations(range(n - 1), 2))
    edges = [(u, v, w) for (u, v), w in zip(pairs, long_numbers(len(pairs), digits), strict=True)]
    sets = [["2", [n - 2, n - 1]]] * singular
    dual = {"kind": "semidefinite-dual", "triangles": [], "sets": sets}
    return certificate("ula", n, [*edges, (n - 2, n - 1, 1)], dual)


def long_distances(n, digits):
    (scale,), d = long_numbers(1, digits), embed(make_instance("ula", n, []), range(n))
    distances = [(d.rows[u][v] + 1) * scale + u * v for u, v in combinations(range(n), 2)]
    run = {"scale": scale, "distances": distances, "triangles": [], "sets": [], "steps": []}
    return certificate("ula", n, ring(n), {"kind": "approx-uca", **run})


def fine_packing(n, digits):
    """A tiny unit makes every edge's capacity long."""
    edges = [(u, v, 1 + u + v) for u, v in combinations(range(n), 2)]
    packing = {"kind": "packing", "unit": f"1/{long_numbers(1, digits)[0]}", "cycles": [], "trees": []}
    return certificate("dfes", n, edges, packing)
