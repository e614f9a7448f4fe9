"""A whole run of the judge: ask until a case fails, then shrink that case."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from time import monotonic

from proofs_checks import InputError
from proofs_checks.errors import abridged
from proofs_checks.fields import parse_json

from .answers import judge_answer
from .cases import Case
from .program import Program
from .shrinking import shrink
from .verdicts import Expectation, Judgement

SHRINK_SECONDS = 30


@dataclass(frozen=True)
class Failure:
    """The program fails on the last of `requests`. There are others only if it needs them to fail."""

    requests: tuple[Case, ...]
    judgement: Judgement
    answer: str


@dataclass
class Trial:
    judged: list[tuple[Case, Judgement]] = field(default_factory=list)
    failure: Failure | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def verdict(self) -> str:
        if self.failure is not None:
            return self.failure.judgement.verdict
        return "passed" if any(judgement.verdict == "passed" for _, judgement in self.judged) else "skipped"

    @property
    def exit_code(self) -> int:
        return {"passed": 0, "our-fault": 70}.get(self.verdict, 1)


def judge_program(
    program: Program,
    cases: Iterable[Case],
    expectation: Expectation,
    *,
    shrinking: bool = True,
    report: Callable[[str], None] = lambda _: None,
) -> Trial:
    trial = Trial(notes=program.notes)
    try:
        for index, case in enumerate(cases):
            report(f"case {index + 1}")
            judgement, answer = _ask(program, index, case, expectation)
            trial.judged.append((case, judgement))
            if judgement.failed:
                trial.failure = Failure(tuple(case for case, _ in trial.judged), judgement, answer)
                if shrinking:
                    report("shrinking")
                    trial.failure = _shrunk(program, trial.failure, expectation, trial.notes)
                break
    finally:
        program.end()
    return trial


def _ask(program: Program, index: int, case: Case, expectation: Expectation) -> tuple[Judgement, str]:
    reply = program.ask(json.dumps({"id": index, **case.content}))
    if isinstance(reply, Judgement):
        return reply, ""
    text = reply.decode("utf-8-sig", errors="replace").strip()
    try:
        answer = parse_json(text)
    except InputError as error:
        return Judgement("malformed", f"{error}; write logs to stderr"), abridged(text, 1000)
    if isinstance(answer, dict) and answer.get("id", index) != index:
        return Judgement(
            "malformed", f"the answer has the id {abridged(answer['id'], 40)}, not {index}"
        ), abridged(text, 1000)
    return judge_answer(case, answer, expectation), abridged(text, 1000)


def _shrunk(program: Program, failure: Failure, expectation: Expectation, notes: list[str]) -> Failure:
    """Every try has a new process, so that what is saved fails on its own."""
    verdict, slips = failure.judgement.verdict, failure.judgement.slips
    deadline = monotonic() + SHRINK_SECONDS

    def fails(requests: Sequence[Case]) -> bool:
        nonlocal failure, slips
        program.end()
        for index, case in enumerate(requests):
            if monotonic() > deadline:
                return False
            judgement, answer = _ask(program, index, case, expectation)
        if judgement.verdict != verdict:
            return False
        # On a tiny graph many slips explain an answer by chance. Keep those that have explained all along.
        slips = tuple(slip for slip in judgement.slips if slip in slips) or judgement.slips
        failure = Failure(tuple(requests), replace(judgement, slips=slips), answer)
        return True

    history = failure.requests
    if len(history) == 1 or fails(history[-1:]):
        shrink(history[-1], lambda case: fails([case]))
    else:
        notes.append(
            "the case passes in a new process, so the failure depends on earlier requests, or on chance"
        )
        fails(history[-2:])
    if monotonic() > deadline:
        notes.append(f"shrinking was stopped after {SHRINK_SECONDS} s")
    return failure
