"""From a declared law to everything that its kernels evaluate."""

from __future__ import annotations

import time
import warnings
from dataclasses import dataclass, replace
from itertools import islice

import sympy as sp

from rckernels.derive.algebra.functions import Local, evaluator, not_elementary, plain, strain
from rckernels.derive.algebra.integration import Branch, BranchDerivation, Point, derive_branch
from rckernels.derive.algebra.proof import Obligation, Step, require
from rckernels.derive.model import display, domain
from rckernels.derive.model.declaration import Declaration
from rckernels.derive.model.display import Outline, Part, fitted
from rckernels.derive.model.terms import LawError

SEGMENT = (
    "Integrals are taken over segments of strain from a to b, with middle ε_m and half-length h, "
    "so that ε = ε_m + h·τ for τ from −1 to 1. A segment's moments are the means μ_j of σ·τ^j and "
    "n_j of E_t·τ^j."
)
METHODS = {
    "polynomial": "closed form: a polynomial",
    "rational": "closed form: a polynomial over a linear function",
    "hypergeometric": "closed form: hypergeometric",
    "antiderivative": "closed form: elementary antiderivatives",
    "quadrature": "quadrature: no closed form was found",
}
_KINKS = (sp.Piecewise, sp.Min, sp.Max, sp.Abs, sp.sign, sp.Heaviside, sp.floor, sp.ceiling)


@dataclass(frozen=True)
class LawDerivation:
    """A law's branches, derived."""

    law: Declaration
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

    def outline(self) -> Outline:
        """The declaration and each branch's steps, for a reader."""
        declared, count = self.law.outline(), len(self.branches)
        parts = [Part("The law", [*declared.parts[0].steps, Step(SEGMENT)])]
        parts += [_branch(branch, i, count) for i, branch in enumerate(self.branches, 1)]
        return replace(declared, parts=parts)

    def latex(self) -> str:
        """The derivation, as a section of a LaTeX document."""
        return display.latex(self.outline())

    def _repr_markdown_(self) -> str:
        return display.markdown(self.outline())


def derive(law: Declaration) -> LawDerivation:
    """Check, integrate and prove a law."""
    derivation = unproved(law)
    require(law.name, derivation.obligations()[len(law.claims) :])
    # The kernels are right for the law as written, whether or not it is the law that was meant.
    for claim in law.claims:
        if claim.check(seconds=0.0) == "failed":
            warnings.warn(f"{law.name}: it is not true that {claim.claim}.", stacklevel=2)
    return derivation


def unproved(law: Declaration) -> LawDerivation:
    """Check and integrate a law, leaving its obligations to the caller."""
    for expr in [*(part for b in law.branches for part in b), *(r.relation for r in law.requires)]:
        if (function := not_elementary(expr)) is not None:
            raise LawError(
                f"{law.name} uses {function}, which cannot be compiled. Write the law with "
                "arithmetic, powers, exp, log, erf, and trigonometric or hyperbolic functions."
            )
    deadline = time.monotonic() + law.time_limit
    defaults = {
        s: p.default for s, p in law.parameters.items() if isinstance(p.default, int | float)
    }
    branches = tuple(
        derive_branch(branch, anchor, side, _inner_points(law, branch), defaults, deadline)
        for declared in law.branches
        for branch, anchor, side in _one_sided(law, declared)
    )
    _check_origin(law, branches)
    return LawDerivation(law, branches)


def _one_sided(law: Declaration, branch: Branch) -> list[tuple[Branch, sp.Expr, int]]:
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


def _check_origin(law: Declaration, branches: tuple[BranchDerivation, ...]) -> None:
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


def _inner_points(law: Declaration, branch: Branch) -> tuple[Point, ...]:
    """Ordinary points of the branch, clear of the values at which closed forms degenerate."""
    ends = evaluator(list(law.parameters), [branch.lower, branch.upper])
    found = []
    for i, point in enumerate(islice(domain.points(law), 0, 40)):
        lower, upper = ends(*point.values())
        if lower < upper and (i == 0 or i % 5 in (2, 4)):
            found.append(point | {strain: float(lower + (0.3 + i / 100) * (upper - lower))})
    return tuple(found[1:5] or found)


def _tidy(expr: sp.Expr) -> sp.Expr:
    """Factor the coefficient of each term, where that makes it shorter."""
    terms = []
    for term in sp.Add.make_args(expr):
        constant, varying = term.as_independent(strain, as_Add=False)
        terms.append(min(constant, sp.factor(constant), key=sp.count_ops) * varying)
    return sp.Add(*terms)


def _branch(branch: BranchDerivation, number: int, count: int) -> Part:
    steps = []
    if count > 1:
        ends = [(Local("eps_from"), branch.lower), (Local("eps_to"), branch.upper)]
        steps.append(Step("The branch and its stress.", [*ends, (Local("sigma"), branch.stress)]))
    for step in branch.steps():
        tidied = [(a, _tidy(b) if isinstance(a, sp.Integral) else b) for a, b in step.equations]
        steps.append(Step(step.text, tidied))
    heading = f"Branch {number} of {count}" if count > 1 else "Derivation"
    return Part(f"{heading} ({METHODS[branch.method]})", fitted(steps))
