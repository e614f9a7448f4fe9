"""What every suite shares: timing a process, random graphs and tables."""

import random
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ARRANGE = str(Path(sys.executable).with_name("arrange"))

_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status), file=sys.stderr)
"""
"""A child's peak memory counts from that of its parent, so commands are started by a small process."""


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    exit_code: int
    stdout: str


def measure(*command: object) -> Measured:
    """Wall time and peak resident memory of a whole command."""
    done = subprocess.run(
        [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)],
        capture_output=True,
        text=True,
        check=True,
    )
    *messages, figures = done.stderr.splitlines()
    seconds, kilobytes, exit_code = figures.split()
    if int(exit_code):
        print(*messages, sep="\n", file=sys.stderr)
    return Measured(float(seconds), int(kilobytes) / 1024, int(exit_code), done.stdout)


def random_edges(n: int, m: int, seed: int, *, one_way: bool = False) -> list[tuple[int, int, int]]:
    """m distinct edges with weights 1–9. With `one_way` they follow a hidden order, so there is no cycle."""
    rng = random.Random(seed)
    rank = rng.sample(range(n), n)
    edges: dict[tuple[int, int], int] = {}
    while len(edges) < m:
        u, v = rng.sample(range(n), 2)
        edges.setdefault((v, u) if one_way and rank[u] > rank[v] else (u, v), rng.randint(1, 9))
    return [(u, v, w) for (u, v), w in edges.items()]


def write_edges(path: Path, n: int, edges: Iterable[tuple[int, int, object]]) -> Path:
    """An edge list that declares its vertices first, so that isolated ones count."""
    path.write_text("".join([*(f"v{v}\n" for v in range(n)), *(f"v{u} v{v} {w}\n" for u, v, w in edges)]))
    return path


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table, each row printed as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
