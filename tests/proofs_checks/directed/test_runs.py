"""The evidence of the directed algorithms, made by hand."""

from fractions import Fraction as F

import pytest

from proofs_checks import Interval, Ledger, directed, make_instance
from proofs_checks.directed import runs
from proofs_checks.evidence import Finding
from proofs_checks.fields import Field
from tests.support import ratios, refused, rejected

EDGE = make_instance("dpla", 2, [(0, 1, 4)], p=2, q=1)
PAIRS = make_instance("dca", 4, [(0, 2, 4), (2, 3, 1), (3, 1, 4)])


def line(**changes):
    """The run on EDGE, where τ = 3."""
    run = {"right": ["1"], "left": ["0"], "levels": [2], "splits": [[0, 1, 1, 1, False]]}
    return {"kind": "approx-dpla", "dual": [["4", [0, 1], [0], [1]]], **run, **changes}


def turned():
    """The same run on the edge 1→0."""
    return line(dual=[["4", [1, 0], [0], [1]]], splits=[[1, 0, 1, 1, False]])


def circle(**changes):
    """The run on PAIRS, which cuts the light edge."""
    run = {"lengths": ["0", "1", "0"], "regions": [[0, "1/3"]], "sizes": [2, 2], "parts": [line(), turned()]}
    return {"kind": "approx-dca", "dual": [["1", [2, 0, 3], [1, 2]]], **run, **changes}


def check(instance, evidence, ledger=None):
    order = (0, 2, 3, 1) if instance.n == 4 else (0, 1)
    return directed.EVIDENCE[evidence["kind"]](instance, order, Field(evidence, "e"), ledger or Ledger())


def test_a_line():
    assert check(EDGE, line()) == Finding(F(3), Interval(F(3), F(4)), paper_run=True)
    run = runs.check_dpla_run(EDGE, (0, 1), Field(line(splits=[[0, 1, 1, 1, True]])))
    assert (run.order, run.metric.right, run.nodes[0].split.reverse) == ((0, 1), (1,), True)


def test_a_circle_exercises_every_claim():
    ledger = Ledger()
    assert check(PAIRS, circle(), ledger) == Finding(F(6), paper_run=True)
    assert {seen.claim for seen in ledger.observations} == set(directed.CLAIMS)
    assert ratios(ledger, "Theorem 1: thirds") == [F(4, 27)]
    run = runs.check_dca_run(PAIRS, (0, 2, 3, 1), Field(circle()))
    assert (run.sigma, run.parts, run.regions) == (
        Interval(1, 1),
        [(0, 2), (3, 1)],
        [directed.Region(0, F(1, 3))],
    )


def test_the_separator_s_bound_counts_when_it_is_larger():
    without_duals = [line(dual=[]), turned() | {"dual": []}]
    assert check(PAIRS, circle(parts=without_duals)).lower_bound == F(4, 3)
    ledger = Ledger()
    assert check(PAIRS, {"kind": "separator-dual", "dual": circle()["dual"]}, ledger) == Finding(F(4, 3))
    assert ratios(ledger, "Separator: dual") == [None]
    assert runs.circle_bound(5, F(2), [F(1), F(2)]) == F(10, 3)


@pytest.mark.parametrize(
    ("changes", "claim", "clause", "witness"),
    [
        ({"lengths": ["0", "1/2", "0"]}, "Separator: metric", "n − ⌈n/3⌉ ≤ Σ_u min(1, dist(v,u))", {"v": 0}),
        ({"sizes": [1, 3]}, "Separator", "a part's size ≤ n/2", {"part": (2, 3, 1)}),
        ({"dual": [["2", [2, 0, 3], [1, 2]]]}, "Separator: dual", "load ≤ weight", {"pair": (2, 3)}),
        ({"parts": [line(), line()]}, "APPROXDPLA", "d_k(s,t) = the diameter", {"s": 0, "t": 1, "k": 2}),
        (
            {"parts": [line(dual=[["5", [0, 1], [0], [1]]]), turned()]},
            "Lemma 2: dual",
            "load on d_R(u,v) ≤ q·w",
            {"u": 0, "v": 1},
        ),
    ],
)
def test_forged_circles(changes, claim, clause, witness):
    with rejected(claim, clause, **witness):
        check(PAIRS, circle(**changes))


@pytest.mark.parametrize(
    ("instance", "evidence", "message"),
    [
        (PAIRS, line(), "e applies to dpla, dla, dfes, not to dca"),
        (EDGE, circle(), "e applies to dca, not to dpla"),
        (EDGE, line(tau="3"), "e: unknown key 'tau'"),
        (EDGE, line(kind="spreading-dual"), "e: unknown key"),
        (PAIRS, circle(kind="separator-dual"), "e: unknown key"),
        (PAIRS, circle(sigma="1"), "e: unknown key 'sigma'"),
        (EDGE, line(right=[]), "e.right: expected 1 entries"),
        (EDGE, line(left=[]), "e.left: expected 1 entries"),
        (EDGE, line(levels=[]), "levels: expected"),
        (EDGE, line(splits=[[0, 1]]), "e.splits[0]: expected 5 entries"),
        (EDGE, line(dual=[["1"]]), "e.dual[0]: expected 4 entries"),
        (PAIRS, circle(dual=[["1"]]), "e.dual[0]: expected 3 entries"),
        (PAIRS, circle(lengths=[]), "e.lengths: expected 3 entries"),
        (PAIRS, circle(regions=[[0]]), "e.regions[0]: expected 2 entries"),
        (PAIRS, circle(sizes=[2, 1]), "e.sizes: expected sizes that add up to 4"),
        (PAIRS, circle(sizes=[2, 2, 0]), "e.sizes[2]: expected at least 1"),
        (PAIRS, circle(parts=[line()]), "e.parts: expected 2 entries"),
        (PAIRS, circle(parts=[line(kind="other"), turned()]), "e.parts[0].kind: expected one of approx-dpla"),
    ],
)
def test_misshapen_evidence(instance, evidence, message):
    with refused(message) as caught:
        check(instance, evidence)
    assert str(caught.value).startswith(message)  # The path "e" also ends many a word.


def test_size_limits(monkeypatch):
    monkeypatch.setattr(runs, "MAX_LINE_VERTICES", 2)
    monkeypatch.setattr(runs, "MAX_CIRCLE_VERTICES", 4)
    assert check(PAIRS, circle()).paper_run
    with refused("e: this evidence is checked up to 2 vertices, not 3"):
        check(make_instance("dla", 3, []), line())
    with refused("e: this evidence is checked up to 4 vertices, not 5"):
        check(make_instance("dca", 5, []), circle())
