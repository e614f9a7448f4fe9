"""Random choices that are the same in every version of Python."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Python promises a fixed sequence only for `random()`, so everything is made from that."""

    def __init__(self, *seed: object) -> None:
        self.random = Random("/".join(map(str, seed))).random

    def between(self, low: int, high: int) -> int:
        """Both ends included."""
        return low + int((high - low + 1) * self.random())

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def choice(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self.random())
