"""The findings' JSON as one HTML page, with no script and nothing to fetch."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from html import escape
from pathlib import Path

from proofs_checks import PROBLEMS, make_instance
from proofs_checks.fields import Json

from ...drawing.arrangement import draw_arrangement
from ...drawing.shapes import BLUE, ORANGE, Picture, printable
from ...drawing.svg import to_svg
from ..claims import slug
from ..outcome import display_value
from ..slack import STEPS
from .charts import Series, ratio_chart, recursion_chart, slack_histogram, volume_chart
from .table import counted, interval_text, ratio_text, replay_command

MAX_SKETCHED_VERTICES = 60
MAX_LISTED_EDGES = 200
MAX_LISTED_FAILURES = 50
MAX_CHARTED_CUTS = 12

_MEASURE_COLOURS = {"cost/OPT": ORANGE, "OPT/τ": BLUE, "OPT/bound": BLUE}


def render_page(data: Json) -> str:
    sections = {
        "Failures": _failures(data),
        "Summary": _summary(data),
        "Ratio against n": _ratios(data),
        "One run, step by step": _run(data),
        "Claim by claim": (_card(row, data, histogram=True) for row in data["claims"] if row["tightest"]),
    }
    filled = {title: body for title, parts in sections.items() if (body := "\n".join(parts))}
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    links = " ".join(f'<a href="#section-{slug(title)}">{title}</a>' for title in filled)
    body = "\n".join(f'<h2 id="section-{slug(title)}">{title}</h2>\n{text}' for title, text in filled.items())
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>How tight is each claim?</title>
<style>{style}</style>
</head>
<body>
<h1>How tight is each claim?</h1>
<p class="note">Naor and Schwartz, “The Directed Circular Arrangement Problem”, checked by arrange verify.
{_text(_provenance(data))}</p>
<p class="verdict {"held" if data["passed"] else "failed"}">{_text(data["verdict"])}</p>
<nav>{links}</nav>
{body}
</body>
</html>
"""


def _text(value: object) -> str:
    return escape(printable(str(value)))


def _provenance(data: Json) -> str:
    campaign = data["campaign"]
    facts = [f"Release {data['release']}", f"seed {campaign['seed']}"]
    facts += [
        f"{key} {', '.join(campaign[key])}" for key in ("claims", "problems", "families") if campaign[key]
    ]
    if sizes := sorted(campaign["sizes"]):
        unbroken = len(sizes) > 2 and sizes == list(range(sizes[0], sizes[-1] + 1))
        facts.append(f"sizes {sizes[0]}–{sizes[-1]}" if unbroken else f"sizes {', '.join(map(str, sizes))}")
    if campaign["adversary"]:
        facts.append(f"up to {campaign['adversary']} cases from the adversary")
    if campaign["time_limit"]:
        facts.append(f"{campaign['time_limit']:g} s for each method")
    return "; ".join(facts) + "."


def _figures(pictures: Iterable[Picture]) -> str:
    return f'<div class="figures">{"".join(map(to_svg, pictures))}</div>'


def _replay(case: str) -> str:
    return f"<p><code>{_text(replay_command(case))}</code></p>"


def _failures(data: Json) -> Iterator[str]:
    for failure in data["failures"][:MAX_LISTED_FAILURES]:
        yield f'<p class="failed">{_text(failure["step"])}: {_text(failure["message"])}</p>'
        yield _replay(failure["case"])
    if len(data["failures"]) > MAX_LISTED_FAILURES:
        yield f"<p>--json lists all {len(data['failures'])} failures.</p>"


def _summary(data: Json) -> Iterator[str]:
    if data["claims"]:
        yield (
            "<p>Each claim is checked in exact arithmetic. <em>Closest</em> is the highest left side ÷ right side "
            "of its inequality, so 1 is tight. A claim without one is an identity or a matter of structure.</p>"
            '<table class="summary"><tr><th>Claim</th><th>Cases</th><th>Violations</th><th>Closest</th></tr>'
        )
        yield from map(_summary_row, data["claims"])
        yield "</table>"
    for skipped in data["skipped"]:
        yield f'<p class="note">Skipped on {counted(skipped["cases"], "case")}: {_text(skipped["reason"])}</p>'


