"""Errors that only the solving side raises."""

from importlib import import_module
from types import ModuleType

from proofs_checks import ArrangementError, InputError


class OutOfReach(InputError):
    """The instance is too large for the method. The message names a method that can take it."""


class MissingExtra(InputError):
    """An optional dependency is not installed. The message gives the install command."""


class InternalError(ArrangementError):
    """Our own fault: a solver failed, or a result did not pass its check."""


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return import_module(module)
    except ImportError:
        raise MissingExtra(
            f'{purpose} needs {module.partition(".")[0]}: run pip install ".[{extra}]" in a clone of '
            "circular-arrangement"
        ) from None
