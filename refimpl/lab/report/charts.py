"""The report's charts, each from a piece of the findings' JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor, log2, log10

from proofs_checks.fields import Json

from ...drawing import shapes
from ...drawing.shapes import BLUE, INK, MUTED, ORANGE, RULE, Dot, Line, Picture, Point, Text, box, shortened

SMALL = 11
LEFT, RIGHT, TOP, BOTTOM = 46, 14, 26, 38
"""A chart's margins."""

BAR_ROOM = 1.6
"""An axis stretches to the upper ends of intervals, but to at most this many times the highest lower end."""

HIGHEST_CHARTED = 1e5


@dataclass(frozen=True)
class _Axes:
    """Maps the data's rectangle, from `low` to `high`, into a picture's margins."""

    picture: Picture
    low: Point
    high: Point

    def __call__(self, x: float, y: float) -> Point:
        across = (x - self.low.real) / (self.high.real - self.low.real)
        up = (y - self.low.imag) / (self.high.imag - self.low.imag)
        width, height = self.picture.width - LEFT - RIGHT, self.picture.height - TOP - BOTTOM
        return complex(LEFT + across * width, TOP + (1 - up) * height)

    def frame(self, x_name: str, x_ticks: dict[float, str], y_name: str, y_ticks: dict[float, str]) -> None:
        add, left, right, base = self.picture.add, self.low.real, self.high.real, self.low.imag
        for y, text in y_ticks.items():
            add(
                Line([self(left, y), self(right, y)], RULE),
                Text(self(left, y) - 6, text, SMALL, MUTED, "end"),
            )
        for x, text in x_ticks.items():
            add(
                Line([self(x, base), self(x, base) + 4j], MUTED),
                Text(self(x, base) + 13j, text, SMALL, MUTED),
            )
        add(Line([self(left, base), self(right, base)], MUTED))
        add(Text(self((left + right) / 2, base) + 29j, x_name, SMALL, MUTED))
        add(Text(complex(LEFT, 10), y_name, SMALL, INK, "start"))


def slack_histogram(counts: Sequence[int]) -> Picture:
    tallest = max(counts)
    axes = _Axes(Picture("The distribution of slack", 260, 170), 0j, complex(1, tallest))
    axes.frame(
        "slack = 1 − left/right",
        {0: "0: tight", 0.5: "0.5", 1: "1"},
        "cases",
        {0: "0", tallest: str(tallest)},
    )
    for i, count in enumerate(counts):
        if count:
            top = axes(i / len(counts), max(count, tallest / 60))
            axes.picture.add(box(top + 0.5, axes((i + 1) / len(counts), 0) - 0.5, BLUE))
    return axes.picture


@dataclass(frozen=True)
class Series:
    """For each n, the ends of a certified interval. A curve joins the lower ends, and a bar shows the rest."""

    colour: str
    points: Mapping[int, tuple[float, float]]
    label: str = ""


def ratio_chart(title: str, series: Sequence[Series], *, base: float = 1, width: float = 320) -> Picture:
    """Ratios from `base` up against n. The axis fits the lower ends, so a long bar may run off the top."""
    sizes = sorted({n for each in series for n in each.points})
    ends = [point for each in series for point in each.points.values()]
    highest = max(low for low, _ in ends)
    shown = max([highest, *(high for _, high in ends if high <= BAR_ROOM * highest)])
    levels = _round_numbers(base, min(max(shown, base + 1), HIGHEST_CHARTED))
    logarithmic = sizes[0] > 0 and sizes[-1] >= 8 * sizes[0]
    across = log2 if logarithmic else float
    first, last = across(sizes[0]), across(sizes[-1])
    margin = 0.05 * (last - first) or 1
    labels = [each for each in series if each.label]
    picture = Picture(f"{title}: ratios against n", width, 0.66 * width)
    axes = _Axes(picture, complex(first - margin, base), complex(last + margin, levels[-1]))
    marks = sizes[-1:]
    for n in reversed(sizes):
        marks += [n] * (across(marks[-1]) - across(n) >= (last - first) / 8 > 0)
    x_name = "n, on a logarithmic scale" if logarithmic else "n"
    axes.frame(x_name, {across(n): str(n) for n in marks}, title, {y: f"{y:g}" for y in levels})
    for index, each in enumerate(series):
        aside = 3 * index - 1.5 * (len(series) - 1)  # So that bars do not cover each other.
        curve = []
        for n, interval in sorted(each.points.items()):
            low, high = (axes(across(n), min(max(end, base), levels[-1])) + aside for end in interval)
            curve.append(low)
            picture.add(Dot(low, 2.5, each.colour))
            if abs(high - low) > 1:
                picture.add(Line([low, high], each.colour, 3, opacity=0.3))
        if len(curve) > 1:
            picture.add(Line(curve, each.colour, 1.5))
    for index, each in enumerate(labels):
        picture.add(Text(complex(LEFT + 8, TOP + 10 + 14 * index), each.label, SMALL, each.colour, "start"))
    return picture


