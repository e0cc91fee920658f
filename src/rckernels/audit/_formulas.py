"""The audit of one design formula."""

from __future__ import annotations

import math
from itertools import islice

import mpmath
import numpy as np

from rckernels.audit import _provenance
from rckernels.audit._findings import Accuracy, Entry
from rckernels.derive import Formula
from rckernels.derive.algebra.integration import Point
from rckernels.derive.model import domain
from rckernels.methods._formulas import kernels
from rckernels.toolchain import declare, pipeline
from rckernels.toolchain.lower.program import formula_group

TOLERANCE = 1e-13
DIGITS = 50
_POINTS_EACH = 4
"""Points for each one that a law gets: a formula's reference needs no quadrature."""


def audit_formula(formula: Formula, module: str, points: int) -> Entry:
    """``module`` is the file that declares it, such as ``derive/methods/stiffness.py``."""
    entry = Entry(formula.name, "formula", formula.outline())
    entry.integration = "empirical fit" if formula.empirical else "closed form"
    entry.prove(formula.obligations)
    with entry.attempt("code", "the formula's code can be generated"):
        file, mark = f"{formula_group(module)}.pxi", f" formula_{formula.name}("
        printed = pipeline.translate(declare.Declared(module, formulas=[formula]))
        fresh, kept = (
            "".join(block.strip() + "\n" for block in text.split("\n\n\n") if mark in block)
            for text in (printed.files[file], _provenance.generated(file))
        )
        name = f"formula_{formula.name} in {file}"
        entry.listings[name] = kept
        _provenance.compare(entry, name, fresh, kept)
    _provenance.check_extensions(entry, ["formula_kernels"])
    with entry.attempt("accuracy", "the formula is compiled and can be measured"):
        _measure(entry, formula, _POINTS_EACH * points)
    return entry


def _errors(formula: Formula, point: Point) -> list[float]:
    """Each result's error over its size plus its first-order change with every argument."""
    exact, step = formula.exact(point), mpmath.mpf(10) ** (-DIGITS // 2)
    scales = [abs(value) for value in exact]
    for symbol, value in point.items():
        # The lesser of the two sides, so that a jump at the point excuses nothing.
        sides = [formula.exact(point | {symbol: value * (1 + way * step)}) for way in (1, -1)]
        for i, true in enumerate(exact):
            scales[i] += min(abs(side[i] - true) for side in sides) / step
    found = np.atleast_1d(kernels.ufuncs[formula.name](*point.values()))
    return [
        float(abs(value - true) / (scale or 1)) if math.isfinite(value) else math.inf
        for value, true, scale in zip(found.tolist(), exact, scales, strict=True)
    ]


def _measure(entry: Entry, formula: Formula, count: int) -> None:
    entry.reference = (
        f"Against the formula above in mpmath at {DIGITS} digits, over the whole of the ranges."
    )
    points = list(islice(formula.points(), count))
    with mpmath.workdps(DIGITS):
        errors = [_errors(formula, point) for point in points]
    for i, result in enumerate(formula.results):
        found = [(e[i], domain.describe(p)) for e, p in zip(errors, points, strict=True)]
        entry.measured(Accuracy.of(result.symbol.name, found, TOLERANCE))
