"""A formula as a routine for the compiler, and as plain data for its checked function."""

from __future__ import annotations

from typing import Any

import sympy as sp

from rckernels.derive.machinery.formula import Formula
from rckernels.derive.machinery.functions import Local
from rckernels.derive.machinery.printing import Code
from rckernels.derive.machinery.record import require
from rckernels.derive.machinery.routine import Routine, comment, declare


def formula_routine(formula: Formula, module: str) -> Routine:
    """Stores the results in ``out``, then the lesser and the greater side of each condition."""
    require(f"{module}, {formula.name}", formula.obligations)
    local = {s: Local(f"{s.name}_") for s in [*formula.arguments, *dict(formula.where)]}
    names = {symbol: twin.name for symbol, twin in local.items()}
    sides = [side for c in formula.requires for side in (c.relation.lts, c.relation.gts)]
    outputs = [result.expression for result in formula.results] + sides
    code = Code(names, scalar=True)
    lines = [f"{names[symbol]} = x[{i}]" for i, symbol in enumerate(formula.arguments)]
    lines += code.block(
        outputs=[(names[symbol], expr) for symbol, expr in formula.where]
        + [(f"out[{i}]", expr) for i, expr in enumerate(outputs)]
    )
    equations = [*formula.where, *((r.symbol, r.expression) for r in formula.results)]
    units = [p.unit for p in formula.arguments.values()] + [r.unit for r in formula.results]
    return Routine(
        name=f"formula_{formula.name}",
        signature="const double* x, double* out",
        summary=formula.summary,
        formulas=[line for left, right in equations for line in comment(left.name, right, {})],
        module=module,
        units=", ".join(dict.fromkeys(u for u in units if u not in ("", "strain"))) or "none",
        operations=code.operations,
        declarations=declare([*names.values(), *code.variables], "double"),
        lines=lines,
    )


def _involved(formula: Formula, expr: sp.Basic) -> list[str]:
    """The arguments that an expression depends on."""
    used = expr.free_symbols
    for symbol, definition in reversed(formula.where):
        if symbol in used:
            used = used | definition.free_symbols
    return [symbol.name for symbol in formula.arguments if symbol in used]


def specify_formula(formula: Formula, module: str) -> dict[str, Any]:
    """What ``rckernels._formula`` needs at run time."""
    return {
        "name": formula.name,
        "summary": formula.summary,
        "source": str(formula.source),
        "module": module,
        "empirical": formula.empirical,
        "assumptions": list(formula.assumptions),
        "arguments": [
            {
                "name": symbol.name,
                "low": float(p.low),
                "high": float(p.high),
                "unit": p.unit,
                "meaning": p.meaning,
                "default": None if p.default is None else float(p.default),
            }
            for symbol, p in formula.arguments.items()
        ],
        "results": [
            {"name": r.symbol.name, "unit": r.unit, "meaning": r.meaning} for r in formula.results
        ],
        "conditions": [
            {
                "text": sp.sstr(c.relation),
                "strict": isinstance(c.relation, sp.Lt | sp.Gt),
                "reason": c.reason,
                "overload": c.overload,
                "arguments": _involved(formula, c.relation),
            }
            for c in formula.requires
        ],
    }