def _summary_row(row: Json) -> str:
    name, closest = _text(row["name"]), "–"
    if row["tightest"]:
        ratio = row["tightest"]["ratio"]
        name = f'<a href="#{slug(row["name"])}">{name}</a>'
        bar = f'<span style="width:{max(0, min(ratio, 1)):.1%}"></span>'
        closest = f'{ratio_text(ratio)} <span class="bar">{bar}</span>'
    style = {"held": "", "not applicable": "note"}.get(row["status"], "failed")
    why = f"<br><em>{row['status'].capitalize()}: {_text(row['reason'])}.</em>" if row["reason"] else ""
    return (
        f'<tr class="{style}"><td><b>{name}</b> <span class="note">{_text(row["statement"])}</span>{why}</td>'
        f"<td>{row['cases']}</td><td>{row['violations']}</td><td>{closest}</td></tr>"
    )


def _ratios(data: Json) -> Iterator[str]:
    measures = [row for row in data["measures"] if row["tightest"]]
    if not measures:
        return
    keys = ", ".join(
        f'<b style="color:{_MEASURE_COLOURS[row["name"]]}">{row["name"]}</b>' for row in measures
    )
    yield (
        f"<p>The worst {keys} at each size. Where the optimum or τ is not known exactly, the point is the lower "
        "end of a certified interval, and a bar leads to its upper end.</p>"
    )
    yield '<div class="figures">'
    for problem in PROBLEMS:
        series = [
            Series(_MEASURE_COLOURS[row["name"]], points)
            for row in measures
            if (points := {r["n"]: _ends(r) for r in row["by_size"] if r["problem"] == problem})
        ]
        if series:
            chart, caption = to_svg(ratio_chart(problem, series)), _guarantee(problem, data)
            yield f'<figure>{chart}<figcaption class="note">{caption}</figcaption></figure>'
    yield "</div>"
    yield from (_card(row, data, histogram=False) for row in measures)


def _guarantee(problem: str, data: Json) -> str:
    factors = [f"{point['ratio']:.0f}" for point in data["proved_factors"] if point["problem"] == problem]
    theorem = {"dca": 1, "ula": 10, "uca": 10}.get(problem, 9)
    allowed = " to ".join(dict.fromkeys([factors[0], factors[-1]]))
    return f"Theorem {theorem} allows a cost/OPT of {allowed}."


def _ends(record: Json) -> tuple[float, float]:
    return record["ratio"], float(record["upper" if "upper" in record else "ratio"])


def _witness(record: Json) -> str:
    pairs = (f"{key} = {value}" for key, value in record["witness"].items() if key != "n")
    return _text(", ".join(pairs).replace("= ≈", "≈ "))


def _card(row: Json, data: Json, *, histogram: bool) -> str:
    record = row["tightest"]
    graph = data["graphs"][record["case"]]
    closest = {r["n"]: r for r in sorted(row["by_size"], key=lambda r: r["ratio"])}
    pictures = [slack_histogram(row["slack"])] if histogram else []
    if histogram and len(closest) > 1:
        series = Series(BLUE, {n: _ends(r) for n, r in closest.items()})
        pictures.append(ratio_chart("closest", [series], base=0, width=260))
    if len(graph["vertices"]) <= MAX_SKETCHED_VERTICES:
        pictures.append(_arrangement(graph, 190))
    penalties = f", p&nbsp;=&nbsp;{graph['p']}, q&nbsp;=&nbsp;{graph['q']}" if "p" in graph else ""
    sizes = _sizes(closest, unfolded=bool(data["campaign"]["claims"]))
    return (
        f'<section id="{slug(row["name"])}"><h3>{_text(row["name"])}</h3><p>{_text(row["statement"])}</p>'
        f"<p>{'Closest' if histogram else 'Worst'} of {counted(row['cases'], 'case')}: "
        f"<b>{interval_text(*_ends(record))}</b>, for {graph['problem']} with "
        f'n&nbsp;=&nbsp;{len(graph["vertices"])}{penalties}. <span class="note">{_witness(record)}</span></p>'
        f"{_replay(record['case'])}{_edges(graph)}{sizes}{_figures(pictures)}</section>"
    )


