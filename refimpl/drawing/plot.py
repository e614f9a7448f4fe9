"""`arrange solve --plot`: a result as an SVG or PNG file."""

from fractions import Fraction
from pathlib import Path

from proofs_checks import InputError
from proofs_checks.enclosures import decimal_text

from ..errors import import_extra
from ..output import require_writable, write_atomically
from ..result import Result
from .arrangement import draw_arrangement
from .svg import to_svg

__all__ = ["plot", "require_plottable"]

MAX_EXACT_LETTERS = 12


def require_plottable(path: str | Path) -> None:
    """Raise an InputError now if `plot` could not write this file."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".svg", ".png"):
        raise InputError(f"{path}: the name of a plot must end in .svg or .png")
    if suffix == ".png":
        import_extra("matplotlib", "plot", "a PNG plot, unlike an SVG plot,")
    require_writable(path)


def plot(result: Result, path: str | Path) -> None:
    """Draw the result's circle or line. The file's suffix, .svg or .png, chooses the format."""
    require_plottable(path)
    standing = "proved optimal" if result.status == "proved" else f"lower bound {_short(result.lower_bound)}"
    heading = f"{result.problem}, n = {result.n}: cost {_short(result.cost)}, {standing}"
    picture = draw_arrangement(result.instance, result.vertex_order, heading=heading)
    if Path(path).suffix.lower() == ".svg":
        write_atomically(path, to_svg(picture))
    else:
        from .png import to_png

        write_atomically(path, to_png(picture))


def _short(number: Fraction) -> str:
    return str(number) if len(str(number)) <= MAX_EXACT_LETTERS else f"≈ {decimal_text(number, 7)}"
