import pytest

import refimpl
from proofs_checks import PROBLEMS
from tests.support import random_instance


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_edges_costs_add_up(problem):
    instance = random_instance(problem, 7, 15, **({"p": 5, "q": 2} if problem == "dpla" else {}))
    result = refimpl.solve(instance, problem, method="exact")
    costs = [edge.cost for edge in result.edge_costs]
    assert (sum(costs), sorted(costs, reverse=True)) == (result.cost, costs)
    assert sorted(edge[:3] for edge in result.edge_costs) == list(instance.edges)
    assert (result.link_loads is None) == (problem != "dca")


def test_a_link_carries_the_edges_that_pass_it():
    result = refimpl.solve(random_instance("dca", 7, 15), "dca", method="exact")
    f, loads = result.positions, [0] * 7
    for edge in result.edge_costs:
        assert result.order[(f[edge.source] + edge.length) % 7] == edge.target
        for step in range(edge.length):
            loads[(f[edge.source] + step) % 7] += edge.weight
    assert result.link_loads == tuple(
        (result.order[at], result.order[(at + 1) % 7], loads[at]) for at in range(7)
    )
