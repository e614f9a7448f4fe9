"""Whether `auto` is as good as the better of `search` and `exact`, in order and in bound, at short time limits."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from proofs_checks import Instance
from refimpl.exact.parts import independent_parts
from refimpl.portfolio.selection import solvable

from .commands import compile_everything, public, solve
from .large import ROWS
from .measure import print_table

LIMITS = (1, 5, 20)


def main(data: Path | None) -> None:
    if data is not None:
        compile_everything()
        header = [
            "instance",
            *(f"{limit} s: {what}" for limit in LIMITS for what in ("cost", "bound", "took")),
        ]
        print_table("auto against the better of search and exact", header, rows(data, LIMITS))


def rows(data: Path, limits: tuple[int, ...]) -> Iterator[list[object]]:
    for problem, file in ((problem, file) for problem, files in ROWS.items() for file in files):
        instance = public(data, file, problem)
        yield [Path(file).name, *(cell for limit in limits for cell in _cells(instance, limit))]


def _cells(instance: Instance, limit: int) -> list[str]:
    methods = ["search", *["exact"] * all(solvable(part.instance) for part in independent_parts(instance))]
    auto, *others = (solve(instance, limit, method, check=False) for method in ("auto", *methods))
    cost: Fraction = min(other.cost for other in others)
    bound: Fraction = max(other.bound for other in others)
    changes = auto.cost / cost - 1, (auto.bound - bound) / (max(auto.bound, bound) or 1)
    return [*(f"{float(change):+.1%}" for change in changes), f"{auto.seconds:.1f}"]
