"""The ways in which other section tools are reported to go wrong, each with the right answer."""

import numpy as np
import pytest
import shapely
from cases import PARABOLA, SARGIN, STEEL, peer, square
from random_sections import out_of_balance

import rckernels as rc


def test_moments_are_about_the_centroid_by_default():
    state = peer("rect_corner_origin", origin=None).bending_capacity(600e3)
    assert state.Mx == pytest.approx(258.4e6, abs=0.05e6)
    assert state.My == pytest.approx(0, abs=1e-3)


def test_the_direction_of_the_load_is_not_that_of_the_neutral_axis():
    section = peer("l_shape", origin=None)
    by_load, by_axis = (
        section.bending_capacity(0, 0),
        section.bending_capacity(0, neutral_axis_deg=0),
    )
    assert abs(by_load.My) < 1e-11 * by_load.Mx
    assert abs(by_load.neutral_axis_deg) > 5
    assert by_axis.ky == 0
    assert abs(by_axis.direction_deg) > 5


def test_a_cut_through_a_vertex_is_continuous():
    forces = np.array(square().forces([-1e-12, 0, 1e-12], 1e-5, 1e-5))
    assert forces == pytest.approx(forces[:, [1, 1, 1]], rel=1e-8)


@pytest.mark.parametrize("key", ["direction_deg", "neutral_axis_deg"])
def test_no_exact_angle_is_off(key):
    moments = square().bending_capacity(900e3, **{key: [0, 90, 180, 270, 360, -90]}).M
    assert moments == pytest.approx(moments[0], rel=1e-13)


@pytest.mark.parametrize("concrete", [PARABOLA, SARGIN])
def test_every_point_of_a_curve_is_in_equilibrium(concrete):
    section = square(concrete)
    curve = section.moment_curvature(400e3, direction_deg=30)
    loads = np.column_stack([np.full(100, 400e3), curve.M * np.sqrt(0.75), curve.M / 2])
    assert out_of_balance(section, curve, loads).max() < 1e-12


def test_failure_is_not_missed_between_steps():
    curve = square().moment_curvature(400e3, points=7)
    assert curve.kx[-1] == pytest.approx(3.08125e-5, rel=1e-12)
    assert curve.Mx[-1] == pytest.approx(73.887678e6, abs=1)


def test_the_diagram_is_closed_and_has_no_gap_near_the_squash_load():
    bars = [rc.Bar(0, -112, 1500, STEEL), rc.Bar(0, 112, 200, STEEL)]
    for section in (square(), rc.Section(square().regions, bars)):
        diagram = section.interaction_diagram()
        steel = 364 * sum(bar.area for bar in section.bars)
        assert diagram.ok.all()
        assert (diagram.N[0], diagram.Mx[0]) == (diagram.N[-1], diagram.Mx[-1])
        assert (diagram.N.min(), diagram.N.max()) == pytest.approx(
            (-steel, 14.5 * 9e4 + steel), rel=1e-12
        )
        assert abs(np.diff(diagram.N)).max() < np.ptp(diagram.N) / 30
        assert shapely.Polygon(np.column_stack([diagram.N, diagram.Mx])).is_valid


def test_a_softening_law_does_not_cap_n_at_the_crushing_strain():
    section = square(SARGIN)
    state = section.axial_capacity()
    assert state.N == pytest.approx(1584e3, abs=500)
    assert state.N == pytest.approx(section.forces(364 / 200e3).N, rel=1e-12)
    assert section.interaction_diagram().N.max() == pytest.approx(state.N, rel=1e-12)
    assert section.solve(1580e3).eps0 < state.eps0


def test_the_fully_compressed_rule():
    with_rule = square(full_compression="en1992").bending_capacity(1500e3)
    assert with_rule.Mx == pytest.approx(10.69e6, abs=5e3)
    assert with_rule.governs is rc.Governs.FULL_COMPRESSION
    assert square().bending_capacity(1500e3).Mx == pytest.approx(11.30e6, abs=5e3)


def test_a_hole_whose_centroid_lies_in_concrete():
    hole = [
        (-100, -100),
        (100, -100),
        (100, 100),
        (60, 100),
        (60, -60),
        (-60, -60),
        (-60, 100),
        (-100, 100),
    ]
    section = rc.Section([rc.Region(rc.shapes.rectangle(300, 300), PARABOLA, [hole])])
    assert section.forces(0.003).N == pytest.approx(14.5 * (9e4 - 4e4 + 120 * 160), rel=1e-14)


def test_far_from_the_origin():
    far, near = (peer(name, origin=None) for name in ("rect_far_origin", "rect_corner_origin"))
    assert far.bending_capacity(6e5, 25).M == pytest.approx(
        near.bending_capacity(6e5, 25).M, rel=1e-13
    )


def test_prestress_cambers_the_unloaded_section():
    section = peer("i_prestressed", origin=None)
    state = section.solve(0, 0, 0)
    assert state.kx < -1e-7
    assert out_of_balance(section, state, np.zeros(3)) < 1e-12
    assert section.moment_curvature().kx[0] == pytest.approx(state.kx, rel=1e-9)


def test_the_cracking_moment_depends_on_n():
    elastic = rc.laws.PiecewiseLinear([-2.2 / 30e3, 0, 0.0035], [-2.2, 0, 105])
    section = rc.Section([rc.Region(rc.shapes.rectangle(300, 300), elastic)])
    assert section.cracking_moment(400e3).Mx == pytest.approx(29.9e6, rel=1e-12)


def test_an_overload_is_reported_as_one():
    with pytest.raises(
        rc.CapacityExceeded, match=r"exceeded at N = 400 kN, Mx = 80 kNm.* by \d"
    ) as caught:
        square().solve(400e3, 80e6, 0)
    factor = 1 / caught.value.utilisation
    assert square().bending_capacity(400e3 * factor).Mx == pytest.approx(80e6 * factor, rel=1e-11)
