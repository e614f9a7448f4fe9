"""make lowest: a short verify, and one call of each library that so small a campaign does not reach."""

import sys
import tempfile
from pathlib import Path

import networkx
import openpyxl

import refimpl
from refimpl.cli.main import main
from refimpl.cli.progress import status_line
from refimpl.exact.scip import solve_with_scip
from refimpl.run import Progress

if __name__ == "__main__":
    assert main(["verify", "--cases", "60", "--sizes", "4-8", "--jobs", "1"]) == 0
    dense = networkx.complete_graph(14, networkx.DiGraph)
    by_weights = refimpl.solve(dense, "dpla", method="paper")  # Multiplicative weights, with scipy.
    assert 0 < by_weights.lower_bound <= by_weights.cost
    small = refimpl.solve(networkx.cycle_graph(6), "uca", method="exact")
    assert solve_with_scip(small.instance).optimal
    assert (
        refimpl.solve(networkx.gnm_random_graph(40, 120, 0, True), "dfes", method="exact").status == "proved"
    )
    with tempfile.TemporaryDirectory() as folder:
        book = openpyxl.Workbook()
        for row in (("source", "target"), ("a", "b"), ("b", "a")):
            book.active.append(row)
        book.save(Path(folder) / "graph.xlsx")
        assert refimpl.solve(Path(folder) / "graph.xlsx", "dfes").cost == 1
    sys.stderr.isatty = lambda: True
    with status_line() as report:  # rich.
        report(Progress("done"))
