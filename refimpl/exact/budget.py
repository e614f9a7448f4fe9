"""How much an exact algorithm may still do."""

from dataclasses import dataclass
from math import inf
from typing import ClassVar

from ..run import Run


@dataclass
class Budget:
    """Work is counted in steps of roughly 0.1 µs, the same on every machine, so a work limit is reproducible.

    `reserve` is the number of seconds to leave for the checker.
    """

    STEP: ClassVar[int] = 60
    """In steps of the compiled code."""

    run: Run
    limit: float = inf
    work: int = 0
    reserve: float = 0.0

    def seconds(self) -> float:
        return max(0.0, self.run.remaining() - self.reserve)

    def spent(self) -> bool:
        return self.work >= self.limit or self.seconds() == 0
