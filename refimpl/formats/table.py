"""Text as rows of cells: comments, quotes and the delimiter."""

import csv
import re
from dataclasses import dataclass
from typing import NamedTuple

from proofs_checks import InputError
from proofs_checks.limits import MAX_EDGES, MAX_VERTICES

from .graph import Options, shown
from .numbers import is_numeric

SPACE = " "
SAMPLE_LINES = 2000

_QUOTED = r'"(?:[^"]|"")*"'
_WORD = re.compile(rf"({_QUOTED})(?=\s|$)|(#.*|\{{.*|\S+)")


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def place(self) -> str:
        return f"line {self.line}"


@dataclass(frozen=True)
class Table:
    """The rows that are not empty. In a delimited table, columns that are empty throughout are left out."""

    rows: list[Row]
    delimiter: str


def read_table(text: str, options: Options) -> Table:
    if text.count("\n") > 2 * (MAX_EDGES + MAX_VERTICES):
        raise InputError(f"more lines than the limits of {MAX_VERTICES} vertices and {MAX_EDGES} edges allow")
    numbered = enumerate(text.split("\n"), 1)
    lines = [(i, line) for i, line in numbered if line.strip() and not line.lstrip().startswith(("#", "% "))]
    delimiter = options.delimiter
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0][1])):  # As spreadsheets write it.
        delimiter, lines = delimiter or declared[1], lines[1:]
    delimiter = delimiter or _find_delimiter([line for _, line in lines])
    if delimiter == SPACE:
        return Table([Row(i, _words(line, i)) for i, line in lines], SPACE)
    rows = [row for i, line in lines if any((row := Row(i, _cells(line, i, delimiter))).cells)]
    used = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    return Table(
        [Row(i, [cell for c, cell in enumerate(cells) if c in used]) for i, cells in rows], delimiter
    )


def _words(line: str, number: int) -> list[str]:
    if not any(mark in line for mark in '"#{'):
        return line.split()
    words: list[str] = []
    for quoted, word in _WORD.findall(line):
        if word.startswith("#"):
            break
        if word.startswith('"'):
            raise InputError(f"line {number}: a quotation mark is not closed")
        if "#" in word and not word.startswith("{"):
            before = word.partition("#")[0]
            if len(words) >= 2 and is_numeric(before):
                return [*words, before]
            raise InputError(
                f"line {number}: {shown(word)} could hold a comment: quote it, or put a space before #"
            )
        words.append(quoted[1:-1].replace('""', '"') if quoted else word)
    return words


def _cells(line: str, number: int, delimiter: str) -> list[str]:
    attributes: list[str] = []
    if line.endswith("}") and delimiter + "{" in line:  # networkx does not quote its dictionaries.
        line, _, rest = line.partition(delimiter + "{")
        attributes = ["{" + rest]
    if '"' not in line:
        cells = line.split(delimiter)
    else:
        try:
            padless = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', line)
            cells = next(csv.reader([padless], delimiter=delimiter, skipinitialspace=True, strict=True))
        except (csv.Error, ValueError) as error:
            raise InputError(f"line {number}: the quotation marks do not match ({error})") from None
    before, mark, _ = cells[-1].partition("#")
    if mark and len(cells) > 2 and is_numeric(before.strip()):
        cells[-1] = before
    return [cell.strip() for cell in cells] + attributes


def _find_delimiter(lines: list[str]) -> str:
    """The delimiter that most lines have. Lone names say nothing about it."""
    plain = (re.sub(rf"{_QUOTED}|\{{.*", "x", line) for line in lines[-SAMPLE_LINES:])
    bare = (re.split(r"\s#(?![0-9])", line)[0] for line in plain)  # "Gate #1" is no comment.
    voters = [line for line in bare if re.search(r"[;,|\t]|\S\s+\S", line)]
    for delimiter in "\t;|,":
        having = [line for line in voters if delimiter in line]
        if not having or 2 * len(having) < len(voters):
            continue
        if delimiter == "\t" and all(re.search(r"[,;] ?\t|\t ?[,;]", line) for line in having):
            continue
        if delimiter == "\t":
            return _tabs_or_spaces(voters)
        if delimiter != "," or not all(map(_has_only_decimal_commas, having)):
            return delimiter
    return SPACE


def _has_only_decimal_commas(line: str) -> bool:
    words = line.partition("#")[0].split()
    return len(words) >= 3 and all(re.fullmatch(r"[0-9.]+(,[0-9]+)+", word) for word in words if "," in word)


def _tabs_or_spaces(lines: list[str]) -> str:
    """Tabs delimit cells that may be empty or hold spaces, or they are just more white space."""
    widths = {line.count("\t") + 1 for line in lines if "\t" in line}
    words = [line.partition("#")[0].split() for line in lines]
    spaced = any(re.search(r"\S +\S", line.partition("#")[0]) for line in lines)
    if not spaced:
        return "\t" if len(widths) == 1 else SPACE
    if not all(len(row) <= 2 or (len(row) == 3 and is_numeric(row[2])) for row in words[1:] or words):
        return "\t"
    if all(line.count("\t") == 1 for line in lines):
        raise InputError(
            "tabs and spaces both occur: say which ends a name, with --delimiter tab or --delimiter space"
        )
    return "\t" if len(widths) == 1 and all("\t" in line for line in lines[1:]) else SPACE
