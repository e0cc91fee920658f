"""Derivatives by parameters, and sections whose parameters are arrays."""

import mpmath as mp
import numpy as np
import pytest
import reference
from cases import CONCRETES, PARABOLA, SARGIN, STEEL, square, topped

import rckernels as rc
from rckernels import laws

STEP = mp.mpf(10) ** -12
TRIANGLE = [(-150, -150), (200, -120), (-20, 190)]
HARDENING = laws.ElasticPlastic(364, Eh=800)


def size_of(law, name):
    """Derivatives are compared after multiplying by this, so that all are forces."""
    return abs(law._values[law._columns()[name][0][0]])


def triangle(concrete, steel=HARDENING, **options):
    bars = [
        rc.Bar(-110, -120, 400, steel),
        rc.Bar(130, -90, 300, steel, -0.0005),
        rc.Bar(-20, 110, 200, steel),
    ]
    return rc.Section([rc.Region(TRIANGLE, concrete)], bars, **options)


@pytest.mark.parametrize(
    ("concrete", "steel"),
    [
        (PARABOLA, HARDENING),
        (CONCRETES["krus"], laws.LinearParabolic(300, 500)),
        (CONCRETES["linear tension"], laws.Frp(1400, 140e3, 600, 105e3)),
        (CONCRETES["three lines"], laws.ElasticPlastic(435, Eh=500, fyc=400)),
    ],
    ids=lambda law: type(law).__name__,
)
@reference.precise
def test_forces_against_mpmath_differences(concrete, steel):
    section, plane = (
        triangle(concrete, steel, displace_concrete=True, origin=(30, -40)),
        (2e-4, 2.1e-5, 3e-6),
    )
    found, here = section.force_sensitivity(*plane), reference.forces(section, *plane)
    tolerance = 1e-8 * float(mp.norm(here)) * np.array([1 / 150, 1, 1])
    for law in (concrete, steel):
        for name, derivative in found.by_law(law).items():
            size = size_of(law, name)
            moved = reference.forces(section, *plane, shifts={law: {name: STEP * size}})
            assert (
                abs(derivative * size - reference.floats((moved - here) / STEP)) < tolerance
            ).all(), name
    for i, derivative in enumerate(found.by_bar_area):
        expected = reference.forces(section, *plane, areas={i: 1}) - here
        assert derivative == pytest.approx(reference.floats(expected), rel=1e-8)


@reference.precise
def slow_column(section, state, ey, held, **changes):
    """N in mpmath at eccentricity ey, with the strain at one level held: (y, strain)."""

    def forces(kappa):
        return reference.forces(section, held[1] - kappa * held[0], kappa, 0, **changes)

    def residual(kappa):
        N, Mx, _ = forces(kappa)
        return (Mx - ey * N) / 1e8

    start = mp.mpf(state.kx)
    return forces(mp.findroot(residual, (start, start * (1 + 1e-9)), tol=1e-50))[0]


@pytest.mark.parametrize(
    ("concrete", "ey", "governs"),
    [(PARABOLA, 60, "limit"), (SARGIN, 100, "smooth peak"), (SARGIN, 10, "yield")],
    ids=["limit", "smooth peak", "yield"],
)
@reference.precise
def test_the_gradient_of_capacity_against_mpmath_differences(concrete, ey, governs):
    steel = laws.ElasticPlastic(364 if governs != "yield" else 380, Eh=100)
    section = square(concrete, steel)
    state = section.axial_capacity(ey=ey)
    assert (abs(state.bar_strains[1] * 200e3 / steel.fy - 1) < 1e-9) == (governs == "yield")

    def capacity(law=None, name=None, step=0, areas=None):
        def value(owner, key):
            return mp.mpf(getattr(owner, key)) + (step if (owner, key) == (law, name) else 0)

        held = {
            "limit": (150, value(concrete, "eps_cu") - mp.mpf(10) ** -30),
            "smooth peak": (150, mp.mpf(state.concrete_strains[1])),  # N is stationary there
            "yield": (112, value(steel, "fy") / value(steel, "Es")),
        }[governs]
        return slow_column(section, state, ey, held, shifts={law: {name: step}}, areas=areas)

    gradient, here = state.gradient(), capacity()
    assert state.N == pytest.approx(float(here), rel=1e-11)
    for law, names in (
        (concrete, ["fc", "eps_cu", "k" if concrete is SARGIN else "eps_c2"]),
        (steel, ["fy", "Es"]),
    ):
        for name in names:
            size = size_of(law, name)
            expected = float((capacity(law, name, STEP * size) - here) / STEP)
            assert gradient.by_law(law)[name] * size == pytest.approx(
                expected, abs=1e-8 * state.N
            ), name
    expected = float((capacity(areas={1: STEP, 3: STEP}) - here) / STEP)
    assert gradient.by_bar_area[[1, 3]].sum() == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    ("options", "capacity"),
    [
        ({}, lambda s: (state := s.bending_capacity(3e5, 40), state.M)),
        (
            {"origin": (90, 20)},
            lambda s: (state := s.bending_capacity(1e5, neutral_axis_deg=0), state.Mx),
        ),
        ({}, lambda s: (state := s.capacity(-1e5, 2e7, 1e7), state.N / -1e5)),
        ({"full_compression": "en1992"}, lambda s: (state := s.axial_capacity(3, 2), state.N)),
        ({"full_compression": "sp63"}, lambda s: (state := s.axial_capacity(3, 2), state.N)),
    ],
    ids=["direction", "axis", "factor", "en1992", "sp63"],
)
def test_gradients_of_the_other_capacities(options, capacity):
    state, value = capacity(triangle(PARABOLA, **options))
    for law in (PARABOLA, HARDENING):
        for name, derivative in state.gradient().by_law(law).items():
            size = size_of(law, name)
            moved = law.replace(**{name: size * (1 + 1e-5 * np.array([-1, 1]))})
            pair = (moved, HARDENING) if law is PARABOLA else (PARABOLA, moved)
            expected = np.diff(capacity(triangle(*pair, **options))[1])[0] / 2e-5
            assert derivative * size == pytest.approx(expected, abs=1e-7 * abs(value)), name


