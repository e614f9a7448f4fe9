"""Findings as text."""

import shlex
import textwrap
from collections.abc import Iterator, Sequence
from decimal import ROUND_DOWN, ROUND_UP, Context, Decimal

from ...drawing.shapes import printable, shortened
from ..cases import Case
from ..findings import Findings, Row
from ..outcome import Failure

MAX_LISTED_FAILURES = 5
MAX_NAME_LETTERS = 36
WIDTH = 110


def ratio_text(ratio: float) -> str:
    """Four digits. Only a ratio of exactly 1 reads "1"."""
    rounding = ROUND_UP if 1 < ratio < 1.001 else ROUND_DOWN
    return "1" if ratio == 1 else f"{Context(4, rounding).create_decimal(Decimal(repr(ratio))):g}"


def replay_command(case: str) -> str:
    return f"arrange verify --replay {shlex.quote(printable(case))}"


def render_table(findings: Findings) -> str:
    claims = [row for row in findings.claims if row.status != "not applicable"]
    measures = [row for row in findings.measures if row.status != "not applicable"]
    blocks = [
        _columns(["claim", "cases", "checks", "violations", "closest", "on the case"], claims),
        _columns(["measure", "cases", "worst", "on the case"], measures),
        ["closest: the highest left side ÷ right side of a claim's inequality; 1 is tight."]
        if claims
        else [],
        list(_long_names(claims + measures)),
        list(_untested(findings, "not applicable", "Cannot apply")),
        list(_untested(findings, "not exercised", "NOT EXERCISED")),
        [
            f"Skipped on {counted(count, 'case')}: {printable(reason)}"
            for reason, count in findings.skipped.items()
        ],
        list(_failures(findings)),
        [verdict(findings)],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def verdict(findings: Findings) -> str:
    rows = findings.claims + findings.measures
    violated = sum(row.status == "violated" for row in rows)
    missed = sum(row.status == "not exercised" for row in rows)
    errors = sum(failure.claim is None for _, failure in findings.failures)
    cases = counted(findings.cases, "case")
    if findings.passed:
        held = sum(row.status == "held" for row in findings.claims)
        return (
            f"PASSED: {counted(held, 'claim')} held on {cases}."
            if held
            else f"PASSED: no violation on {cases}."
        )
    faults = [(violated, "claim", " violated"), (missed, "claim", " not exercised"), (errors, "error", "")]
    return f"FAILED on {cases}: " + ", ".join(counted(n, noun) + how for n, noun, how in faults if n) + "."


def _columns(header: list[str], rows: Sequence[Row]) -> list[str]:
    table = [header]
    for row in rows:
        counts = [row.cases] if header[0] == "measure" else [row.cases, row.checks, row.violations]
        record = row.tightest
        closest = (
            [ratio_text(record.ratio), shortened(record.case.name, MAX_NAME_LETTERS)] if record else ["-", ""]
        )
        table.append([printable(row.name), *map(str, counts), *closest])
    first, *widths, _ = (max(map(len, column)) for column in zip(*table, strict=True))
    lines = [[name.ljust(first), *map(str.rjust, numbers, widths), case] for name, *numbers, case in table]
    return ["  ".join(cells).rstrip() for cells in lines] if rows else []


def _long_names(rows: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        if row.tightest and len(printable(row.tightest.case.name)) > MAX_NAME_LETTERS:
            yield f"{printable(row.name)}: {replay_command(row.tightest.case.name)}"


def _untested(findings: Findings, status: str, heading: str) -> Iterator[str]:
    by_reason: dict[str | None, list[str]] = {}
    for row in findings.claims + findings.measures:
        if row.status == status:
            by_reason.setdefault(row.reason, []).append(printable(row.name))
    for reason, names in by_reason.items():
        yield f"{heading}, because {reason}:"
        yield textwrap.fill("; ".join(names), WIDTH, initial_indent="  ", subsequent_indent="  ")


def _failures(findings: Findings) -> Iterator[str]:
    """The smallest graph for each broken claim, since one fault tends to break many cases."""
    smallest: dict[tuple[str | None, str], tuple[Case, Failure]] = {}
    for case, failure in sorted(findings.failures, key=lambda entry: entry[0].instance.n):
        smallest.setdefault((failure.claim, failure.step), (case, failure))
    listed = list(smallest.values())[:MAX_LISTED_FAILURES]
    for case, failure in listed:
        yield f"{failure.step}: {printable(failure.message)}"
        yield f"  {replay_command(case.name)}"
    if len(listed) < len(findings.failures):
        yield f"--json lists all {len(findings.failures)} failures."
