"""Proofs of optimality on public instances, beside igraph's integer program, and the largest programs.

Both solvers are timed in a child process, from the graph in memory to the answer, with their libraries loaded.
Our time includes writing and checking the certificate.
"""

import json
import multiprocessing
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from time import perf_counter

from proofs_checks import Instance, make_instance
from refimpl.formats import read_instance
from refimpl.run import Run
from refimpl.search import search_order
from refimpl.solving import solve_instance

from .known import known_rows, shuffled
from .measure import ARRANGE, measure, print_table, random_edges, write_edges

TABLES = ("econ36", "t59b11xx", "t70x11xx", "t65i11xx.lop", "be75np.mat", "stabu70", "sgb75.01", "usa79")
OTHERS = (
    "s27.d",
    "s208.d",
    "mm4a.d",
    "s1423.d",
    "s5378.d",
    "Imase_Itoh_n_110_d_3.edges",
    "de_Bruijn_n_100_d_3.edges",
)
FILES = (*(f"lolib/{name}" for name in TABLES), *(f"feedback/{name}" for name in OTHERS))
TIME_LIMIT = 40
MAX_CIRCLE = 60
PATIENCE = 20
"""igraph is cut off after this many seconds, or four times our proof's time if that is more."""

Timed = tuple[float, Fraction, str]


def _ours(instance: Instance, pipe: Connection) -> None:
    for module in "refimpl.methods.exact", "refimpl.exact.tree", "scipy.sparse.csgraph":
        import_module(module)
    for m in 80, 600:  # Loads the compiled search, for sparse and for dense graphs.
        search_order(make_instance(instance.problem, 30, random_edges(30, m, 0)), Run(), effort=0.001)
    pipe.send("ready")
    start = perf_counter()
    result = solve_instance(instance, "exact", Run().within(TIME_LIMIT))
    pipe.send((perf_counter() - start, result.cost, result.status))


def _igraph(instance: Instance, pipe: Connection) -> None:
    import igraph

    graph = igraph.Graph(instance.n, [(u, v) for u, v, _ in instance.edges], directed=True)
    weights = [float(w) for _, _, w in instance.edges]
    pipe.send("ready")
    start = perf_counter()
    removed = graph.feedback_arc_set(weights, method="ip")
    pipe.send((perf_counter() - start, instance.loop_weight + sum(instance.edges[i][2] for i in removed), ""))


def _in_child(
    solver: Callable[[Instance, Connection], None], instance: Instance, limit: float
) -> Timed | None:
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=solver, args=(instance, sender))
    child.start()
    sender.close()
    try:
        receiver.recv()
        return receiver.recv() if receiver.poll(limit) else None
    finally:
        child.kill()
        child.join()


def _public_rows(data: Path, problem: str) -> Iterator[list[object]]:
    known = {row.file: row.value for row in known_rows(data) if row.problem == problem}
    for file in FILES if problem == "dfes" else FILES[: len(TABLES)]:
        instance = shuffled(read_instance(data / file, problem).instance)
        if problem == "dca" and instance.n > MAX_CIRCLE:
            continue
        ours = _in_child(_ours, instance, 2 * TIME_LIMIT)
        if ours is None:
            raise RuntimeError(f"{file}: the time limit was not kept")
        seconds, value, status = ours
        row: list[object] = [
            Path(file).name,
            instance.n,
            known.get(file, ""),
            value,
            status,
            f"{seconds:.2f}",
        ]
        if problem == "dfes":
            proved = status == "proved"
            limit = max(PATIENCE, 4 * seconds) if proved else PATIENCE
            if theirs := _in_child(_igraph, instance, limit):
                row += [theirs[1], f"{theirs[0]:.2f}", f"{theirs[0] / seconds:.1f}" if proved else ""]
            else:
                row += ["", f"cut off at {limit:.0f}", f"> {limit / seconds:.1f}" if proved else ""]
        yield row


def _program_rows() -> Iterator[list[object]]:
    for problem, n in (
        ("ula", 16),
        ("ula", 20),
        ("ula", 22),
        ("dpla", 22),
        ("ula", 25),
        ("uca", 14),
        ("uca", 18),
    ):
        with tempfile.TemporaryDirectory() as folder:
            path = write_edges(Path(folder, "graph.edges"), n, random_edges(n, 3 * n, seed=0))
            run = measure(ARRANGE, "solve", problem, path, "--method", "exact", "--json")
        yield [problem, n, json.loads(run.stdout)["status"], f"{run.seconds:.1f}", f"{run.megabytes:.0f}"]


def main(data: Path | None) -> None:
    if data is not None:
        header = ["instance", "n", "known", "cost", "status", "seconds"]
        beside = [*header, "igraph's cost", "igraph's seconds", "speed-up"]
        print_table("dfes, method exact", beside, _public_rows(data, "dfes"))
        print_table("dca, method exact", header, _public_rows(data, "dca"))
    title = "Programs on random graphs with 3n edges, whole command"
    print_table(title, ["problem", "n", "status", "seconds", "peak MB"], _program_rows())
