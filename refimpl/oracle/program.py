"""Talking to the program under test, one line each way, within bounds on time and output. POSIX only."""

import os
import selectors
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic

from proofs_checks import InputError
from proofs_checks.errors import abridged

from .verdicts import Judgement

MAX_LINE_BYTES = 2**20
STDERR_BYTES = 2000
POLL_SECONDS = 0.05

WAITS_FOR_THE_END = (
    "the program answered only once its input was closed, so it now gets a process for each case. Flush after "
    "each answer, or pass --close-stdin to skip the wait"
)


class Program:
    """Starts the command when needed, and again whenever it has exited after an answer."""

    def __init__(self, command: Sequence[str], timeout: float, *, close_stdin: bool = False) -> None:
        self.command, self.timeout, self.close_stdin = list(command), timeout, close_stdin
        self.notes: list[str] = []
        self.seconds = 0.0
        self._process: subprocess.Popen[bytes] | None = None
        self._output = self._errors = b""
        self._served, self._ever_answered = 0, False

    def ask(self, request: str) -> bytes | Judgement:
        """The answer's line, or why there is none."""
        start = monotonic()
        reply = self._exchange(request)
        if reply is None and self._served and self._exit_code() == 0:  # It serves only so many lines.
            self.end()
            reply = self._exchange(request)
        if reply is None:
            reply = self._silence()
        self._ever_answered |= isinstance(reply, bytes)
        self._served += 1
        if self.close_stdin or not isinstance(reply, bytes):
            self.end()
        self.seconds += monotonic() - start
        return reply

    def end(self) -> None:
        """End the process, and the children in its process group."""
        if (process := self._process) is None:
            return
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        for stream in filter(None, (process.stdin, process.stdout, process.stderr)):
            stream.close()
        self._process = None

    def _started(self) -> "subprocess.Popen[bytes]":
        if self._process is None:
            pipe = subprocess.PIPE
            try:
                self._process = subprocess.Popen(
                    self.command, 0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
                )
            except OSError as error:
                raise InputError(f"{self.command[0]}: cannot be run: {error.strerror}") from None
            self._output = self._errors = b""
            self._served = 0
        return self._process

    def _exchange(self, request: str) -> bytes | Judgement | None:
        """None if the program has ended, or closed its output, without an answer."""
        process = self._started()
        reply = self._listen(process, request.encode() + b"\n", close=self.close_stdin)
        timed_out = isinstance(reply, Judgement) and reply.verdict == "timeout"
        if timed_out and not (self.close_stdin or self._ever_answered):
            late = self._listen(process, b"", close=True)
            if isinstance(late, bytes):
                self.close_stdin = True
                self.notes.append(WAITS_FOR_THE_END)
                return late
        return reply

    def _listen(
        self, process: "subprocess.Popen[bytes]", unsent: bytes, *, close: bool
    ) -> bytes | Judgement | None:
        stdin, stdout, stderr = process.stdin, process.stdout, process.stderr
        assert stdin and stdout and stderr
        deadline, ended = monotonic() + self.timeout, False
        with selectors.DefaultSelector() as selector:
            for stream in (stdout, stderr):
                selector.register(stream, selectors.EVENT_READ)
            os.set_blocking(stdin.fileno(), False)
            while True:
                line, newline, rest = self._output.lstrip().partition(b"\n")
                if len(line) > MAX_LINE_BYTES:
                    return Judgement("malformed", f"a line of more than {MAX_LINE_BYTES} bytes")
                if newline or ended:
                    self._output = b""
                    if rest.strip():
                        shown = abridged(repr(line.decode(errors="replace")), 80)
                        return Judgement(
                            "malformed", f"more than one line, starting with {shown}; write logs to stderr"
                        )
                    return line or None
                if monotonic() > deadline:
                    hint = "; a line is begun, but has no newline" if line else ""
                    return Judgement("timeout", f"no answer within {self.timeout:g} s{hint}")
                try:
                    unsent = unsent[os.write(stdin.fileno(), unsent) :] if unsent else unsent
                except BrokenPipeError:
                    unsent = b""
                except BlockingIOError:
                    pass
                if close and not unsent:
                    stdin.close()
                exited, ready = process.poll() is not None, selector.select(POLL_SECONDS)
                ended = exited and all(
                    key.fileobj is not stdout for key, _ in ready
                )  # A child may hold the pipe.
                for key, _ in ready:
                    chunk = os.read(key.fd, 65536)
                    if key.fileobj is stdout:
                        self._output, ended = (self._output + chunk).lstrip(), not chunk
                    elif chunk:
                        self._errors = (self._errors + chunk)[-STDERR_BYTES:]
                    else:
                        selector.unregister(stderr)

    def _exit_code(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            return self._started().wait(min(self.timeout, 1))
        return None

    def _silence(self) -> Judgement:
        code, stderr = self._exit_code(), self._started().stderr
        if stderr:
            os.set_blocking(stderr.fileno(), False)
            self._errors += stderr.read(65536) or b""
        how = (
            "closed its output"
            if code is None
            else f"exited with code {code}"
            if code >= 0
            else f"died of signal {-code}"
        )
        last = self._errors.decode(errors="replace").strip().rpartition("\n")[2]
        return Judgement(
            "crash",
            f"the program {how} without an answer" + (f"; its last words: {abridged(last)}" if last else ""),
        )
