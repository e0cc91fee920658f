"""N-M diagrams, Mx-My contours and the surface, with loads on them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from rckernels.plot import _loads
from rckernels.plot._canvas import (
    BLUE,
    KN,
    KNM,
    axes,
    figures,
    force_label,
    force_scale,
    graph,
    held_forces,
    legend,
    lines,
    rows_of,
)
from rckernels.section._state import State

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import ArrayLike

_MX, _MY = "$M_x$, kNm", "$M_y$, kNm"
_FORCE = "Axial force N, kN (compression positive)"
_NEAR = 1e-3
"""A load this near the plane of a plot, as a share of the section's capacity, lies in it."""


def _closed(values: np.ndarray) -> np.ndarray:
    rows = lines(values)
    return np.hstack([rows, rows[:, :1]])


def _outline(ax: Axes, x: np.ndarray, y: np.ndarray, fill: bool, **style: Any) -> None:
    (line,) = ax.plot(x, y, linewidth=1.8 if fill else 1.3, **style)
    if fill and np.isfinite(x).all():
        ax.fill(x, y, color=line.get_color(), alpha=0.1, linewidth=0)
    ax.margins(0.08)


def _plane(moments: np.ndarray, curvatures: np.ndarray) -> tuple[complex, str]:
    """The unit moment, Mx + i·My, that a diagram is measured along, and the name of that axis.

    Either the moments or the curvatures of a diagram keep one direction.
    """
    found = []
    for vectors in (np.nan_to_num(moments), np.nan_to_num(curvatures)):
        unit = np.exp(1j * np.angle(np.sum(vectors**2)) / 2)
        turned = vectors / unit
        astray = np.median(abs(turned.imag)) / max(abs(turned).max(), 1e-300)
        first, second = np.array_split(turned.real, 2)
        found.append((astray, unit if first.sum() >= second.sum() else -unit))
    by_moment = found[0][0] <= max(found[1][0], 1e-7)
    unit = found[0 if by_moment else 1][1]
    if abs(unit.imag) < 1e-3:
        return 1, _MX
    if abs(unit.real) < 1e-3:
        return 1j, _MY
    angle = round(np.angle(unit, deg=True), 1)
    if by_moment:
        return unit, f"Moment in the direction {figures(angle)}°, kNm"
    return unit, f"Moment about the neutral axis at {figures(-angle)}°, kNm"


def interaction_diagram(
    states: State,
    ax: Axes | None = None,
    *,
    loads: Sequence[ArrayLike] | None = None,
    labels: Sequence[object] | None = None,
) -> Axes:
    """The result of ``Section.interaction_diagram``, with loads (N, Mx, My) in N and N·mm.

    A load is coloured by its utilisation, and is hollow if its moment is off the diagram's plane.
    ``labels`` has a name for each load; those of the most utilised are shown.
    """
    states = rows_of("states", states, "Section.interaction_diagram")
    if held_forces(states) is not None:
        raise ValueError("N is constant along states; draw them with plot.interaction_contour.")
    moments, curvatures = lines(states.Mx + 1j * states.My), lines(states.kx + 1j * states.ky)
    units, names = zip(*map(_plane, moments, curvatures), strict=True)
    one_plane = len(set(names)) == 1
    if loads is not None and not one_plane:
        raise ValueError(
            "loads need one plane to lie in, but states has diagrams at several angles."
        )
    given = _loads.checked(states.section, loads, labels)

    ax = axes(ax, (6.4, 5.6))
    turned = moments / np.array(units)[:, None]
    for i, (M, N) in enumerate(zip(turned.real, lines(states.N), strict=True)):
        name = f"[{i}]" if one_plane else names[i].removesuffix(", kNm").removeprefix("Moment ")
        _outline(ax, M / KNM, N / KN, len(units) == 1, label=name if len(units) > 1 else None)
    along = (given.Mx + 1j * given.My) / units[0]
    near = _NEAR * np.nanmax(abs(moments))
    # With the neutral axis held, an unsymmetric section's own moments leave the plane.
    aside = (abs(along.imag) > near) | (np.median(np.nan_to_num(abs(turned.imag))) > near)
    points = [along.real / KNM, given.N / KN]
    _loads.draw(ax, given, points, aside, "off this plane")
    graph(ax, names[0] if one_plane else "Moment M, kNm", _FORCE)
    legend(ax, columns=2)
    _loads.name_worst(ax, given, *points)
    return ax


