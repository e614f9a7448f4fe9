"""The documented home of `plot`, which lives in `refimpl.drawing`."""

from ..drawing.plot import plot, require_plottable

__all__ = ["plot", "require_plottable"]
