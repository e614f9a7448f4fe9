"""The linear and semidefinite relaxations. Each returns a feasible metric and a dual solution."""

from .path_form import SeparatorSolution, SpreadingSolution, solve_separator, solve_spreading

__all__ = ["SeparatorSolution", "SpreadingSolution", "solve_separator", "solve_spreading"]
