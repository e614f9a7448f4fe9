"""The directed relaxations against the printed program, and the paper's algorithms as whole commands.

Graphs are random, with weights 1–9, p = n and q = 1. Each measurement has a process of its own.
"""

import json
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from pathlib import Path
from statistics import median

from proofs_checks import make_instance
from refimpl import Run

from .measure import ARRANGE, Measured, measure, print_table, random_edges, write_edges

Rows = Iterator[tuple[object, ...]]

PLOT = Path(__file__).parent / "results" / "time.svg"
GAPS = {1e-6: (10, 20, 30, 50, 70), 1e-2: (10, 20, 30, 50, 70, 100, 140)}
LIMITS = (
    *(("paper", "dpla", n, limit) for n, limit in ((50, 1), (100, 1), (100, 5), (200, 1), (200, 20))),
    *(("paper", "dca", 200, 5), ("paper", "uca", 60, 3), ("exact", "dca", 100, 5), ("exact", "ula", 40, 5)),
    *(("search", "ula", 1000, 5), ("auto", "dfes", 1000, 5), ("auto", "dpla", 50, 2)),
)

PATIENCE = 60
"""Seconds for the printed program. On some graphs HiGHS takes many minutes."""


def main(data: Path | None) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        header = (
            "n",
            "edges",
            "seed",
            "gap",
            "printed s",
            "MB",
            "in process s",
            "speed-up",
            "command s",
            "MB",
            "speed-up",
        )
        print_table("Against the printed program", header, _against_baseline(folder))
        header_of_runs = ("instance", "options", "seconds", "MB", "width of τ", "check s")
        times: dict[float, list[float]] = {gap: [] for gap in GAPS}
        print_table("dpla, 3n edges, method paper", header_of_runs, _lines(folder, times))
        print_table("Other runs of the method paper", header_of_runs, _others(folder, data))
        header_of_limits = ("method", "problem", "n", "limit", "seconds", "within 10% and a second")
        print_table("Time limits, 3n edges", header_of_limits, _time_limits(folder))
        print_table("Start-up, median of 5", ("command", "seconds"), _start_up(folder))
    _plot(times)


def _graph(folder: Path, n: int, m: int, seed: int = 0, *, one_way: bool = False) -> Path:
    return write_edges(folder / f"random-{n}", n, random_edges(n, m, seed, one_way=one_way))


def _in_process(form: str, n: int, m: int, seed: int, gap: float) -> float:
    """Seconds for τ, with the libraries loaded. For the path form that includes its exact solutions."""
    from refimpl.relaxations import solve_spreading
    from refimpl.relaxations.printed import solve_printed

    solve_spreading(make_instance("dpla", 14, random_edges(14, 182, 1)), Run(gap=1e-3))
    instance = make_instance("dpla", n, random_edges(n, m, seed), p=n, q=1)
    start = time.perf_counter()
    if form == "printed":
        signal.alarm(PATIENCE)
        solve_printed(instance)
    else:
        solution = solve_spreading(instance, Run(gap=gap))
        if solution.low < solution.metric.value * (1 - Fraction(gap)):
            raise SystemExit("the gap was not reached")
    return time.perf_counter() - start


def _against_baseline(folder: Path) -> Rows:
    for (n, m, gap), seed in product(((20, 60, 1e-6), (20, 380, 1e-4)), range(3)):
        printed, path = (
            measure(sys.executable, "-m", __name__, form, n, m, seed, gap) for form in ("printed", "path")
        )
        command = _solve(folder, "dpla", _graph(folder, n, m, seed), n, "--gap", gap)
        above, base = (
            ("> ", PATIENCE) if printed.exit_code == -signal.SIGALRM else ("", float(printed.stdout))
        )
        inside = float(path.stdout)
        yield (
            *(n, m, seed, f"{gap:g}", f"{above}{base:.1f}", f"{printed.megabytes:.0f}"),
            *(f"{inside:.2f}", f"{above}{base / inside:.1f}×"),
            *(f"{command.seconds:.2f}", f"{command.megabytes:.0f}", f"{above}{base / command.seconds:.1f}×"),
        )


