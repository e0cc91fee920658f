"""The integrals of one smooth branch of a law, in the form that suits its structure."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import mpmath
import sympy as sp

from rckernels.derive.algebra import series
from rckernels.derive.algebra.deadline import within
from rckernels.derive.algebra.functions import (
    Local,
    Power,
    PowerOverBase,
    derivative,
    evaluator,
    guard_powers,
    not_elementary,
    plain,
    strain,
)
from rckernels.derive.algebra.primitives import ORDERS, LerchForm, antiderivative
from rckernels.derive.algebra.proof import Obligation, Step
from rckernels.derive.algebra.rational import RationalForm
from rckernels.derive.algebra.rounding import without_cancellation

Point = dict[sp.Symbol, float]
Method = Literal["polynomial", "rational", "hypergeometric", "antiderivative", "quadrature"]


class Branch(NamedTuple):
    """The stress between two strains."""

    lower: sp.Expr
    upper: sp.Expr
    stress: sp.Expr


@dataclass(frozen=True)
class BranchDerivation:
    """One branch, with the forms in which it is integrated and evaluated."""

    lower: sp.Expr
    upper: sp.Expr
    stress: sp.Expr
    method: Method
    evaluated_stress: sp.Expr
    evaluated_tangent: sp.Expr
    primitives: tuple[sp.Expr, ...] = ()
    """Antiderivatives of σ, σ·ε and σ·ε²; none for quadrature."""
    form: RationalForm | LerchForm | None = None
    shortcut: tuple[sp.Symbol, sp.Expr, RationalForm] | None = None
    """A parameter, its default, and the polynomial that the branch is at that value."""
    points: tuple[Point, ...] = ()

    @property
    def tangent(self) -> sp.Expr:
        """dσ/dε."""
        return plain(self.evaluated_tangent)

    def obligations(self) -> list[Obligation]:
        """Everything that must hold for this branch's kernels to be right."""
        found = [
            Obligation(
                "the tangent is the derivative of the stress",
                self.evaluated_tangent.replace(PowerOverBase, lambda base, _, power: power / base)
                - self.stress.diff(strain),
            ),
            Obligation(
                "the evaluated stress is the declared one", self.evaluated_stress - self.stress
            ),
        ]
        names = ("the area", "the static moment", "the second moment")
        for k, primitive in enumerate(self.primitives):
            residual = primitive.diff(strain) - self.stress * strain**k
            found.append(Obligation(f"{names[k]} differentiates back", residual))
        if isinstance(self.form, RationalForm):
            found += self.form.obligations(self.stress)
        if isinstance(self.form, LerchForm):
            rewritten = Power(strain / self.form.knee, self.form.exponent)
            found.append(Obligation("z is (ε/knee)^exponent", rewritten - self.form.natural))
        if self.shortcut is not None:
            symbol, value, form = self.shortcut
            for item in form.obligations(plain(self.stress).subs(symbol, value)):
                found.append(replace(item, claim=f"at {symbol} = {value}, {item.claim}"))
        return [replace(item, points=self.points) for item in found]

    def steps(self) -> list[Step]:
        """The derivation in reading order, down to the form that is evaluated."""
        sigma = Local("sigma")
        found = [Step("Differentiate the stress.", [(Local("E_t"), self.tangent)])]
        if self.evaluated_stress != self.stress and not isinstance(self.form, RationalForm):
            text = "Rewrite the stress so that it keeps its digits where its terms cancel."
            found.append(Step(text, [(sigma, self.evaluated_stress)]))
        if self.primitives:
            integrals = [sp.Integral(sigma * strain**k, strain) for k in ORDERS]
            text = "Integrate for the area, the static moment and the second moment."
            found.append(Step(text, list(zip(integrals, self.primitives, strict=True))))
        if isinstance(self.form, RationalForm):
            return found + self.form.steps()
        if isinstance(self.form, LerchForm):
            text = (
                "Φ(a, z) = ∫₀¹ t^(a-1)/(1 + z·t) dt. Up to the knee, where z = 1, the kernel "
                f"replaces 1/(1 + y) by a polynomial of {len(series.reciprocal_weights())} terms "
                "that equals it to rounding, and integrates that. Beyond the knee it does the "
                "same in 1/z. The one term that has a pole at whole a is taken through expm1."
            )
            found.append(Step(text, [(Local("varepsilon_knee"), self.form.knee)]))
        gauss = (
            f"a Gauss rule of {series.GAUSS_POINTS} points. It is checked on each segment by "
            "integrating the tangent by parts, and the segment is split until it passes."
        )
        if self.primitives:
            text = (
                "Segment moments are differences of these antiderivatives. Where the terms exceed "
                f"the result {series.LOSS_IN_AREAS} times ({series.LOSS_IN_SECTIONS} in a "
                f"section), as on a short segment, the kernel switches to {gauss}"
            )
        else:
            text = f"No real closed form was found, so every integral is by quadrature: {gauss}"
        found.append(Step(text))
        if self.shortcut is not None:
            symbol, value, form = self.shortcut
            found += [Step(f"At {symbol} = {value} the branch is a polynomial."), *form.steps()]
        return found