def test_the_gradient_of_the_squash_load():
    gradient = square().axial_capacity().gradient()
    assert gradient.by_law(PARABOLA)["fc"] == pytest.approx(9e4)
    assert gradient.by_bar_area == pytest.approx([364] * 4)
    with pytest.raises(ValueError, match="has a gradient"):
        square().solve(1e5).gradient()
    with pytest.raises(ValueError, match="does not use"):
        gradient.by_law(SARGIN)


def test_mirror_bars_have_one_gradient():
    """A row at a time keeps the symmetry, so that a difference has a derivative to find."""

    def column(top=0.0, bottom=0.0):
        steel = rc.materials.steel("B500B")
        levels = ((-150, bottom), (150, top))
        bars = [rc.Bar(x, y, 491 + more, steel) for y, more in levels for x in (-150, 150)]
        concrete = rc.materials.concrete("C30/37", "en1992")
        return rc.Section(rc.Region(rc.shapes.rectangle(400, 400), concrete), bars)

    found = column().bending_capacity(500e3).gradient().by_bar_area
    step = np.array([0.01, -0.01])
    for pair, changed in ((found[:2], column(bottom=step)), (found[2:], column(top=step))):
        more, less = changed.bending_capacity(500e3).M
        assert pair == pytest.approx((more - less) / 0.04, rel=1e-6)
        assert pair[0] == pytest.approx(pair[1], rel=1e-12)


def test_the_gradient_where_a_section_turns_sideways():
    found = topped().bending_capacity().gradient().by_bar_area
    more, less = topped(np.array([10010, 9990])).bending_capacity().M
    assert found == pytest.approx((more - less) / 20, rel=1e-3)


def test_arrays_of_parameters_give_the_bits_of_single_sections():
    def section(fc, area, y):
        bars = [rc.Bar(0, y, area, STEEL, -0.0005), rc.Bar(50, 100, 300, STEEL)]
        return rc.Section(
            [rc.Region([*TRIANGLE[:2], (150, 150), (-150, 150)], SARGIN.replace(fc=fc))], bars
        )

    fc, area, y = (
        np.array([[12.0], [30.0]]),
        np.array([400.0, 800.0, 1200.0]),
        np.array([-100.0, -90.0, -80.0]),
    )
    many = section(fc, area, y)
    states, curves = many.axial_capacity(0, 60), many.moment_curvature(1e5, 9)
    assert many.interaction_surface(4, 5).shape == (4, 2, 3, 5)
    for i, j in np.ndindex(2, 3):
        one = section(fc[i, 0], area[j], y[j])
        assert states.N[i, j] == one.axial_capacity(0, 60).N
        assert states[i, j].bar_stresses.tolist() == one.axial_capacity(0, 60).bar_stresses.tolist()
        assert (curves.bar_strains[i, j] == one.moment_curvature(1e5, 9).bar_strains).all()
        expected = one.axial_capacity(0, 60).gradient().by_bar_area
        assert states.gradient().by_bar_area[:, i, j] == pytest.approx(expected, rel=1e-10)
