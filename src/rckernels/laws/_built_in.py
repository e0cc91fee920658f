"""The classes of the laws that are declared under derive/. generated/laws.pyi has their types."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rckernels._native.paths import law_kernels
from rckernels.generated.law_specifications import SPECIFICATIONS
from rckernels.laws._declared import law_class
from rckernels.laws._kernel import Kernel

CLASSES = {
    law["name"]: law_class(Kernel(law, law_kernels[law["key"]]), "rckernels.laws")
    for law in SPECIFICATIONS
}
CHORDS = CLASSES["_TensionChord"]._kernel, CLASSES["_Chord"]._kernel
"""The kernels of a straight line in tension and in compression."""

globals().update(CLASSES)
if not TYPE_CHECKING:
    __all__ = [name for name in CLASSES if not name.startswith("_")]
