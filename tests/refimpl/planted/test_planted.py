import networkx as nx
import pytest

from proofs_checks import PROBLEMS, check_certificate, cost
from refimpl.planted import FAMILIES, plant
from tests.support import brute_force, refused


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_optimum_is_proved_at_every_size(problem, family):
    for n in (*range(12), 33):
        planted = plant(problem, family, n, seed=n, heaviest=10**6 if n % 4 == 0 else 9)
        verdict = check_certificate(planted.certificate)
        assert (verdict.status, verdict.instance, verdict.instance.n) == ("proved", planted.instance, n)
        assert cost(planted.instance, planted.order) == planted.optimum == verdict.lower_bound
        assert n > 5 or brute_force(planted.instance) == planted.optimum


def greedy(instance):
    """Appends the vertex with the most weight to those placed, less the weight that is yet to enter it."""
    graph = nx.DiGraph()
    graph.add_nodes_from(range(instance.n))
    graph.add_weighted_edges_from((u, v, int(w)) for u, v, w in instance.edges)
    left, order = set(graph), []

    def gain(v):
        entering = sum(e["weight"] * (-1 if u in left else 1) for u, e in graph.pred[v].items())
        leaving = sum(e["weight"] * (-1 if u in left else 1) for u, e in graph.succ[v].items())
        return entering + leaving * (1 if instance.problem in ("ula", "uca") else -1)

    while left:
        free = [v for v in sorted(left) if instance.p is not None or left.isdisjoint(graph.pred[v])]
        order.append(max(free, key=gain))
        left.remove(order[-1])
    return order


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("family", FAMILIES)
def test_a_greedy_heuristic_misses_the_optimum(problem, family):
    graphs = [plant(problem, family, 65, seed) for seed in range(3)]
    assert sum(cost(each.instance, greedy(each.instance)) > each.optimum for each in graphs) >= 2


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_shapes_reach_what_they_are_for(problem):
    def graph(family):
        return nx.DiGraph(edge[:2] for edge in plant(problem, family, 300).instance.edges)

    deep = graph("deep").to_undirected() if problem in ("ula", "uca") else graph("deep")
    assert nx.dag_longest_path_length(nx.dfs_tree(deep, 0)) > 180
    assert max(degree for _, degree in graph("hub").degree) > 256
    assert graph("crowded").number_of_edges() > 15 * 300


def test_a_seed_gives_one_graph():
    assert (
        plant("dpla", "planted", 20, 1) == plant("dpla", "planted", 20, 1) != plant("dpla", "planted", 20, 2)
    )


def test_bad_arguments():
    with refused("unknown family 'grid': choose from planted, deep"):
        plant("dca", "grid", 5)
    with refused("unknown problem 'tsp'"):
        plant("tsp", "hub", 5)
    with refused("heaviest must be at least 1"):
        plant("dca", "hub", 5, heaviest=0)
