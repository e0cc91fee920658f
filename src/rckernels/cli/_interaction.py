"""``rckernels interaction``: the N-M diagram, an Mx-My contour, or the surface."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from rckernels.cli import _options
from rckernels.cli._report import KN, Column, Report, Table, forces, governing
from rckernels.cli._run import Run

if TYPE_CHECKING:
    from rckernels import State
    from rckernels.files import Loads


def draw(plot: Any, kind: str, states: State, loads: Loads | None) -> Any:
    """A "diagram", "contour" or "surface", with the loads on it."""
    marks: dict[str, Any] = {}
    if loads is not None:
        marks["loads"] = loads.N, loads.Mx, loads.My
        if kind != "surface":
            marks["labels"] = loads.names
    return getattr(plot, f"interaction_{kind}")(states, **marks)


def _points(states: State) -> Table:
    import numpy as np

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

    With --plot, any LOADS are drawn too, hollow where they lie off the plane of the plot.
    For a verdict on them, use check.
    """
    import numpy as np

    from rckernels import NotConverged, Status

    N, direction, axis, points = map(options.get, ("N", "direction", "neutral_axis", "points"))
    angle = {"--direction": direction, "--neutral-axis": axis}
    _options.refuse_both({"--direction": direction}, {"--neutral-axis": axis})
    _options.refuse_both({"-N": N, "--surface": options["surface"] or None}, angle)
    _options.refuse_both({"-N": N}, {"--surface": options["surface"] or None})
    if options["levels"] and not options["surface"]:
        raise click.UsageError("--levels goes with --surface.")
    if options["loads"] and not options["plot"]:
        raise click.UsageError("LOADS are only drawn here; add --plot, or use check for a verdict.")
    run = Run(options)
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
    loads = run.loads() if options["loads"] else None
    report.notes += loads.notes if loads else []
    run.deliver(report, lambda plot: draw(plot, kind, states, loads))
