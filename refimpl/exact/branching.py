"""Which fractional column to branch on: by probing at first, and by what branching has gained so far later."""

import numpy as np

from .highs import Indices, LinearProgram, Solution

_CANDIDATES = 8
_PROBE_ITERATIONS = 30
_RELIABLE = 2
"""A column is probed until both of its branches have been seen this often."""


class Brancher:
    def __init__(self, prices: list[int]) -> None:
        top = max(prices, default=0) or 1
        self._weight = np.array([price / top for price in prices])
        self._gains = np.zeros((2, len(prices)))
        self._counts = np.zeros((2, len(prices)))

    def learn(self, column: int, value: int, distance: float, gain: float) -> None:
        """Moving the column by `distance` to `value` raised the relaxation's value by `gain`."""
        self._gains[value, column] += max(0.0, gain) / distance
        self._counts[value, column] += 1

    def choose(self, program: LinearProgram, solution: Solution, fractional: Indices) -> int:
        x = solution.primal[fractional]
        distances = np.array([x, 1 - x])
        counts = self._counts[:, fractional]
        average = self._gains.sum() / self._counts.sum() if self._gains.any() else 1.0
        gains = distances * np.where(counts > 0, self._gains[:, fractional] / np.maximum(counts, 1), average)
        weight = self._weight[fractional]
        scores = gains.prod(axis=0) * np.where(
            counts.min(axis=0) > 0, 1, 0.5 + weight / (weight.mean() + 1e-300)
        )
        leaders = np.argsort(-scores, kind="stable")[:_CANDIDATES].tolist()
        unsure = [i for i in leaders if counts[:, i].min() < _RELIABLE]
        settings = [(int(fractional[i]), value) for i in unsure for value in (0, 1)]
        values = iter(program.probe(settings, _PROBE_ITERATIONS))
        for i in unsure:
            for value in (0, 1):
                gains[value, i] = next(values) - solution.value
                self.learn(int(fractional[i]), value, distances[value, i], gains[value, i])
        products = np.maximum(gains[:, leaders], 1e-6).prod(axis=0)
        return int(fractional[leaders[int(products.argmax())]])
