"""Ready laws for the concrete and steel classes of SP 63, DBN V.2.6-98 and EN 1992-1-1:2004.

The figures are second-hand transcriptions of the codes; ``table`` says how well each is sourced.
"""

from __future__ import annotations

import inspect
from typing import Any

from rckernels.laws import MaterialLaw
from rckernels.materials import _dbn, _en1992, _names, _options, _sp63
from rckernels.materials._tables import ClassTable

__all__ = ["ClassTable", "concrete", "names", "steel", "table"]

_CODES = {"sp63": _sp63, "dbn": _dbn, "en1992": _en1992}


def _takes(code: str, function: str, option: str) -> bool:
    return option in inspect.signature(getattr(_CODES[code], function)).parameters


def _make(entry: _names.Entry, function: str, **options: object) -> Any:
    """Call a function of the class's code, refusing any option that only another code has."""
    given = {option: value for option, value in options.items() if value is not None}
    for option, value in given.items():
        if not _takes(entry.code, function, option):
            owners = [f"code={code!r}" for code in _CODES if _takes(code, function, option)]
            raise ValueError(
                f"{option} is {value!r}, but {entry.name} of {_names.TITLES[entry.code]} has no "
                f"such option{'; it goes with ' + _options.either(owners) if owners else ''}."
            )
    return getattr(_CODES[entry.code], function)(entry.name, **given)


def concrete(
    name: str,
    code: str | None = None,
    *,
    strength: str = "design",
    diagram: str | None = None,
    tension: bool | str = False,
    edition: int | None = None,
    duration: str | None = None,
    humidity: float | None = None,
    gamma_b1: float | None = None,
    gamma_b: float | None = None,
    gamma_ct: float | None = None,
    Eck: float | None = None,
    eps_c1_ck: float | None = None,
    gamma_c: float | None = None,
    alpha_cc: float | None = None,
    alpha_ct: float | None = None,
    rounded: bool | None = None,
) -> MaterialLaw:
    """The law of a concrete class, with its code's rule for fully compressed sections.

    Args:
        name: Such as "B30" or "C20/25", in Latin or Cyrillic letters of either case.
        code: "sp63", "dbn" or "en1992"; needed where two codes share the name.
        strength: "design" or "characteristic"; in EN 1992 also "mean".
        diagram: SP 63: "three-linear" (default) or "two-linear". DBN: "rational" (default) or
            "polynomial". EN 1992: "parabola-rectangle" (default) or "two-linear", and for the
            mean strength "rational" (default).
        tension: Whether to add a tension branch. In DBN and EN 1992, "mean" gives it fctm.
        edition: SP 63: 2012 or 2018, which agree on concrete.
        duration: SP 63: "short" (default) or "long".
        humidity: SP 63, long term: the relative humidity of the air, per cent.
        gamma_b1: SP 63: the factor on Rb and Rbt for duration; 1 short term and 0.9 long term.
        gamma_b: SP 63: the product of the other working factors, on Rb alone; 1.
        gamma_ct: DBN: the partial factor that a design tension branch needs.
        Eck: DBN: the modulus that the characteristic diagram needs, MPa.
        eps_c1_ck: DBN: the peak strain that the characteristic diagram needs.
        gamma_c: EN 1992: the partial factor; 1.5.
        alpha_cc: EN 1992: the factor on the compressive strength; 1.
        alpha_ct: EN 1992: the factor on the tensile strength; 1.
        rounded: EN 1992: table 3.1 as printed (default), or with False by its formulas.
    """
    return _make(
        _names.find(name, code, "concrete"),
        "concrete",
        strength=strength,
        diagram=diagram,
        tension=tension,
        edition=edition,
        duration=duration,
        humidity=humidity,
        gamma_b1=gamma_b1,
        gamma_b=gamma_b,
        gamma_ct=gamma_ct,
        Eck=Eck,
        eps_c1_ck=eps_c1_ck,
        gamma_c=gamma_c,
        alpha_cc=alpha_cc,
        alpha_ct=alpha_ct,
        rounded=rounded,
    )


def steel(
    name: str,
    code: str | None = None,
    *,
    strength: str = "design",
    diagram: str | None = None,
    diameter: float | None = None,
    edition: int | None = None,
    duration: str | None = None,
    gamma_s: float | None = None,
    Es: float | None = None,
    eps_ud: float | None = None,
) -> MaterialLaw:
    """The law of a class of reinforcement.

    Args:
        name: Such as "A500", "A400C" or "B500B", in Latin or Cyrillic letters of either case.
        code: "sp63", "dbn" or "en1992"; needed where two codes share the name.
        strength: "design" or "characteristic".
        diagram: "two-linear", the default but for A600 to A1000 of SP 63, which have
            "three-linear"; in EN 1992 also "hardening".
        diameter: Of the bars, mm. A500C of DBN needs it; no other class depends on it.
        edition: SP 63, required: 2012 or 2018.
        duration: SP 63: "short" (default) or "long", which decides Rsc.
        gamma_s: DBN and EN 1992: the partial factor, instead of the code's.
        Es: DBN and EN 1992: the modulus, instead of the code's, MPa.
        eps_ud: DBN and EN 1992: the limit strain, instead of the code's.
    """
    entry = _names.find(name, code, "steel")
    if diameter is not None:
        diameter = _options.number("diameter", diameter, 0, 2, 100, "mm")
    return _make(
        entry,
        "steel",
        strength=strength,
        diagram=diagram,
        diameter=diameter if _takes(entry.code, "steel", "diameter") else None,
        edition=edition,
        duration=duration,
        gamma_s=gamma_s,
        Es=Es,
        eps_ud=eps_ud,
    )


def table(
    name: str, code: str | None = None, *, edition: int | None = None, rounded: bool | None = None
) -> ClassTable:
    """The tabulated values of a concrete or steel class, and how well each is sourced."""
    entry = _names.find(name, code, None)
    return _make(entry, f"{entry.kind}_table", edition=edition, rounded=rounded)


def names(kind: str, code: str | None = None) -> list[str]:
    """The classes of "concrete" or "steel", in one code or in all."""
    found = _names.entries(_options.choice("kind", kind or "", _names.KINDS), _names.code_of(code))
    return list(dict.fromkeys(entry.name for entry in found))
