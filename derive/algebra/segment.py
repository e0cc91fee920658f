"""Segment moments: the one primitive through which the engine meets a law.

A segment is the strains ε = mid + half·τ for τ in [-1, 1]. Its moments are the means

    μ_j = ⟨σ·τ^j⟩, j = 0..2        n_j = ⟨σ'·τ^j⟩, j = 0..3.

Taking them about the middle halves the terms and keeps them finite as the segment shrinks.
"""

from __future__ import annotations

import sympy as sp

from rckernels.derive.algebra.functions import Local

tau, mid, half = (Local(name, real=True) for name in ("tau", "mid", "half"))
start, end = Local("a", real=True), Local("b", real=True)
stress_moments = tuple(Local(f"mu{j}") for j in range(3))
tangent_moments = tuple(Local(f"n{j}") for j in range(4))


def mean(polynomial: sp.Expr) -> sp.Expr:
    """⟨polynomial⟩ over τ in [-1, 1]."""
    primitive = sp.Poly(polynomial, tau).integrate().as_expr()
    return sp.expand((primitive.subs(tau, 1) - primitive.subs(tau, -1)) / 2)


def weigh(polynomial: sp.Expr, moments: tuple[sp.Expr, ...]) -> sp.Expr:
    """⟨f·polynomial⟩, where ``moments`` are those of f."""
    return sp.Add(*[c * moments[j] for (j,), c in sp.Poly(polynomial, tau).terms()])
