"""The routines that the engine takes from derive/section/."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import sympy as sp

from rckernels.derive.algebra.functions import Local
from rckernels.derive.algebra.segment import half, mid, stress_moments, tangent_moments
from rckernels.derive.section import diagram as d
from rckernels.derive.section import full_compression as rules
from rckernels.derive.section import polygon as g
from rckernels.toolchain.lower.expressions import Code, Place, outputs
from rckernels.toolchain.lower.names import equation
from rckernels.toolchain.lower.routine import Argument, Element, Routine

MOMENTS = stress_moments + tangent_moments


def routine(
    name: str,
    summary: str,
    origin: str,
    units: str,
    arguments: Mapping[str, sp.Symbol | Sequence[sp.Symbol]],
    results: Sequence[sp.Expr],
    *,
    batched: bool = True,
    accumulate: bool = False,
) -> Routine:
    """A function of values and arrays that stores its results in ``out``, or adds them to it."""
    places: dict[sp.Symbol, Place] = {}
    taken = []
    for argument, symbols in arguments.items():
        if isinstance(symbols, sp.Symbol):
            places[symbols] = argument
        else:
            places |= {symbol: Element(argument, i) for i, symbol in enumerate(symbols)}
        taken.append(Argument(argument, "real" if isinstance(symbols, sp.Symbol) else "input"))
    names = {s: p if isinstance(p, str) else f"{p.array}[{p.index}]" for s, p in places.items()}
    code = Code(places)
    body = [
        replace(line, accumulate=accumulate and isinstance(line.target, Element))
        for line in code.block(results=outputs(results))
    ]
    return Routine(
        name=name,
        arguments=[*taken, Argument("out", "output")],
        loads=[],
        variables=code.variables,
        body=body,
        summary=summary,
        formulas=[equation(f"out[{i}]", result, names) for i, result in enumerate(results)],
        origin=origin,
        units=units,
        operations=code.operations + accumulate * len(results),
        batched=batched,
    )


def diagram(origin: str) -> list[Routine]:
    """Areas, fullness, and conversions between moments and integrals."""
    make = partial(routine, origin=origin, units="strain and MPa")
    segment = {"mid": mid, "half": half}
    return [
        make("add_areas", "A segment's share of the area and the static moment.",
             arguments=segment | {"mu": MOMENTS}, results=d.shares, accumulate=True),
        make("fullness_and_centroid", "Fullness of the diagram, and the strain at its centroid.",
             arguments={"eps": d.eps, "peak": d.peak, "areas": (d.area, d.static_moment)},
             results=[d.fullness, d.centroid_strain]),
        make("moments_from_integrals", "The stress's moments from its integrals over the segment.",
             arguments=segment | {"G": d.integrals}, results=d.from_integrals),
        make("tangent_by_parts", "The tangent's moments, times half the segment.",
             arguments={"stress_a": d.stress_a, "stress_b": d.stress_b, "mu": MOMENTS},
             results=d.by_parts),
        make("panel_share", "A panel's share of the moments of the whole segment.",
             arguments={"centre": d.centre, "width": d.width, "mu": MOMENTS}, results=d.of_panel),
        make("moments_of_point", "The moments of a segment of no length.",
             arguments={"stress": d.stress_a, "tangent": Local("tangent_a")}, results=d.of_point),
    ]  # fmt: skip


def polygon(origin: str) -> list[Routine]:
    """Forces and Jacobians of edges and bars, and changes of axes."""
    make = partial(routine, origin=origin, units="those of the coordinates and MPa")
    edge = {"um": g.u_mid, "vm": g.v_mid, "du": g.u_half, "dv": g.v_half, "mu": MOMENTS}
    sums = [*g.sums, *(g.jacobian_sums[pair] for pair in g.PAIRS)]
    turn, point = {"c": g.c, "s": g.s}, {"x": g.x, "y": g.y}
    weight = Local("weight")
    return [
        make("turn", "A point in the axes of the strain gradient.",
             arguments=turn | point, results=list(g.turned.values())),
        make("add_edge", "A piece of the outline's share of the forces and of the Jacobian.",
             arguments=edge, results=g.edge_forces + g.edge_jacobian,
             accumulate=True),
        make("add_crossing", "The share of the Jacobian of an edge that crosses a jump in stress.",
             arguments={"weight": weight, "u": g.u, "v": g.v},
             results=[weight * entry for entry in g.crossing_jacobian], accumulate=True),
        make("turn_back", "Forces and Jacobian in the section's axes.",
             arguments=turn | {"sums": sums}, results=g.forces + g.jacobian),
        make("add_bar", "A bar's share of the forces and of the Jacobian.",
             arguments=point | {"force": g.force, "rigidity": g.rigidity},
             results=g.bar_forces + g.bar_jacobian, accumulate=True),
        make("move_origin", "Forces and Jacobian about an origin; the centroid is at (x, y).",
             arguments=point | {"sums": sums}, results=g.moved_forces + g.moved_jacobian,
             batched=False),
    ]  # fmt: skip


def full_compression(origin: str) -> list[Routine]:
    """The share of each rule's limit that is used, with its derivatives."""
    return [
        routine(
            f"{name}_share",
            "The share of the limit, then its derivative by each argument.",
            origin,
            "strain",
            {symbol.name: symbol for symbol in rules.ARGUMENTS},
            [rule, *(rule.diff(symbol) for symbol in rules.ARGUMENTS)],
            batched=False,
        )
        for name, rule in rules.RULES.items()
    ]


ROUTINES = {"diagram": diagram, "polygon": polygon, "full_compression": full_compression}
"""By the name of the module under derive/section/."""
