"""What every suite shares: timing a process, random graphs and tables."""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ARRANGE = str(Path(sys.executable).with_name("arrange"))


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    exit_code: int
    stdout: str


def measure(*command: object) -> Measured:
    """Wall time and peak resident memory of a whole command."""
    with tempfile.TemporaryFile("w+") as stdout:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=stdout)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        return Measured(seconds, usage.ru_maxrss / 1024, process.returncode, stdout.read())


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
