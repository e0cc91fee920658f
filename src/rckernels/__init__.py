"""Exact, compiled kernels for reinforced-concrete sections.

Units are N, mm and MPa. Compression is positive for strain, stress and N.
"""

from __future__ import annotations

import importlib
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from rckernels import laws
from rckernels._batch import get_threads, set_threads
from rckernels._errors import CapacityExceeded, NotConverged
from rckernels._geometry import Bar, Region
from rckernels._paths import processor_path
from rckernels._section import Forces, Section
from rckernels._state import Curve, Governs, State, Status

if TYPE_CHECKING:
    from rckernels import (
        bar_stress,
        block,
        compression_zone,
        files,
        full_diagram,
        materials,
        multirow,
        shapes,
        stiffness,
    )

__version__ = "0.1.0"

__all__ = [
    "Bar",
    "CapacityExceeded",
    "Curve",
    "Forces",
    "Governs",
    "NotConverged",
    "Region",
    "Section",
    "State",
    "Status",
    "bar_stress",
    "block",
    "compression_zone",
    "files",
    "full_diagram",
    "get_include",
    "get_threads",
    "laws",
    "materials",
    "multirow",
    "plot",
    "processor_path",
    "set_threads",
    "shapes",
    "stiffness",
]


def get_include() -> str:
    """The folder for Cython's ``include_path``, so that ``cimport rckernels.kernels`` works."""
    return str(Path(__file__).resolve().parents[1])


def __getattr__(name: str) -> ModuleType:
    """Import a public submodule on first use, which keeps ``import rckernels`` quick."""
    if name in __all__:
        return importlib.import_module(f"rckernels.{name}")
    raise AttributeError(f"module 'rckernels' has no attribute {name!r}")
