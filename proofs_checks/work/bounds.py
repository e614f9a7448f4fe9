"""The work of checking proofs of optimality and packings."""

from math import comb

from ..budget import additions, fractions, products, storage
from ..fields import Field
from ..instance import Instance
from ..optimality.parts import split
from ..optimality.rotation import MAX_ROTATION_STEPS
from ..optimality.tables import MAX_TABLE_VERTICES
from ..optimality.tree import MAX_CIRCLE_VERTICES
from ..rationals import coprime_integers
from .operands import cost_bits, longest, scaled_bits


def packing(instance: Instance, field: Field) -> int:
    pieces = [*field["cycles"].each(), *field["trees"].each()]
    shares = [field[key].integers() for key in ("source_shares", "target_shares") if key in field]
    amounts = max(map(longest, [[piece["amount"].integer() for piece in pieces], *shares]))
    bits, m = amounts + scaled_bits([field["unit"].rational()]) + cost_bits(instance), len(instance.edges)
    entries = sum(len(piece["edges"].values()) for piece in pieces)
    return additions(8 * entries, bits) + products(4 * m + entries, bits) + storage(2 * m, bits)


def optimality(instance: Instance, field: Field) -> int:
    parts = field["parts"].items()
    subgraphs = split(instance, [part["vertices"].integers(0, instance.n) for part in parts])
    bounds = scaled_bits([part["bound"].rational() for part in parts])
    bits = cost_bits(instance)
    total = fractions(20 * len(parts), bounds + bits)
    for part, subgraph in zip(parts, subgraphs, strict=True):
        if prover := _PROOFS.get(part["proof"].text()):
            total += products(4 * len(subgraph.edges), bits) + prover(subgraph, part)
    return total


def _subsets(instance: Instance, _: Field) -> int:
    n = instance.n
    if n > MAX_TABLE_VERTICES:  # The checker refuses it at once, whatever the budget.
        return 0
    bits = _integer_bits(instance)
    return additions((n // 2 + 2 << n) + 3000, bits) + storage(2 << n, max(bits - 64, 0))


def _rotation(instance: Instance, part: Field) -> int:
    """Its steps depend on the weights, so this takes the most that there can be."""
    n = instance.n
    if n > MAX_TABLE_VERTICES:
        return 0
    turn = n * comb(n, n // 2)
    steps = min(comb(n, n // 2) * turn, MAX_ROTATION_STEPS + turn)
    return _subsets(instance, part) + additions(3 * steps, _integer_bits(instance))


def _tree(instance: Instance, part: Field) -> int:
    bits = _integer_bits(instance)
    pairs = min(instance.n, MAX_CIRCLE_VERTICES) ** 2 if instance.problem == "dca" else len(instance.edges)
    lengths = [len(cycle.values()) for cycle in part["tree"]["cycles"].each()]
    total = additions(30 * pairs + 5 * sum(lengths), bits) + storage(2 * pairs, bits)
    steps, depths = sum(lengths), [0]
    for node in part["tree"]["nodes"].each():
        depth = depths.pop() if depths else 0
        if "branch" in node:
            depths += [depth + 1] * 2
            total += depth
        else:
            loaded = sum(lengths[index] for index in node["cycles"].integers(0, len(lengths)))
            denominator = node["denominator"].integer().bit_length()
            size = max(bits + denominator, longest(node["multipliers"].integers()))
            priced = depth + min(loaded, steps)
            total += (
                additions(2 * loaded + 10 * priced, size)
                + products(priced, denominator, bits)
                + fractions(8, size)
            )
    return total


def _integer_bits(instance: Instance) -> int:
    """Of any order's cost, in multiples of the weights' and the penalties' units."""
    penalties, _ = coprime_integers([instance.p or 0, instance.q])
    return longest(instance.integer_weights[0]) + longest(penalties) + 3 * instance.n.bit_length()


_PROOFS = {"subsets": _subsets, "rotation": _rotation, "tree": _tree}
