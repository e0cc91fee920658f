"""solve, what a state reports, and what must not change under a change of axes."""

import pickle

import numpy as np
import pytest
import random_sections
import shapely
from cases import CONCRETES, L_SHAPE, PARABOLA, SARGIN, STEEL, square

import rckernels as rc


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_random_loads_are_solved_below_capacity_and_refused_above(first):
    results = {seed: random_sections.faults(seed, 25) for seed in range(first, first + 50)}
    assert sum(count for count, _ in results.values()) > 1000
    assert {seed: found for seed, (_, found) in results.items() if found} == {}


@pytest.mark.parametrize("seed", [36, 46, 55, 468, 695, 1061, 1467, 1570, 1818, 1902, 2204])
def test_sections_with_folds_close_peaks_or_a_limit_passed_twice(seed):
    assert not random_sections.faults(seed)[1]


def test_the_rising_branch_is_chosen():
    section = square(SARGIN)
    curve = section.moment_curvature(900e3)
    assert curve.failure.Mx < curve.peak.Mx
    state = section.solve(900e3, curve.failure.Mx)
    assert state.kx < curve.peak.kx
    assert np.linalg.eigvalsh(state.stiffness).min() > 0


def test_a_section_stays_uncracked_up_to_its_cracking_moment():
    section = square(CONCRETES["linear tension"])
    cracking = section.cracking_moment(0)
    assert section.solve(0, 0.999 * cracking.Mx).kx < cracking.kx
    assert section.solve(0, 1.1 * cracking.Mx).kx > 2 * cracking.kx
    with pytest.raises(rc.CapacityExceeded, match="cracks with no moment"):
        section.cracking_moment(-250e3)
    with pytest.raises(ValueError, match="with_tension"):
        square().cracking_moment()


def test_small_loads_keep_their_digits():
    state = square().solve(4e-3, 0.4, 0.2)
    assert (state.N, state.Mx, state.My) == pytest.approx((4e-3, 0.4, 0.2), rel=1e-11, abs=0)


def test_pure_tension():
    state = square().solve(-200e3, 5e6)
    assert state.bar_stresses @ [bar.area for bar in square().bars] == pytest.approx(-200e3)
    assert state.neutral_axis_depth < 0
    assert state.concrete_stresses == (0, 0)


def test_what_a_state_reports():
    section = square(SARGIN)
    state = section.solve(900e3, 57e6)
    assert (state.status, state.governs) == (rc.Status.OK, rc.Governs.CONCRETE)
    top = state.eps0 + 150 * state.kx
    assert top > 0.0016
    assert state.concrete_strains == pytest.approx((state.eps0 - 150 * state.kx, top))
    assert state.concrete_stresses == pytest.approx((0, 14.5))
    assert state.limit_share == pytest.approx(top / 0.0035)
    assert state.strain_at(0, 150 - state.neutral_axis_depth) == pytest.approx(0, abs=1e-17)
    assert state.bar_strains == pytest.approx(
        state.eps0 + state.kx * np.array([-112, 112, -112, 112])
    )
    assert state.bar_stresses == pytest.approx(np.clip(200e3 * state.bar_strains, -364, 364))
    assert state.secant_stiffness == pytest.approx(57e6 / state.kx)
    nearby = section.solve(900e3, 57e6 + np.array([-100, 100])).kx
    assert state.tangent_stiffness == pytest.approx(200 / np.diff(nearby)[0], rel=1e-6)
    assert pickle.loads(pickle.dumps(state)).bar_stresses.tolist() == state.bar_stresses.tolist()


