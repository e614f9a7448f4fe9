"""arrange cost PROBLEM FILE ORDER"""

import argparse
import json
import os
import re
from collections.abc import Collection
from unicodedata import normalize

from proofs_checks import InputError
from proofs_checks.errors import abridged
from proofs_checks.fields import Field, parse_json

from ..api import cost
from ..formats.text import read_text
from .inputs import add_graph_arguments, add_input_arguments, load, note


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_graph_arguments(parser)
    parser.add_argument(
        "order",
        metavar="ORDER",
        nargs="+",
        help="the vertex names, first position first, or a file (or -) that holds them or a result's JSON",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_input_arguments(parser)


def run(options: argparse.Namespace) -> int:
    if options.file == "-" and options.order == ["-"]:
        raise InputError("the graph and the order cannot both come from standard input")
    loaded = load(options, options.file, options.problem)
    note(*loaded.notes)
    total = cost(loaded, options.problem, _read_order(options.order, set(loaded.instance.names)))
    summary = {"problem": options.problem, "n": loaded.instance.n, "cost": str(total)}
    print(json.dumps(summary) if options.json else total)
    return 0


def _read_order(words: list[str], names: Collection[str]) -> list[str]:
    if len(words) > 1 or (len(names) == 1 and words[0] in names):
        return [normalize("NFC", word) for word in words]
    source = words[0]
    if source != "-" and not os.path.exists(source) and re.search(r"[,\s]", source) and os.sep not in source:
        return _names_in(source, names)
    try:
        return _names_in(read_text(source, None, []), names)
    except InputError as error:
        raise InputError(f"{abridged(source)}: {error}") from None


def _names_in(text: str, names: Collection[str]) -> list[str]:
    """JSON, or one name on each line, or names between commas or spaces."""
    if re.match(r'\s*(\{\s*"|\[\s*["\d\]])', text):
        root = Field(parse_json(text), "JSON")
        return [str(item.value) for item in (root["order"] if isinstance(root.value, dict) else root).items()]
    lines = [line.strip() for line in text.split("\n") if line.strip() and not line.lstrip().startswith("#")]
    for separator in ("\n", "[\n,;\t]"):
        parts = [part.strip() for part in re.split(separator, "\n".join(lines)) if part.strip()]
        if all(part in names for part in parts):
            return parts
    words = re.findall(r'"((?:[^"]|"")*)"|([^\s,;]+)', "\n".join(lines))
    return [plain or quoted.replace('""', '"') for quoted, plain in words]
