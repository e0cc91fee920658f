"""The picture of a law: the compiled functions as lines, and the reference as dots on them."""

from __future__ import annotations

import io

import matplotlib
import mpmath
import numpy as np
from matplotlib.figure import Figure

from rckernels.audit._error_map import exact_areas
from rckernels.derive import Law
from rckernels.laws._kernel import Kernel
from rckernels.toolchain import reference

_PANELS = {"stress": "stress σ, MPa", "tangent": "tangent, GPa", "area": "area ∫σ dε, MPa·‰"}
_SCALES = {"stress": 1, "tangent": 1e-3, "area": 1e3}


def plot_law(law: Law, kernel: Kernel, values: list[float]) -> str:
    """An SVG document. No text of the user's enters it."""
    dots: dict[str, list[tuple[float, float]]] = {quantity: [] for quantity in _PANELS}
    strains = []
    with mpmath.workdps(reference.DIGITS):
        for branch in reference.branches(law, values):
            lower, length = float(branch.lower), float(branch.upper - branch.lower)
            strains.append(lower + length * np.linspace(1e-9, 1 - 1e-9, 120))
            for eps in lower + length * np.linspace(0.1, 0.9, 5):
                dots["stress"].append((eps, branch.stress(eps)))
                dots["tangent"].append((eps, branch.slopes(eps)[0]))
        exact = exact_areas(law, values, [0.1, 0.3, 0.5, 0.7, 0.9])
        dots["area"] = [(eps, area) for eps, _, area, _ in exact]
    line = np.concatenate(strains)
    with matplotlib.rc_context({"svg.hashsalt": "", "svg.fonttype": "none", "font.size": 9}):
        figure = Figure(figsize=(9.5, 2.5), layout="constrained")
        for axes, (quantity, label) in zip(figure.subplots(1, 3), _PANELS.items(), strict=True):
            scale, points = _SCALES[quantity], np.array(dots[quantity], float)
            axes.axhline(0, color="#999", linewidth=0.6)
            axes.axvline(0, color="#999", linewidth=0.6)
            found = kernel.functions.ufunc(quantity)(line, *values)
            axes.plot(1e3 * line, scale * found, color="#1f5fa8")
            axes.plot(1e3 * points[:, 0], scale * points[:, 1], "o", color="#222", markersize=3)
            axes.set(xlabel="strain ε, ‰", ylabel=label)
            axes.spines[["top", "right"]].set_visible(False)
        text = io.StringIO()
        figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator")))
    return text.getvalue()
