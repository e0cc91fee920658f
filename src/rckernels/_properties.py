"""Elastic properties, read from the Jacobian of the same section with linear laws."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rckernels._geometry import Bar
from rckernels._law import MaterialLaw
from rckernels._numbers import Value, bounded, positive
from rckernels._section import Section
from rckernels._state import _plain
from rckernels.laws import PiecewiseLinear

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class Properties(NamedTuple):
    """Area in mm², and second moments in mm⁴ about the centroid (x, y): Ix = ∫y² dA.

    ``modulus`` is that of the material in whose terms they are, MPa; NaN for gross properties.
    ``neutral_axis_depth`` is NaN unless the section is cracked.
    """

    area: Value
    x: Value
    y: Value
    Ix: Value
    Iy: Value
    Ixy: Value
    modulus: Value = math.nan
    neutral_axis_depth: Value = math.nan


def _line(tension: Value, compression: Value) -> MaterialLaw:
    stresses = np.stack(np.broadcast_arrays(-tension, 0.0, compression), axis=-1)
    if np.any(tension):
        return PiecewiseLinear([-1, 0, 1], stresses)
    return PiecewiseLinear([0, 1], stresses[..., 1:])


def _read(section: Section, k: np.ndarray, *rest: Value) -> Properties:
    area = k[..., 0, 0]
    y, x = k[..., 0, 1] / area, k[..., 0, 2] / area
    second = (k[..., 1, 1] - area * y * y, k[..., 2, 2] - area * x * x, k[..., 1, 2] - area * x * y)
    return Properties(
        *map(_plain, (area, x + section.origin[0], y + section.origin[1], *second, *rest))
    )


def gross(section: Section) -> Properties:
    """See ``Section.gross_properties``."""
    plain = Section([region._with_law(_line(1.0, 1.0)) for region in section.regions])
    return _read(plain, plain.stiffness(0.0))


def _elastic(section: Section, modulus: ArrayLike | None, cracked: bool) -> tuple[Section, Value]:
    """The section with moduli relative to that of its first region, which is returned too."""
    first = section.regions[0].law
    if modulus is None:
        reference = positive("The initial tangent of the first region's law", first.tangent(0.0))
    else:
        reference = bounded("modulus", modulus, 500, 1e7, "MPa")

    def line(law: MaterialLaw, in_region: bool) -> MaterialLaw:
        initial = 1.0 if law == first else law.tangent(0.0) / reference
        if not cracked:
            return _line(initial, initial)
        if in_region and law._cracks:
            return _line(0.0, initial)
        return _line(law.tangent(-1e-30) / reference, law.tangent(1e-30) / reference)

    regions = [region._with_law(line(region.law, True)) for region in section.regions]
    bars = [Bar(bar.x, bar.y, bar.area, line(bar.law, False)) for bar in section.bars]
    return Section(regions, bars, displace_concrete=section.displace_concrete), reference


def transformed(section: Section, modulus: ArrayLike | None) -> Properties:
    """See ``Section.transformed_properties``."""
    elastic, reference = _elastic(section, modulus, cracked=False)
    return _read(elastic, elastic.stiffness(0.0), reference)


def cracked(
    section: Section, direction: ArrayLike | None, axis: ArrayLike | None, modulus: ArrayLike | None
) -> Properties:
    """See ``Section.cracked_properties``."""
    elastic, reference = _elastic(section, modulus, cracked=True)
    state = elastic.bending_capacity(0.0, direction, neutral_axis_deg=axis)
    if np.any(state.curvature == 0):
        raise ValueError("Nothing in the section carries tension, so it has no cracked state.")
    return _read(elastic, state.stiffness, reference, state.neutral_axis_depth)
