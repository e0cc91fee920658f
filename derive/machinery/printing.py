"""Printing sympy expressions as straight-line Cython, in the same order under any hash seed.

No text of the user's is printed: symbols are looked up in a table, numbers are printed from their
values, and functions come from a fixed list.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from rckernels.derive.machinery.functions import (
    Local,
    Power,
    PowerOverBase,
    PowerTimesLog,
    guard_powers,
)

_BY_NAME = "exp log sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc sign"
FUNCTIONS: dict[type, str] = {
    **{getattr(sp, name): f"v{name}" for name in _BY_NAME.split()},
    sp.Abs: "vabs",
    sp.Min: "vmin",
    sp.Max: "vmax",
    expm1: "vexpm1",
    log1p: "vlog1p",
    Power: "vpow",
    PowerOverBase: "vpow_over_base",
    PowerTimesLog: "vpow_times_log",
}
_RELATIONS = {sp.Lt: "less", sp.Le: "at_most", sp.Gt: "greater", sp.Ge: "at_least", sp.Eq: "equal"}
_SUM, _PRODUCT, _ATOM = range(3)


def unprintable(expr: sp.Basic) -> str | None:
    """The name of the first thing in the expression that cannot be compiled, if any."""
    structure = (sp.Add, sp.Mul, sp.Pow, sp.Symbol, sp.Piecewise, sp.Tuple, sp.And, sp.Or)
    for node in sp.preorder_traversal(expr):
        constant = node is sp.true or (node.is_Atom and node.is_number and node.is_real)
        if not (constant or isinstance(node, structure) or type(node) in FUNCTIONS | _RELATIONS):
            return type(node).__name__
    return None


@dataclass
class Constants:
    """Subexpressions of the parameters alone, which are computed once for each law."""

    parameters: frozenset[sp.Symbol]
    symbols: dict[sp.Expr, sp.Symbol] = field(default_factory=dict)

    def lift(self, expr: sp.Expr) -> sp.Expr:
        """Replace each largest such subexpression by a symbol."""
        if expr.is_Atom or expr.is_number:
            return expr
        if expr.free_symbols <= self.parameters:
            return self.symbols.setdefault(expr, Local(f"c{len(self.symbols)}"))
        if expr.is_Add or expr.is_Mul:
            fixed = expr.func(*[a for a in expr.args if a.free_symbols <= self.parameters])
            varying = [a for a in expr.args if not a.free_symbols <= self.parameters]
            return expr.func(self.lift(fixed), *map(self.lift, varying))
        if isinstance(expr, sp.Abs):
            return sp.Abs(self.lift(expr.args[0]), evaluate=False)
        return expr.func(*map(self.lift, expr.args))


class Code:
    """The body of one kernel. Repeated subexpressions get a variable; operations are counted."""

    def __init__(
        self,
        names: Mapping[sp.Symbol, str],
        constants: Constants | None = None,
        *,
        scalar: bool = False,
    ) -> None:
        self.names = names
        self.scalar = scalar
        self.constants = constants
        self.variables: list[str] = []
        self.inputs: set[sp.Symbol] = set()
        self.operations = 0
        self._known: dict[sp.Expr, str] = {}
        self._uses: Counter[sp.Expr] = Counter()
        self._lines: list[str] = []

    def block(
        self,
        definitions: Sequence[tuple[sp.Symbol, sp.Expr]] = (),
        outputs: Iterable[tuple[str, sp.Expr]] = (),
        keep: Iterable[sp.Symbol] = (),
    ) -> list[str]:
        """Lines that assign the outputs and the symbols to keep, with what those depend on."""
        targets = [(target, self._prepare(expr)) for target, expr in outputs]
        needed = set(keep).union(*(expr.free_symbols for _, expr in targets))
        steps: list[tuple[sp.Symbol, sp.Expr]] = []
        for symbol, expr in reversed(definitions):
            if symbol in needed:
                steps.insert(0, (symbol, self._prepare(expr)))
                needed |= expr.free_symbols
        for _, expr in steps + targets:
            self._count(expr)
        self._lines = []
        for symbol, expr in steps:
            value = self._value(expr)
            self.variables.append(symbol.name)
            self._lines.append(f"{symbol.name} = {value}")
        for target, expr in targets:
            value = self._value(expr)
            self._lines.append(f"{target} = {value}")
        return self._lines

    def forget(self) -> None:
        """Stop reusing earlier temporaries: a branch that set them may not have run."""
        self._known.clear()
        self._uses.clear()

    def _prepare(self, expr: sp.Expr) -> sp.Expr:
        expr = sp.sympify(expr)
        if any(not p.exp.is_Integer for p in expr.atoms(sp.Pow)):
            expr = guard_powers(expr)
        return expr if self.constants is None else self.constants.lift(expr)

    def _count(self, expr: sp.Basic) -> None:
        if expr.is_Atom or expr.is_number:
            return
        self._uses[expr] += 1
        if self._uses[expr] == 1:
            for part in self._factors(expr) if expr.is_Pow else expr.args:
                self._count(part)

    @staticmethod
    def _factors(power: sp.Pow) -> list[sp.Expr]:
        """A whole power as two smaller ones; a reciprocal as its base."""
        base, n = power.base, int(power.exp)
        if n == -1:
            return [base]
        first = int(n / 2)
        return [sp.Pow(base, k, evaluate=False) if k != 1 else base for k in (first, n - first)]

    def _value(self, expr: sp.Basic) -> str:
        text = self._print(expr, _SUM)
        return f"splat({text})" if expr.is_number and not self.scalar else text

    def _print(self, expr: sp.Basic, context: int) -> str:
        if expr.is_number:
            text = repr(float(expr.evalf(30)))
            return f"({text})" if text.startswith("-") and context > _SUM else text
        if expr.is_Symbol:
            self.inputs.add(expr)
            return self.names.get(expr, expr.name) if isinstance(expr, Local) else self.names[expr]
        if expr not in self._known:
            text, level = self._compound(expr)
            if self._uses[expr] < 2 or not isinstance(expr, sp.Expr):
                return f"({text})" if level < context else text
            self._known[expr] = f"t{len(self.variables)}"
            self.variables.append(self._known[expr])
            self._lines.append(f"{self._known[expr]} = {text}")
        return self._known[expr]

    def _compound(self, expr: sp.Basic) -> tuple[str, int]:
        self.operations += max(len(expr.args) - 1, 1)
        if expr.is_Add:
            first, *terms = (self._print(term, _SUM) for term in expr.args)
            signed = (f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in terms)
            return first + "".join(signed), _SUM
        if expr.is_Mul:
            return self._product(expr)
        if expr.is_Pow:
            parts = [self._print(part, _ATOM) for part in self._factors(expr)]
            return (
                f"{self._value(sp.S.One)} / {parts[0]}" if len(parts) == 1 else " * ".join(parts)
            ), _PRODUCT
        if isinstance(expr, sp.Piecewise):
            text = "splat(NAN)"
            for value, when in reversed(expr.args):
                chosen = self._value(value)
                text = (
                    chosen if when is sp.true else f"select({self._value(when)}, {chosen}, {text})"
                )
            return text, _SUM
        if isinstance(expr, Power) and expr.args[1] == sp.S.Half:
            return f"vsqrt({self._value(expr.args[0])})", _ATOM
        name = (FUNCTIONS | _RELATIONS | {sp.And: "both", sp.Or: "either"})[type(expr)]
        arguments = [self._value(argument) for argument in expr.args]
        while len(arguments) > 2 and isinstance(expr, sp.Min | sp.Max | sp.And | sp.Or):
            arguments[:2] = [f"{name}({arguments[0]}, {arguments[1]})"]
        return f"{name}({', '.join(arguments)})", _ATOM

    def _product(self, expr: sp.Mul) -> tuple[str, int]:
        number = sp.Mul(*[factor for factor in expr.args if factor.is_number])
        above = [] if abs(number) == 1 else [self._print(abs(number), _ATOM)]
        below = []
        for factor in expr.args:
            if factor.is_Pow and factor.exp == -1 and self._uses[factor] < 2:
                below.append(self._print(factor.base, _ATOM))
            elif not factor.is_number:
                above.append(self._print(factor, _ATOM))
        if len(below) == sum(not factor.is_number for factor in expr.args):
            above = [self._value(abs(number))]  # Cython divides only like by like
        text = " / ".join([" * ".join(above), *below])
        return (f"-{text}", _SUM) if number.is_negative else (text, _PRODUCT)
