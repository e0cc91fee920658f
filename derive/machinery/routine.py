"""One generated function: its code, and what a reader needs to see above it."""

from __future__ import annotations

import keyword
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import sympy as sp

from rckernels.derive.machinery.functions import plain
from rckernels.derive.machinery.printing import Code


@dataclass(frozen=True)
class Routine:
    """What the ``function`` macro of the templates prints."""

    name: str
    signature: str
    summary: str
    formulas: Sequence[str]
    module: str
    units: str
    operations: int
    declarations: Sequence[str]
    lines: Sequence[str]
    returns: str = "void"


def safe_name(text: str, fallback: str) -> str:
    """``text`` if it is a plain ASCII name, else the fallback. Nothing else reaches the code."""
    plain_name = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]{0,60}", text) and not keyword.iskeyword(text)
    return text if plain_name else fallback


def comment(left: str, expr: sp.Basic, names: Mapping[sp.Symbol, str]) -> list[str]:
    """An equation as comment lines, with the safe names."""
    shown = plain(sp.sympify(expr)).xreplace(
        {s: sp.Symbol(n.rstrip("_")) for s, n in names.items()}
    )
    return textwrap.wrap(f"{left} = {sp.sstr(shown)}", 94, subsequent_indent="    ")


def declare(variables: Iterable[str], kind: str = "vec") -> list[str]:
    """``cdef`` lines for the variables."""
    listed = ", ".join(dict.fromkeys(variables))
    return [f"cdef {kind} {line.rstrip(',')}" for line in textwrap.wrap(listed, 80)]


def routine(
    name: str,
    summary: str,
    module: str,
    units: str,
    arguments: Mapping[str, sp.Symbol | Sequence[sp.Symbol]],
    results: Sequence[sp.Expr],
    *,
    kind: str = "vec",
    accumulate: bool = False,
) -> Routine:
    """A function of values and arrays that stores its results in ``out``, or adds them to it."""
    names: dict[sp.Symbol, str] = {}
    signature = []
    for argument, symbols in arguments.items():
        if isinstance(symbols, sp.Symbol):
            names[symbols] = argument
            signature.append(f"{kind} {argument}")
        else:
            names |= {symbol: f"{argument}[{i}]" for i, symbol in enumerate(symbols)}
            signature.append(f"const {kind}* {argument}")
    code = Code(names, scalar=kind == "double")
    lines = code.block(outputs=[(f"out[{i}]", value) for i, value in enumerate(results)])
    if accumulate:
        lines = [re.sub(r"^(out\[\d+\]) = ", r"\1 += ", line) for line in lines]
    return Routine(
        name=name,
        signature=", ".join([*signature, f"{kind}* out"]),
        summary=summary,
        formulas=[line for i, r in enumerate(results) for line in comment(f"out[{i}]", r, names)],
        module=module,
        units=units,
        operations=code.operations + accumulate * len(results),
        declarations=declare(code.variables, kind),
        lines=lines,
    )
