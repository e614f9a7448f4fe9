"""Which columns of an edge list hold the ends and the weight."""

import re
from dataclasses import dataclass
from itertools import combinations

from proofs_checks import InputError

from .graph import Options, listing, shown
from .header import counts_up, holds_numbers
from .numbers import is_numeric, is_whole
from .table import Row, Table
from .times import are_dates, as_times
from .vocabulary import (
    LOSERS,
    ROLES,
    SOURCES,
    TARGETS,
    WEIGHTS,
    WINNERS,
    is_index,
    is_no_weight,
    is_time,
    keyword,
    words,
)

_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}
_TRUTHS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}

MAX_COMPARED_COLUMNS = 30


@dataclass(frozen=True)
class Columns:
    """`width` is how many cells a row may fill. `sure` says that the user or the header named the ends."""

    source: int
    target: int
    weight: int | None
    width: int
    sure: bool
    direction: int | None = None


def choose_columns(header: Row | None, body: Table, options: Options, notes: list[str]) -> Columns:
    return _by_position(body, options, notes) if header is None else _by_name(header, body, options, notes)


def directions(body: Table, c: int) -> list[bool]:
    """Whether each row's edge is directed, by a column such as Gephi's Type."""
    texts, known = body.column(c), _DIRECTIONS | _TRUTHS | {"": True}
    if odd := next((text for text in texts if text.lower() not in known), None):
        raise InputError(f"{body.place_of(c, odd)}: expected directed or undirected, found {shown(odd)}")
    return [known[text.lower()] for text in texts]


def share_names(body: Table, a: int, b: int) -> bool:
    return not set(body.values(a)).isdisjoint(body.values(b))


def _by_position(body: Table, options: Options, notes: list[str]) -> Columns:
    chosen = [_number(name, body) for name in (options.source, options.target, options.weight)]
    _require_distinct(chosen)
    free = [c for c in range(max(body.width, 3)) if c not in chosen]
    dates = [c for c in free[:MAX_COMPARED_COLUMNS] if are_dates(body.values(c))]
    if dates and body.width - len(dates) >= 2 + (options.weight is not None):
        notes += [f"column {c + 1} holds dates or times, and was passed over" for c in dates]
        free = [c for c in free if c not in dates]
    source, target = (free.pop(0) if c is None else c for c in chosen[:2])
    weight = chosen[2]
    if options.weight is not None or options.ignore_weights:
        return Columns(source, target, weight, body.width, options.names_ends)
    if options.names_ends:
        free = [c for c in free if _has_digits(body.values(c))]
        if free and free[0] < source and (times := as_times(body.values(free[0]))):
            notes.append(f"column {free.pop(0) + 1} holds {times}, and was passed over")
        if len(free) > 1:
            numbers = listing(c + 1 for c in free)
            raise InputError(
                f"which of the columns {numbers} is the weight? Use --weight or --ignore-weights"
            )
    if free and (times := as_times(body.values(free[0]))):
        raise InputError(
            f"column {free[0] + 1} seems to hold {times}, not weights: say --ignore-weights if it does, or "
            f"--weight {free[0] + 1} if it does not"
        )
    if free and options.names_ends:
        notes.append(f"weights are from column {free[0] + 1}")
    width = body.width if options.names_ends or not free[1:] else free[1]
    return Columns(source, target, free[0] if free else None, width, options.names_ends)


def _number(name: str | None, body: Table) -> int | None:
    if name is None:
        return None
    if not is_whole(name) or not int(name):
        raise InputError(f"no header names a column {shown(name)}; give its number, from 1")
    if body and int(name) > body.width:
        raise InputError(f"there is no column {name}: the rows have at most {body.width} cells")
    return int(name) - 1


def _require_distinct(chosen: list[int | None]) -> None:
    given = [c for c in chosen if c is not None]
    if len(set(given)) < len(given):
        raise InputError("--source, --target and --weight must be different columns")


