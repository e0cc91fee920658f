"""The domain of a law: which parameter sets it admits, and whether it is finite on them."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from itertools import islice
from typing import Any

import mpmath
import sympy as sp

from rckernels.derive.algebra.functions import evaluator, strain
from rckernels.derive.algebra.integration import Branch, Point
from rckernels.derive.model.declaration import Declaration
from rckernels.derive.model.terms import LawError, Parameter, Requirement


def requirements(law: Declaration) -> list[Requirement]:
    """The declared requirements, and that no branch runs backwards."""
    found = list(law.requires)
    for number, branch in enumerate(law.branches, 1):
        relation = sp.Le(branch.lower, branch.upper)
        if relation == sp.false:
            raise LawError(
                f"{law.name}, branch {number} runs backwards, from {branch.lower} to "
                f"{branch.upper}. Give the lower strain first; tension is negative."
            )
        if relation != sp.true:
            found.append(Requirement(relation, "a branch of the law would run backwards"))
    return found


def _draw(parameter: Parameter, style: int, draw: random.Random) -> float:
    low, high = parameter.low, parameter.high
    if style == 0 and draw.random() < 0.7:
        return float(draw.choice((low, high)))
    if style == 1 and (low < 2 < high or low < 1 < high or parameter.hard):
        # Closed forms tend to divide by a parameter's distance from a small whole number.
        centre = draw.choice(parameter.hard or [n for n in (1, 2) if low < n < high])
        value = centre + draw.choice((0, 1, -1)) * 10 ** draw.uniform(-13, -2)
    elif style < 3 and parameter.typical is not None:
        value = parameter.typical * math.exp(draw.uniform(-0.3, 0.3))
    elif low > 0 and high > 20 * low and draw.random() < 0.7:
        value = math.exp(draw.uniform(math.log(low), math.log(high)))
    else:
        value = draw.uniform(low, high)
    return float(min(max(value, low), high))


def points(law: Declaration, seed: int = 0) -> Iterator[Point]:
    """Admissible parameter sets without end: corners, hard values, typical ones and the rest."""
    holds = evaluator(list(law.parameters), [r.relation for r in requirements(law)])
    draw = random.Random(seed)
    point = {
        s: float((p.low + p.high) / 2 if p.typical is None else p.typical)
        for s, p in law.parameters.items()
    }
    misses = style = 0
    while misses < 5000:
        if all(holds(*map(mpmath.mpf, point.values()))):
            yield point
            misses = 0
        misses += 1
        if misses % 50 == 1:
            style = (style + 1) % 5
        point = {s: _draw(p, style, draw) for s, p in law.parameters.items()}
    raise LawError(
        f"{law.name}: no parameters within the ranges keep the branches in order and satisfy "
        "requires. Check the ranges and the order of the branches."
    )


def describe(point: Point) -> str:
    """A parameter set as it would be typed."""
    return ", ".join(f"{symbol}={value!r}" for symbol, value in point.items())


def sign_of(law: Declaration, bound: sp.Expr) -> int:
    """The side of zero on which a branch's end lies; it must be the same for all parameters."""
    value = evaluator(list(law.parameters), bound)
    signs = {int(mpmath.sign(value(*point.values()))) for point in islice(points(law), 60)} - {0}
    if len(signs) > 1:
        raise LawError(
            f"{law.name}: the branch end {bound} is tension for some parameters and compression "
            "for others. Narrow the ranges, or put a branch end at zero."
        )
    return signs.pop() if signs else 0


def check_finite(law: Declaration, branch: Branch) -> None:
    """Refuse a branch with a pole, or a stress that is not real, anywhere that is sampled."""
    divisors = [p.base for p in branch.stress.atoms(sp.Pow) if p.exp.is_negative]
    divisors += [sp.cos(call.args[0]) for call in branch.stress.atoms(sp.tan)]
    symbols = list(law.parameters)
    ends = evaluator(symbols, [branch.lower, branch.upper])
    values = evaluator([*symbols, strain], [branch.stress, *divisors])
    advice = "Narrow the ranges, or exclude such parameters with requires=[...]."
    with mpmath.workdps(30):
        for point in islice(points(law), 60):
            arguments = list(map(mpmath.mpf, point.values()))
            lower, upper = map(mpmath.mpf, ends(*arguments))
            last: list[Any] = []
            for at in mpmath.linspace(lower, upper, 25) if lower < upper else ():
                where = f"near strain {float(at):.6g} for {describe(point)}. {advice}"
                try:
                    stress, *now = values(*arguments, min(max(at, lower), upper))
                except ZeroDivisionError:
                    raise LawError(f"{law.name} has a pole (it divides by zero) {where}") from None
                if not mpmath.isfinite(stress) or abs(mpmath.im(stress)) > 1e-20 * abs(stress):
                    raise LawError(f"{law.name} has no finite real stress {where}")
                if any(mpmath.re(a * b) < 0 for a, b in zip(last, now, strict=False)):
                    raise LawError(f"{law.name} has a pole {where}")
                last = now
