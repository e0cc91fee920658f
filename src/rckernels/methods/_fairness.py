"""Where the rectangular block stops being a fair stand-in for ``Section``.

The limits come from a sweep against ``Section``, whose figures are in docs/papers.md.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rckernels._arrays.numbers import Value
from rckernels._errors import caution
from rckernels.laws import Frp, MaterialLaw
from rckernels.methods import _formulas as formulas
from rckernels.methods._inputs import among
from rckernels.methods.bar_stress import Hyperbola

UNIFORM_STRAIN = 0.002
"""The strain at which concrete fails in uniform compression."""
_ORDINARY_STEEL = 550.0
"""MPa. The method was fitted to bars that yield before they are far into their elastic range."""
_ORDINARY_CONCRETE = 45.0
"""MPa. A greater design strength belongs to a diagram too nearly triangular for a block at Rb."""
_DUCTILE_CONCRETE = 35.0
"""MPa. Above B60 and C50/60 the limit strain falls, and with it the stress of elastic bars."""
_SHALLOW = 0.1
"""x/h, up to which the shape of the block hardly moves the lever arm."""
_SQUASHED = 0.99
"""N over the squash load, from which all the concrete is at its strength whatever its diagram."""
_MISJUDGED = 0.05
"""The error in the bars' forces, over the force in the compression zone, that is let pass."""
_PLANE = Hyperbola.sp63()


class Row(NamedTuple):
    """A row of bars, with the stress that the method gives it."""

    name: str
    law: MaterialLaw
    area: Value
    depth: Value
    stress: Value


def _is_unusual(law: MaterialLaw) -> Value:
    bars = _PLANE._bars(law)
    return isinstance(law, Frp) | (np.maximum(bars.Rs, bars.Rsc) > _ORDINARY_STEEL)


def _plane_stress(row: Row, curve: Hyperbola, x: Value, h: Value) -> Value:
    """The stress of a row in a plane section, which turns to uniform strain as x nears h."""
    own = curve.eps_bu >= curve.scale  # the hyperbola is itself a plane section
    omega, top = np.where(own, curve.omega, _PLANE.omega), np.where(own, curve.scale, _PLANE.scale)
    bent = formulas.bar_strain(np.clip(x / row.depth, 1e-12, 100), omega, top, top)
    uniform = np.clip((x / h - _PLANE.omega) / (1 - _PLANE.omega), 0, 1)
    strain = bent + uniform * (UNIFORM_STRAIN - bent)
    Rs, Rsc, Es, Esc, *_ = _PLANE._bars(row.law)
    return np.clip(np.where(strain < 0, Es, Esc) * strain, -Rs, Rsc)


def is_ordinary(Rb: Value, *laws: MaterialLaw) -> bool:
    """Whether these are the materials that the method was made for."""
    return not (np.any(Rb > _ORDINARY_CONCRETE) or any(np.any(_is_unusual(law)) for law in laws))


def warn_if_unfair(
    result: tuple[str, Value, str],
    rows: tuple[Row, Row],
    curve: Hyperbola,
    *,
    Rb: Value,
    h: Value,
    x: Value,
    N: Value,
    squash: Value,
) -> None:
    """Give one warning for all the elements whose result (name, value, unit) is in doubt."""
    name, value, unit = result
    answered = ~np.isnan(value)
    x, tension = np.where(answered, x, h), rows[0]
    plane = [_plane_stress(row, curve, x, h) for row in rows]
    unusual = _is_unusual(tension.law) | (_is_unusual(rows[1].law) & (rows[1].area > 0))
    errors = [
        unusual * abs(row.stress - stress) * row.area
        for row, stress in zip(rows, plane, strict=True)
    ]
    zone = np.maximum(N - tension.stress * tension.area, np.finfo(float).eps)
    misjudged = sum(errors) / zone / _MISJUDGED
    yielded = tension.stress <= -_PLANE._bars(tension.law).Rs * (1 - 1e-12)
    shape_matters = (~np.asarray(yielded) | (x > _SHALLOW * h)) & (_SQUASHED * squash > N)
    greatest_Rb = np.where(unusual, _DUCTILE_CONCRETE, _ORDINARY_CONCRETE)
    strong = shape_matters * Rb / greatest_Rb
    size = np.asarray(np.where(answered, np.maximum(misjudged, strong), 0.0))
    if not np.any(size > 1):
        return

    def worst(*values: Value) -> list[float]:
        return among(size > 1, size, *values)[1]

    causes = []
    if worst(strong)[0] > 1:
        strength, limit, omega = worst(Rb, greatest_Rb, curve.omega)
        causes.append(
            f"Rb = {strength:g} MPa is above the {limit:g} MPa up to which, with these bars, a "
            f"block at full strength and its hyperbola (here with ω = {omega:.3g}) fit the concrete"
        )
    if worst(misjudged)[0] > 1:
        i = int(np.argmax(worst(*errors)))
        given, due = (round(stress) for stress in worst(rows[i].stress, plane[i]))
        kind = "FRP" if any(isinstance(row.law, Frp) for row in rows) else "high-strength steel"
        causes.append(
            f"in this section with {kind} it gives the {rows[i].name} {given} MPa, where plane "
            f"sections with the same compression zone give about {due} MPa"
        )
    opening, (found,) = among(size > 1, size, value)
    caution(
        f"{opening}BlockSection's {name} of {found:.4g} {unit} may be far too high or too low: "
        f"{'; and '.join(causes)}. Use rc.Section, with the concrete's own diagram."
    )
