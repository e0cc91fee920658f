"""The reference that kernels are measured against: mpmath quadrature of the declared stress.

Nothing derived is used here, only the branches as the user wrote them.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

import mpmath

from rckernels.derive import Law, strain
from rckernels.derive.algebra.functions import evaluator

Real = Any
DIGITS = 30


def integrate(f: Callable[[Real], Real], a: Real, b: Real, scale: Real, depth: int = 0) -> Real:
    """∫f from a to b, to 1e-20 of ``scale``. Gauss is quick; tanh-sinh bears singular ends."""
    for method, degree in (("gauss-legendre", 4), ("tanh-sinh", 5)):
        value, error = mpmath.quad(
            lambda x: f(x) / scale, [a, b], method=method, maxdegree=degree, error=True
        )
        if error < 1e-20 * max(1, abs(value)):
            return value * scale
    if depth > 40:
        raise ArithmeticError(f"The reference quadrature does not converge between {a} and {b}.")
    middle = (a + b) / 2
    return integrate(f, a, middle, scale, depth + 1) + integrate(f, middle, b, scale, depth + 1)


class BranchReference:
    """One smooth branch, with numbers for its parameters. Use it within ``workdps(DIGITS)``."""

    def __init__(self, lower: Real, upper: Real, stress: Callable[[Real], Real]) -> None:
        self.lower, self.upper, self._stress = mpmath.mpf(lower), mpmath.mpf(upper), stress

    def stress(self, eps: Real) -> Real:
        """With spare digits, since the declared form may cancel."""
        with mpmath.workdps(2 * DIGITS):
            return mpmath.re(self._stress(min(max(mpmath.mpf(eps), self.lower), self.upper)))

    def slopes(self, eps: float) -> tuple[Real, Real]:
        """The first and second derivative, by central differences at twice the digits."""
        with mpmath.workdps(2 * DIGITS):
            step = mpmath.mpf(10) ** -15 * min(eps - self.lower, self.upper - eps, abs(eps))
            below, here, above = (self.stress(eps + k * step) for k in (-1, 0, 1))
            return (above - below) / (2 * step), (above - 2 * here + below) / step**2

    def means(self, a: Real, b: Real, count: int) -> list[Real]:
        """⟨σ·τ^j⟩ over the segment from a (τ = -1) to b (τ = 1)."""
        mid, half = (mpmath.mpf(a) + b) / 2, (mpmath.mpf(b) - a) / 2
        stress = cache(lambda tau: self.stress(mid + half * tau))
        scale = max(abs(stress(mpmath.mpf(tau))) for tau in (-1, -0.99, -0.5, 0, 0.5, 0.99, 1)) or 1

        def mean(j: int) -> Real:
            return integrate(lambda t: stress(t) * t**j, mpmath.mpf(-1), mpmath.mpf(1), scale) / 2

        return [mean(j) for j in range(count)]

    def peak(self, a: Real, b: Real) -> Real:
        """The greatest size of the stress from a to b: a scan, then golden sections."""
        points = mpmath.linspace(a, b, 17)
        sizes = [abs(self.stress(point)) for point in points]
        best = sizes.index(max(sizes))
        low, high = points[max(best - 1, 0)], points[min(best + 1, 16)]
        if best == 16 and abs(self.stress(b - (b - a) * 1e-12)) <= sizes[best]:
            return sizes[best]
        ratio = (mpmath.sqrt(5) - 1) / 2
        inner = low + ratio * (high - low)
        size = abs(self.stress(inner))
        for _ in range(55):
            other = inner + (1 - ratio) * (low - inner)
            if (trial := abs(self.stress(other))) > size:
                high, inner, size = inner, other, trial
            else:
                low, high = high, other
        return max(size, sizes[best])


@cache
def _evaluators(law: Law) -> list[tuple[Callable[..., Any], Callable[..., Any]]]:
    symbols = list(law.parameters)
    return [
        (evaluator(symbols, [b.lower, b.upper]), evaluator([*symbols, strain], b.stress))
        for b in law.branches
    ]


def branches(law: Law, values: Sequence[float]) -> list[BranchReference]:
    """The law's branches at these parameters, each on one side of zero."""
    numbers, found = [mpmath.mpf(value) for value in values], []
    for ends, stress in _evaluators(law):
        with mpmath.workdps(2 * DIGITS):
            lower, upper = ends(*numbers)
            for a, b in [(lower, 0), (0, upper)] if lower < 0 < upper else [(lower, upper)]:
                if a < b:
                    found.append(BranchReference(a, b, partial(stress, *numbers)))
    return found
