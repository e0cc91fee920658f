"""Moment-curvature, column curves and interaction diagrams."""

import numpy as np
import pytest
import random_sections
from cases import CONCRETES, PARABOLA, SARGIN, ell, square

import rckernels as rc


def test_random_sections_in_bending():
    results = {seed: random_sections.bending_faults(seed) for seed in range(21, 33)}
    assert sum(count for count, _ in results.values()) > 150
    assert {seed: found for seed, (_, found) in results.items() if found} == {}


def test_events_are_exact_and_on_the_curve():
    section = square(CONCRETES["linear tension"])
    curve = section.moment_curvature(200e3, points=50)
    assert curve.cracking.concrete_strains[0] == pytest.approx(-2.2 / 24e3, rel=1e-12)
    assert curve.first_yield.bar_strains.min() == pytest.approx(-364 / 200e3, rel=1e-12)
    assert abs(curve.peak.tangent_stiffness) < 1e-9 * curve.first_yield.secant_stiffness
    assert curve.failure.concrete_strains[1] == pytest.approx(0.0035, rel=1e-12)
    assert curve.peak.Mx == curve.Mx.max() > curve.Mx[-1]
    assert curve.ductility == curve.kx[-1] / curve.first_yield.kx
    assert len(curve) == 50
    assert (np.diff(curve.kx) > 0).all()
    assert {curve.cracking.kx, curve.first_yield.kx, curve.peak.kx} <= set(curve.kx)


def test_events_that_do_not_happen():
    curve = square().moment_curvature(1300e3)
    assert curve.cracking is None
    assert curve.first_yield is None
    assert np.isnan(curve.ductility)
    curves = square().moment_curvature([0, 1300e3, 5e6], 20)
    assert curves.shape == (3, 20)
    assert curves[0].ductility == square().moment_curvature(0).ductility
    assert curves.first_yield.ok.tolist() == [True, False, False]
    assert curves.ok.all(axis=1).tolist() == [True, True, False]


def test_a_curve_ends_where_n_can_no_longer_be_held():
    curve = square(SARGIN).moment_curvature(1500e3)
    assert curve.failure.governs is rc.Governs.PEAK
    assert curve.failure.concrete_strains[1] < 0.0035
    assert pytest.approx(1500e3, rel=1e-11) == curve.N


@pytest.mark.parametrize("ey", [0, 5, 60, 400])
def test_the_column_curve_goes_through_its_peak_to_crushing(ey):
    section = square(SARGIN)
    curve = section.axial_curve(ey=ey)
    assert curve.Mx == pytest.approx(ey * curve.N, abs=1e-3)
    assert (
        curve.N.max() == curve.peak.N == pytest.approx(section.axial_capacity(ey=ey).N, rel=1e-12)
    )
    assert curve.N[0] == 0
    assert curve.N[-1] < curve.peak.N
    top = curve.concrete_strains[1]
    assert top[-1] == pytest.approx(0.0035, rel=1e-12)
    assert 0 < np.diff(top).min() <= np.diff(top).max() < 0.0035 / 20


@pytest.mark.parametrize("section", [square(), square(SARGIN), ell(), ell(SARGIN)])
def test_points_of_the_diagram_are_capacities(section):
    diagram = section.interaction_diagram(41)
    assert diagram.shape == (41,)
    assert abs(diagram.My).max() < 1e-10 * random_sections.scales(section)[2]
    inner = diagram[np.r_[1:20, 21:40]]
    assert section.utilisation(inner.N, inner.Mx, inner.My) == pytest.approx(1, rel=1e-9)
    by_axis = section.interaction_diagram(41, neutral_axis_deg=30)[1:20]
    assert (
        pytest.approx(section.bending_capacity(by_axis.N, neutral_axis_deg=30).M, rel=1e-9)
        == by_axis.M
    )


@pytest.mark.parametrize("concrete", [PARABOLA, SARGIN])
def test_the_contour_is_closed_and_made_of_capacities(concrete):
    section = ell(concrete)
    contour = section.interaction_contour(8e5, 13)
    assert (contour.Mx[0], contour.My[0]) == (contour.Mx[-1], contour.My[-1])
    expected = section.bending_capacity(8e5, np.arange(13) * 30)
    assert np.array([contour.Mx, contour.My]) == pytest.approx(
        np.array([expected.Mx, expected.My]), abs=0.1
    )


def test_the_surface_spans_tension_to_squash():
    section = ell()
    surface = section.interaction_surface(11, 12)
    assert surface.shape == (11, 12)
    assert (
        pytest.approx(np.linspace(-364 * 1200, section.forces(0.0035).N, 11)[:, None] * np.ones(12))
        == surface.N
    )
    assert section.utilisation(surface.N, surface.Mx, surface.My) == pytest.approx(1, rel=1e-8)
    assert section.interaction_surface([0, 1e9], 4).ok.all(axis=1).tolist() == [True, False]
