"""Array types, apart from `refimpl.compiled` so that the relaxations start without numba."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
