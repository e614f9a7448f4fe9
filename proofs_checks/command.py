"""Checking a certificate file: the only part of this package that reads or prints."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from .certificate import Verdict, check_certificate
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
    return "\n".join(lines)


def check_file(path: str) -> int:
    """Print the verdict. The exit code is 0 if accepted, 1 if a claim is false, 2 if unreadable."""
    try:
        print(describe(check_certificate(read_certificate(path))))
    except Violation as violation:
        print(f"rejected: {abridged(path)}: {violation}", file=sys.stderr)
        return 1
    except InputError as error:
        print(f"error: {abridged(path)}: {error}", file=sys.stderr)
        return 2
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs_checks", description="Check a certificate.")
    parser.add_argument("certificate", help="a JSON file, or - for standard input")
    path = parser.parse_args(arguments).certificate
    try:
        return check_file(path)
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # A crash must not pass for a rejection, which exits with 1.
        print(f"internal error: {error!r}", file=sys.stderr)
        return 70
