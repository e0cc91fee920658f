"""The ways in which an analysis can refuse to answer, or answer with a warning."""

from __future__ import annotations

import math
import sys
import warnings


class CapacityExceeded(ValueError):
    """The section cannot carry the load. ``utilisation`` is the load over the capacity."""

    __module__ = "rckernels"

    def __init__(self, message: str, utilisation: float = math.nan) -> None:
        super().__init__(message)
        self.utilisation = utilisation


class NotConverged(RuntimeError):
    """A solver found neither an answer nor that there is none. This is a bug: please report it."""

    __module__ = "rckernels"


class DesignWarning(UserWarning):
    """The number is right, but is easily taken for something else."""

    __module__ = "rckernels"


def caution(message: str) -> None:
    """Give a ``DesignWarning`` at the user's line, however deep the call has gone."""
    frame, level = sys._getframe(1), 2
    while frame.f_back and _is_ours(frame.f_globals.get("__name__", "")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DesignWarning, stacklevel=level)


def _is_ours(module: str) -> bool:
    return module.partition(".")[0] == "rckernels"
