"""A formula as a routine."""

from __future__ import annotations

from rckernels.derive import Formula
from rckernels.derive.algebra.functions import Local
from rckernels.toolchain.lower.expressions import Code, outputs
from rckernels.toolchain.lower.names import equation
from rckernels.toolchain.lower.routine import Argument, Assign, Element, Routine


def lower_formula(formula: Formula, origin: str) -> Routine:
    """Stores the results in ``out``, then the lesser and the greater side of each condition."""
    local = {s: Local(f"{s.name}_") for s in [*formula.arguments, *dict(formula.where)]}
    names = {symbol: twin.name for symbol, twin in local.items()}
    sides = [side for c in formula.requires for side in (c.relation.lts, c.relation.gts)]
    results = [result.expression for result in formula.results] + sides
    code = Code(names)
    body = [Assign(names[symbol], Element("x", i)) for i, symbol in enumerate(formula.arguments)]
    body += code.block(
        results=[*((names[s], expr) for s, expr in formula.where), *outputs(results)]
    )
    equations = [*formula.where, *((r.symbol, r.expression) for r in formula.results)]
    units = [p.unit for p in formula.arguments.values()] + [r.unit for r in formula.results]
    return Routine(
        name=f"formula_{formula.name}",
        arguments=[Argument("x", "input"), Argument("out", "output")],
        loads=[],
        variables=[*names.values(), *code.variables],
        body=body,
        summary=formula.summary,
        formulas=[equation(left.name, right, {}) for left, right in equations],
        origin=origin,
        units=", ".join(dict.fromkeys(u for u in units if u not in ("", "strain"))) or "none",
        operations=code.operations,
        batched=False,
    )
