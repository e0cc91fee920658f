"""Load combinations as points on an interaction plot."""

from __future__ import annotations

import reprlib
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rckernels._numbers import bounded, common_shape
from rckernels._section import Section
from rckernels.plot._canvas import GREEN, INK, RED

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CHECKED = 50_000
"""Beyond this many loads, finding each utilisation would hold up the plot."""
_MOST_NAMED = 12
_CROWD = 500


class Loads(NamedTuple):
    """Checked loads, in N and N·mm."""

    N: np.ndarray
    Mx: np.ndarray
    My: np.ndarray
    utilisation: np.ndarray
    """NaN where it is not known."""
    labels: np.ndarray | None


def checked(section: Section, loads: Any, labels: Any = None) -> Loads:
    """The ``loads`` and ``labels`` of a plot, with the utilisation of each load."""
    if loads is None:
        if labels is not None:
            raise ValueError("labels was given without loads.")
        loads = ((), (), ())
    if not isinstance(loads, Sequence | np.ndarray) or np.isscalar(loads) or len(loads) != 3:
        raise ValueError(f"loads is {reprlib.repr(loads)}; it must be three arrays, (N, Mx, My).")
    given = {
        name: bounded(f"loads: {name}", values if np.isscalar(values) else np.asanyarray(values))
        for name, values in zip(("N", "Mx", "My"), loads, strict=True)
    }
    shape = common_shape(given)
    N, Mx, My = (np.broadcast_to(values, shape).ravel() for values in given.values())
    if labels is not None:
        labels = np.asarray(labels, object).ravel()
        if labels.size != N.size:
            raise ValueError(f"There are {labels.size} labels for {N.size} loads.")
    known = 0 < N.size <= _MOST_CHECKED and not section.shape
    utilisation = section.utilisation(N, Mx, My) if known else np.full(N.size, np.nan)
    return Loads(N, Mx, My, utilisation, labels)


def draw(
    ax: Axes, loads: Loads, points: list[np.ndarray], aside: Any = False, why: str = ""
) -> None:
    """Markers by verdict. Those ``aside`` are hollow: the line drawn does not judge them."""
    crowd, share = loads.N.size > _CROWD, loads.utilisation
    aside = np.broadcast_to(aside, share.shape)
    for name, colour, marker, members in (
        ("loads", "0.55", "o", np.isnan(share)),
        ("within capacity", GREEN, "o", share <= 1),
        ("beyond capacity", RED, "D", share > 1),
    ):
        for hollow in (True, False):
            chosen = members & (aside == hollow)
            if count := np.count_nonzero(chosen):
                ax.plot(
                    *(values[chosen] for values in points),
                    linestyle="",
                    marker=marker,
                    markersize=2 if crowd else 5.5,
                    markeredgewidth=0.4 if crowd else 1.1,
                    color=colour,
                    markerfacecolor="none" if hollow else colour,
                    rasterized=crowd,
                    zorder=1.9 if crowd else 3,
                    label=f"{name}{f', {why}' * hollow} ({count})",
                )


def name_worst(ax: Axes, loads: Loads, x: np.ndarray, y: np.ndarray) -> None:
    """Label the most utilised loads, or else the outermost, wherever a label covers no other."""
    if loads.labels is None or not x.size:
        return
    if np.isnan(loads.utilisation).all() and x.size > _MOST_NAMED:
        order = [pick(values) for values in (x, y) for pick in (np.argmax, np.argmin)]
    else:
        order = list(np.argsort(-loads.utilisation, kind="stable")[:_MOST_NAMED])
    ax.figure.draw_without_rendering()  # type: ignore[union-attr]
    frame, middle = ax.get_window_extent(), np.mean(ax.get_xlim())
    taken: list[Any] = []
    for i in dict.fromkeys(order):
        text = "".join(c if c.isprintable() else " " for c in str(loads.labels[i]))
        text = text if len(text) <= 32 else f"{text[:20]}…{text[-11:]}"
        outwards = 1 if x[i] >= middle else -1
        for right, up in ((outwards, 1), (outwards, -1), (-outwards, 1), (-outwards, -1)):
            note = ax.annotate(
                text,
                (x[i], y[i]),
                (5 * right, 4 * up),
                textcoords="offset points",
                ha="left" if right > 0 else "right",
                va="bottom" if up > 0 else "top",
                fontsize="small",
                parse_math=False,
                usetex=False,
                in_layout=False,
                bbox={"boxstyle": "square,pad=0.05", "fc": "white", "ec": "none", "alpha": 0.7},
                zorder=1.95,
            )
            box = note.get_window_extent()
            if all(frame.contains(*c) for c in box.corners()) and not box.count_overlaps(taken):
                taken.append(box)
                if x.size > _MOST_NAMED:  # show which of many points is meant
                    ax.plot(x[i], y[i], "o", markersize=8, mfc="none", mec=INK, mew=0.7, zorder=4)
                break
            note.remove()
