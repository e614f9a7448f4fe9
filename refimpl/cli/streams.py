"""Standard output and standard error that may be closed, or on a full disk."""

import os
from contextlib import suppress
from typing import TextIO


def discard(stream: TextIO) -> None:
    """Send all further output nowhere, so that Python does not fail once more when it flushes at exit."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


class Expendable:
    """A stream of notes, whose failure must not cost the answer."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError:
            discard(self._stream)
        return len(text)

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)
