"""From a declared law to everything that its kernels evaluate."""

from __future__ import annotations

import time
import warnings
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal

import mpmath
import sympy as sp

from rckernels.derive.machinery import domain, series
from rckernels.derive.machinery.deadline import within
from rckernels.derive.machinery.functions import (
    Local,
    Power,
    PowerOverBase,
    derivative,
    guard_powers,
    plain,
)
from rckernels.derive.machinery.law import Branch, Law, LawError, strain
from rckernels.derive.machinery.primitives import ORDERS, LerchForm, antiderivative
from rckernels.derive.machinery.printing import unprintable
from rckernels.derive.machinery.rational import RationalForm
from rckernels.derive.machinery.record import Obligation, Step, require
from rckernels.derive.machinery.rounding import without_cancellation

Method = Literal["polynomial", "rational", "hypergeometric", "antiderivative", "quadrature"]
_KINKS = (sp.Piecewise, sp.Min, sp.Max, sp.Abs, sp.sign, sp.Heaviside, sp.floor, sp.ceiling)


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
    points: tuple[domain.Point, ...] = ()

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


@dataclass(frozen=True)
class LawDerivation:
    """A law's branches, derived."""

    law: Law
    branches: tuple[BranchDerivation, ...]

    @property
    def integration(self) -> str:
        """``"closed form"``, or ``"quadrature"`` if any branch has none."""
        return "closed form" if all(b.primitives for b in self.branches) else "quadrature"

    def obligations(self) -> list[Obligation]:
        """The law's own claims, then those of each branch."""
        found = list(self.law.claims)
        for number, branch in enumerate(self.branches, 1):
            prefix = f"in branch {number}, " if len(self.branches) > 1 else ""
            found += [replace(item, claim=prefix + item.claim) for item in branch.obligations()]
        return found

    def latex(self) -> str:
        """The derivation, as a section of a LaTeX document."""
        from rckernels.derive.machinery import display

        return display.latex(self)

    def _repr_markdown_(self) -> str:
        from rckernels.derive.machinery import display

        return display.markdown(self)


def derive(law: Law) -> LawDerivation:
    """Check, integrate and prove a law."""
    derivation = unproved(law)
    require(law.name, derivation.obligations()[len(law.claims) :])
    # The kernels are right for the law as written, whether or not it is the law that was meant.
    for claim in law.claims:
        if claim.check(seconds=0.0) == "failed":
            warnings.warn(f"{law.name}: it is not true that {claim.claim}.", stacklevel=2)
    return derivation


def unproved(law: Law) -> LawDerivation:
    """Check and integrate a law, leaving its obligations to the caller."""
    for expr in [*(part for b in law.branches for part in b), *(r.relation for r in law.requires)]:
        if (function := unprintable(expr)) is not None:
            raise LawError(
                f"{law.name} uses {function}, which cannot be compiled. Write the law with "
                "arithmetic, powers, exp, log, erf, and trigonometric or hyperbolic functions."
            )
    deadline = time.monotonic() + law.time_limit
    branches = tuple(
        _derive_branch(law, branch, anchor, side, deadline)
        for declared in law.branches
        for branch, anchor, side in _one_sided(law, declared)
    )
    _check_origin(law, branches)
    return LawDerivation(law, branches)


def _one_sided(law: Law, branch: Branch) -> list[tuple[Branch, sp.Expr, int]]:
    """(branch, its end nearest zero, its side), splitting at zero all but straight lines."""
    lower, upper, stress = branch
    if domain.sign_of(law, lower) >= 0:
        parts = [(lower, upper, lower, 1)]
    elif domain.sign_of(law, upper) <= 0:
        parts = [(lower, upper, upper, -1)]
    elif stress.is_polynomial(strain) and sp.degree(stress, strain) <= 1:
        return [(branch, sp.S.Zero, 1)]
    else:
        parts = [(lower, sp.S.Zero, sp.S.Zero, -1), (sp.S.Zero, upper, sp.S.Zero, 1)]
    found = []
    for lower, upper, anchor, side in parts:
        size = sp.Dummy(positive=True)  # resolves abs(strain) and sign(strain)
        resolved = stress.subs(strain, side * size).xreplace({size: side * strain})
        for kink in resolved.atoms(*_KINKS):
            if kink.has(strain):
                raise LawError(
                    f"{law.name} has {kink} inside a branch. A branch must be smooth: end it "
                    "at the kink and start another."
                )
        found.append((Branch(lower, upper, resolved), anchor, side))
        domain.check_finite(law, found[-1][0])
    return found


