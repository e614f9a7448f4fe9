"""The checker's estimate of its work, beside the time that it takes."""

from collections.abc import Iterator
from pathlib import Path
from time import process_time

from proofs_checks import check_certificate, make_instance
from proofs_checks.work import default_budget, estimate
from refimpl import solve

from .measure import print_table, random_edges

CASES = (
    ("dpla", "paper", 200, 600),
    ("dca", "paper", 300, 900),
    ("uca", "paper", 100, 300),
    ("ula", "exact", 20, 60),
    ("dfes", "search", 30_000, 200_000),
)
SOLVE_SECONDS = 15


def main(data: Path | None) -> None:
    header = ("problem", "method", "n", "edges", "million steps", "share of the budget", "seconds")
    print_table("Checking a certificate", header, _rows())


def _rows() -> Iterator[tuple[object, ...]]:
    for problem, method, n, m in CASES:
        instance = make_instance(problem, n, random_edges(n, m, 0, one_way=problem in ("ula", "uca")))
        certificate = solve(instance, problem, method=method, time_limit=SOLVE_SECONDS).certificate
        steps, budget = (f(instance, certificate["evidence"]) for f in (estimate, default_budget))
        start = process_time()
        check_certificate(certificate)
        yield (
            problem,
            method,
            n,
            m,
            round(steps / 1e6),
            f"{steps / budget:.0%}",
            f"{process_time() - start:.1f}",
        )
