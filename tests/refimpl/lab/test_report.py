import ast
from dataclasses import replace
from graphlib import TopologicalSorter
from html.parser import HTMLParser
from importlib.metadata import version
from importlib.util import resolve_name
from math import inf
from pathlib import Path

import pytest

from proofs_checks import make_instance
from refimpl import lab
from refimpl.drawing.shapes import Dot
from refimpl.lab import Campaign, Case, Conjecture, find_case, verify
from refimpl.lab.report.charts import Series, ratio_chart
from refimpl.lab.report.table import render_table

NAMES = ["<script>x</script>", 'a&b "c"', r"$\frac{$", "é日本", "</svg>", "bell\x07\ud800"]
SHOWN = [*NAMES[:-1], r"bell\x07\ud800"]
EDGES = [(0, 1, 3), (1, 2, 10**400), (2, 3, 0), (3, 4, 1), (4, 5, 2), (0, 5, 1)]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts, self.links, self.ids = set(), [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for key, value in attributes if key in ("href", "src")]
        self.ids += [value for key, value in attributes if key == "id"]

    def handle_data(self, data):
        self.texts.append(data)


def test_the_report_is_self_contained_and_keeps_names_as_text(tmp_path):
    edges = [(u, v, 1 + (u * v) % 3) for u, v, _ in EDGES] + [(5, 0, 1)]
    false = Conjecture("<b>mine", "<script>1 ≤ 0</script>", lambda trial: (2, 1))
    campaign = Campaign(graphs=[Case("<script>", make_instance("dpla", NAMES, edges))], conjectures=[false])
    verify(campaign).write_report(tmp_path / "report.html")
    page = Page((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "svg" in page.tags and not page.tags & {"script", "link", "img"}
    assert {link.removeprefix("#") for link in page.links} <= set(page.ids)
    assert len(page.ids) == len(set(page.ids))
    assert set(SHOWN) <= set(page.texts)
    for text in (
        "Failures",
        "Lemma 6",
        "Ratio against n",
        "Volume against radius",
        "The recursion",
        "The final line",
        "Where Theorem 9’s factor goes",
    ):
        assert text in page.texts

    empty = replace(campaign, graphs=[Case("empty", make_instance("dca", 0, []))], conjectures=[])
    verify(empty).write_report(tmp_path / "report.html")
    assert "PASSED" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_walkthrough_has_each_cut_on_its_curve():
    data = verify(Campaign(claims=["Lemma 6"], problems=["dca"], sizes=[10], cases=2)).to_json()
    parts = data["run"]["parts"]
    assert [part["start"] for part in parts] + [10] == [0] + [part["end"] for part in parts]
    assert any(part["cuts"] for part in parts)
    for part in parts:
        assert len(part["cuts"]) == part["end"] - part["start"] - 1
        for cut in part["cuts"]:
            r0, v0, r1, v1 = next(piece for piece in cut["pieces"] if cut["radius"] <= piece[2])
            assert cut["volume"] == pytest.approx(v0 + (v1 - v0) * (cut["radius"] - r0) / (r1 - r0))
            assert cut["radius"] <= cut["delta"] / 2 and cut["volume"] <= 0.5


def test_each_size_has_its_witness_and_the_page_its_seed(tmp_path):
    campaign = Campaign(claims=["Lemma 7"], problems=["dla"], sizes=[2, 5, 9], cases=8, seed=41)
    findings = verify(campaign)
    findings.write_report(tmp_path / "report.html")
    page, table = (tmp_path / "report.html").read_text(encoding="utf-8"), render_table(findings)
    data = findings.to_json()
    assert [entry["n"] for entry in data["claims"][0]["by_size"]] == [2, 5, 9]
    for (_, n), record in findings["Lemma 7"].by_size.items():
        assert record.case.name in page and record.case.name in table.partition("by size")[2]
        alone = verify(replace(campaign, graphs=[find_case(record.case.name)]))
        assert alone["Lemma 7"].tightest == record and record.case.instance.n == n
    assert (data["release"], data["campaign"]["seed"]) == (version("circular-arrangement"), 41)
    assert f"Release {data['release']}; seed 41" in page


@pytest.mark.parametrize("points", [{2: (1, 1), 12: (3.5, 3.5)}, {8: (1.1, inf), 300: (40, 41)}])
def test_a_chart_spends_its_height_on_the_ratios(points):
    picture = ratio_chart("dfes", [Series("#000", points)])
    low, high = (shape.centre for shape in picture.shapes if isinstance(shape, Dot))
    assert 0 < high.imag < low.imag - picture.height / 3 and low.imag < picture.height


def test_the_laboratory_s_modules_import_in_no_circle():
    root = Path(lab.__file__).parents[2]
    imports = {}
    for path in Path(lab.__file__).parent.rglob("*.py"):
        package = ".".join(path.relative_to(root).parent.parts)
        imports[f"{package}.{path.stem}"] = {
            resolve_name("." * node.level + (node.module or ""), package)
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.ImportFrom)
        }
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("refimpl.lab.records") < order.index("refimpl.lab.findings")
