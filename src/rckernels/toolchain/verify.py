"""The stage "verify": measuring a compiled law against mpmath, over its declared ranges."""

from __future__ import annotations

import math
import random
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

import mpmath

from rckernels._specification import QUANTITIES
from rckernels.derive import Law, LawError
from rckernels.derive.algebra.integration import Point
from rckernels.derive.model import domain
from rckernels.toolchain import reference
from rckernels.toolchain.reference import BranchReference, Real

if TYPE_CHECKING:
    from rckernels.laws._kernel import Kernel

USER_POINTS, BUILT_IN_POINTS = 24, 6
"""Sets of parameters at which a law is verified. The tests and the audit take more."""
USER_TOLERANCES = dict.fromkeys((*QUANTITIES, "stress_moments"), 1e-12) | {"tangent_moments": 1e-10}
BUILT_IN_TOLERANCES = USER_TOLERANCES | dict.fromkeys(QUANTITIES, 1e-13)


@dataclass(frozen=True)
class Sample:
    """One comparison.

    The error of an integral is relative. That of a stress, a tangent or a segment's moments is
    relative to its size plus its change over one strain, since those may pass through zero.
    """

    quantity: str
    parameters: dict[str, float]
    strains: tuple[float, ...]
    error: float

    @property
    def where(self) -> str:
        """The point, as it would be typed."""
        values = ", ".join(f"{name}={value!r}" for name, value in self.parameters.items())
        return f"{values}, strain {' to '.join(map(repr, self.strains))}"


def _error(value: float, exact: Real, scale: Real) -> float:
    if not math.isfinite(value):
        return math.inf
    return float(abs(value - exact) / (scale + 1e-280))


def _functions(
    kernel: Kernel, values: list[float], side: Sequence[BranchReference], draw: random.Random
) -> Iterator[tuple[str, tuple[float, ...], float]]:
    """Walk outwards from zero along one side's branches, adding up the integrals."""
    area = moment = peak = mpmath.mpf(0)
    for branch in side:
        near, far = sorted((branch.lower, branch.upper), key=abs)
        shares = sorted([10 ** draw.uniform(-9, -1), draw.random(), draw.random(), 1 - 1e-9])
        last = near
        for eps in [*(float(near + share * (far - near)) for share in shares), far]:
            if eps is not far and not branch.lower + 1e-13 * abs(
                eps
            ) < eps < branch.upper - 1e-13 * abs(eps):
                continue
            mean, skew = branch.means(last, eps, 2)
            area += (eps - last) * mean
            moment += (eps - last) * ((eps + last) * mean + (eps - last) * skew) / 2
            peak, last = max(peak, branch.peak(last, mpmath.mpf(eps))), mpmath.mpf(eps)
            if eps is far:
                continue
            stress, (slope, bend) = branch.stress(eps), branch.slopes(eps)
            exact = {
                "stress": (stress, abs(stress) + abs(eps * slope) + 1e-2 * peak),
                "tangent": (slope, abs(slope) + abs(eps * bend) + peak / abs(eps)),
            }
            if area:
                integrals = (area, moment, area / (peak * abs(eps)), moment / area)
                # Just past a stretch of no stress, rounding of the strain is what limits them.
                slack = max(1, abs(eps * stress / area) / 8)
                exact |= {
                    q: (v, abs(v) * slack) for q, v in zip(QUANTITIES[2:], integrals, strict=True)
                }
            for quantity, (value, scale) in exact.items():
                found = float(kernel.functions.ufunc(quantity)(eps, *values))
                yield quantity, (eps,), _error(found, value, scale)


