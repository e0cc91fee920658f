"""A law's public face as plain data, from which its class is made without sympy."""

from __future__ import annotations

import keyword
import unicodedata
from typing import Any

import sympy as sp

from rckernels.derive.machinery import domain
from rckernels.derive.machinery.law import Law, LawError
from rckernels.derive.machinery.law_code import code_names, key_of


def python_name(text: str, fallback: str) -> str:
    """A keyword argument for a symbol: its own name where Python allows, ``lambda_`` for lambda."""
    name = unicodedata.normalize("NFKC", text)
    if not name.isidentifier():
        name = "".join(c for c in name if f"a{c}".isidentifier())
    if keyword.iskeyword(name) or name == "self":
        name += "_"
    return name if name.isidentifier() else fallback


def specify(law: Law) -> dict[str, Any]:
    """Names, ranges, defaults, conditions and documentation."""
    names = {s: python_name(s.name, f"p{i}") for i, s in enumerate(law.parameters)}
    if len(set(names.values())) < len(names):
        raise LawError(f"{law.name}: two parameters share a name in {list(names.values())}.")
    if len(names) > 30:
        raise LawError(f"{law.name} has {len(names)} parameters; a law may have 30.")
    index = {symbol: i for i, symbol in enumerate(law.parameters)}
    group_of = {member: group for group, members in law.groups.items() for member in members}
    arguments: dict[str, dict[str, Any]] = {}
    for symbol, parameter in law.parameters.items():
        default, tied = parameter.default, None
        if isinstance(default, sp.Symbol):
            if index.get(default, len(index)) >= index[symbol]:
                raise LawError(f"{law.name}: the default of {symbol} must be an earlier parameter.")
            default, tied = None, names[default]
        if (
            default is None
            and not tied
            and any(a["default"] is not None or a["tied"] for a in arguments.values())
        ):
            raise LawError(
                f"{law.name}: list {symbol}, which has no default, before those that do."
            )
        name = python_name(group_of.get(symbol, names[symbol]), "coefficients")
        entry = {"name": name, "default": None if default is None else float(default), "tied": tied}
        arguments.setdefault(name, entry | {"members": []})["members"].append(index[symbol])
    renamed = {symbol: sp.Symbol(name) for symbol, name in names.items()}
    symbols = code_names(law)
    return {
        "name": python_name(law.name, "Law"),
        "key": key_of(law),
        "description": law.description,
        "source": str(law.source or ""),
        "integration": law.derivation.integration,
        "arguments": list(arguments.values()),
        "parameters": [
            {
                "name": names[symbol],
                "symbol": symbols[symbol],
                "low": float(p.low),
                "high": float(p.high),
                "unit": p.unit,
                "meaning": p.meaning,
            }
            for symbol, p in law.parameters.items()
        ],
        "conditions": [
            {
                "relation": sp.sstr(relation.xreplace(renamed)),
                "reason": reason,
                "members": sorted(index[s] for s in relation.free_symbols),
            }
            for relation, reason in domain.requirements(law)
        ],
    }
