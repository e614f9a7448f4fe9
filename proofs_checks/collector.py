"""Python's cycle collector, which would take half of the time spent on making millions of edges."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY = 100_000


@contextmanager
def collector_paused() -> Iterator[None]:
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            if gc.get_count()[0] > _MANY and not gc.get_freeze_count():
                gc.freeze()  # This and its undoing make all objects old, without a look at any.
                gc.unfreeze()
            gc.enable()
