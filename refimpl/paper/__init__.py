"""The paper's algorithms, readable beside it: exact arithmetic, no I/O, no solver calls."""

from .circular import Circle, approx_dca
from .penalized import Line, approx_dpla
from .separator import Separation, separate
from .spheres import Sphere, sphere_grow
from .volume import Spheres

__all__ = [
    "Circle",
    "Line",
    "Separation",
    "Sphere",
    "Spheres",
    "approx_dca",
    "approx_dpla",
    "separate",
    "sphere_grow",
]
