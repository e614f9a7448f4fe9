"""The linear and semidefinite relaxations. Each returns a feasible metric and a dual solution."""
