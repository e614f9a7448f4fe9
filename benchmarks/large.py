"""`auto` on large public graphs and tables, as whole commands, beside igraph's two methods."""

from collections.abc import Iterator
from pathlib import Path

from . import rivals
from .commands import HEADER, compile_everything, public, solve
from .known import known_rows
from .measure import print_table

LIMIT, IGRAPH_LIMIT = 60, 10

ROWS = {
    "dfes": (
        *("feedback/s38584.d.gz", "feedback/enron.txt.gz", "feedback/wordassociation-2011.txt.gz"),
        *("feedback/larva-connectome.edges.gz", "feedback/p2p-Gnutella30.txt.gz"),
        *("lolib/N-be75eec_150", "lolib/N-be75eec_250", "lolib/N-be75eec_500.gz"),
    ),
    "ula": ("minla/c1y.gra", "minla/c2y.gra", "minla/gd96a.gra"),
    "dla": ("workflows/montage-1312.edges",),
}


def main(data: Path | None) -> None:
    if data is not None:
        compile_everything()
        header = ["instance", "problem", "n", "edges", *HEADER, "over known", "igraph Eades", "igraph exact"]
        print_table(f"arrange solve --time-limit {LIMIT}", header, _rows(data))


def _rows(data: Path) -> Iterator[list[object]]:
    known = {(row.file, row.problem): row.value for row in known_rows(data)}
    for problem, file in ((problem, file) for problem, files in ROWS.items() for file in files):
        instance = public(data, file, problem)
        ours = solve(instance, LIMIT)
        excess = f"{float(ours.cost / known[file, problem] - 1):+.2%}" if (file, problem) in known else ""
        beside = ["", ""]
        for i, solver in enumerate((rivals.igraph_eades, rivals.igraph_exact) if problem == "dfes" else ()):
            seconds, value, _ = rivals.timed(solver, instance, IGRAPH_LIMIT)
            beside[i] = f"none in {IGRAPH_LIMIT} s" if value is None else f"{value} in {seconds:.1f} s"
        yield [Path(file).name, problem, instance.n, len(instance.edges), *ours.cells(), excess, *beside]
