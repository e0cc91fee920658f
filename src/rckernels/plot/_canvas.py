"""What the plots share: axes, colours, units and the checks of their arguments."""

from __future__ import annotations

import math
import reprlib
from typing import TYPE_CHECKING, Any

import numpy as np

from rckernels._extras import require_extra
from rckernels.section._state import State

if TYPE_CHECKING:
    from matplotlib.axes import Axes

KN, KNM, PER_MILLE, PER_METRE = 1e3, 1e6, 1e-3, 1e-3
"""The units of the plots in those of the library: divide by them."""

# From the palette of Okabe and Ito, which readers with colour blindness can tell apart.
RED, BLUE, GREEN, INK = "#d55e00", "#0072b2", "#009e73", "#222222"


def axes(ax: Axes | None, size: tuple[float, float] = (6.4, 4.6), space: bool = False) -> Any:
    """The given axes or new ones; with ``space``, in three dimensions."""
    require_extra("plot", "Plotting")
    from matplotlib.axes import Axes

    if ax is None:
        from matplotlib import pyplot
        from matplotlib.layout_engine import ConstrainedLayoutEngine

        layout = ConstrainedLayoutEngine(w_pad=0.1, h_pad=0.08)
        figure = pyplot.figure(figsize=size, layout=layout)
        return figure.add_subplot(projection="3d" if space else None)
    if not isinstance(ax, Axes) or (ax.name == "3d") != space:
        kind = "made with projection='3d'" if space else "in two dimensions"
        raise ValueError(f"ax is {ax!r}; it must be matplotlib axes {kind}.")
    return ax


def graph(ax: Axes, xlabel: str, ylabel: str, title: str = "") -> None:
    """Labels, a light grid and the two zero lines."""
    ax.set(xlabel=xlabel, ylabel=ylabel, axisbelow=True)
    ax.set_title(title, fontsize="medium")
    ax.grid(color="0.9", linewidth=0.6)
    ax.ticklabel_format(useOffset=False, scilimits=(-5, 7))
    ax.locator_params(axis="x", nbins=7, steps=[1, 2, 5, 10])
    for line in (ax.axhline, ax.axvline):
        line(0, color="0.45", linewidth=0.7, zorder=1)


def legend(ax: Axes, columns: int, gap: float = 4.2) -> None:
    """Each label once, ``gap`` letters under the axes, in as many of ``columns`` as fit."""
    handles, labels = ax.get_legend_handles_labels()
    shown = dict(zip(labels, handles, strict=True))
    room = 1.15 * ax.get_position(original=True).width * ax.figure.bbox.width
    for count in range(min(columns, len(shown)), 0, -1):
        box = ax.legend(
            shown.values(),
            shown.keys(),
            ncols=count,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            borderaxespad=gap,
            columnspacing=1.4,
            handletextpad=0.5,
            fontsize="small",
            frameon=False,
        )
        if box.get_window_extent().width <= room:
            break


def figures(value: float, digits: int = 4, scale: float = 0.0) -> str:
    """A number with no exponent and a true minus sign. What is rounding beside ``scale`` is 0."""
    if abs(value) <= 1e-8 * scale or value == 0:
        return "0"
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace("-", "−")


def force_scale(state: State) -> float:
    """A force, N, beside which the section's results are rounded: 10 MPa on its whole area."""
    return 10 * sum(region.polygon.area for region in state.section.regions)


def rows_of(name: str, given: object, source: str, kind: type[State] = State) -> Any:
    """A computed result that has points along its last axis, some of them answers."""
    if not isinstance(given, kind) or not given.shape:
        raise ValueError(f"{name} is {reprlib.repr(given)}; it must be the result of {source}.")
    states = given.compute()
    if not states.ok.any():
        raise ValueError(f"{name} has nothing to draw: every state in it was refused.")
    return states


def lines(values: Any) -> np.ndarray:
    """One row for each line of a family."""
    return np.reshape(values, (-1, np.shape(values)[-1]))


def held_forces(states: State) -> np.ndarray | None:
    """The N of each line (NaN for a refused one), or None if N changes along the lines."""
    least, most = np.fmin.reduce(lines(states.N), 1), np.fmax.reduce(lines(states.N), 1)
    return None if np.nanmax(most - least) > 1e-6 * force_scale(states) else most


def force_label(N: float, states: State) -> str:
    """Such as "N = 500 kN"."""
    return f"N = {figures(N / KN, scale=force_scale(states) / KN)} kN"
