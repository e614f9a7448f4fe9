"""What happens around a running solve: a status line on a terminal, and Ctrl-C."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from proofs_checks.enclosures import decimal_text

from ..run import Progress


@contextmanager
def status_line() -> Iterator[Callable[[Progress], None] | None]:
    """Yields the function to report to, or None if standard error is not a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress as rich
    from rich.console import Console

    columns = (
        rich.SpinnerColumn(),
        rich.TimeElapsedColumn(),
        rich.TextColumn("{task.description}", markup=False),
    )
    latest: dict[str, Fraction] = {}
    with rich.Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task("starting", total=None)

        def report(progress: Progress) -> None:
            for key, value in (("cost", progress.cost), ("bound", progress.lower_bound)):
                if value is not None:
                    latest[key] = value
            figures = (f"{key} {decimal_text(value)}" for key, value in latest.items())
            display.update(task, description="  ".join([progress.stage, *figures]))

        yield report


@contextmanager
def stop_on_interrupt(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl-C sets `stop`, so that the best answer so far is still checked. The second aborts."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def handle(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    previous = signal.signal(signal.SIGINT, handle)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
