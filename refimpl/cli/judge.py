"""arrange judge PROBLEM -- COMMAND..."""

import argparse
import json
import shlex
import signal
from collections.abc import Iterable
from itertools import islice

from proofs_checks import PROBLEMS, InputError, make_instance

from ..oracle import references, reports
from ..oracle.cases import MAX_VERTICES, Case, cases
from ..oracle.judging import Failure, judge_program
from ..oracle.program import Program
from ..oracle.verdicts import Expectation
from ..output import require_writable, write_atomically
from ..run import Progress
from .inputs import note
from .progress import status_line

DEFAULT_CASES, DEFAULT_TIMEOUT = 200, 5.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "arrange judge PROBLEM [options] -- COMMAND..."
    parser.set_defaults(trailing=[])
    add = parser.add_argument
    add("problem", metavar="PROBLEM", choices=PROBLEMS, help=", ".join(PROBLEMS))
    add(
        "--expect",
        default="valid",
        metavar="E",
        help="valid (default), guarantee, optimal, or a ratio such as 1.5",
    )
    add("--cases", type=int, default=DEFAULT_CASES, metavar="N", help="how many (default: %(default)s)")
    add(
        "--max-n",
        type=int,
        default=MAX_VERTICES,
        metavar="N",
        help="the most vertices (default: %(default)s)",
    )
    add("--seed", type=int, default=0, metavar="N", help="of the generated cases (default: 0)")
    add(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="S",
        help="for each answer (default: %(default)s)",
    )
    add(
        "--close-stdin",
        action="store_true",
        help="a process for each case, for programs that read to the end",
    )
    add("--save", metavar="OUT", help="where a failure goes (default: failure-ID.json)")
    add("--replay", metavar="FILE", help="ask only the requests of a saved failure")
    add("--json", action="store_true", help="print one JSON object")
    add("--junit", nargs="?", const="-", metavar="OUT", help="write JUnit XML here, or print it")


def run(options: argparse.Namespace) -> int:
    expectation = Expectation(options.expect)
    expectation.factor(make_instance(options.problem, 0, []))
    _validate(options)
    program = Program(options.trailing, options.timeout, close_stdin=options.close_stdin)
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that the program is ended too.
    try:
        with status_line() as show:
            trial = judge_program(
                program,
                _cases(options),
                expectation,
                shrinking=not options.replay,
                report=lambda stage: show(Progress(stage)) if show else None,
            )
    finally:
        signal.signal(signal.SIGTERM, previous)
    saved = (options.replay or _save(options, trial.failure)) if trial.failure else None
    found = reports.summary(
        trial, options.problem, options.expect, saved, saved and _replay(options, program, saved)
    )
    note(*trial.notes)
    if options.junit == "-":
        print(reports.as_junit(trial, found), end="")
    else:
        print(json.dumps(found) if options.json else reports.as_text(found))
        if options.junit:
            write_atomically(options.junit, reports.as_junit(trial, found))
    return trial.exit_code


def _validate(options: argparse.Namespace) -> None:
    if not options.trailing:
        raise InputError("name the program after --, as in: arrange judge dca -- python client.py")
    if options.cases < 1:
        raise InputError("--cases must be at least 1")
    if not 0 < options.timeout < 1e6:
        raise InputError("--timeout must be a positive number of seconds")
    if not 3 <= options.max_n <= references.MAX_VERTICES:
        raise InputError(f"--max-n must be from 3 to {references.MAX_VERTICES}")
    if options.json and options.junit == "-":
        raise InputError("--json and --junit cannot both go to standard output: give --junit a file")
    for path in {options.save, options.junit} - {None, "-"}:
        require_writable(path)


def _cases(options: argparse.Namespace) -> Iterable[Case]:
    if options.replay:
        return reports.read_failure_file(options.replay, options.problem)
    return islice(cases(options.problem, options.seed, options.max_n), options.cases)


def _save(options: argparse.Namespace, failure: Failure) -> str | None:
    path: str = options.save or f"failure-{failure.requests[-1].name}.json"
    try:
        write_atomically(path, reports.failure_file(failure))
    except InputError as error:  # The verdict is still worth printing.
        note(f"the failure was not saved: {error}")
        return None
    return path


def _replay(options: argparse.Namespace, program: Program, saved: str) -> str:
    words = ["arrange", "judge", options.problem, "--expect", options.expect, "--replay", saved]
    words += ["--timeout", f"{options.timeout:g}"] * (options.timeout != DEFAULT_TIMEOUT)
    return shlex.join([*words, *["--close-stdin"] * program.close_stdin, "--", *options.trailing])