def _segments(
    kernel: Kernel, values: list[float], branch: BranchReference, index: int, draw: random.Random
) -> Iterator[tuple[str, tuple[float, ...], float]]:
    """The moments that a section asks for: from the branch's start, long, and short."""
    near, far = (float(end) for end in sorted((branch.lower, branch.upper), key=abs))
    a, b, c = (near + draw.uniform(0.01, 0.99) * (far - near) for _ in range(3))
    peak = branch.peak(mpmath.mpf(near), mpmath.mpf(far))
    for start, end in ((near, a), (far, b), (a, c), (b, b + (c - b) * 10 ** draw.uniform(-7, 0))):
        if abs(end - start) <= 1e-12 * abs(end):
            continue
        found = kernel.functions.compiled.segment_moments(values, index, start, end)
        mu, half = branch.means(start, end, 3), (mpmath.mpf(end) - start) / 2
        first, last = branch.stress(start), branch.stress(end)
        tangent = [((last - (-1) ** j * first) / 2 - j * mu[j - 1]) / half for j in range(4)]
        reach = max(abs(start), abs(end))
        scale = abs(first) + abs(last) + abs(mu[0]) + reach * abs(tangent[0])
        yield (
            "stress_moments",
            (start, end),
            max(_error(f, m, scale + 1e-2 * peak) for f, m in zip(found, mu, strict=False)),
        )
        scale += peak
        yield (
            "tangent_moments",
            (start, end),
            max(_error(f, n, scale / reach) for f, n in zip(found[3:], tangent, strict=True)),
        )


def sound_points(law: Law, kernel: Kernel, seed: int = 0) -> Iterator[Point]:
    """Parameter sets that the class accepts: none with a stress of the wrong sign."""
    refused = 0
    for point in domain.points(law, seed):
        try:
            kernel.check(list(point.values()))
        except ValueError as error:
            refused += 1
            if refused > 300 or "not finite" in str(error):
                raise LawError(f"{error} Narrow the ranges, or add requires=[...].") from None
        else:
            refused = 0
            yield point


def measure_at(law: Law, kernel: Kernel, point: Point, draw: random.Random) -> list[Sample]:
    """Every function of the law, at one set of parameters and seeded strains."""
    values, names = list(point.values()), [p["name"] for p in kernel.parameters]
    uppers = kernel.functions.compiled.branch_ends(values)[1:]
    with mpmath.workdps(reference.DIGITS):
        branches = reference.branches(law, values)
        found = list(_functions(kernel, values, [b for b in branches if b.lower >= 0], draw))
        found += _functions(kernel, values, [b for b in branches[::-1] if b.lower < 0], draw)
        for branch in branches:
            index = sum(upper < (branch.lower + branch.upper) / 2 for upper in uppers)
            found += _segments(kernel, values, branch, min(index, len(uppers) - 1), draw)
    parameters = dict(zip(names, values, strict=True))
    return [Sample(quantity, parameters, strains, error) for quantity, strains, error in found]


def measure(law: Law, kernel: Kernel, count: int, seed: int = 0) -> list[Sample]:
    """``measure_at`` for this many sets of parameters."""
    draw = random.Random(seed)
    points = islice(sound_points(law, kernel, seed), count)
    return [sample for point in points for sample in measure_at(law, kernel, point, draw)]


def summarise(samples: Sequence[Sample]) -> dict[str, Any]:
    """For each quantity: the worst and the median error, where the worst is, and the count."""
    summary = {}
    for quantity in USER_TOLERANCES:
        if own := [sample for sample in samples if sample.quantity == quantity]:
            worst = max(own, key=lambda sample: sample.error)
            median = statistics.median(sample.error for sample in own)
            summary[quantity] = {
                "worst": worst.error,
                "median": median,
                "where": worst.where,
                "samples": len(own),
            }
    return summary


def verify(
    law: Law, kernel: Kernel, count: int, tolerances: dict[str, float], seed: int = 0
) -> dict[str, Any]:
    """The summary of ``measure``; ``LawError`` if an error is beyond its tolerance."""
    try:
        summary = summarise(measure(law, kernel, count, seed))
    except ArithmeticError as error:
        raise LawError(
            f"{law.name} cannot be verified; is there a pole in range? {error}"
        ) from None
    for quantity, found in summary.items():
        if not found["worst"] <= tolerances[quantity]:
            raise LawError(
                f"{law.name} fails verification: its {quantity.replace('_', ' ')} is off by "
                f"{found['worst']:.2g} (limit {tolerances[quantity]:g}) at {found['where']}. "
                "Narrow the ranges, or write the stress so that it does not cancel there."
            )
    return summary


def worst(summary: dict[str, Any]) -> float:
    """The greatest error of a law's functions of strain."""
    return max(summary[quantity]["worst"] for quantity in QUANTITIES)
