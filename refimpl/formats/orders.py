"""Reading an order of a graph's vertices, in whichever way people and our own outputs write one."""

import csv
import os
import re
from collections.abc import Mapping, Sequence

from proofs_checks import InputError
from proofs_checks.errors import abridged
from proofs_checks.fields import Field, parse_json

from .conventions import Loaded
from .labels import shown_names
from .text import normalized, read_text


def read_order(words: Sequence[str], loaded: Loaded) -> list[str]:
    """The ids of the vertices that the words list, or that the one file (or -) among them lists."""
    ids = loaded.instance.names
    shown = shown_names(ids, [loaded.captions.get(name, name) for name in ids])
    by_id, by_label = dict(zip(ids, ids, strict=True)), dict(zip(shown, ids, strict=True))
    listed = _listed(words, by_label | by_id)
    if loaded.captions and set(listed) == by_id.keys() == by_label.keys() and not _is_json(words):
        raise InputError(
            "the graph's labels are its ids in another order: give the order as a JSON list of ids"
        )
    known = (
        by_label if by_label.keys() >= set(listed) and not by_id.keys() >= set(listed) else by_label | by_id
    )
    return [known.get(name, name) for name in listed]


def _is_json(words: Sequence[str]) -> bool:
    return len(words) == 1 and (words[0].endswith(".json") or words[0].startswith("["))


def _listed(words: Sequence[str], names: Mapping[str, str]) -> list[str]:
    source = words[0]
    if len(words) > 1 or (len(names) == 1 and source in names):
        return list(map(normalized, words))
    if source != "-" and not os.path.exists(source) and re.search(r"[,\s]", source):
        listed = _names_in(normalized(source), names)
        if os.sep not in source or all(name in names for name in listed):
            return listed
    try:
        return _names_in(read_text(source, None, []), names)
    except InputError as error:
        raise InputError(f"{abridged(source)}: {error}") from None


def _names_in(text: str, names: Mapping[str, str]) -> list[str]:
    """JSON, the table that --csv prints, or one name on each line, or names between commas or spaces."""
    if re.match(r'\s*(\{\s*"|\[\s*["\d\]])', text):
        root = Field(parse_json(text), "JSON")
        return [str(item.value) for item in (root["order"] if isinstance(root.value, dict) else root).items()]
    if table := re.match(r'\s*"?position"?([,;\t])"?vertex\b', text):
        return _table(text.strip(), table[1], names)
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    lines = [
        line
        for line in lines
        if not line.startswith("#") or re.split(r"[\s,;]", line)[0] in names or line in names
    ]
    for separator in ("\n", "[\n,;\t]"):
        parts = [part.strip() for part in re.split(separator, "\n".join(lines)) if part.strip()]
        if all(part in names for part in parts) or (separator == "\n" and _mostly(parts, names)):
            return parts
    words = re.findall(r'"((?:[^"]|"")*)"|([^\s,;]+)', "\n".join(lines))
    return [plain or quoted.replace('""', '"') for quoted, plain in words]


def _mostly(lines: list[str], names: Mapping[str, str]) -> bool:
    """Whether there is one name on each line, though some are misspelt."""
    return len(lines) == len(names) and 2 * sum(line in names for line in lines) > len(lines)


def _table(text: str, delimiter: str, names: Mapping[str, str]) -> list[str]:
    """The positions count, not the order of the rows, so that a sheet may have been sorted by name."""
    try:
        rows = [row for row in csv.DictReader(text.split("\n"), delimiter=delimiter) if any(row.values())]
        positions = {int(row["position"]): row.get("id") or row["vertex"] or "" for row in rows}
    except (csv.Error, KeyError, ValueError):
        raise InputError("expected a whole number and a vertex in each row below position,vertex") from None
    if len(positions) < len(rows):
        raise InputError("two rows have the same position")
    cells = (positions[position] for position in sorted(positions))
    return [cell[1:] if cell.startswith("'") and cell[1:] in names else cell for cell in cells]
