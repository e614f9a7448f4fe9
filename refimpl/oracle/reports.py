"""A trial as JSON, text or JUnit XML, and a failure as a file to replay."""

import json
from collections import defaultdict
from fractions import Fraction
from xml.etree import ElementTree

from proofs_checks import InputError
from proofs_checks.command import read_certificate
from proofs_checks.fields import Field, Json

from . import references
from .cases import Case
from .judging import Failure, Trial

FAILURE_FORMAT, VERSION = "circular-arrangement-failure", 1


def failure_file(failure: Failure) -> str:
    """`instance` repeats the last request, so that `arrange solve` reads the file too."""
    requests = [case.content for case in failure.requests]
    return (
        json.dumps(
            {"format": FAILURE_FORMAT, "version": VERSION, "instance": requests[-1], "requests": requests}
        )
        + "\n"
    )


def read_failure_file(path: str, problem: str) -> list[Case]:
    try:
        root = Field(read_certificate(path), "JSON")
        root["format"].text([FAILURE_FORMAT])
        root["version"].integer(VERSION, VERSION + 1)
        cases = [Case.read(item) for item in root["requests"].items()]
        if {case.instance.problem for case in cases} != {problem}:
            raise InputError(f"expected requests for {problem}")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return cases


def summary(trial: Trial, problem: str, expect: str, saved: str | None, replay: str | None) -> Json:
    verdicts = [judgement.verdict for _, judgement in trial.judged]
    ratios: defaultdict[tuple[str, int], list[Fraction]] = defaultdict(list)
    for case, judgement in trial.judged:
        if judgement.ratio is not None:
            ratios[case.family, case.n].append(judgement.ratio)
    failure = None
    if trial.failure is not None:
        case, judgement = trial.failure.requests[-1], trial.failure.judgement
        best = references.optimum(case.instance)
        failure = {
            "message": judgement.message,
            "slips": list(judgement.slips),
            "request": case.content,
            "answer": trial.failure.answer,
            "optimum": str(best.cost),
            "optimal_order": list(best.order),
            "saved": saved,
            "replay": replay,
        }
    return {
        "problem": problem,
        "expect": expect,
        "verdict": trial.verdict,
        "cases": len(verdicts),
        "passed": verdicts.count("passed"),
        "skipped": verdicts.count("skipped"),
        "failure": failure,
        "ratios": [
            {
                "family": family,
                "n": n,
                "cases": len(seen),
                "mean": float(sum(seen) / len(seen)),
                "worst": float(max(seen)),
            }
            for (family, n), seen in sorted(ratios.items())
        ],
        "notes": trial.notes,
    }


def as_text(found: Json) -> str:
    lines = _ratio_table(found["ratios"])
    counts = f"{found['passed']} passed, {found['skipped']} skipped"
    if found["failure"] is None:
        ending = "PASSED" if found["verdict"] == "passed" else "FAILED, because every case was skipped"
        return "\n".join([*lines, f"{ending}: {counts}, expecting {found['expect']}"])
    return "\n".join(
        [*lines, f"{found['verdict'].upper().replace('-', ' ')} after {counts}", *_details(found["failure"])]
    )


def _details(failure: Json) -> list[str]:
    rows = [("why", failure["message"]), *(("likely", slip) for slip in failure["slips"])]
    rows += [("request", json.dumps(failure["request"])), ("answer", failure["answer"])]
    rows += [
        ("optimum", f"{failure['optimum']}, with the order {failure['optimal_order']}"),
        ("replay", failure["replay"]),
    ]
    return [f"  {key:<8} {value}" for key, value in rows if value]


def _ratio_table(ratios: list[Json]) -> list[str]:
    if not ratios:
        return []
    sizes = sorted({row["n"] for row in ratios})
    worst = {(row["family"], row["n"]): f"{row['worst']:.4g}" for row in ratios}
    lines = ["worst cost/optimum" + "".join(f"{f'n={n}':>10}" for n in sizes)]
    for family in sorted({row["family"] for row in ratios}):
        lines.append(f"{family:<18}" + "".join(f"{worst.get((family, n), '-'):>10}" for n in sizes))
    return [*lines, ""]


def as_junit(trial: Trial, found: Json) -> str:
    suite = ElementTree.Element("testsuite", name=f"arrange judge {found['problem']}")
    for case, judgement in trial.judged:
        element = ElementTree.SubElement(suite, "testcase", classname=case.family, name=case.name)
        if judgement.verdict == "skipped":
            ElementTree.SubElement(element, "skipped", message=judgement.message)
        elif judgement.failed:
            failure = ElementTree.SubElement(
                element, "failure", type=found["verdict"], message=found["failure"]["message"]
            )
            failure.text = "\n".join(_details(found["failure"]))
    if found["verdict"] == "skipped":
        element = ElementTree.SubElement(suite, "testcase", classname="run", name="some case is answered")
        ElementTree.SubElement(element, "failure", type="skipped", message="every case was skipped")
    suite.attrib |= {
        "tests": str(len(suite)),
        "failures": str(int(trial.exit_code != 0)),
        "skipped": str(found["skipped"]),
    }
    ElementTree.indent(suite)
    document: bytes = ElementTree.tostring(suite, encoding="us-ascii", xml_declaration=True)
    return document.decode() + "\n"
