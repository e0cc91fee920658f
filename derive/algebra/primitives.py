"""Antiderivatives of σ·ε^k for branches that are not rational with a linear denominator."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from rckernels.derive.algebra.functions import Lerch, Local, Power, guard_powers, plain, strain

ORDERS = range(3)


@dataclass(frozen=True)
class LerchForm:
    """σ = factor·ε^power / (1 + (ε/knee)^exponent): the laws of Popovics, Krus and others."""

    factor: sp.Expr
    power: int
    knee: sp.Expr
    exponent: sp.Expr
    natural: sp.Expr
    """(ε/knee)^exponent, written with the power that the stress itself contains."""

    @classmethod
    def match(cls, stress: sp.Expr, side: int) -> LerchForm | None:
        """Recognise the form on a branch in compression (side 1) or tension (-1)."""
        top, bottom = stress.as_numer_denom()
        powers = [p for p in bottom.atoms(Power) if p.has(strain)]
        if not top.is_polynomial(strain) or len(powers) > 1:
            return None
        if powers:
            variable, (base, exponent) = powers[0], powers[0].args
        elif bottom.is_polynomial(strain):
            exponent = sp.degree(bottom, strain)
            base = side * strain
            variable = base**exponent
        else:
            return None
        z = Local("z")
        linear = sp.expand_mul(bottom).subs(variable, z).as_poly(z)
        scale, numerator = base / strain, sp.Poly(top, strain).terms()
        if linear is None or linear.degree() != 1 or len(numerator) != 1:
            return None
        b, a = linear.all_coeffs()
        if a == 0 or sp.Tuple(a, b, scale, exponent).has(strain) or exponent.is_negative:
            return None
        ((power,), coefficient), ratio = numerator[0], sp.factor(a / b)
        knee = guard_powers(ratio ** (1 / exponent)) / scale
        return cls(sp.factor(coefficient / a), power, knee, exponent, variable / ratio)

    def shape(self, order: int) -> sp.Expr:
        """The first argument of Φ in the antiderivative of σ·ε^order."""
        return (self.power + order + 1) / self.exponent

    def multiplier(self, order: int) -> sp.Expr:
        """What Φ is multiplied by; the substitution t = (e/ε)^exponent gives both."""
        return self.factor / self.exponent * strain ** (self.power + order + 1)

    def primitive(self, order: int) -> sp.Expr:
        """∫σ·ε^order dε from zero."""
        return self.multiplier(order) * Lerch(self.shape(order), self.natural)


def antiderivative(integrand: sp.Expr) -> sp.Expr | None:
    """An antiderivative in elementary functions, or None if sympy finds none."""
    total = sp.S.Zero
    for term in sp.Add.make_args(sp.expand_mul(integrand, deep=False)):
        constant, varying = term.as_independent(strain, as_Add=False)
        found = _of_linear_power(varying)
        if found is None:
            found = _by_sympy(varying)
        if found is None:
            return None
        total += constant * found
    return total


def _of_linear_power(term: sp.Expr) -> sp.Expr | None:
    """∫polynomial·w^n dε for w linear in ε, by substituting w."""
    if term.is_polynomial(strain):
        return sp.Poly(term, strain).integrate().as_expr()
    for power in (factor for factor in sp.Mul.make_args(term) if isinstance(factor, Power)):
        base, n = power.args
        slope, rest = base.diff(strain), term / power
        if slope.has(strain) or n.has(strain) or not rest.is_polynomial(strain):
            continue
        w = Local("w")
        terms = sp.Poly(rest.subs(strain, (w - base.subs(strain, 0)) / slope), w).terms()
        if all(n + k + 1 != 0 for (k,), _ in terms):
            return power * sp.Add(*[c * base ** (k + 1) / (n + k + 1) / slope for (k,), c in terms])
    return None


def _by_sympy(term: sp.Expr) -> sp.Expr | None:
    try:
        found = sp.integrate(plain(term), strain, conds="none")
    except (NotImplementedError, sp.PolynomialError, ValueError, TypeError, RecursionError):
        return None
    return None if found.has(sp.Integral, sp.I, sp.Piecewise, sp.RootSum) else guard_powers(found)
