"""Both linear programs in path form, from an instance to exact solutions that the checker will accept."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import Instance
from proofs_checks.directed import DoubleMetric, SeparatorMetric, SeparatorRow, SpreadingRow
from proofs_checks.directed.embedding import EVERY_LEVEL_UP_TO
from proofs_checks.directed.routing import arc_ends
from proofs_checks.directed.runs import MAX_CIRCLE_VERTICES, MAX_LINE_VERTICES
from proofs_checks.directed.separator import third
from proofs_checks.directed.spreading import spread
from proofs_checks.instance import PENALIZED, require_problem

from ..errors import OutOfReach
from ..run import Run
from .arrays import Floats
from .levels import Levels
from .program import Program
from .separator_oracle import SeparatorOracle
from .spreading_oracle import SpreadingOracle

MAX_EDGES = 40_000

LEVEL_SHARE = 0.08
"""The lengths are stretched by this share of the interval's width, so that fewer levels serve all k."""

LEVEL_STEPS = 100_000_000
"""What all levels together may take of the checker's budget, at about n·(m + 14n) steps each."""


@dataclass(frozen=True)
class SpreadingSolution:
    """A feasible metric, and a dual solution of value `low`: low ≤ τ ≤ metric.value. Loops are left out."""

    metric: DoubleMetric
    rows: tuple[SpreadingRow, ...]
    low: Fraction


@dataclass(frozen=True)
class SeparatorSolution:
    """A feasible metric, and a dual solution of value `low`: low ≤ σ ≤ metric.value."""

    metric: SeparatorMetric
    rows: tuple[SeparatorRow, ...]
    low: Fraction


def require_reach(instance: Instance) -> None:
    limit = MAX_CIRCLE_VERTICES if instance.problem == "dca" else MAX_LINE_VERTICES
    if instance.n > limit or len(instance.edges) > MAX_EDGES:
        raise OutOfReach(
            f"the method paper takes {instance.problem} up to {limit} vertices and {MAX_EDGES} edges, and this "
            f"graph has {instance.n} and {len(instance.edges)}: use --method search or --method auto"
        )


def solve_spreading(instance: Instance, run: Run | None = None, *, effort: float = 1.0) -> SpreadingSolution:
    """Program (1)–(5), to `run.gap`. `effort` scales the work that is spent without a gap or a time limit."""
    require_problem(instance, PENALIZED, "the double spreading program")
    require_reach(instance)
    p, q = instance.p, instance.q
    prices = [price for _, _, w in instance.edges for price in (q * w, None if p is None else p * w)]
    program = Program(instance, prices, range(len(prices)), run or Run())
    oracle = SpreadingOracle(program.arcs)
    covering = program.solve(oracle, effort)
    point, levels = covering.point, list(range(2, instance.n + 1))
    if instance.n > EVERY_LEVEL_UP_TO:
        point, levels = _few_levels(instance, oracle, point, LEVEL_SHARE * covering.width)
    lengths = program.lengths(point, spread(instance.n), covering.width)
    right, left = tuple(lengths[0::2]), tuple(lengths[1::2])
    metric = DoubleMetric(instance, right, left, Levels(program.arcs, lengths, levels))
    rows = tuple(SpreadingRow(y, *paths) for y, paths in program.dual(covering, spread))
    low = sum((row.multiplier * spread(len(row.members)) for row in rows), Fraction(0))
    return SpreadingSolution(metric, rows, low)


def _few_levels(
    instance: Instance, oracle: SpreadingOracle, point: Floats, stretch: float
) -> tuple[Floats, list[int]]:
    """The point times 1 + stretch, and its levels. It is stretched further if they would take too long to check."""
    n = instance.n
    most = max(3, LEVEL_STEPS // (n * (len(instance.edges) + 14 * n)))
    while (levels := oracle.levels(point * (1 + stretch), most)) is None:
        stretch = max(2 * stretch, 0.01)
    return point * (1 + stretch), levels


def solve_separator(instance: Instance, run: Run | None = None, *, effort: float = 1.0) -> SeparatorSolution:
    """The separator's program, with the options of `solve_spreading`. u→v and v→u get one length."""
    require_problem(instance, ["dca"], "the separator's program")
    require_reach(instance)
    pairs = [(min(ends), max(ends)) for ends in arc_ends(instance)]
    weights = dict.fromkeys(pairs, Fraction(0))
    for u, v, w in instance.edges:
        weights[min(u, v), max(u, v)] += w
    index = {pair: i for i, pair in enumerate(weights)}
    program = Program(instance, list(weights.values()), [index[pair] for pair in pairs], run or Run())
    covering = program.solve(SeparatorOracle(program.arcs), effort)
    lengths = program.lengths(covering.point, Fraction(1), covering.width)
    metric = SeparatorMetric.from_lengths(instance, lengths[0::2])

    def excess(size: int) -> Fraction:
        return Fraction(size - third(instance.n))

    rows = tuple(SeparatorRow(y, *paths) for y, paths in program.dual(covering, excess))
    low = sum((row.multiplier * excess(len(row.members)) for row in rows), Fraction(0))
    return SeparatorSolution(metric, rows, low)
