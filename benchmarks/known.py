"""The rows of known.csv as instances. Labels are shuffled, because some files list a good order."""

import csv
import random
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from proofs_checks import Instance, make_instance
from refimpl.formats import read_instance


@dataclass(frozen=True)
class Known:
    """A published value. `status` is "optimal", or "best-known" for a mere upper bound."""

    file: str
    problem: str
    n: int
    value: Fraction
    status: str
    path: Path

    def instance(self, seed: int = 0) -> Instance:
        return shuffled(read_instance(self.path, self.problem).instance, seed)


def known_rows(data: Path) -> list[Known]:
    with (data / "known.csv").open(newline="", encoding="utf-8") as table:
        return [
            Known(
                row["file"],
                row["problem"],
                int(row["n"]),
                Fraction(row["value"]),
                row["status"],
                data / row["file"],
            )
            for row in csv.DictReader(table)
        ]


def shuffled(instance: Instance, seed: int = 0) -> Instance:
    """The same graph with its vertices renumbered at random."""
    label = random.Random(seed).sample(range(instance.n), instance.n)
    edges = [(label[u], label[v], w) for u, v, w in (*instance.edges, *instance.loops)]
    if instance.problem != "dpla":
        return make_instance(instance.problem, instance.n, edges)
    return make_instance(
        "dpla", instance.n, edges, p="inf" if instance.p is None else instance.p, q=instance.q
    )
