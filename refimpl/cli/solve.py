"""arrange solve PROBLEM FILE"""

import argparse
import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from time import monotonic

from proofs_checks import InputError
from proofs_checks.certificate import METHODS
from proofs_checks.enclosures import decimal_text

from ..api import start_run
from ..formats.edge_list import quoted
from ..output import require_writable, write_atomically
from ..result import Result
from ..solving import solve_instance
from .inputs import add_graph_arguments, add_input_arguments, load, note
from .progress import status_line, stop_on_interrupt

MAX_FRACTION_LETTERS = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_graph_arguments(parser)
    add = parser.add_argument
    add(
        "--method",
        choices=METHODS,
        default="auto",
        help="auto (default): the best order and bound; paper: the paper's algorithm, every step checked; "
        "exact: a proof of optimality; search: local search",
    )
    add("--time-limit", type=float, metavar="S", help="seconds, after which the best answer so far is given")
    add(
        "--gap",
        type=float,
        metavar="G",
        help="method paper: the relative width to narrow tau to, such as 0.01",
    )
    add("--seed", type=int, default=0, metavar="N", help="for the randomised methods (default: 0)")
    add("--json", action="store_true", help="print one JSON object, with exact numbers")
    add("--certificate", metavar="OUT", help="write the certificate here")
    add("--plot", metavar="OUT", help="draw the circle or line, as .svg or .png")
    add_input_arguments(parser)


def run(options: argparse.Namespace) -> int:
    settings = start_run(options.method, options.seed, options.gap, options.time_limit)
    _prepare_outputs(options)
    loaded = load(options, options.file, options.problem)
    note(*loaded.notes)
    with stop_on_interrupt(settings.stop):
        with status_line() as report:
            watched = replace(settings, on_progress=report)
            result = solve_instance(loaded.instance, options.method, watched, labels=loaded.labels)
        try:
            _write_outputs(options, result)
        finally:  # A full disk must not cost the answer, nor a closed pipe the certificate.
            print(json.dumps(result.to_json()) if options.json else _describe(result))
    if settings.stop.is_set():
        note("interrupted: this is the best answer so far, and it is checked")
        return 130
    if options.time_limit and (late := monotonic() - settings.deadline) > 1 + options.time_limit / 10:
        note(
            f"{late:.0f} s over the time limit: reading, compiling, rounding and checking cannot be cut short"
        )
    return 0


def _prepare_outputs(options: argparse.Namespace) -> None:
    taken = {Path(options.file).resolve()}
    for path in (options.certificate, options.plot):
        if path is None:
            continue
        if path == "-":
            raise InputError("standard output holds the result: name a file in place of -")
        if Path(path).resolve() in taken:
            raise InputError(f"{path}: writing there would overwrite the graph or the other output")
        taken.add(Path(path).resolve())
        require_writable(path)
    if options.plot:
        from ..drawing.plot import require_plottable

        require_plottable(options.plot)


def _write_outputs(options: argparse.Namespace, result: Result) -> None:
    if options.certificate:
        write_atomically(options.certificate, json.dumps(result.certificate, separators=(",", ":")) + "\n")
    if options.plot:
        from ..drawing.plot import plot

        plot(result, options.plot)


def _describe(result: Result) -> str:
    rows = {
        "problem": f"{result.problem}, {result.n} vertices, {len(result.instance.edges)} edges",
        "method": result.method,
        "order": " ".join(quoted(str(name)) for name in result.order),
    }
    if result.feedback_edges is not None:
        removed = (f"{quoted(str(u))} -> {quoted(str(v))}" for u, v in result.feedback_edges)
        rows["remove"] = ", ".join(removed) or "nothing"
    rows |= {"cost": _number(result.cost), "lower bound": _number(result.lower_bound)}
    if result.tau is not None:
        rows["tau"] = f"{_number(result.tau.low)} to {_number(result.tau.high)}"
    gap = "" if result.status == "proved" else f", gap {decimal_text(100 * result.gap, 3)}%"
    rows["status"] = result.status + gap
    return "\n".join(f"{key:<12} {value}" for key, value in rows.items())


def _number(value: Fraction) -> str:
    exact = value.denominator == 1 or len(str(value)) <= MAX_FRACTION_LETTERS
    return str(value) if exact else f"~{decimal_text(value, 8)}"
