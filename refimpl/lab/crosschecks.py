"""The claims that speak of the optimum, which no single certificate knows."""

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import permutations

from proofs_checks import Claim, Instance, Interval, Ledger, Order, Violation, cost, directed, undirected
from proofs_checks.directed.separator import third
from proofs_checks.enclosures import enclose
from proofs_checks.instance import PENALIZED
from proofs_checks.rationals import coprime_integers

from ..result import Result

SANDWICH = Claim("Bound ≤ OPT ≤ cost", "Each method's lower bound and cost enclose the proved optimum.")
ENUMERATION = Claim("OPT by enumeration", "The proved optimum is the least cost among all n! orders.")
RELAXATION = Claim("Lemma 2: τ ≤ OPT", "τ is at most the optimum, and an optimal order embeds at its cost.")
BEST_SEPARATOR = Claim(
    "Theorem 1: best separator",
    "n·OPT_sep ≤ 3·OPT_DCA, where the separator's parts have at most ⌈n/3⌉ vertices.",
)
PART_OPTIMA = Claim("Theorem 1: parts' optima", "Σ OPT_DPLA(G_i) ≤ OPT_DCA, with q = 1 and p = |V∖V_i|.")
CIRCLE_FACTOR = Claim("Theorem 1: against OPT", "APPROXDCA's cost is at most (3α+2β)·OPT.")
LINE_FACTOR = Claim("Theorem 9: against OPT", "APPROXDPLA's cost is at most 96·ln(2n)·ln ln(2en)·OPT.")
UNDIRECTED_FACTOR = Claim(
    "Theorem 10: against OPT", "Section 6's cost is at most its explicit factor times OPT."
)
BOTH_OPTIMA = Claim(
    "Theorem 11: optima", "OPT_UCA ≤ OPT_ULA ≤ 2·OPT_UCA. The ratio is the second inequality's."
)

_FACTORS = {"dca": CIRCLE_FACTOR, "ula": UNDIRECTED_FACTOR, "uca": UNDIRECTED_FACTOR}

MAX_ENUMERATED_VERTICES = 5
MAX_SEPARATED_VERTICES = 10


def proved_factor(problem: str, n: int) -> Interval:
    """The explicit bound on cost/OPT."""
    if problem == "dca":
        return directed.dca_factor(n)
    return directed.dpla_factor(n) if problem in PENALIZED else enclose(undirected.uca_factor(n))


def check_sandwich(result: Result, optimum: Result, ledger: Ledger) -> None:
    SANDWICH.require_at_most(optimum.cost, result.cost, "OPT ≤ cost", method=result.method)
    ledger.at_most(SANDWICH, result.lower_bound, optimum.cost, "lower bound ≤ OPT", method=result.method)


def check_enumeration(optimum: Result, ledger: Ledger) -> None:
    instance = optimum.instance
    if instance.n <= MAX_ENUMERATED_VERTICES:
        costs = []
        for order in permutations(range(instance.n)):
            with suppress(Violation):  # An order that breaks a precedence.
                costs.append(cost(instance, order))
        ENUMERATION.require_equal(optimum.cost, min(costs), "the proved optimum = the least cost")
        ledger.record(ENUMERATION)


def check_paper(paper: Result, optimum: Result, ledger: Ledger, *, hurried: bool) -> None:
    """The guarantee and the relaxation against the optimum. Loops, which every order pays for, are left out.

    A run that was `hurried` by its time limit rounded a metric of unknown quality, and promises no factor.
    """
    instance, loops = paper.instance, paper.instance.loop_weight
    spent, best = paper.cost - loops, optimum.cost - loops
    if not hurried:
        claim, factor = (
            _FACTORS.get(instance.problem, LINE_FACTOR),
            proved_factor(instance.problem, instance.n),
        )
        ledger.at_most(claim, spent, factor * best, "cost ≤ factor·OPT", cost=spent, OPT=best)
    if paper.tau is not None and instance.problem in PENALIZED:
        directed.check_embedding(instance, optimum.vertex_order, ledger=ledger)
        ledger.at_most(RELAXATION, paper.tau.low - loops, best, "τ ≤ OPT", OPT=best)


def check_best_separator(optimum: Result, ledger: Ledger) -> None:
    instance = optimum.instance
    if instance.n <= MAX_SEPARATED_VERTICES:
        least = _least_separator(instance)
        clause = "n·OPT_sep ≤ 3·OPT_DCA"
        ledger.at_most(BEST_SEPARATOR, instance.n * least, 3 * optimum.cost, clause, OPT_sep=least)
        directed.check_thirds(instance, optimum.vertex_order, least)


def check_part_optima(
    optimum: Result, parts: Iterable[Order], part_optima: Iterable[Fraction], ledger: Ledger
) -> None:
    total = Fraction(0)
    for part, best in zip(parts, part_optima, strict=True):
        directed.check_unrolling(optimum.instance, optimum.vertex_order, part, best, ledger=ledger)
        total += best
    ledger.at_most(PART_OPTIMA, total, optimum.cost, "Σ OPT_DPLA(G_i) ≤ OPT_DCA", OPT=optimum.cost)


def check_both_optima(circle: Fraction, line: Fraction, ledger: Ledger) -> None:
    BOTH_OPTIMA.require_at_most(circle, line, "OPT_UCA ≤ OPT_ULA")
    ledger.at_most(BOTH_OPTIMA, line, 2 * circle, "OPT_ULA ≤ 2·OPT_UCA", OPT_UCA=circle, OPT_ULA=line)


def _least_separator(instance: Instance) -> Fraction:
    """The least weight between parts of at most ⌈n/3⌉ vertices, by a program over subsets in O(3ⁿ)."""
    weights, unit = coprime_integers([w for _, _, w in instance.edges])
    edges = [(1 << u | 1 << v, w) for (u, v, _), w in zip(instance.edges, weights, strict=True)]
    subsets = range(1, 1 << instance.n)
    inside = {
        part: sum(w for ends, w in edges if ends & part == ends)
        for part in subsets
        if part.bit_count() <= third(instance.n)
    }
    starting_at: dict[int, list[int]] = {}
    for part in inside:
        starting_at.setdefault(part & -part, []).append(part)
    kept = [0]
    for subset in subsets:
        first_parts = (part for part in starting_at[subset & -subset] if part & subset == part)
        kept.append(max(inside[part] + kept[subset ^ part] for part in first_parts))
    return (sum(weights) - kept[-1]) * unit
