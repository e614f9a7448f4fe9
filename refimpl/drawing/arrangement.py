"""An order, drawn on its circle or its line."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from heapq import nlargest
from math import degrees, pi, sqrt

from proofs_checks import Instance, positions_of
from proofs_checks.instance import UNDIRECTED

from .shapes import BLUE, LETTER_WIDTH, MUTED, ORANGE, RULE, Dot, Line, Picture, Point, Text, shortened

MAX_DRAWN_EDGES = 3000
MAX_ARROWS = 150
UNCROWDED_EDGES = 40
MAX_NAMED_VERTICES = 200
MAX_NAME_LETTERS = 24
FONT = 12
NAME_SPACING = 14
CAPTION_LINE = 18
LOOP = 30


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
    least_width += 2 * FONT
    f = positions_of(order)
    layout: _Circle | _Row
    if circular:
        layout = _Circle(instance.n, names, size, top, least_width)
    else:
        spans = [f[v] - f[u] for u, v, _ in (*instance.edges, *instance.loops)]
        spans = list(map(abs, spans)) if instance.problem in UNDIRECTED else spans
        layout = _Row(instance.n, names, size, top, least_width, spans)
    height = layout.bottom + CAPTION_LINE * len(legend)
    picture = Picture(heading or f"An order for {instance.problem}", layout.width, height)
    picture.add(*layout.guides())
    dot = max(0.6, min(4, layout.spacing / 4))
    _draw_edges(picture, instance, f, layout)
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

    def guides(self) -> Iterator[Line]:
        yield Line([self.centre + rect(self.radius, 2 * pi * i / 120) for i in range(121)], RULE)

    def backward(self, start: int, end: int) -> bool:
        return 2 * ((end - start) % self.n) > self.n

    def curve(self, start: int, end: int) -> list[Point]:
        """Bowed to the right of its direction, so that opposite edges stay apart."""
        a, b = self.place(start), self.place(end)
        if start == end:
            inward = -self._outward(start) * LOOP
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

    def __init__(
        self, n: int, names: list[str], size: float, top: float, least_width: float, spans: list[int]
    ) -> None:
        self.named, letters = len(names), max(map(len, names), default=0)
        self.length = max(1.5 * size, NAME_SPACING * len(names))
        self.spacing = self.length / max(n - 1, 1)
        self.upright = LETTER_WIDTH * FONT * (letters + 1) <= min(self.spacing, 5 * FONT)
        self.width = max(self.length + 5 * FONT, least_width)
        above, below = self._height(max(spans, default=1)), -self._height(min(spans, default=1))
        self.start = complex((self.width - self.length) / 2, top + max(above, 0) + FONT)
        self.names_top = self.start.imag + max(below, LOOP * (0 in spans)) + 1.3 * FONT
        self.bottom = self.names_top + 2 * FONT + (0 if self.upright else LETTER_WIDTH * FONT * letters)

    def _height(self, span: int) -> float:
        """Of an edge's arch: negative below the line, and flatter for its length as edges get longer."""
        share = abs(span) * self.spacing / self.length
        return self.length * sqrt(share * sqrt(share)) * (0.28 if span > 0 else -0.17)

    def place(self, position: int) -> Point:
        return self.start + position * self.spacing

    def guides(self) -> Iterator[Line]:
        yield Line([self.start, self.start + self.length], RULE)
        for place in map(self.place, range(self.named)):
            yield Line([place, complex(place.real, self.names_top - 0.7 * FONT)], RULE)

    def backward(self, start: int, end: int) -> bool:
        return end <= start

    def curve(self, start: int, end: int) -> list[Point]:
        a, b = self.place(start), self.place(end)
        if start == end:
            return [a, a + LOOP * (0.6 + 1j), a + LOOP * (-0.6 + 1j), a]
        rise = -4j / 3 * self._height(end - start)
        return [a, a + rise + (b - a) / 8, b + rise + (a - b) / 8, b]

    def label(self, position: int, name: str) -> Text:
        at = complex(self.place(position).real, self.names_top)
        return Text(at, name, FONT) if self.upright else Text(at - 5j, name, FONT, anchor="end", angle=-90)


def _draw_edges(picture: Picture, instance: Instance, f: Sequence[int], layout: _Circle | _Row) -> None:
    """Heavier edges are wider and darker, and all grow fainter in a crowd. Those of weight 0 are dashed."""
    directed = instance.problem not in UNDIRECTED
    edges = nlargest(MAX_DRAWN_EDGES, (*instance.edges, *instance.loops), key=lambda edge: edge[2])
    room = min(1.0, sqrt(UNCROWDED_EDGES / max(len(edges), 1)))
    for u, v, w in reversed(edges):
        start, end = f[u], f[v]
        if not directed and layout.backward(start, end):
            start, end = end, start
        share = sqrt(w / edges[0][2]) if edges[0][2] > edges[-1][2] else 0.5
        colour = ORANGE if layout.backward(start, end) else BLUE
        width, opacity = (0.8 + 2.4 * share) * (0.4 + 0.6 * room), (0.6 + 0.35 * share) * (0.4 + 0.6 * room)
        curve = layout.curve(start, end)
        picture.add(Line(curve, colour, width, opacity, dashed=not w, curved=True))
        if directed and len(edges) <= MAX_ARROWS:
            picture.add(_arrowhead(curve, colour, 6 + 1.5 * width, opacity))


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
    elif instance.problem in ("dpla", "dfes"):
        yield "Blue edges point right, orange edges left.", MUTED
    drawn = len(instance.edges) + len(instance.loops)
    if drawn > MAX_DRAWN_EDGES:
        yield f"Only the {MAX_DRAWN_EDGES} heaviest of {drawn} edges are drawn.", MUTED
    if not named:
        yield f"Names are left out above {MAX_NAMED_VERTICES} vertices.", MUTED
