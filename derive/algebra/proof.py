"""What a derivation leaves for its reader: its steps and its proof obligations."""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

from rckernels.derive.algebra.deadline import within
from rckernels.derive.algebra.functions import plain

Verdict = Literal["proved", "numerical", "failed"]


class DerivationError(ValueError):
    """A proof obligation does not hold."""


@dataclass(frozen=True)
class Step:
    """One sentence of a derivation and the equations, as (left, right), that it introduces."""

    text: str
    equations: Sequence[tuple[sp.Expr, sp.Expr]] = ()


@dataclass(frozen=True)
class Obligation:
    """A claim that holds if ``residual`` is identically zero.

    ``points`` are where to evaluate the residual if sympy cannot reduce it. Symbols that a point
    leaves out are drawn from (0.1, 0.9).
    """

    claim: str
    residual: sp.Expr
    points: Sequence[Mapping[sp.Symbol, float]] = ({}, {}, {}, {})

    def check(self, seconds: float = 5.0) -> Verdict:
        """Try to prove the claim; failing that, test it at 60 digits."""
        residual = sp.sympify(self.residual)
        if _cancels(residual):
            return "proved"
        if not self._vanishes_numerically(plain(residual)):
            return "failed"
        reduced = within(seconds, lambda: sp.simplify(plain(residual)))
        return "proved" if reduced == 0 else "numerical"

    def _vanishes_numerically(self, residual: sp.Expr) -> bool:
        draw = random.Random(0)
        symbols = sorted(residual.free_symbols, key=sp.default_sort_key)
        for point in self.points:
            values = {s: point.get(s, draw.uniform(0.1, 0.9)) for s in symbols}
            # A true zero leaves only rounding, which shrinks as digits are added.
            coarse, fine = (
                abs(residual.xreplace({s: sp.Float(v, n) for s, v in values.items()}).evalf(n))
                for n in (30, 60)
            )
            if not fine.is_finite or (fine > 1e-50 and fine > 1e-15 * coarse):
                return False
        return True


def _cancels(residual: sp.Expr) -> bool:
    """Whether the residual is zero as a rational function of its symbols and function calls."""
    calls = sorted(residual.atoms(sp.Function), key=sp.default_sort_key)
    frozen = residual.xreplace({call: sp.Dummy() for call in calls})
    if frozen.is_number:
        return bool(frozen == 0)
    try:
        field = sp.QQ.frac_field(*sorted(frozen.free_symbols, key=sp.default_sort_key))
        return not field.from_sympy(frozen)
    except (ValueError, sp.polys.polyerrors.CoercionFailed):  # roots and symbolic powers
        return bool(sp.expand(sp.numer(sp.together(frozen))) == 0)


def require(subject: str, obligations: Sequence[Obligation]) -> None:
    """Raise ``DerivationError`` at the first obligation that fails."""
    for obligation in obligations:
        if obligation.check(seconds=0.0) == "failed":
            raise DerivationError(f"{subject}: it is not true that {obligation.claim}.")
