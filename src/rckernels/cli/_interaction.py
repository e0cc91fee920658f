"""``rckernels interaction``: the N-M diagram, an Mx-My contour, or the surface."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import click
import numpy as np

from rckernels.cli import _options
from rckernels.cli._report import KN, Column, Report, Table, forces, governing, printable

if TYPE_CHECKING:
    from rckernels import State
    from rckernels.files import Loads

_MOST_DRAWN = 5000
_MOST_LABELLED = 20


def _in_plane(loads: Loads, direction_deg: float) -> np.ndarray:
    """Whether each moment lies along a direction, to the rounding of a printed table."""
    angle = math.radians(direction_deg)
    across = loads.My * math.cos(angle) - loads.Mx * math.sin(angle)
    return abs(across) <= 1e-3 * np.hypot(loads.Mx, loads.My)


def common_direction(loads: Loads) -> float | None:
    """The direction from 0 to 180° along which all the moments lie, if there is one."""
    i = np.argmax(np.hypot(loads.Mx, loads.My))
    direction = math.degrees(math.atan2(loads.My[i], loads.Mx[i])) % 180
    return direction if _in_plane(loads, direction).all() else None


def marked(loads: Loads, chosen: np.ndarray) -> dict[str, Any]:
    """The arguments that put the first of the chosen loads on a plot."""
    chosen = chosen[:_MOST_DRAWN]
    marks: dict[str, Any] = {"loads": (loads.N[chosen], loads.Mx[chosen], loads.My[chosen])}
    if len(chosen) <= _MOST_LABELLED:
        marks["labels"] = [printable(loads.names[i])[:40] for i in chosen]
    return marks


def _points(states: State) -> Table:
    columns = forces(states.N, states.Mx, states.My)
    governs = np.where(np.ravel(states.ok), governing(states), "no capacity at this N")
    return Table("points", [*columns, Column("governs", governs)])


@click.command()
@_options.section_file
@click.argument("loads", type=_options.FILE, required=False)
@_options.angles
@_options.number("-N", "--axial", "N", metavar="KN", help="Give the Mx-My contour at this force.")
@click.option("--surface", is_flag=True, help="Give the whole surface, as contours.")
@click.option("--points", type=click.IntRange(5, 10_000), help="On the curve, or on each contour.")
@click.option("--levels", type=click.IntRange(3, 1000), help="Contours of the surface.")
@_options.load_table
@_options.outputs
def interaction(**options: Any) -> None:
    """Give the N-M diagram, an Mx-My contour or the surface.

    With --plot, those of the LOADS that lie in the diagram's plane are drawn on it.
    For a verdict on them, use check.
    """
    from rckernels import NotConverged, Status

    N, direction, axis, points = map(options.get, ("N", "direction", "neutral_axis", "points"))
    angle = {"--direction": direction, "--neutral-axis": axis}
    _options.refuse_both({"--direction": direction}, {"--neutral-axis": axis})
    _options.refuse_both({"-N": N, "--surface": options["surface"] or None}, angle)
    _options.refuse_both({"-N": N}, {"--surface": options["surface"] or None})
    _options.refuse_both({"LOADS": options["loads"]}, {"--neutral-axis": axis})
    if options["levels"] and not options["surface"]:
        raise click.UsageError("--levels goes with --surface.")
    if options["loads"] and not options["plot"]:
        raise click.UsageError("LOADS are only drawn here; add --plot, or use check for a verdict.")
    run = _options.Run(options)
    section = run.section()
    if options["surface"]:
        kind, title = "surface", "interaction surface"
        levels, points = options["levels"] or 25, points or 36
        if levels * points > 1_000_000:
            raise click.UsageError("--levels times --points may be at most a million.")
        states = section.interaction_surface(levels, points)
        if np.any(states.status == Status.NOT_CONVERGED):
            raise NotConverged("Part of the surface did not converge. This is a bug in rckernels.")
    elif N is not None:
        kind, title = "contour", f"Mx-My contour at N = {N:g} kN"
        states = section.interaction_contour(N * KN, points or 73)
    else:
        kind, title = "diagram", f"N-M diagram, {_options.angle_in_words(direction, axis)}"
        states = section.interaction_diagram(points or 100, direction, neutral_axis_deg=axis)
    report = Report(f"{section.title}: {title}", section, [_points(states)])
    marks = {}
    if options["loads"]:
        loads = run.loads()
        chosen = np.arange(len(loads))
        if N is not None:
            chosen = chosen[np.isclose(loads.N, N * KN, rtol=1e-3, atol=0)]
        elif kind == "diagram":
            chosen = chosen[_in_plane(loads, direction or 0.0)]
        marks = marked(loads, chosen) if len(chosen) else {}
        drawn = f"{min(len(chosen), _MOST_DRAWN)} of {len(loads)} loads are drawn"
        aside = f"; {len(loads) - len(chosen)} lie outside this plane" * (len(chosen) < len(loads))
        report.notes += [*loads.notes, f"{drawn}{aside}."]
    if kind == "surface":
        marks.pop("labels", None)
    run.deliver(report, lambda plot: getattr(plot, f"interaction_{kind}")(states, **marks))
