"""The work of checking proofs of optimality and packings."""

from math import comb

from ..budget import additions, fractions, products, storage
from ..fields import Field
from ..instance import Instance
from ..optimality.parts import split
from ..optimality.rotation import MAX_ROTATION_STEPS
from ..optimality.statements import MAX_PRICES, price_count
from ..optimality.tables import MAX_TABLE_VERTICES
from ..rationals import coprime_integers
from .operands import cost_bits, longest, scaled_bits


def packing(instance: Instance, field: Field) -> int:
    cycles, trees = (
        field["cycles"].table(("amount", "edges")),
        field["trees"].table(("amount", "root", "edges")),
    )
    shares = [field[key].integers() for key in ("source_shares", "target_shares") if key in field]
    amounts = max(map(longest, [cycles[0].integers(), trees[0].integers(), *shares]))
    bits, m = amounts + scaled_bits([field["unit"].rational()]) + cost_bits(instance), instance.m
    entries = sum(_sizes(cycles[-1])) + sum(_sizes(trees[-1]))
    return additions(8 * entries, bits) + products(4 * m + entries, bits) + storage(2 * m, bits)


def optimality(instance: Instance, field: Field) -> int:
    parts = field["parts"].items()
    subgraphs = split(instance, [part["vertices"].integers(0, instance.n) for part in parts])
    bounds = scaled_bits([part["bound"].rational() for part in parts])
    bits = cost_bits(instance)
    total = fractions(20 * len(parts), bounds + bits)
    for part, subgraph in zip(parts, subgraphs, strict=True):
        if prover := _PROOFS.get(part["proof"].text()):
            total += products(4 * subgraph.m, bits) + prover(subgraph, part)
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
    bits, tree = _integer_bits(instance), part["tree"]
    priced = instance.m + min(price_count(instance), MAX_PRICES)
    lengths = {"cycles": _sizes(tree["cycles"])}
    if "hypermetrics" in tree:
        lengths["hypermetrics"] = [size * size // 2 for size in _sizes(tree["hypermetrics"])]
    entries = sum(map(sum, lengths.values()))
    triples = min(priced + entries, comb(instance.n + 1, 3))
    if not instance.q and not any(lengths.get("hypermetrics", ())):
        triples = min(triples, comb(instance.n, 2))
    closure = instance.n * instance.m // 4 if instance.p is None and instance.q else 0
    total = additions(8 * (priced + entries) + closure, bits) + 20 * triples + storage(6 * triples, bits)
    depths = [0]
    for node in tree["nodes"].each():
        depth = depths.pop() if depths else 0
        if "branch" in node:
            depths += [depth + 1] * 2
            total += depth + 100
            triples += 1
        else:
            loaded = sum(
                sum(map(sizes.__getitem__, node[family].integers(0, len(sizes))))
                for family, sizes in lengths.items()
            )
            denominator = node["denominator"].integer().bit_length()
            size = max(bits + denominator, longest(node["multipliers"].integers()))
            total += additions(2 * loaded + depth + 2 * triples, size) + fractions(8, size)
            total += products(3 * triples, denominator, bits) + storage(3 * triples, max(size - 64, 0))
    return total


def _sizes(rows: Field) -> list[int]:
    """Whatever is not a list is refused later."""
    return [len(row) if type(row) is list else 0 for row in rows.values()]


def _packing(instance: Instance, part: Field) -> int:
    return packing(instance, part["packing"])


def _integer_bits(instance: Instance) -> int:
    """Of any order's cost, in multiples of the weights' and the penalties' units."""
    penalties, _ = coprime_integers([instance.p or 0, instance.q])
    return longest(instance.integer_weights[0]) + longest(penalties) + 3 * instance.n.bit_length()


_PROOFS = {"subsets": _subsets, "rotation": _rotation, "tree": _tree, "packing": _packing}