def _by_name(header: Row, body: Table, options: Options, notes: list[str]) -> Columns:
    names = header.cells
    chosen = [_named(header, name) for name in (options.source, options.target, options.weight)]
    _require_distinct(chosen)
    source, target, weight = chosen
    free = [c for c in range(len(names)) if c not in chosen]
    direction = next((c for c in free if _holds_directions(names[c], body.values(c))), None)
    free = [c for c in free if c != direction]
    sure = True
    if source is None or target is None:
        timeless = [c for c in free if not _holds_times(names[c], body.values(c))]
        usable = timeless if len(timeless) >= [source, target].count(None) else free
        sources, targets = (_called(header, usable, kind) for kind in (SOURCES, TARGETS))
        sources, targets = sources if source is None else [source], targets if target is None else [target]
        if sources and targets and not _is_span(header, body, usable, sources[0], targets[0]):
            source, target = sources[0], _partner(header, sources[0], targets)
            guessed = len(sources) + len(targets) > 2
        else:
            insists = options.format == "edges" and len(names) == 3
            source, target = _unnamed_ends(header, body, usable, source, target, insists)
            guessed, sure = True, options.names_ends
        if guessed:
            notes.append(
                f"{header.place} was taken as a header, with edges from {shown(names[source])} to "
                f"{shown(names[target])}; --reverse turns them round"
            )
    if weight is None and not options.ignore_weights:
        weight = _weight_column(header, body, [c for c in free if c not in (source, target)], notes)
    return Columns(source, target, weight, len(names), sure, direction)


def _named(header: Row, name: str | None) -> int | None:
    if name is None:
        return None
    cells = list(enumerate(header.cells))
    found = (
        [c for c, cell in cells if cell == name]
        or [c for c, cell in cells if cell.casefold() == name.casefold()]
        or [c for c, _ in cells if str(c + 1) == name]
    )
    if len(found) != 1:
        choices = listing(filter(None, header.cells))
        raise InputError(f"{header.place}: no single column is {shown(name)}; the choices are {choices}")
    return found[0]


def _holds_directions(name: str, values: list[str]) -> bool:
    known = _TRUTHS if words(name) in (["directed"], ["is", "directed"]) else _DIRECTIONS
    return bool(values) and all(value.lower() in known for value in values)


def _holds_times(name: str, values: list[str]) -> bool:
    return is_time(name) or (are_dates(values) and name.lower() not in ("source", "target"))


def _called(header: Row, columns: list[int], keywords: tuple[str, ...]) -> list[int]:
    """The columns that start with one of the words, the most telling first."""
    found = [c for c in columns if keyword(header.cells[c]) in keywords]
    return sorted(
        found, key=lambda c: (keywords.index(keyword(header.cells[c])), len(words(header.cells[c])) > 1)
    )


def _partner(header: Row, source: int, targets: list[int]) -> int:
    """from_name goes with to_name, not with to_id."""
    rest = words(header.cells[source])[1:]
    return next((c for c in targets if words(header.cells[c])[1:] == rest), targets[0])


def _is_span(header: Row, body: Table, columns: list[int], source: int, target: int) -> bool:
    """Whether start and end are numbers that belong to an edge between two other columns."""
    span = [words(header.cells[c]) for c in (source, target)] == [["start"], ["end"]]
    return span and holds_numbers(body.values(source)) and bool(_linked(body, _texts(body, columns)))


def _texts(body: Table, columns: list[int]) -> list[int]:
    return [c for c in columns if not holds_numbers(body.values(c))]


def _linked(body: Table, columns: list[int]) -> list[tuple[int, int]]:
    return [pair for pair in combinations(columns[:MAX_COMPARED_COLUMNS], 2) if share_names(body, *pair)]


def _unnamed_ends(
    header: Row, body: Table, columns: list[int], source: int | None, target: int | None, insists: bool
) -> tuple[int, int]:
    """Edges go from the winner, or else from the left, unless the user named one end.

    If the user `insists` on the basic format, the first two columns will do without evidence.
    """
    names, given = header.cells, [c for c in (source, target) if c is not None]
    columns = [c for c in columns if keyword(names[c]) not in WEIGHTS]
    if len(columns) + len(given) > 2 and _is_running(header, body, columns):
        columns = columns[1:]
    pairs = _likely_ends(header, body, sorted(columns + given), given)
    if not pairs and insists and not given and len(columns) > 1:
        pairs = [tuple(columns[:2])]
    if len(pairs) == 1:
        a, b = pairs[0]
        if given:
            return (b, a) if source == b or target == a else (a, b)
        if LOSERS.intersection(words(names[a])) and WINNERS.intersection(words(names[b])):
            return b, a
        if keyword(names[a]) not in TARGETS and (names[0] or not _is_labelled(body)):
            return a, b
    raise InputError(
        f"{header.place}: cannot tell which of {listing(filter(None, names))} hold the ends of an edge: name "
        "them with --source and --target"
    )


