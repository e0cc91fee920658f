"""Cancellation: rewriting expressions to avoid it, and bounding what is left."""

from __future__ import annotations

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from rckernels.derive.algebra.functions import Power, plain


def _at_zero(expr: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """The value at x = 0, taking a power of zero to have a positive exponent."""
    value = expr.xreplace({x: sp.S.Zero})
    return value.replace(Power, lambda b, n: b if b in (0, 1) else Power(b, n))


def without_cancellation(expr: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """Rewrite sums that vanish at x = 0, such as 1 - (1 - x)**n, to keep their digits there."""
    if not expr.has(x) or expr.is_Atom:
        return expr
    if expr.is_Add and sp.simplify(plain(_at_zero(expr, x))) == 0:
        return _change(expr, x)
    if isinstance(expr, sp.log) and _at_zero(expr.args[0], x) == 1:
        return log1p(_change(expr.args[0], x))
    return expr.func(*[without_cancellation(arg, x) for arg in expr.args])


def _change(expr: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """``expr(x) - expr(0)``, with the subtraction done by algebra and not in floating point."""
    if not expr.has(x):
        return sp.S.Zero
    if expr.is_Add:
        return sp.Add(*[_change(term, x) for term in expr.args])
    start = _at_zero(expr, x)
    if start == 0:
        return without_cancellation(expr, x)
    if expr.is_Mul:
        first, rest = expr.as_two_terms()
        kept = without_cancellation(rest, x)
        return _change(first, x) * kept + _at_zero(first, x) * _change(rest, x)
    u = expr.args[0]
    u0, du = _at_zero(u, x), _change(u, x)
    if isinstance(expr, Power):
        n = expr.args[1]
        return start * expm1(n * log1p(du / u0) + _change(n, x) * sp.log(u0))
    if expr.is_Pow:
        n = abs(int(expr.exp))
        rise = du * sp.Add(*[u**k * u0 ** (n - 1 - k) for k in range(n)])
        return rise if expr.exp > 0 else -rise * expr * start
    half = du / 2
    rules = {
        sp.exp: lambda: start * expm1(du),
        sp.log: lambda: log1p(du / u0),
        sp.sin: lambda: 2 * sp.cos(u0 + half) * sp.sin(half),
        sp.cos: lambda: -2 * sp.sin(u0 + half) * sp.sin(half),
        sp.sinh: lambda: 2 * sp.cosh(u0 + half) * sp.sinh(half),
        sp.cosh: lambda: 2 * sp.sinh(u0 + half) * sp.sinh(half),
        sp.tan: lambda: sp.sin(du) / (sp.cos(u) * sp.cos(u0)),
        sp.tanh: lambda: sp.sinh(du) / (sp.cosh(u) * sp.cosh(u0)),
        sp.atan: lambda: sp.atan2(du, 1 + u * u0),
    }
    return rules[expr.func]() if expr.func in rules else expr - start


def magnitude(expr: sp.Expr) -> sp.Expr:
    """An expression M such that rounding puts ``expr`` off by at most a few ulps of M.

    It is ``abs(expr)`` where nothing cancels, and the size of the cancelling terms elsewhere.
    """
    size = sp.Abs(expr, evaluate=False) if not expr.is_number else abs(expr)
    if not _may_cancel(expr):
        return size
    if expr.is_Add:
        return sp.Add(*map(magnitude, expr.args))
    if expr.is_Mul:
        return sp.Mul(*map(magnitude, expr.args))
    u = expr.args[0]
    if expr.is_Pow and expr.exp > 0:
        return magnitude(u) ** expr.exp
    if expr.is_Pow or isinstance(expr, Power):
        floor = sp.Rational(1, 2**1000)  # a power of zero is exact
        return size * magnitude(u) / (sp.Abs(u, evaluate=False) + floor)
    slot = sp.Dummy()
    slope = expr.func(slot, *expr.args[1:]).diff(slot).xreplace({slot: u})
    return size + sp.Abs(slope, evaluate=False) * magnitude(u)


def _may_cancel(expr: sp.Expr) -> bool:
    if expr.is_Atom or expr.is_number or isinstance(expr, sp.Piecewise | sp.Min | sp.Max):
        return False
    if expr.is_Add:  # the sum of two exact inputs is correctly rounded
        return len(expr.args) > 2 or not all(a.is_Atom or (-a).is_Atom for a in expr.args)
    if expr.is_Mul or expr.is_Pow or isinstance(expr, Power):
        return any(map(_may_cancel, expr.args))
    return True
