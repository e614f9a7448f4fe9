import re
import sys
from xml.etree import ElementTree

import pytest

from proofs_checks import PROBLEMS, InputError, make_instance
from refimpl.drawing.arrangement import MAX_DRAWN_EDGES, draw_arrangement
from refimpl.drawing.shapes import BLUE, ORANGE, Line, Text
from refimpl.lab.plot import plot, require_plottable
from refimpl.solving import solve_instance

NAMES = ["<script>x</script>", 'a&b "c"', r"$\frac{$", "é日本", "</svg>", "bell\x07\ud800"]
SHOWN = [*NAMES[:-1], r"bell\x07\ud800"]
EDGES = [(0, 1, 3), (1, 2, 10**400), (2, 3, 0), (3, 4, 1), (4, 5, 2), (0, 5, 1)]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_svg_plot_has_the_names_as_text_in_their_order(problem, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = solve_instance(make_instance(problem, NAMES, EDGES), "exact")
    plot(result, tmp_path / "order.svg")
    texts = [element.text for element in ElementTree.parse(tmp_path / "order.svg").iterfind("{*}text")]
    assert texts[:6] == [SHOWN[v] for v in result.order]


@pytest.mark.parametrize("problem", ["dca", "dla"])
def test_a_png_plot_takes_any_name(problem, tmp_path):
    image = pytest.importorskip("matplotlib.image")
    plot(solve_instance(make_instance(problem, NAMES, EDGES), "exact"), tmp_path / "order.PNG")
    assert image.imread(tmp_path / "order.PNG").std() > 0.01


def test_a_plot_that_cannot_be_written_is_refused_early(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    for name, message in (
        ("a.pdf", ".svg or .png"),
        ("absent/a.svg", "cannot be written"),
        ("a.png", "[plot]"),
    ):
        with pytest.raises(InputError, match=re.escape(message)):
            require_plottable(tmp_path / name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("problem", "forward", "backward"), [("dca", 3, 1), ("dfes", 2, 3), ("uca", 3, 0)])
def test_backward_edges_are_orange(problem, forward, backward):
    instance = make_instance(problem, 3, [(0, 1, 1), (1, 2, 1), (2, 0, 1), (1, 0, 1), (2, 2, 1)])
    colours = [
        s.colour for s in draw_arrangement(instance, [0, 1, 2]).shapes if isinstance(s, Line) and s.curved
    ]
    assert (colours.count(BLUE), colours.count(ORANGE)) == (forward, backward)


@pytest.mark.parametrize("problem", ["dca", "ula"])
def test_empty_and_huge_graphs_are_drawn(problem):
    for n in (0, 1, 4000):
        instance = make_instance(problem, n, [(v, v + 1, 1) for v in range(n - 1)])
        shapes = draw_arrangement(instance, range(n), heading="heading").shapes
        assert len(shapes) < MAX_DRAWN_EDGES + 10
        assert any(isinstance(shape, Text) and "heaviest" in shape.text for shape in shapes) == (n == 4000)