def _likely_ends(header: Row, body: Table, columns: list[int], given: list[int]) -> list[tuple[int, ...]]:
    """The pairs of columns with the best evidence: names that occur in both, and roles in the header."""
    roles = tuple(c for c in columns if not ROLES.isdisjoint(words(header.cells[c])))
    linked: list[tuple[int, ...]] = list(_linked(body, columns))
    first, texts = tuple(columns[:2]), _texts(body, columns[:MAX_COMPARED_COLUMNS])
    # Small numbers occur in any two columns by chance, so shared text says more.
    shared_text: list[tuple[int, ...]] = [pair for pair in linked if set(pair) <= set(texts)]
    for pairs in (
        [roles] if roles in linked else [],
        [first] if first in linked and len(roles) != 2 else [],
        shared_text,
        [roles],
        [first] if not linked or first in linked or first == tuple(texts) else [],
    ):
        if fitting := [pair for pair in pairs if len(pair) == 2 and set(given) <= set(pair)]:
            return list(fitting)
    return []


def _is_labelled(body: Table) -> bool:
    """Whether a first column without a name labels rows of numbers, as in a matrix that is not square."""
    return not holds_numbers(body.values(0)) and not _texts(body, list(range(1, min(body.width, 4))))


def _is_running(header: Row, body: Table, columns: list[int]) -> bool:
    """Whether the first column numbers the rows. In `id,parent,size` it holds vertices."""
    name, values = header.cells[columns[0]], body.values(columns[0])
    if not is_no_weight(name) or (not is_index(name) and len(set(values)) < len(values)):
        return False
    parent = ROLES.intersection(words(header.cells[columns[1]])) - {"id"}
    third = columns[2:] and (
        share_names(body, *columns[1:3]) or not ROLES.isdisjoint(words(header.cells[columns[2]]))
    )
    return not (name and parent and not third and share_names(body, *columns[:2]))


def _has_digits(values: list[str]) -> bool:
    return any(re.match(r"\W*[0-9]", value) for value in values) and not are_dates(values)


def _weight_column(header: Row, body: Table, others: list[int], notes: list[str]) -> int | None:
    names = header.cells
    named = [c for c in others if keyword(names[c]) == "weight"]
    numeric = [c for c in others if keyword(names[c]) in WEIGHTS or _has_digits(body.values(c))]
    running = [
        c for c in numeric[:1] if c == 0 and keyword(names[c]) not in WEIGHTS and counts_up(body.values(c))
    ]
    candidates = named or [c for c in numeric if not is_no_weight(names[c]) and c not in running]
    if len(candidates) > 1:
        raise InputError(
            f"{header.place}: which of {listing(names[c] for c in candidates)} is the weight? Use --weight or "
            "--ignore-weights"
        )
    if named:
        return named[0]
    if passed := [names[c] for c in others if c not in candidates and names[c] and _is_number(body, c)]:
        notes.append(f"{listing(passed)}: not taken as the weight; --weight chooses a column")
    if not candidates:
        return None
    name = names[candidates[0]]
    if keyword(name) not in WEIGHTS and not _is_number(body, candidates[0]):
        example = body.values(candidates[0])[0]
        raise InputError(
            f"{body.place_of(candidates[0], example)}: {shown(example)} under {shown(name)} is not a number; if "
            "the column holds no weights, say --ignore-weights"
        )
    times = as_times(body.values(candidates[0])) or (name.lower() in ("time", "t") and "times")
    if times and keyword(name) not in WEIGHTS:
        raise InputError(
            f"{header.place}: {shown(name)} may hold {times}, not weights: say --ignore-weights if it does, or "
            f"--weight {shown(name)} if it does not"
        )
    notes.append(f"weights are from the column {shown(name)}")
    return candidates[0]


def _is_number(body: Table, c: int) -> bool:
    return any(map(is_numeric, body.values(c)))
