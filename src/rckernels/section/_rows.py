"""The layout of a state as the engine writes it; see _native/solvers/states.pxi."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

FORCES = slice(3, 6)
OVERLOAD, STATUS, LEAST_M, SENSE, WIDTH = 6, 8, 10, 11, 12
MARKS, PEAK_MARK = 4, 2
"""How many states follow a curve, and which of them is its peak."""


def widened(data: Any) -> Any:
    """Rows from a pickle, which may be from before they had their last two columns."""
    missing = (math.nan, 1.0)
    if isinstance(data, tuple):
        return data + missing[len(data) - LEAST_M :]
    if data.shape[-1] == WIDTH:
        return data
    return np.concatenate([data, np.broadcast_to(missing, (*data.shape[:-1], 2))], axis=-1)
