# Generated from a file of laws. Do not edit: change the derivation and build again.
from numpy.typing import ArrayLike

from rckernels._law import DeclaredLaw
from rckernels._numbers import Value

__all__ = [
    "Kept",
]

class Kept(DeclaredLaw):
    """The Kept stress-strain law.

    Integrated by closed form.

    Args:
        fc: from 20 to 60.
        e1: from 0.0018 to 0.0024.
        top: from 0.0037 to 0.005.
    """
    @property
    def fc(self) -> Value: ...
    @property
    def e1(self) -> Value: ...
    @property
    def top(self) -> Value: ...
    def __init__(
        self,
        fc: ArrayLike,
        e1: ArrayLike,
        top: ArrayLike,
    ) -> None: ...
