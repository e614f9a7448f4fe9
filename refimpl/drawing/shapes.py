"""A picture: lines, dots and text, in pixels from the top left corner."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

Point = complex
"""x + iy, with y downward."""

INK, MUTED, RULE, WASH, PAPER = "#1f2933", "#66717e", "#d9dee4", "#f3f5f8", "#ffffff"
BLUE, ORANGE, PALE_BLUE, PALE_ORANGE = "#2166ac", "#d95f02", "#c9ddf0", "#fbdcc2"

LETTER_WIDTH = 0.62
"""A generous width of one letter, as a share of the font size."""


@dataclass(frozen=True)
class Line:
    """A polyline, or if `curved` a cubic Bézier curve. With a `fill` it is closed."""

    points: Sequence[Point]
    colour: str = INK
    width: float = 1
    opacity: float = 1
    dashed: bool = False
    curved: bool = False
    fill: str | None = None


@dataclass(frozen=True)
class Dot:
    centre: Point
    radius: float
    colour: str = INK
    opacity: float = 1


@dataclass(frozen=True)
class Text:
    """One line, centred vertically on `at`, and turned clockwise about it by `angle` degrees."""

    at: Point
    text: str
    size: float = 12
    colour: str = INK
    anchor: Literal["start", "middle", "end"] = "middle"
    angle: float = 0


Shape = Line | Dot | Text


@dataclass(frozen=True)
class Picture:
    title: str
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)

    def add(self, *shapes: Shape) -> None:
        self.shapes.extend(shapes)


def box(corner: Point, opposite: Point, fill: str) -> Line:
    corners = [corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag)]
    return Line(corners, width=0, fill=fill)


def printable(text: str) -> str:
    """`text` with control characters and lone surrogates spelled out, as XML and terminals need."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shortened(text: str, letters: int) -> str:
    shown = printable(text)
    return shown if len(shown) <= letters else shown[: letters - 1] + "…"