def test_an_overload_spoils_only_its_own_element():
    section = square()
    states = section.solve(400e3, [40e6, 80e6, 50e6], 0)
    assert states.status.tolist() == [rc.Status.OK, rc.Status.CAPACITY_EXCEEDED, rc.Status.OK]
    assert states[2].kx == section.solve(400e3, 50e6, 0).kx
    assert states.overload[1] == pytest.approx(section.utilisation(400e3, 80e6, 0))
    for values in (states.eps0, states.Mx, states.bar_stresses[:, 0], states.concrete_stresses[1]):
        assert np.isnan(values).tolist() == [False, True, False]
    assert states.to_frame()["status"].tolist() == ["ok", "capacity_exceeded", "ok"]
    assert "<td>capacity_exceeded</td>" in states._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: s.solve(np.nan), "N is nan"),
        (lambda s: s.solve(0, [1, np.inf]), r"Mx\[1\] is inf"),
        (lambda s: s.solve([1, 2], [1, 2, 3]), r"N \(2,\), Mx \(3,\)"),
        (lambda s: s.utilisation("1"), "N must be a number"),
        (lambda s: s.axial_capacity(ex=np.nan), "ex is nan"),
        (lambda s: s.bending_capacity(0, 0, neutral_axis_deg=0), "not both"),
        (lambda s: s.bending_capacity(2e6), "exceeded at N = 2000 kN, by 25.2 %"),
        (lambda s: s.moment_curvature(2e6), "exceeded"),
        (lambda s: s.moment_curvature(points=2.5), "points is 2.5"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call(square())


LOADS = np.array([(9e5, 1e8, -4e7), (0, -6e7, 2e7), (-1e5, 1e7, 1e7), (2.5e6, 1e7, 0)])
BARS = [(45, 45, 500), (550, 60, 300), (60, 650, 400), (200, 400, 200)]


def transformed(concrete, matrix=((1, 0), (0, 1)), shift=(0, 0), outlines=(L_SHAPE,)):
    """Utilisations and bar strains of an L that is mapped, with its loads, by a similarity."""
    matrix = np.array(matrix)
    growth = abs(np.linalg.det(matrix))
    regions = [rc.Region(np.array(outline) @ matrix.T + shift, concrete) for outline in outlines]
    bars = [rc.Bar(*(matrix @ (x, y) + shift), area * growth, STEEL) for x, y, area in BARS]
    My, Mx = matrix @ LOADS[:, [2, 1]].T
    loads = growth * np.array([LOADS[:, 0], Mx, My])
    section = rc.Section(regions, bars)
    return np.column_stack([section.utilisation(*loads), section.solve(*loads / 2).bar_strains])


HALVES = [
    shapely.get_coordinates(half)
    for cut in [shapely.Polygon([(-9, -9), (900, 500), (900, -9)])]
    for half in (shapely.Polygon(L_SHAPE) & cut, shapely.Polygon(L_SHAPE) - cut)
]


@pytest.mark.parametrize(
    "concrete", [PARABOLA, SARGIN, CONCRETES["krus"], CONCRETES["linear tension"]]
)
@pytest.mark.parametrize(
    "change",
    [
        {"shift": (12345.678, -9876.5)},
        {"matrix": ((0.6, -0.8), (0.8, 0.6))},
        {"matrix": ((-1, 0), (0, 1))},
        {"matrix": ((1e-3, 0), (0, 1e-3))},
        {"matrix": ((37, 0), (0, 37))},
        {"outlines": HALVES},
    ],
    ids=["translated", "rotated", "mirrored", "in metres", "enlarged", "split"],
)
def test_invariance(concrete, change):
    assert transformed(concrete, **change) == pytest.approx(
        transformed(concrete), rel=1e-9, abs=1e-15
    )


def test_a_girder_that_needs_its_own_weight():
    tendon = rc.Bar(0, -230, 1500, rc.laws.LinearParabolic(1400, 1700), -0.006)
    girder = rc.Section(
        [rc.Region(rc.shapes.rectangle(300, 600), PARABOLA.replace(fc=20))], [tendon]
    )
    assert girder.solve(0, [0, 4e8]).ok.tolist() == [False, True]
    capacity = girder.bending_capacity().Mx
    assert girder.utilisation(0, [0, 1e6, 4e8, 9e8]) == pytest.approx(
        [np.inf, np.inf, 4e8 / capacity, 9e8 / capacity]
    )
    assert girder.interaction_diagram().ok.all()


def test_no_load_has_no_direction_and_rounding_is_no_curvature():
    assert square().capacity(0).N == 0
    pier = rc.Section(
        [rc.Region(rc.shapes.circle(500), SARGIN)], rc.shapes.bar_ring(10, 20, STEEL, 200)
    )
    state = pier.solve(1e6)
    assert (state.curvature, state.neutral_axis_depth) == (0, np.inf)
