"""What a law or a formula is declared with."""

from rckernels.derive.algebra.functions import strain
from rckernels.derive.algebra.proof import Obligation, Step
from rckernels.derive.model.declaration import mirrored
from rckernels.derive.model.formula import Formula
from rckernels.derive.model.law import Law
from rckernels.derive.model.terms import LawError, Parameter, Source

__all__ = [
    "Formula",
    "Law",
    "LawError",
    "Obligation",
    "Parameter",
    "Source",
    "Step",
    "mirrored",
    "strain",
]
