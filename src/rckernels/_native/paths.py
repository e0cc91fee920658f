"""Choosing the compiled modules for this processor."""

from __future__ import annotations

import importlib
import importlib.util
import os
from typing import Any

try:
    from rckernels._native.cpu import supported
except ImportError as error:
    raise ImportError(
        "The compiled extension of rckernels is missing. In a checkout run `python build.py`; "
        "otherwise install the package again."
    ) from error

available = [
    path for path in supported if importlib.util.find_spec(f"rckernels._native.engine_{path}")
]
"""The processor paths that are built and that this machine can run, fastest first."""

PATH = os.environ.get("RCKERNELS_PATH") or available[0]
if PATH not in available:
    raise ImportError(f"RCKERNELS_PATH is {PATH!r}, but this machine has only {available}.")

engine: Any = importlib.import_module(f"rckernels._native.engine_{PATH}")
law_kernels: dict[str, object] = importlib.import_module(
    f"rckernels._native.law_kernels_{PATH}"
).kernels


def processor_path() -> str:
    """The code in use: ``"avx512"``, ``"avx2"`` or ``"portable"``. RCKERNELS_PATH overrides it."""
    return PATH
