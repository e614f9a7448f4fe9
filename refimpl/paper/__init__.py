"""The paper's algorithms, readable beside it: no I/O and no solver calls."""

from .balanced import BalancedCut, balanced_cut
from .circular import Circle, approx_dca, arrange_parts
from .penalized import Line, approx_dpla
from .separator import Separation, separate
from .spheres import Sphere, sphere_grow
from .undirected import Rounding, approx_uca, approx_ula, best_cut
from .volume import Spheres

__all__ = [
    "BalancedCut",
    "Circle",
    "Line",
    "Rounding",
    "Separation",
    "Sphere",
    "Spheres",
    "approx_dca",
    "approx_dpla",
    "approx_uca",
    "approx_ula",
    "arrange_parts",
    "balanced_cut",
    "best_cut",
    "separate",
    "sphere_grow",
]
