"""For testing your own functions under pytest: a Hypothesis strategy, and assertions. See docs/judge.md."""

from ..errors import import_extra

import_extra("hypothesis", "testing", "refimpl.testing")

from .assertions import assert_answer, assert_optimal  # noqa: E402
from .strategies import instances  # noqa: E402

__all__ = ["assert_answer", "assert_optimal", "instances"]
