"""Section 6's method as a whole command: time, memory and the width of the interval around τ."""

import json
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from .measure import ARRANGE, measure, print_table, random_edges, write_edges

SIZES = ((12, 24), (20, 40), (30, 60), (30, 435), (40, 80), (60, 120), (100, 200))


def main(data: Path | None) -> None:
    header = ("n", "edges", "seconds", "MB", "width of τ", "cost/τ")
    print_table("uca, method paper", header, _rows())


def _rows() -> Iterator[tuple[object, ...]]:
    with tempfile.TemporaryDirectory() as folder:
        for n, m in SIZES:
            graph = write_edges(Path(folder) / "graph", n, random_edges(n, m, 0, one_way=True))
            run = measure(ARRANGE, "solve", "uca", graph, "--method", "paper", "--json")
            result = json.loads(run.stdout)
            low, high = (Fraction(result["tau"][end]) for end in ("low", "high"))
            width, ratio = float(1 - low / high), float(Fraction(result["cost"]) / high)
            yield n, m, f"{run.seconds:.1f}", f"{run.megabytes:.0f}", f"{width:.3%}", f"{ratio:.2f}"