def _solve(
    folder: Path, problem: str, graph: Path, n: int | None, *options: object, method: str = "paper"
) -> Measured:
    penalties = ("-p", n, "-q", 1) if problem == "dpla" else ()
    outputs = ("--json", "--certificate", folder / "certificate")
    run = measure(ARRANGE, "solve", problem, graph, "--method", method, *outputs, *penalties, *options)
    if run.exit_code:
        raise SystemExit(f"{method} failed for {problem} on {graph.name}")
    return run


def _row(folder: Path, problem: str, graph: Path, n: int | None, *options: object) -> tuple[object, ...]:
    run = _solve(folder, problem, graph, n, *options)
    check = measure(ARRANGE, "check", folder / "certificate")
    if check.exit_code:
        raise SystemExit(f"the check failed for {problem} on {graph.name}")
    tau = json.loads(run.stdout).get("tau")
    width = f"{float(1 - Fraction(tau['low']) / Fraction(tau['high'])):.1e}" if tau else ""
    figures = round(run.seconds, 2), f"{run.megabytes:.0f}", width, f"{check.seconds:.2f}"
    return f"{problem} {graph.name}", " ".join(map(str, options)), *figures


def _lines(folder: Path, times: dict[float, list[float]]) -> Rows:
    for gap, sizes in GAPS.items():
        for n in sizes:
            row = _row(folder, "dpla", _graph(folder, n, 3 * n), n, "--gap", gap)
            times[gap].append(float(str(row[2])))
            yield row


def _others(folder: Path, data: Path | None) -> Rows:
    yield _row(folder, "dla", _graph(folder, 30, 90, one_way=True), 30)
    yield _row(folder, "dfes", _graph(folder, 30, 90), 30)
    yield _row(folder, "dca", _graph(folder, 200, 600), 200)
    yield _row(folder, "dpla", _graph(folder, 300, 900), 300)
    yield _row(folder, "dca", _graph(folder, 1000, 3000), 1000)
    for file in (
        "lolib/t59b11xx",
        "lolib/usa79",
        "feedback/mm4a.d",
        "traffic/brain.edges",
        "feedback/s1423.d",
    ):
        if data:
            yield _row(folder, "dca", data / file, None)


def _time_limits(folder: Path) -> Rows:
    for method, problem, n, limit in LIMITS:
        run = _solve(folder, problem, _graph(folder, n, 3 * n), n, "--time-limit", limit, method=method)
        kept = run.seconds <= 1.1 * limit + 1
        yield method, problem, n, limit, f"{run.seconds:.1f}", "yes" if kept else "no"


def _start_up(folder: Path) -> Rows:
    graph = _graph(folder, 10, 30)
    commands = {
        "--help": ("--help",),
        "cost": ("cost", "dca", graph, *(f"v{v}" for v in range(10))),
        **{
            f"solve dca, n = 10, {m}": ("solve", "dca", graph, "--method", m)
            for m in ("auto", "exact", "search", "paper")
        },
        "check, n = 10": ("check", folder / "certificate"),
    }
    _solve(folder, "dca", graph, 10)
    for name, arguments in commands.items():
        yield name, f"{median(measure(ARRANGE, *arguments).seconds for _ in range(5)):.2f}"


def _plot(times: dict[float, list[float]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.5), layout="constrained")
    axes = figure.subplots()
    for gap, sizes in GAPS.items():
        axes.loglog(sizes, times[gap], "o-", label=f"τ to {gap:g}")
    ticks = GAPS[1e-2]
    axes.set_xticks(ticks, map(str, ticks))
    axes.set_xticks([], minor=True)
    axes.set(
        xlabel="n, with 3n edges", ylabel="seconds, check included", title="arrange solve dpla --method paper"
    )
    axes.grid(alpha=0.3)
    axes.legend()
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, metadata={"Date": None})
    print(f"\nThe plot is in benchmarks/results/{PLOT.name}.")


if __name__ == "__main__":
    print(_in_process(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), float(sys.argv[5])))
