"""Slips are named only where they explain the answers, and a crash shows its cause."""

import shutil

import pytest

from refimpl.oracle.crashes import crash
from tests.refimpl.oracle.support import IDENTITY, answering, program

LINE_COST = "sum(w * abs(u - v) for u, v, w in edges)"


@pytest.mark.parametrize("problem", ["dfes", "dca", "dpla", "dla"])
def test_an_order_that_is_just_poor_has_no_slip(judge, problem):
    code, found = judge(problem, "--expect", "optimal", *IDENTITY)
    assert (code, found["failure"]["slips"]) == (1, [])


@pytest.mark.parametrize(
    ("stated", "slips"),
    [
        (f"({LINE_COST} + 2**31) % 2**32 - 2**31", ["32-bit overflow"]),
        (f"{LINE_COST} % 2**16", ["16-bit overflow"]),
        (f"struct.unpack('f', struct.pack('f', {LINE_COST}))[0]", ["single-precision floats"]),
        ("sum(abs(u - v) for u, v, _ in edges)", ["weights ignored"]),
        (f"{LINE_COST} + (n == 3)", []),
        (f"1 if edges == [[1, 0, 3]] else {LINE_COST}", []),
    ],
)
def test_a_wrong_cost_gets_its_own_slip_and_no_other(judge, stated, slips):
    _, found = judge("ula", *answering(f"{{'order': [*range(n)], 'cost': {stated}}}", "import struct"))
    assert [slip.split(":")[0] for slip in found["failure"]["slips"]] == slips


def test_an_overflow_is_not_called_a_reversal(judge):
    assert judge("dfes", *program("overflow"))[1]["failure"]["slips"] == [
        "32-bit overflow: costs go up to 2^53"
    ]


def test_a_slip_that_starts_at_some_size_is_named(judge):
    _, found = judge(
        "uca", "--max-n", 40, "--cases", 30, *answering("{'order': [v + (n > 20) for v in range(n)]}")
    )
    assert found["failure"]["slips"] == ["numbering from 1: vertices are 0…n−1"]


JAVA = 'Exception in thread "main" java.lang.StackOverflowError'
RUST = "thread 'main' panicked at src/main.rs:4:5:"


@pytest.mark.parametrize(
    ("errors", "cause", "kind"),
    [
        (
            "a.js:1\nx.y\n  ^\n\nTypeError: no y\n    at f (a.js:1:3)\n\nNode.js v20.19.0\n",
            "TypeError: no y",
            "crash: TypeError",
        ),
        (
            "a.js:1\nthrow 'boom'\n^\nboom\n(Use `node --trace-uncaught ...` to show)\n\nNode.js v20\n",
            "boom",
            "crash",
        ),
        (f"loading\n{JAVA}\n" + "\tat Main.visit(Main.java:9)\n" * 1024, JAVA, "crash: StackOverflowError"),
        (
            f"{RUST}\nindex out of bounds\nnote: run with `RUST_BACKTRACE=1`\n",
            f"{RUST} index out of bounds",
            "crash",
        ),
        (
            "panic: index out of range\n\ngoroutine 1 [running]:\nmain.main()\n\tm.go:5\n",
            "panic: index out of range",
            "crash",
        ),
        (
            "KeyError: 1\n\nDuring handling:\n\nTraceback:\n  File 'a'\nValueError: two\n",
            "ValueError: two",
            "crash: ValueError",
        ),
        ("reading\nout of memory\n", "out of memory", "crash"),
    ],
    ids=["node", "node-string", "java", "rust", "go", "python", "plain"],
)
def test_the_cause_of_a_crash(errors, cause, kind):
    judgement = crash(1, errors)
    assert (judgement.message.partition("without an answer: ")[2], judgement.kind) == (cause, kind)


@pytest.mark.skipif(not shutil.which("node"), reason="there is no Node.js")
def test_a_crash_of_node(judge):
    failure = judge("dca", "--timeout", 30, "--", "node", "-e", "null.order")[1]["failure"]
    assert (
        "TypeError: Cannot read properties of null" in failure["message"]
        and "null.order" in failure["stderr"]
    )