def _sizes(closest: dict[int, Json], *, unfolded: bool) -> str:
    if len(closest) < 2:
        return ""
    lines = (
        f"<tr><td>{n}</td><td>{interval_text(*_ends(record))}</td><td><code>{_text(record['case'])}</code> "
        f'<span class="note">{_witness(record)}</span></td></tr>'
        for n, record in sorted(closest.items())
    )
    return (
        f"<details{' open' * unfolded}><summary>The witness for each of {len(closest)} sizes</summary>"
        '<table class="sizes">'
        f"<tr><th>n</th><th>Ratio</th><th>Case to replay, and witness</th></tr>{''.join(lines)}</table></details>"
    )


def _edges(graph: Json) -> str:
    names, edges = graph["vertices"], graph["edges"]
    lines = [_text(f"{names[u]} {names[v]} {w}") for u, v, w in edges[:MAX_LISTED_EDGES]]
    listing = "\n".join(lines + ["…"] * (len(edges) > MAX_LISTED_EDGES))
    return f"<details><summary>{counted(len(edges), 'edge')}</summary><pre>{listing}</pre></details>"


def _arrangement(graph: Json, size: float) -> Picture:
    """In the paper's order, where there is one. The drawing does not depend on the penalties."""
    names = graph["vertices"]
    instance = make_instance(graph["problem"], names, [(u, v, Fraction(w)) for u, v, w in graph["edges"]])
    vertex = {name: v for v, name in enumerate(names)}
    return draw_arrangement(instance, [vertex[name] for name in graph["order"] or names], size=size)


def _run(data: Json) -> Iterator[str]:
    if (run := data["run"]) is None:
        return
    graph = data["graphs"][run["case"]]
    circular = graph["problem"] == "dca"
    cuts = [cut for part in run["parts"] for cut in part["cuts"]]
    yield f"<p>{'APPROXDCA' if circular else 'APPROXDPLA'} on {len(graph['vertices'])} vertices.</p>"
    yield _replay(run["case"])
    if cuts:
        yield (
            "<h3>Volume against radius</h3><p>Each cut grows a sphere from one end of a farthest pair, or towards the "
            "other. The slope is the cut’s adjusted weight, and the volume jumps where vertices enter. SphereGrow "
            "stops at the first radius up to Δ/2 where the slope meets Lemma 6’s bound: the orange point."
            + (
                f" These are the first {MAX_CHARTED_CUTS} cuts.</p>"
                if len(cuts) > MAX_CHARTED_CUTS
                else "</p>"
            )
        )
        yield _figures(volume_chart(number, cut) for number, cut in enumerate(cuts[:MAX_CHARTED_CUTS], 1))
    yield (
        f"<h3>The recursion</h3><p>{'The separator leaves the grey parts. ' if circular else ''}Each cut puts its "
        "sphere, in orange, on the left, or on the right if it grew towards its root. Both sides are cut again.</p>"
    )
    yield f'<div class="wide">{to_svg(recursion_chart(graph["order"], run["parts"]))}</div>'
    yield from _slack(run["parts"])
    orange = "go more than half way round, clockwise" if circular else "point left"
    yield (
        f"<h3>The final {'circle' if circular else 'line'}</h3><p>It costs {display_value(Fraction(run['cost']))}, "
        f"and the relaxation proves that no order costs less than {display_value(Fraction(run['lower_bound']))}. "
        f"Orange edges {orange}.</p>"
    )
    yield _figures([_arrangement(graph, 400)])


def _slack(parts: list[Json]) -> Iterator[str]:
    """Of the largest part that cost anything."""
    costly = [part for part in parts if part["slack"]]
    if not costly:
        return
    part = max(costly, key=lambda part: part["end"] - part["start"])
    slack, where = part["slack"], f" of part {parts.index(part) + 1}" if len(parts) > 1 else ""
    yield (
        f"<h3>Where Theorem 9’s factor goes</h3><p>Each step of the proof, summed over the cuts{where}, gives away "
        "a factor. Their product with cost/τ is the theorem’s.</p><table><tr><th>Step</th><th>Factor</th></tr>"
        f"<tr><td><b>cost/τ</b></td><td>{slack['cost_over_tau']:.2f}</td></tr>"
    )
    for name, factor in slack["steps"].items():
        yield f'<tr><td><b>{name}</b> <span class="note">{STEPS[name]}</span></td><td>{factor:.2f}</td></tr>'
    yield f"<tr><td><b>96·ln(2n)·ln ln(2en)</b></td><td>{slack['factor']:.0f}</td></tr></table>"