def interaction_contour(
    states: State,
    ax: Axes | None = None,
    *,
    loads: Sequence[ArrayLike] | None = None,
    labels: Sequence[object] | None = None,
) -> Axes:
    """The result of ``Section.interaction_contour``, with loads (N, Mx, My) in N and N·mm.

    A load is coloured by its utilisation, and is hollow if no contour is at its N.
    ``labels`` has a name for each load; those of the most utilised are shown.
    """
    states = rows_of("states", states, "Section.interaction_contour")
    forces = held_forces(states)
    if forces is None:
        raise ValueError("N changes along states; draw them with plot.interaction_diagram.")
    given = _loads.checked(states.section, loads, labels)

    ax = axes(ax, (6.4, 5.6))
    Mx, My = _closed(states.Mx) / KNM, _closed(states.My) / KNM
    drawn = np.flatnonzero(np.isfinite(forces))
    alone, title = len(forces) == 1, ""
    one_level = np.ptp(forces[drawn]) <= 1e-6 * force_scale(states)
    if one_level:
        title = force_label(forces[drawn[0]], states)
    shades = None if one_level or len(drawn) <= 8 else _colour_bar(ax, forces / KN)
    for i in drawn:
        name = f"[{i}]" if one_level else force_label(forces[i], states)
        style = {"label": None if alone else name} if shades is None else {"color": shades[i]}
        _outline(ax, Mx[i], My[i], alone, **style)
    aside = np.ones(given.N.size, bool)
    for level in forces[drawn]:
        aside &= abs(given.N - level) > _NEAR * force_scale(states)
    points = [given.Mx / KNM, given.My / KNM]
    _loads.draw(ax, given, points, aside, "at another N")
    graph(ax, _MX, _MY, title)
    if ax.dataLim.width / 1.5 < ax.dataLim.height < ax.dataLim.width * 1.5:
        ax.set_aspect("equal")  # so that a round column looks round
        ax.locator_params(axis="x", nbins=5)  # the narrowed axis has less room for long labels
    legend(ax, columns=2 if given.N.size else 4)
    _loads.name_worst(ax, given, *points)
    return ax


def _colour_bar(ax: Axes, forces: np.ndarray) -> np.ndarray:
    """A scale of N beside the axes, and the colour of each force on it."""
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    scale = ScalarMappable(Normalize(np.nanmin(forces), np.nanmax(forces)), "viridis")
    ax.figure.colorbar(scale, ax=ax, label=_FORCE)
    return np.asarray(scale.to_rgba(forces))


def interaction_surface(
    states: State, ax: Axes | None = None, *, loads: Sequence[ArrayLike] | None = None
) -> Axes:
    """The result of ``Section.interaction_surface``, with loads (N, Mx, My) in N and N·mm.

    ``ax``, if given, is made with ``projection="3d"``.
    """
    states = rows_of("states", states, "Section.interaction_surface")
    if len(states.shape) != 2 or len(states) < 2 or held_forces(states) is None:
        raise ValueError(
            f"states has shape {states.shape}; it must be the surface of one section: "
            "two or more levels of N, by directions."
        )
    given = _loads.checked(states.section, loads)

    space = axes(ax, (6.4, 6.0), space=True)
    order = np.argsort(np.fmax.reduce(states.N, 1))
    grid = [_closed(v[order]) for v in (states.Mx / KNM, states.My / KNM, states.N / KN)]
    space.computed_zorder = False  # the loads show through the surface
    space.plot_surface(*grid, rstride=1, cstride=1, color=BLUE, alpha=0.13, lw=0, zorder=1)
    space.plot_wireframe(*grid, rcount=16, ccount=12, color=BLUE, lw=0.5, alpha=0.7, zorder=2)
    _loads.draw(space, given, [given.Mx / KNM, given.My / KNM, given.N / KN])
    space.set(xlabel=_MX, ylabel=_MY)
    space.set_zlabel("N, kN (compression positive)", labelpad=10)
    space.locator_params(nbins=5)
    space.tick_params(labelsize="small")
    space.set_box_aspect((1, 1, 1.1), zoom=0.95)
    space.view_init(elev=18, azim=-55)
    for axis in (space.xaxis, space.yaxis, space.zaxis):
        axis.set_pane_color("white", 0)
        axis.gridlines.set_alpha(0.35)
    legend(space, columns=2, gap=0.5)
    return space
