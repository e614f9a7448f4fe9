"""Generated graphs at the edge of what is admitted, as whole commands."""

import json
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import numpy as np

from .commands import compile_everything
from .measure import ARRANGE, measure, print_table, write_edges

CONNECTOME_LIMIT = 90


def main(_: Path | None) -> None:
    compile_everything()
    print_table("dfes on generated graphs", ["graph", "command", "seconds", "MB", "result"], _rows())


def _rows() -> Iterator[list[object]]:
    random = np.random.default_rng(0)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        ring = random.permutation(50_000).tolist()
        write_edges(path, 0, ((ring[v - 1], ring[v], 1) for v in range(len(ring))))
        yield _solved("a cycle of 50,000 vertices", path)

        _write_connectome(path, 100_000, 10**6, random)
        yield _solved("a million edges", path, "--time-limit", 0.001)
        for limit in 10, 30:
            yield _solved("a million edges", path, "--time-limit", limit)

        np.savetxt(path, random.integers(0, 100, (2000, 2000)), fmt="%d")
        for limit in 10, 30:
            yield _solved("a 2,000 × 2,000 matrix", path, "--time-limit", limit)

        _write_connectome(path, 140_000, 5_700_000, random)
        yield _solved("140,000 vertices, 5.7 million edges", path, "--time-limit", CONNECTOME_LIMIT)


def _write_connectome(path: Path, n: int, m: int, random: np.random.Generator) -> None:
    """Skewed degrees and weights. Four edges in five follow a hidden order."""
    u, v = (n * random.random((2, m + m // 20)) ** 1.5).astype(np.int64)
    rank = random.permutation(n)
    turned = (rank[u] > rank[v]) == (random.random(len(u)) < 0.8)
    keys = np.unique((np.where(turned, v, u) * n + np.where(turned, u, v))[u != v])
    u, v = np.divmod(random.permutation(keys)[:m], n)
    write_edges(path, n, zip(u.tolist(), v.tolist(), random.geometric(0.15, len(u)).tolist(), strict=True))


def _solved(name: str, path: Path, *options: object) -> list[object]:
    run = measure(ARRANGE, "solve", "dfes", path, "--json", *options)
    result = json.loads(run.stdout)
    cost = Fraction(result["cost"])
    share = Fraction(result["lower_bound"]) / cost
    outcome = "proved" if result["status"] == "proved" else f"cost {cost}, {float(share):.2f} certified"
    return [
        name,
        " ".join(["solve", *map(str, options)]),
        f"{run.seconds:.1f}",
        f"{run.megabytes:.0f}",
        outcome,
    ]
