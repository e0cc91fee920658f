"""Names and comments that are safe in any language. No other text of a user's reaches the code."""

from __future__ import annotations

import keyword
import re
from collections.abc import Mapping

import sympy as sp

from rckernels.derive.algebra.functions import plain
from rckernels.derive.model.declaration import Declaration


def safe_name(text: str, fallback: str) -> str:
    """``text`` if it is a plain ASCII name, else the fallback."""
    plain_name = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]{0,60}", text) and not keyword.iskeyword(text)
    return text if plain_name else fallback


def equation(left: object, expr: sp.Basic, names: Mapping[sp.Symbol, str]) -> str:
    """An equation as text, with the safe names."""
    shown = plain(sp.sympify(expr)).xreplace(
        {s: sp.Symbol(n.rstrip("_")) for s, n in names.items()}
    )
    return f"{left} = {sp.sstr(shown)}"


def key_of(law: Declaration) -> str:
    """The law's name in generated code: ``ParabolaRectangle`` is ``parabola_rectangle``."""
    return (
        re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", safe_name(law.name, "law")).lower().strip("_")
        or "law"
    )


def code_names(law: Declaration) -> dict[sp.Symbol, str]:
    """Names for the parameters that no keyword, function or variable of the kernels can share."""
    names: dict[sp.Symbol, str] = {}
    for i, symbol in enumerate(law.parameters):
        name = safe_name(symbol.name, "").strip("_")
        taken = (
            not name[:1].isalpha() or f"{name}_" in names.values() or re.fullmatch(r"p\d+", name)
        )
        names[symbol] = f"p{i}_" if taken else f"{name}_"
    return names
