"""Checking a certificate file: the only part of this package that reads or prints."""

import argparse
import re
import sys
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from fractions import Fraction

from .budget import DEFAULT_BUDGET
from .certificate import Verdict, check_certificate
from .enclosures import decimal_text
from .errors import InputError, Violation, abridged
from .fields import parse_json
from .limits import MAX_FILE_BYTES

_MEANING = {
    "proved": "the order is optimal",
    "solver-optimal": "the cost and the lower bound are checked; optimality is only the solver's word",
    "bounded": "the optimum lies between the lower bound and the cost",
}


def read_certificate(path: str) -> object:
    """The parsed JSON in a file, or on standard input for "-"."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"larger than the limit of {MAX_FILE_BYTES} bytes")
    try:
        return parse_json(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start}: not {error.encoding} text") from None


def describe(verdict: Verdict) -> str:
    instance = verdict.instance
    lines = [
        f"accepted: {instance.problem} on {instance.n} vertices, method {verdict.method}",
        f"cost         {verdict.cost}",
        f"lower bound  {verdict.lower_bound}",
        f"status       {verdict.status}: {_MEANING[verdict.status]}",
    ]
    if verdict.guarantee:
        factor, value = (decimal_text(number, 6) for number in verdict.guarantee)
        lines.append(
            f"Theorem 10   cost at most {factor} times {value}, the value of the metric that was rounded"
        )
    return "\n".join(lines)


def check_file(path: str, budget: int | None = None) -> int:
    """Print the verdict. The exit code is 0 if accepted, 1 if a claim is false, 2 if unreadable."""
    try:
        verdict = check_certificate(read_certificate(path), budget=budget)
    except Violation as violation:
        print(f"rejected: {abridged(path)}: {violation}", file=sys.stderr)
        return 1
    except InputError as error:
        print(f"error: {abridged(path)}: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print(f"error: {abridged(path)}: too large for the memory that is available", file=sys.stderr)
        return 2
    print(describe(verdict))
    return 0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help="a JSON file, or - for standard input")
    about = f"the work to allow, ten million to the second (default: {DEFAULT_BUDGET}, more for a long file)"
    parser.add_argument("--budget", type=steps, metavar="STEPS", help=about)


def steps(text: str) -> int:
    """A whole number such as 2000000000 or 2e9."""
    if not re.fullmatch("[0-9]+(e[0-9]{1,2})?", text):
        raise ValueError(text)
    return int(Fraction(text))


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs_checks", description="Check a certificate.")
    add_arguments(parser)
    options = parser.parse_args(arguments)
    try:
        code = check_file(options.certificate, options.budget)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        print(f"error: standard output: cannot be written: {error.strerror}", file=sys.stderr)
        with suppress(OSError):  # Or Python would try again at exit.
            sys.stdout.close()
        return 2
    except Exception as error:  # A crash must not pass for a rejection, which exits with 1.
        print(f"internal error: {error!r}", file=sys.stderr)
        return 70
    return code
