"""Lines over sizes on a logarithmic axis, as SVG."""

from collections.abc import Sequence
from math import ceil, floor, log, log10

WIDTH, HEIGHT = 470, 270
LEFT, RIGHT, TOP, BOTTOM = 56, 18, 10, 44
MOST_TICKS = 7

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
"""Okabe and Ito's, which colour-blind readers can tell apart."""


def colour(index: int) -> str:
    return _COLOURS[index % len(_COLOURS)]


def line_chart(title: str, labels: Sequence[str], series: Sequence[Sequence[float | None]]) -> str:
    """A series has a value or None for each label. Some value must be positive."""
    values = [value for each in series for value in each if value]
    ticks = _ticks(min(values), max(values))

    def x(index: int) -> float:
        return round(LEFT + (WIDTH - LEFT - RIGHT) * (index + 0.5) / len(labels), 1)

    def y(value: float) -> float:
        return round(TOP + (HEIGHT - TOP - BOTTOM) * log(ticks[-1] / value) / log(ticks[-1] / ticks[0]), 1)

    parts = [
        f'<path class="grid" d="M{LEFT} {y(tick)}H{WIDTH - RIGHT}"/>'
        f'<text x="{LEFT - 6}" y="{y(tick) + 4}" text-anchor="end">{tick:.5g}</text>'
        for tick in ticks
    ]
    parts += [f'<text x="{x(i)}" y="{HEIGHT - BOTTOM + 18}">{label}</text>' for i, label in enumerate(labels)]
    parts.append(f'<text x="{(LEFT + WIDTH - RIGHT) / 2}" y="{HEIGHT - 6}">vertices, up to</text>')
    for index, each in enumerate(series):
        points = [(x(i), y(value)) for i, value in enumerate(each) if value]
        # Later series have smaller dots, so that those which coincide all show.
        radius = 2.5 + 2.5 * (1 - index / max(len(series) - 1, 1))
        parts.append(
            f'<polyline stroke="{colour(index)}" points="{" ".join(f"{a},{b}" for a, b in points)}"/>'
            + "".join(
                f'<circle cx="{a}" cy="{b}" r="{radius:.1f}" fill="{colour(index)}"/>' for a, b in points
            )
        )
    return f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{title}">{"".join(parts)}</svg>'


def _ticks(low: float, high: float) -> list[float]:
    """The finest round values that span the range in few steps."""
    decades = range(floor(log10(low)) - 1, ceil(log10(high)) + 2)
    for digits in (
        [1 + i / 50 for i in range(50)],
        [1 + i / 10 for i in range(90)],
        [1, 1.5, 2, 3, 5, 7],
        [1, 3],
        [1],
    ):
        grid = [digit * 10.0**decade for decade in decades for digit in digits]
        first = max(i for i, tick in enumerate(grid) if tick <= low)
        last = max(first + 1, min(i for i, tick in enumerate(grid) if tick >= high))
        if last - first < MOST_TICKS:
            break
    return grid[first : last + 1]
