"""The ways in which an analysis can refuse to answer."""

from __future__ import annotations

import math


class CapacityExceeded(ValueError):
    """The section cannot carry the load. ``utilisation`` is the load over the capacity."""

    __module__ = "rckernels"

    def __init__(self, message: str, utilisation: float = math.nan) -> None:
        super().__init__(message)
        self.utilisation = utilisation


class NotConverged(RuntimeError):
    """A solver found neither an answer nor that there is none. This is a bug: please report it."""

    __module__ = "rckernels"