def _exact_roots(expr: sp.Expr, branch: Branch) -> sp.Expr:
    """Write a power's base as slope·(ε - end) if it vanishes at an end, so that it is exactly 0."""

    def rewrite(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        slope = base.diff(strain)
        if slope != 0 and not slope.has(strain):
            for end in branch[:2]:
                if sp.simplify(base.subs(strain, end)) == 0:
                    return Power(slope * (strain - end), exponent)
        return Power(base, exponent)

    return expr.replace(Power, rewrite)


def derive_branch(
    branch: Branch,
    anchor: sp.Expr,
    side: int,
    points: tuple[Point, ...],
    defaults: Mapping[sp.Symbol, float],
    deadline: float,
) -> BranchDerivation:
    """Choose the form in which a branch is integrated. ``anchor`` is its end nearest zero."""
    stress = _exact_roots(guard_powers(branch.stress), branch)
    derived = BranchDerivation(
        lower=branch.lower,
        upper=branch.upper,
        stress=stress,
        method="quadrature",
        evaluated_stress=stress,
        evaluated_tangent=derivative(stress, strain),
        points=points,
    )
    if (rational := RationalForm.match(branch.stress, anchor)) is not None:
        return replace(
            derived,
            method="polynomial" if rational.slope == 0 else "rational",
            form=rational,
            primitives=tuple(map(rational.primitive, ORDERS)),
        )
    if anchor == 0:
        derived = replace(derived, evaluated_stress=without_cancellation(stress, strain))
    derived = replace(derived, shortcut=_shortcut(defaults, branch, anchor))
    if (lerch := LerchForm.match(stress, side)) is not None:
        primitives = tuple(map(lerch.primitive, ORDERS))
        if _real(derived, [lerch.knee]):
            return replace(derived, method="hypergeometric", form=lerch, primitives=primitives)

    def integrate() -> tuple[sp.Expr, ...]:
        found = []
        for k in ORDERS:
            primitive = antiderivative(stress * strain**k)
            if primitive is None or not_elementary(primitive) or not _real(derived, [primitive]):
                return ()
            # sympy can lose terms, as it does over a quadratic whose roots depend on a parameter.
            residual = primitive.diff(strain) - stress * strain**k
            if Obligation("", residual, derived.points).check(seconds=0.0) == "failed":
                return ()
            found.append(primitive)
        return tuple(found)

    primitives = within(max(deadline - time.monotonic(), 0.0), integrate) or ()
    return (
        replace(derived, method="antiderivative", primitives=primitives) if primitives else derived
    )


def _shortcut(
    defaults: Mapping[sp.Symbol, float], branch: Branch, anchor: sp.Expr
) -> tuple[sp.Symbol, sp.Expr, RationalForm] | None:
    for symbol, default in defaults.items():
        if branch.stress.has(symbol):
            value = sp.Rational(default)
            form = RationalForm.match(branch.stress.subs(symbol, value), anchor)
            if form is not None and form.slope == 0:
                return symbol, value, form
    return None


def _real(branch: BranchDerivation, exprs: list[sp.Expr]) -> bool:
    """Whether the expressions can be evaluated in real arithmetic inside the branch."""
    calls = [call for expr in exprs for call in expr.atoms(sp.Function)]
    values = evaluator(list(branch.points[0]) if branch.points else [], list(map(plain, calls)))
    try:
        return not any(
            mpmath.im(value) != 0
            for point in branch.points
            for value in values(*map(mpmath.mpf, point.values()))
        )
    except ZeroDivisionError:
        return False
