"""Benchmark formats that are a stream of numbers: LOLIB, equidistant facility layout, and Petit's .gra."""

from collections import Counter
from itertools import accumulate

from proofs_checks import InputError

from .graph import ONE, Graph, Options, require_count, shown
from .numbers import entry, is_numeric, is_whole, vertex_number, whole

Token = tuple[int, str]


def tokens(text: str, *, commas: bool = False) -> list[Token]:
    """(line, word) for each word, without comments, a title line, or that title again at the end."""
    lines = [(i, line.partition("#")[0].split()) for i, line in enumerate(text.split("\n"), 1)]
    lines = [(i, words) for i, words in lines if words]
    if lines and not all(map(is_numeric, lines[0][1])):
        title, lines = lines[0][1], lines[1:]
        if lines and lines[-1][1] == title:
            lines.pop()
    if commas:
        return [(i, part) for i, words in lines for word in words for part in word.split(",") if part]
    return [(i, word) for i, words in lines for word in words]


def _count(stream: list[Token], index: int, what: str) -> tuple[int, str]:
    if index >= len(stream):
        raise InputError(f"the file ends before {what}")
    place = f"line {stream[index][0]}"
    return whole(stream[index][1], place, what), place


def _square(n: int, place: str, stream: list[Token], options: Options) -> Graph:
    require_count(f"{place}: a matrix of size {n}", n * n, len(stream), "entries")
    graph = Graph.numbered(n, 0, place, is_matrix=True)
    for index, (line, text) in enumerate(stream):
        u, v = divmod(index, n)
        where = f"line {line}, row {u + 1}, column {v + 1}"
        if u == v and not is_numeric(text):
            raise InputError(f"{where}: {shown(text)} is not a number")
        if u != v and "," in text and options.decimal is None:
            raise InputError(f"{where}: {shown(text)} has a comma: name the decimal mark with --decimal")
        if u != v and (value := entry(text, where, options, options.decimal or ".")):
            graph.add(u, v, value)
    return graph


def read_lolib(text: str, options: Options) -> Graph:
    """An optional title, n, and n² entries."""
    stream = tokens(text, commas=options.decimal is None and text.count(",") > text.count("\n"))
    return _square(*_count(stream, 0, "the number of rows"), stream[1:], options)


def read_equidistant(text: str, options: Options) -> Graph:
    """n, n lengths that are all 1, and a matrix that is triangular or symmetric."""
    stream = tokens(text, commas=True)
    n, place = _count(stream, 0, "the number of facilities")
    for line, length in stream[1 : n + 1]:
        if not is_whole(length) or int(length) != 1:
            raise InputError(
                f"line {line}: a facility of length {shown(length)}, but only layouts with all lengths 1 are "
                f"arrangements; a LOLIB matrix of size {n} would have {n * n} entries, not {len(stream) - 1}"
            )
    graph = _square(n, place, stream[n + 1 :], options)
    weights = {(u, v): w for u, v, w in graph.arcs}
    if len({u < v for u, v in weights}) > 1:
        for (u, v), w in weights.items():
            if weights.get((v, u)) != w:
                raise InputError(
                    f"row {u + 1}, column {v + 1}: the matrix is neither triangular nor symmetric"
                )
        graph.arcs = [(u, v, w) for u, v, w in graph.arcs if u < v]
    graph.arcs, graph.links = [], graph.arcs
    return graph


def read_gra(text: str, options: Options) -> Graph:
    """An optional `opt VALUE`, n, m, n degrees, 2m neighbours from 0, −1, and n+1 offsets."""
    stream = tokens(text)
    n, place = _count(stream, 0, "the number of vertices")
    m, _ = _count(stream, 1, "the number of edges")
    require_count(
        f"{place}: a graph of {n} vertices and {m} edges", 2 * n + 2 * m + 4, len(stream), "numbers"
    )
    graph = Graph.numbered(n, 0, place)
    offsets = [0, *accumulate(_count(stream, 2 + v, "a degree")[0] for v in range(n))]
    require_count(f"{place}: the degrees of {m} edges", 2 * m, offsets[-1], "ends")
    neighbours, (line, mark), stated = stream[2 + n : -n - 2], stream[-n - 2], stream[-n - 1 :]
    if mark != "-1" or [word for _, word in stated] != list(map(str, offsets)):
        raise InputError(f"line {line}: expected -1, and then offsets that match the degrees")
    ends = Counter(
        (u, vertex_number(word, 0, n, f"line {line}"))
        for u in range(n)
        for line, word in neighbours[offsets[u] : offsets[u + 1]]
    )
    for (u, v), times in ends.items():
        if ends[v, u] != times:
            raise InputError(
                f"line {neighbours[offsets[u]][0]}: {u} lists {v} more or less often than {v} lists {u}"
            )
        if u <= v:
            graph.add(u, v, ONE * times / (1 + (u == v)), directed=False)
    return graph
