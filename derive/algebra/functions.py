"""Symbols and functions that the derivations add to sympy's."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

strain = sp.Symbol("varepsilon", real=True)
"""The variable of every law. Compression is positive."""


class Local(sp.Symbol):
    """A symbol of a derivation. It never equals a user's symbol of the same name."""


class Power(sp.Function):
    """``base**exponent`` for an exponent that is not a whole number.

    sympy would split ``(a/b)**n`` into factors that overflow, and would write the derivative with
    a division by the base, which is 0/0 where a law starts. This function it leaves alone.
    """

    nargs = 2

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        base, exponent = self.args
        return exponent * self / base if argindex == 1 else self * sp.log(base)


class PowerOverBase(sp.Function):
    """``base**(exponent - 1)``, given ``Power(base, exponent)`` as a third argument."""

    nargs = 3


class PowerTimesLog(sp.Function):
    """``base**exponent * log(base)`` from (base, power); zero at a zero base."""

    nargs = 2


class Lerch(sp.Function):
    """Φ(a, z) = ∫₀¹ t^(a-1) / (1 + z·t) dt = ₂F₁(1, a; a + 1; -z) / a."""

    nargs = 2

    def fdiff(self, argindex: int = 2) -> sp.Expr:
        if argindex != 2:
            return super().fdiff(argindex)
        a, z = self.args
        return (1 / (1 + z) - a * self) / z


def guard_powers(expr: sp.Expr) -> sp.Expr:
    """Replace each power with a symbolic or fractional exponent by ``Power``."""
    return expr.replace(
        lambda e: e.is_Pow and not e.exp.is_Integer and not e.is_number,
        lambda e: Power(e.base, e.exp),
    )


def plain(expr: sp.Expr) -> sp.Expr:
    """Write the functions of this module in sympy's own terms."""
    return (
        expr.replace(PowerOverBase, lambda base, exponent, _: base ** (exponent - 1))
        .replace(PowerTimesLog, lambda base, power: power * sp.log(base))
        .replace(Power, sp.Pow)
        .replace(Lerch, lambda a, z: sp.hyper([1, a], [a + 1], -z) / a)
        .replace(expm1, lambda x: sp.exp(x) - 1)
        .replace(log1p, lambda x: sp.log(1 + x))
    )


def derivative(expr: sp.Expr, symbol: sp.Symbol) -> sp.Expr:
    """Differentiate into a form that stays finite where the base of a power is zero."""
    if not expr.has(symbol):
        return sp.S.Zero
    if isinstance(expr, Power):
        base, exponent = expr.args
        return exponent * PowerOverBase(base, exponent, expr) * derivative(
            base, symbol
        ) + PowerTimesLog(base, expr) * derivative(exponent, symbol)
    if isinstance(expr, sp.Min | sp.Max):
        first, rest = expr.args[0], expr.func(*expr.args[1:])
        wins = first <= rest if isinstance(expr, sp.Min) else first >= rest
        return sp.Piecewise((derivative(first, symbol), wins), (derivative(rest, symbol), True))
    if isinstance(expr, sp.Piecewise):
        return sp.Piecewise(*[(derivative(value, symbol), when) for value, when in expr.args])
    if not expr.has(Power, sp.Min, sp.Max, sp.Piecewise, sp.Abs):
        return expr.diff(symbol)
    # The chain rule, one level at a time, so that the cases above are reached.
    slots = {i: sp.Dummy(real=True) for i, arg in enumerate(expr.args) if arg.has(symbol)}
    outer = expr.func(*[slots.get(i, arg) for i, arg in enumerate(expr.args)])
    back = {slot: expr.args[i] for i, slot in slots.items()}
    return sp.Add(
        *[outer.diff(slot).xreplace(back) * derivative(back[slot], symbol) for slot in back]
    )


_BY_NAME = "exp log sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc sign"
ELEMENTARY: dict[type, str] = {
    **{getattr(sp, name): name for name in _BY_NAME.split()},
    sp.Abs: "abs",
    sp.Min: "min",
    sp.Max: "max",
    expm1: "expm1",
    log1p: "log1p",
    Power: "pow",
    PowerOverBase: "pow_over_base",
    PowerTimesLog: "pow_times_log",
}
"""The functions that a law or a formula may use, with their usual names."""


def not_elementary(expr: sp.Basic) -> str | None:
    """The name of the first thing in the expression that is neither arithmetic nor one of those."""
    arithmetic = (sp.Add, sp.Mul, sp.Pow, sp.Symbol, sp.Piecewise, sp.Tuple, sp.And, sp.Or)
    relations = (sp.Lt, sp.Le, sp.Gt, sp.Ge, sp.Eq)
    for node in sp.preorder_traversal(expr):
        constant = node is sp.true or (node.is_Atom and node.is_number and node.is_real)
        if not (constant or isinstance(node, arithmetic + relations) or type(node) in ELEMENTARY):
            return type(node).__name__
    return None


def evaluator(symbols: Sequence[sp.Symbol], expr: Any) -> Callable[..., Any]:
    """An mpmath function of the symbols. Their names do not enter the code that sympy writes."""
    safe = {symbol: sp.Symbol(f"x{i}") for i, symbol in enumerate(symbols)}
    body = [e.xreplace(safe) for e in expr] if isinstance(expr, list) else expr.xreplace(safe)
    function: Callable[..., Any] = sp.lambdify(list(safe.values()), body, "mpmath")
    return function
