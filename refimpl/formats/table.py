"""Rows of cells, from a text, a spreadsheet, JSON records or a data frame."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, count
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:  # Loading numpy waits until a table is read.
    from numpy.typing import NDArray

SPACE = " "

SAMPLE_ROWS = 2000
"""What a column holds is judged from this many rows at the top, and as many spread over the rest."""

Numbers: TypeAlias = "NDArray[Any]"


class Row(NamedTuple):
    """The names of a data frame's columns, or the keys of records, stand on line -1."""

    line: int
    cells: Sequence[str]
    unit: str = "line"

    @property
    def place(self) -> str:
        return f"{self.unit} {self.line}" if self.line >= 0 else "the list of names"

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


@dataclass(frozen=True, eq=False)
class Table:
    """The rows that are not empty, with their line numbers, and the comments above the first of them.

    There may be millions of cells, so each is a code: the index of its text in `texts`, 0 if it is empty.
    Row i has the `sizes[i]` codes from `starts[i]` on.
    """

    texts: list[str]
    codes: Numbers
    starts: Numbers
    sizes: Numbers
    lines: Numbers
    delimiter: str = "\t"
    unit: str = "line"
    preamble: tuple[tuple[int, str], ...] = ()
    notes: tuple[str, ...] = ()

    @staticmethod
    def of(rows: Iterable[tuple[int, Iterable[str]]], unit: str) -> "Table":
        """From numbered rows whose cells are apart already."""
        builder = TableBuilder()
        for line, row in rows:
            if any(cells := list(map(str.strip, row))):
                builder.add(cells, line)
        return replace(builder.table(), unit=unit)

    def __len__(self) -> int:
        return len(self.lines)

    def __iter__(self) -> Iterator[Row]:
        return map(self.row, range(len(self)))

    def row(self, at: int) -> Row:
        codes = self.codes[self.starts[at] :][: self.sizes[at]].tolist()
        return Row(int(self.lines[at]), tuple(map(self.texts.__getitem__, codes)), self.unit)

    def head(self, rows: int) -> list[Row]:
        return list(self.part(0, rows))

    def part(self, start: int, stop: int | None = None) -> "Table":
        return self.where(slice(start, stop))

    def where(self, keep: "slice | Numbers | list[bool]") -> "Table":
        return replace(self, starts=self.starts[keep], sizes=self.sizes[keep], lines=self.lines[keep])

    def without(self, cells: Sequence[str]) -> "Table":
        """Without the rows that are exactly these cells, which the table must have held."""
        same = self.sizes == len(cells)
        for c, cell in enumerate(cells):
            if not same.any():
                break
            same &= self.coded(c) == self.texts.index(cell)
        return self.where(~same) if same.any() else self

    @cached_property
    def widths(self) -> set[int]:
        return set(self.sizes.tolist())

    @property
    def width(self) -> int:
        return max(self.widths, default=0)

    @cached_property
    def sample(self) -> list[Sequence[str]]:
        spread = range(SAMPLE_ROWS, len(self), 1 + len(self) // SAMPLE_ROWS)
        return [row.cells for row in (*self.head(SAMPLE_ROWS), *map(self.row, spread))]

    def coded(self, c: int) -> Numbers:
        """A column's codes, with 0 for a row that is too short."""
        return self.codes.take(self.starts + c, mode="clip") * (self.sizes > c)

    def column(self, c: int) -> list[str]:
        return list(map(self.texts.__getitem__, self.coded(c).tolist()))

    def values(self, c: int) -> list[str]:
        """A sample of the column's cells that are not empty."""
        return [cells[c] for cells in self.sample if c < len(cells) and cells[c]]

    def occurring(self, texts: Iterable[str]) -> set[str]:
        """Those of the texts that some cell holds."""
        asked = set(texts) - {""}
        return asked.intersection(self._held) if asked else asked

    @cached_property
    def _held(self) -> list[str]:
        import numpy as np

        marks = np.zeros(len(self.codes) + 1, np.int8)  # Their running sum is 1 within the rows.
        marks[self.starts] += 1
        marks[self.starts + self.sizes] -= 1
        held = np.bincount(self.codes[marks[:-1].cumsum(dtype=np.int8) > 0], minlength=len(self.texts))
        return list(compress(self.texts, held.tolist()))

    def place_of(self, c: int, text: str) -> str:
        return self.row(int((self.coded(c) == self.texts.index(text)).argmax())).place

    def without_empty_columns(self) -> "Table":
        if (
            self.codes.all()
            or len(used := [c for c in range(self.width) if self.coded(c).any()]) == self.width
        ):
            return self
        return self.with_rows((line, [cells[c] for c in used if c < len(cells)]) for line, cells, _ in self)

    def with_rows(self, rows: Iterable[tuple[int, Iterable[str]]]) -> "Table":
        """Other rows from the same file."""
        return replace(
            Table.of(rows, self.unit), delimiter=self.delimiter, preamble=self.preamble, notes=self.notes
        )


class TableBuilder:
    def __init__(self) -> None:
        self._code = defaultdict(count(1).__next__, {"": 0})
        self._codes, self._sizes, self._lines = array("i"), array("i"), array("i")

    def add(self, cells: Sequence[str], line: int) -> None:
        self._codes.extend(map(self._code.__getitem__, cells))
        self._sizes.append(len(cells))
        self._lines.append(line)

    def add_lines(self, texts: list[str], cells: Numbers, sizes: Numbers, first: int) -> None:
        """Successive lines, whose cells are indices into `texts`. Empty lines are left out."""
        import numpy as np

        codes = np.array(list(map(self._code.__getitem__, texts)), np.intc)[cells]
        filled = np.append(0, (codes > 0).cumsum(dtype=np.intc))
        kept = np.diff(filled[sizes.cumsum()], prepend=0) > 0
        self._codes.frombytes(codes[kept.repeat(sizes)].tobytes())
        self._sizes.frombytes(sizes[kept].astype(np.intc).tobytes())
        self._lines.frombytes((first + np.flatnonzero(kept)).astype(np.intc).tobytes())

    def table(self) -> Table:
        import numpy as np

        codes, sizes, lines = map(np.asarray, (self._codes, self._sizes, self._lines))
        return Table(list(self._code), codes, sizes.cumsum() - sizes, sizes, lines)
