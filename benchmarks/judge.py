"""The judge's own time on 200 cases, against a correct program that also states τ."""

import json
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from time import perf_counter

from proofs_checks import PROBLEMS
from proofs_checks.fields import Field
from refimpl.oracle import references
from refimpl.oracle.cases import Case, cases
from refimpl.oracle.judging import judge_program
from refimpl.oracle.program import Program
from refimpl.oracle.verdicts import Expectation

from .measure import print_table


def main(data: Path | None) -> None:
    print_table("The judge's own seconds on 200 cases", ("problem", "orders", "with τ"), _rows())


def _rows() -> Iterator[tuple[object, ...]]:
    for problem in PROBLEMS:
        yield problem, _seconds(problem, "orders"), "" if problem == "dca" else _seconds(problem, "tau")


def _seconds(problem: str, mode: str) -> str:
    references.optimum.cache_clear()
    program, start = Program([sys.executable, "-m", __name__, mode], 60), perf_counter()
    if judge_program(program, islice(cases(problem), 200), Expectation("optimal")).exit_code:
        raise SystemExit(f"the correct program failed on {problem}")
    return f"{perf_counter() - start - program.seconds:.1f}"


if __name__ == "__main__":
    for line in sys.stdin:
        instance = Case.read(Field(json.loads(line))).instance
        tau = {"tau": float(references.tau(instance).high)} if sys.argv[1] == "tau" else {}
        print(json.dumps({"order": references.optimum(instance).order, **tau}), flush=True)
