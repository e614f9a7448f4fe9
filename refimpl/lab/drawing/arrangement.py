"""An order, drawn on its circle or its line."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from heapq import nlargest
from math import degrees, pi, sqrt

from proofs_checks import Instance, positions_of
from proofs_checks.instance import UNDIRECTED

from .shapes import BLUE, LETTER_WIDTH, MUTED, ORANGE, RULE, Dot, Line, Picture, Point, Text, shortened

MAX_DRAWN_EDGES = 3000
MAX_NAMED_VERTICES = 200
MAX_NAME_LETTERS = 24
FONT = 12
NAME_SPACING = 14
CAPTION_LINE = 18


def draw_arrangement(
    instance: Instance, order: Sequence[int], *, size: float = 440, heading: str | None = None
) -> Picture:
    """`size` is the circle's diameter, or about the line's length. A heading brings a legend with it."""
    circular = instance.problem in ("dca", "uca")
    named = instance.n <= MAX_NAMED_VERTICES
    names = [shortened(instance.names[v], MAX_NAME_LETTERS) for v in order] if named else []
    legend = list(_legend(instance, named)) if heading else []
    top = 2 * CAPTION_LINE if heading else 0
    least_width = max([LETTER_WIDTH * FONT * len(text) for text in [heading or "", *(t for t, _ in legend)]])
    layout = (_Circle if circular else _Row)(instance.n, names, size, top, least_width + 2 * FONT)
    height = layout.bottom + CAPTION_LINE * len(legend)
    picture = Picture(heading or f"An order for {instance.problem}", layout.width, height)
    picture.add(layout.track())
    dot = max(0.6, min(4, layout.spacing / 4))
    _draw_edges(picture, instance, order, layout, dot)
    if instance.n <= MAX_DRAWN_EDGES:
        picture.add(*(Dot(layout.place(i), dot) for i in range(instance.n)))
    picture.add(*(layout.label(i, name) for i, name in enumerate(names)))
    if heading:
        picture.add(Text(complex(layout.width / 2, CAPTION_LINE), heading, FONT + 1))
    for row, (text, colour) in enumerate(legend):
        picture.add(Text(complex(layout.width / 2, layout.bottom + CAPTION_LINE * row), text, FONT, colour))
    return picture


class _Circle:
    """Clockwise from the top."""

    def __init__(self, n: int, names: list[str], size: float, top: float, least_width: float) -> None:
        self.n, self.letters = n, max(map(len, names), default=0)
        self.radius = max(size / 2, NAME_SPACING * len(names) / (2 * pi))
        self.spacing = 2 * pi * self.radius / max(n, 1)
        reach = self.radius + 2 * FONT + LETTER_WIDTH * FONT * self.letters
        self.width = max(2 * reach, least_width)
        self.centre, self.bottom = complex(self.width / 2, top + reach), top + 2 * reach

    def _outward(self, position: float) -> Point:
        return rect(1, 2 * pi * position / self.n - pi / 2)

    def place(self, position: int) -> Point:
        return self.centre + self.radius * self._outward(position)

    def track(self) -> Line:
        return Line([self.centre + rect(self.radius, 2 * pi * i / 120) for i in range(121)], RULE)

    def backward(self, start: int, end: int) -> bool:
        return 2 * ((end - start) % self.n) > self.n

    def curve(self, start: int, end: int) -> list[Point]:
        """Bowed to the right of its direction, so that opposite edges stay apart."""
        a, b = self.place(start), self.place(end)
        if start == end:
            inward = -self._outward(start) * 30
            return [a, a + inward * (1 + 0.6j), a + inward * (1 - 0.6j), a]
        nearness = 1 - abs(b - a) / (2 * self.radius)
        bow = (self.centre - (a + b) / 2) * (1 - nearness) * (0.75 if self.backward(start, end) else 0.35)
        bow += (b - a) * 0.04j
        return [a, (2 * a + b) / 3 + bow, (a + 2 * b) / 3 + bow, b]

    def label(self, position: int, name: str) -> Text:
        outward = self._outward(position)
        if self.letters <= 2 and self.spacing > 2 * FONT:
            return Text(self.place(position) + outward * (FONT + 3), name, FONT)
        at = self.place(position) + outward * 9
        if 2 * position < self.n:
            return Text(at, name, FONT, anchor="start", angle=degrees(phase(outward)))
        return Text(at, name, FONT, anchor="end", angle=degrees(phase(-outward)))


class _Row:
    """Left to right. Edges that point right arch above the line, and the others hang below it."""

    def __init__(self, n: int, names: list[str], size: float, top: float, least_width: float) -> None:
        self.letters = max(map(len, names), default=0)
        self.length = max(1.5 * size, NAME_SPACING * len(names))
        self.spacing = self.length / max(n - 1, 1)
        self.upright = LETTER_WIDTH * FONT * (self.letters + 1) <= min(self.spacing, 5 * FONT)
        self.width = max(self.length + 5 * FONT, least_width)
        self.arch = size / 2.4
        self.start = complex((self.width - self.length) / 2, top + self.arch + FONT)
        self.names_top = self.start.imag + 0.6 * self.arch + FONT
        self.bottom = self.names_top + 2 * FONT + (0 if self.upright else LETTER_WIDTH * FONT * self.letters)

    def place(self, position: int) -> Point:
        return self.start + position * self.spacing

    def track(self) -> Line:
        return Line([self.start, self.start + self.length], RULE)

    def backward(self, start: int, end: int) -> bool:
        return end <= start

    def curve(self, start: int, end: int) -> list[Point]:
        a, b = self.place(start), self.place(end)
        if start == end:
            return [a, a + 16 + 30j, a - 16 + 30j, a]
        rise = 4j / 3 * self.arch * (abs(b - a) / self.length) ** 0.75 * (0.6 if end < start else -1)
        return [a, a + rise + (b - a) / 8, b + rise + (a - b) / 8, b]

    def label(self, position: int, name: str) -> Text:
        at = complex(self.place(position).real, self.names_top)
        return Text(at, name, FONT) if self.upright else Text(at, name, FONT, anchor="end", angle=-90)


def _draw_edges(
    picture: Picture, instance: Instance, order: Sequence[int], layout: _Circle | _Row, dot: float
) -> None:
    f, directed = positions_of(order), instance.problem not in UNDIRECTED
    edges = nlargest(MAX_DRAWN_EDGES, (*instance.edges, *instance.loops), key=lambda edge: edge[2])
    crowding = min(1.0, sqrt(40 / max(len(edges), 1)))
    for u, v, w in reversed(edges):
        start, end = f[u], f[v]
        if not directed and layout.backward(start, end):
            start, end = end, start
        share = sqrt(w / edges[0][2]) if w else 0
        colour = ORANGE if layout.backward(start, end) else BLUE
        width = 0.6 + share * (2.4 if edges[0][2] > edges[-1][2] else crowding)
        opacity = 0.45 * crowding + 0.45 * (share if edges[0][2] > edges[-1][2] else crowding)
        curve = layout.curve(start, end)
        picture.add(Line(curve, colour, width, max(0.1, opacity), dashed=not w, curved=True))
        if directed and layout.spacing > 2 * dot + 6:
            picture.add(_arrowhead(curve, colour, 4 + 1.5 * width, max(0.1, opacity)))


def _arrowhead(curve: list[Point], colour: str, length: float, opacity: float) -> Line:
    """At the curve's middle, where the fewest edges meet."""
    a, b, c, d = curve
    middle, tangent = (a + 3 * b + 3 * c + d) / 8, c + d - a - b
    step = rect(length, phase(tangent))
    corners = [middle + step * corner for corner in (0.6, -0.4 + 0.42j, -0.4 - 0.42j)]
    return Line(corners, width=0, opacity=opacity, fill=colour)


def _legend(instance: Instance, named: bool) -> Iterator[tuple[str, str]]:
    if instance.problem == "dca":
        yield "Clockwise from the top. Orange edges go more than half way round.", MUTED
    elif instance.problem == "uca":
        yield "Clockwise from the top.", MUTED
    elif instance.problem != "ula":
        yield "Blue edges point right, orange edges left.", MUTED
    drawn = len(instance.edges) + len(instance.loops)
    if drawn > MAX_DRAWN_EDGES:
        yield f"Only the {MAX_DRAWN_EDGES} heaviest of {drawn} edges are drawn.", MUTED
    if not named:
        yield f"Names are left out above {MAX_NAMED_VERTICES} vertices.", MUTED
