"""The compression zone at failure: its rectangular block, and the limit ξ_R to its depth."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rckernels._law import MaterialLaw
from rckernels._numbers import Value, bounded, common_shape, numeric
from rckernels.generated import formulas
from rckernels.generated.formulas import omega_snip, xi_r1_snip, xi_r_snip, xi_r_sp63
from rckernels.laws import Krus

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

__all__ = [
    "StressBlock",
    "equivalent_block",
    "krus_block",
    "krus_lerch_term",
    "omega_snip",
    "xi_r1_snip",
    "xi_r_snip",
    "xi_r_sp63",
]

_PEAK = 2.0**-10
"""Any strain would do for relative figures; a power of two scales without rounding."""


class StressBlock(NamedTuple):
    """A compression zone of constant width, and the rectangle with its force and resultant."""

    fullness: Value
    """ω: the mean stress over the greatest."""
    centroid: Value
    """ε_cg/ε: the resultant's distance from the neutral axis, over the zone's depth."""
    depth: Value
    """The rectangle's depth over the zone's: λ of EN 1992."""
    stress: Value
    """The rectangle's stress over the greatest: η of EN 1992."""


def _block(fullness: Value, centroid: Value) -> StressBlock:
    return StressBlock(fullness, centroid, *formulas.equivalent_block(fullness, centroid))


def equivalent_block(concrete: MaterialLaw, eps: ArrayLike | None = None) -> StressBlock:
    """The block of any law at a top strain, by default its limit strain."""
    top = concrete.limit_strains[1] if eps is None else eps
    return _block(concrete.fullness(top), concrete.centroid_strain(top) / top)


def krus_block(nu: ArrayLike, eta: ArrayLike = 1.0) -> StressBlock:
    """The block of Krus's law at a top strain of ``eta`` times the strain at the peak.

    The paper's (10), (16) and table 1 are for ``eta = 1``. ``nu`` is from 0.001 to 0.999, or
    exactly 0 or 1 for the limits (17).
    """
    ratio, level = bounded("nu", nu, 0, 1), bounded("eta", eta, 1e-6, 100)
    common_shape({"nu": ratio, "eta": level})
    limits = formulas.krus_limits(level)
    ends = [ratio == 0, ratio == 1]
    law = Krus(1.0, _PEAK, np.where(ends[0] | ends[1], 0.5, ratio), np.maximum(level, 1) * _PEAK)
    inside = equivalent_block(law, level * _PEAK)
    return _block(*(numeric("a ratio", np.select(ends, limits[i::2], inside[i])) for i in (0, 1)))


def krus_lerch_term(nu: ArrayLike) -> Value:
    """LerchPhi((ν - 1)/ν, 1, -2ν), the third figure of Krus's table 1. It has a pole at ν = 1/2."""
    return formulas.krus_lerch_term(nu, krus_block(nu).fullness)