def _round_numbers(low: float, high: float) -> list[float]:
    """`low`, and up to about six multiples of 1, 2 or 5 times a power of ten, the last of which reaches `high`."""
    power = 10.0 ** floor(log10((high - low) / 5))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power * 6 >= high - low)
    return [low, *(i * step for i in range(ceil(low / step + 0.4), ceil(high / step - 1e-9) + 1))]


def volume_chart(number: int, cut: Json) -> Picture:
    """The volume function, the radii that SphereGrow may use, and the one that it chose."""
    delta, radius = cut["delta"], cut["radius"]
    direction = "towards" if cut["reverse"] else "from"
    title = f"Cut {number}: k = {cut['end'] - cut['start']}, {direction} {shortened(cut['root'], 20)}"
    axes = _Axes(Picture(title, 320, 200), 0j, complex(delta, 1))
    add = axes.picture.add
    add(box(axes(0, 1), axes(delta / 2, 0), shapes.WASH))
    x_ticks = {0: "0", delta / 2: "Δ/2", delta: f"{delta:.3g}"}
    axes.frame("radius", x_ticks, title, {0: "0", 0.5: "½", 1: "Vol(G)"})
    segments = [[axes(r0, v0), axes(r1, v1)] for r0, v0, r1, v1 in cut["pieces"]]
    add(
        *(Line([before[1], after[0]], BLUE, opacity=0.5, dashed=True) for before, after in pairwise(segments))
    )
    add(*(Line(segment, BLUE, 2) for segment in segments))
    chosen = axes(radius, cut["volume"])
    add(Line([axes(radius, 0), chosen], ORANGE, 1.5), Dot(chosen, 4, ORANGE))
    return axes.picture


def recursion_chart(names: Sequence[str], parts: Sequence[Json]) -> Picture:
    """One bar for each cut, over the positions that it divides. The sphere's side is orange."""
    cuts = [cut for part in parts for cut in part["cuts"]]
    depths = [sum(c["start"] <= cut["start"] and cut["end"] <= c["end"] for c in cuts) for cut in cuts]
    shown = [shortened(name, 16) for name in names]
    step, row = max(16, min(70, floor(900 / len(names)))), 26
    name_width = shapes.LETTER_WIDTH * SMALL * max(map(len, shown))
    foot = row * (max(depths, default=0) + 1) + 8
    upright = name_width < step
    picture = Picture("The recursion", step * len(names) + 2, foot + 20 + (0 if upright else name_width))

    def bar(start: int, end: int, depth: int, fill: str, label: str) -> None:
        corner, opposite = complex(2 + step * start, 2 + row * depth), complex(step * end, row * (depth + 1))
        picture.add(box(corner, opposite, fill))
        if shapes.LETTER_WIDTH * SMALL * len(label) > (opposite - corner).real:
            label = label.rpartition(" ")[2]
        picture.add(Text((corner + opposite) / 2, label, SMALL))

    for number, part in enumerate(parts, 1):
        bar(part["start"], part["end"], 0, RULE, f"part {number}" if len(parts) > 1 else "the graph")
    for number, (cut, depth) in enumerate(zip(cuts, depths, strict=True), 1):
        left, right = (cut["start"], cut["middle"]), (cut["middle"], cut["end"])
        sphere, rest = (right, left) if cut["reverse"] else (left, right)
        bar(*sphere, depth, shapes.PALE_ORANGE, f"cut {number}")
        bar(*rest, depth, shapes.PALE_BLUE, "")
    for position, name in enumerate(shown):
        at = complex(1 + step * (position + 0.5), foot)
        picture.add(Text(at + 5j, name, SMALL) if upright else Text(at, name, SMALL, anchor="end", angle=-90))
    return picture