def _check_origin(law: Law, branches: tuple[BranchDerivation, ...]) -> None:
    for branch in branches:
        for inner in branch.points:
            point = {symbol: inner[symbol] for symbol in law.parameters}
            if branch.lower.subs(point) <= 0 <= branch.upper.subs(point):
                value = plain(branch.stress).subs(point).subs(strain, 0)
                if abs(value) > 1e-12:
                    raise LawError(
                        f"{law.name} gives a stress of {float(value):.6g} at zero strain, for "
                        f"{domain.describe(point)}. A law starts from zero stress; for prestress "
                        "use a bar's initial_strain."
                    )


def _inner_points(law: Law, branch: Branch) -> tuple[domain.Point, ...]:
    """Ordinary points of the branch, clear of the values at which closed forms degenerate."""
    ends = domain.evaluator(list(law.parameters), [branch.lower, branch.upper])
    found = []
    for i, point in enumerate(islice(domain.points(law), 0, 40)):
        lower, upper = ends(*point.values())
        if lower < upper and (i == 0 or i % 5 in (2, 4)):
            found.append(point | {strain: float(lower + (0.3 + i / 100) * (upper - lower))})
    return tuple(found[1:5] or found)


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


def _derive_branch(
    law: Law, branch: Branch, anchor: sp.Expr, side: int, deadline: float
) -> BranchDerivation:
    stress = _exact_roots(guard_powers(branch.stress), branch)
    derived = BranchDerivation(
        lower=branch.lower,
        upper=branch.upper,
        stress=stress,
        method="quadrature",
        evaluated_stress=stress,
        evaluated_tangent=derivative(stress, strain),
        points=_inner_points(law, branch),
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
    derived = replace(derived, shortcut=_shortcut(law, branch, anchor))
    if (lerch := LerchForm.match(stress, side)) is not None:
        primitives = tuple(map(lerch.primitive, ORDERS))
        if _real(law, derived, [lerch.knee]):
            return replace(derived, method="hypergeometric", form=lerch, primitives=primitives)

    def integrate() -> tuple[sp.Expr, ...]:
        found = []
        for k in ORDERS:
            primitive = antiderivative(stress * strain**k)
            if primitive is None or unprintable(primitive) or not _real(law, derived, [primitive]):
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
    law: Law, branch: Branch, anchor: sp.Expr
) -> tuple[sp.Symbol, sp.Expr, RationalForm] | None:
    for symbol, parameter in law.parameters.items():
        if isinstance(parameter.default, int | float) and branch.stress.has(symbol):
            value = sp.Rational(parameter.default)
            form = RationalForm.match(branch.stress.subs(symbol, value), anchor)
            if form is not None and form.slope == 0:
                return symbol, value, form
    return None


def _real(law: Law, branch: BranchDerivation, exprs: list[sp.Expr]) -> bool:
    """Whether the expressions can be evaluated in real arithmetic inside the branch."""
    calls = [call for expr in exprs for call in expr.atoms(sp.Function)]
    values = domain.evaluator([*law.parameters, strain], [plain(call) for call in calls])
    try:
        return not any(
            mpmath.im(value) != 0
            for point in branch.points
            for value in values(*map(mpmath.mpf, point.values()))
        )
    except ZeroDivisionError:
        return False
