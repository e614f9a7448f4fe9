"""Which fractional variable to branch on: by probing at first, and later by what branching has gained so far.

This is reliability branching. Gains count in shares of the gap at the root, so that they suit any relaxation's unit.
"""

import numpy as np

from ..bounds.ordering.model import Model
from ..bounds.ordering.relaxation import Relaxation

_CANDIDATES = 8
_RELIABLE = 2
"""A variable is probed until both of its branches have been seen this often."""

_INTEGRAL = 0.02


class Brancher:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._gains, self._counts = np.zeros((2, 2, model.size), dtype=np.float32)

    def learn(self, variable: int, value: bool, distance: float, gain: float) -> None:
        """Moving the variable by `distance` to `value` raised the relaxation's value by `gain`."""
        self._gains[int(value), variable] += max(0.0, gain) / distance
        self._counts[int(value), variable] += 1

    def choose(self, relaxation: Relaxation, target: int, scale: float) -> int | None:
        """None if the point is integral. A gain of one of the relaxation's units counts as `scale`."""
        x = relaxation.x
        fractional = np.flatnonzero(np.minimum(x, 1 - x) > _INTEGRAL)
        if not len(fractional):
            return None
        distances = np.array([x[fractional], 1 - x[fractional]])
        counts, load = self._counts[:, fractional], relaxation.loads()[fractional]
        average = self._gains.sum() / self._counts.sum() if self._gains.any() else 1.0
        guess = average * np.sqrt((load + 1e-300) / (load.mean() + 1e-300))
        gains = distances * np.where(counts > 0, self._gains[:, fractional] / np.maximum(counts, 1), guess)
        leaders = np.argsort(-gains.prod(axis=0), kind="stable")[:_CANDIDATES].tolist()
        here = relaxation.lagrangian()
        for i in (i for i in leaders if counts[:, i].min() < _RELIABLE):
            for value in (False, True):
                probe = relaxation.restricted(self._model.denying(int(fractional[i]), value))
                probe.solve_round(target)
                relaxation.work += probe.work
                gains[int(value), i] = gain = (probe.lagrangian() - here) * scale
                self.learn(int(fractional[i]), value, distances[int(value), i], gain)
        return int(fractional[leaders[int(np.maximum(gains[:, leaders], 1e-9).prod(axis=0).argmax())]])
