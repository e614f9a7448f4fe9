"""Finding the cause of a crash in what a program wrote to standard error."""

import re
import signal

from proofs_checks.errors import abridged

from .verdicts import Judgement

CONTEXT_LINES = 4
"""Shown above and below the cause."""

_EXCEPTION = re.compile(
    r"(?:Uncaught |Unhandled exception\. |Exception in thread \S+ |Caused by: |ERROR: )?"
    r"(?:[\w$]+(?:\.|::))*(\w*(?:Error|Exception|Interrupt))\b(?::| \[|\.?$)"
)
"""Python, JavaScript, Java, C# and Julia name an exception at the start of a line."""

_ALARM = re.compile(
    r"^(?:panic|fatal error|FATAL ERROR|Error in)\b|panicked at|what\(\):|Assertion .* failed"
    r"|ERROR: \w+Sanitizer|has overflowed its stack"
)
"""Go, R, Rust, C++ and C."""

_CHATTER = re.compile(r"\s|Node\.js v|\(Use `node|note: run with|exit status|Execution halted|[\^}]+$")
"""Stack frames are indented, and runtimes sign off."""


def crash(code: int | None, errors: str) -> Judgement:
    """`code` is negative for a signal, and None if the program runs on with its output closed."""
    lines = [line.rstrip() for line in errors.splitlines() if line.strip()]
    how, cause = _ending(code), _cause(lines)
    name = how if code is not None and code < 0 else ""
    if cause is None:
        return Judgement("crash", f"the program {how} without an answer", name and f"crash: {name}")
    words = lines[cause].strip()
    if words.endswith(":"):  # Rust gives the place first, and the message on the next line.
        words = " ".join(lines[cause : cause + 2]).strip()
    if exception := _EXCEPTION.match(lines[cause]):
        name = exception[1]
    return Judgement(
        "crash",
        f"the program {how} without an answer: {abridged(words)}",
        name and f"crash: {name}",
        stderr=tuple(
            abridged(line.expandtabs(4))
            for line in lines[max(0, cause - CONTEXT_LINES) : cause + CONTEXT_LINES + 1]
        ),
    )


def _ending(code: int | None) -> str:
    if code is None:
        return "closed its output"
    if code >= 0:
        return f"exited with code {code}"
    names = {int(each): f" ({each.name})" for each in signal.Signals}
    return f"died of signal {-code}{names.get(-code, '')}"


def _cause(lines: list[str]) -> int | None:
    """The last line that names an exception, or else the last that says anything."""
    backwards = range(len(lines) - 1, -1, -1)
    named = (i for i in backwards if _EXCEPTION.match(lines[i][:1000]) or _ALARM.search(lines[i][:1000]))
    spoken = (i for i in backwards if not _CHATTER.match(lines[i]))
    return next(named, next(spoken, len(lines) - 1 if lines else None))
