"""One set of carried loads: sections on which the analyses are apt to disagree about it."""

import numpy as np
import pytest
import shapely
from cases import decked, one_row, topped
from cross_checks import loads_of

import rckernels as rc
from rckernels import laws, materials, shapes

pytestmark = pytest.mark.filterwarnings("ignore::rckernels.DesignWarning")

STRAND = laws.ElasticPlastic(1426, 195e3, 0.02)
GLASS = laws.Frp(800, 50e3)
B500 = materials.steel("B500B")
CRACKING = materials.concrete("C40/50", "en1992", tension=True)
CONCRETES = [materials.concrete(*n) for n in (("C30/37", "en1992"), ("C25/30", "dbn"), ("B30",))]


def rows(law, reach, *layers):
    return [
        bar
        for count, diameter, y in layers
        for bar in shapes.bar_row(count, diameter, law, (-reach, y), (reach, y))
    ]


def rectangle(b, h, concrete, bars=()):
    return rc.Section(rc.Region(shapes.rectangle(b, h), concrete), bars)


def hollow_slab():
    strands = shapes.bar_row(8, 11, STRAND, (-555, -85), (555, -85), -0.0055)
    return rc.Section(rc.Region(shapes.box(1200, 220, 200, 40), CRACKING), strands)


def girder(web, deck=None, bars=()):
    regions = [rc.Region(shapes.i_shape(160, 1200, 500, 150, 600, 220), web)]
    regions += [rc.Region(shapely.box(-900, 600, 900, 800), deck)] if deck else []
    return rc.Section(regions, bars)


def prestressed_with_deck():
    mild = materials.steel("A600", edition=2018)
    bars = [
        b for y in (-540, -470) for b in shapes.bar_row(7, 15, STRAND, (-255, y), (255, y), -0.0055)
    ]
    bars += rows(mild, 205, (4, 12, 550)) + rows(mild, 855, (6, 12, 700))
    return girder(materials.concrete("C90/105"), CONCRETES[1], bars)


@pytest.mark.parametrize(
    ("section", "N", "excess"), [(topped(), 0, 1.04), (prestressed_with_deck(), 15800e3, 1.19)]
)
def test_a_capacity_is_that_of_a_stable_state(section, N, excess):
    free = section.bending_capacity(N)
    tilted = section.bending_capacity(N, [1e-4, -1e-4])
    assert tilted.M == pytest.approx(free.M, rel=5e-4)
    assert section.utilisation(N, free.Mx, N * 1e-3 + 1e3) < 1.001
    assert np.linalg.eigvalsh(section.solve(0.999 * N, 0.999 * free.Mx).stiffness).min() > 0
    with pytest.warns(rc.DesignWarning, match="restrained"):
        held = section.bending_capacity(N, neutral_axis_deg=0)
    assert held.ky == 0
    assert held.stiffness[2, 2] < 0
    assert excess - 0.01 < held.M / free.M < excess + 0.02


@pytest.mark.parametrize(
    ("N", "axis", "kilonewton_metres"), [(-400e3, 180, -93.9), (4300e3, 0, -175.3)]
)
def test_a_moment_of_the_other_sense_is_negative(N, axis, kilonewton_metres):
    with pytest.warns(rc.DesignWarning, match="no capacity in the sense asked for"):
        state = one_row().bending_capacity(N, neutral_axis_deg=axis)
    assert state.M / 1e6 == pytest.approx(kilonewton_metres, abs=0.05)
    assert state.Mx == pytest.approx(state.M * np.cos(np.radians(axis)))
    assert one_row().forces(state.eps0, state.kx).Mx == pytest.approx(state.Mx)
    with pytest.raises(rc.CapacityExceeded):
        one_row().bending_capacity(N, axis)


@pytest.mark.parametrize(("N", "angle"), [(-100e3, 0), (-400e3, 0), (4000e3, 180)])
def test_the_least_moment_parts_the_small_moments_that_fail(N, angle):
    beam, sense = one_row(), np.cos(np.radians(angle))
    state = beam.bending_capacity(N, angle)
    assert 0 < state.least_M < state.M
    between = np.linspace(state.least_M, state.M, 30)
    assert beam.utilisation(N, sense * between).max() == pytest.approx(1, abs=1e-6)
    assert beam.utilisation(N, sense * 0.999 * state.least_M) > 1
    assert beam.moment_curvature(N, 9, angle).peak.least_M == state.least_M


def test_the_least_moment_by_hand():
    """The bars pull, and the cover below them pushes with a parabola and a rectangle."""
    area, fc = 4 * np.pi * 25**2 / 4, 20
    depth = np.linspace(1, 50, 200_001)
    push = 17 / 21 * fc * 300 * depth
    pull = area * np.minimum(200e3 * 0.0035 * (50 - depth) / depth, 500 / 1.15)
    moment = 250 * pull - push * (300 - 99 / 238 * depth)
    least = np.interp(-100e3, push - pull, moment)
    assert one_row().bending_capacity(-100e3).least_M == pytest.approx(least, rel=1e-7)


def test_the_least_moment_is_zero_where_n_alone_is_carried_and_nan_where_n_is_not_held():
    assert one_row().bending_capacity([0, 1e6]).least_M.tolist() == [0, 0]
    assert np.isnan(one_row().capacity(1e6, 1e8).least_M)


def glass_beam():
    concrete = materials.concrete("C90/105", strength="mean")
    return rectangle(300, 600, concrete, rows(GLASS, 105, (3, 20, -255), (2, 10, 255)))


def thin_slab():
    concrete = materials.concrete("C45/55", "en1992", tension=True)
    return rectangle(1000, 250, concrete, rows(B500, 400, (5, 8, -95)))


@pytest.mark.parametrize(
    "section",
    [
        one_row(materials.concrete("C30/37", "en1992", tension=True), 3, 20),
        thin_slab(),
        glass_beam(),
        hollow_slab(),
        rectangle(300, 500, CONCRETES[0]),
    ],
    ids=["beam", "slab", "glass", "prestressed", "plain"],
)
def test_every_load_inside_a_diagram_is_carried(section):
    diagram = section.interaction_diagram()
    assert section.utilisation(diagram.N, diagram.Mx).max() <= 1.001
    assert section.solve(diagram.N, diagram.Mx).ok.all()
    low, high = diagram.N.min(), diagram.N.max()
    N, M = np.meshgrid(
        np.r_[np.linspace(low, 0.1 * high, 25), np.linspace(0.1 * high, high, 10)],
        np.linspace(diagram.Mx.min(), diagram.Mx.max(), 70),
    )
    inside = shapely.contains_xy(shapely.Polygon(np.c_[diagram.N, diagram.Mx]), N, M)
    assert inside.sum() > 500
    assert section.utilisation(N[inside], M[inside]).max() <= 1.02


def test_a_diagram_reaches_tension_that_is_carried_only_with_a_moment():
    beam = rectangle(400, 500, CONCRETES[1], rows(GLASS, 155, (3, 32, -205), (2, 10, 205)))
    state = beam.bending_capacity(-900e3, 30)
    assert state.least_M < 235e6 < state.M
    assert beam.interaction_diagram(100, 30).N[0] / 1e3 == pytest.approx(-1035, abs=1)


def test_a_diagram_reaches_the_top_of_two_concretes():
    web = materials.concrete("B30", duration="long", humidity=60)
    bars = [rc.Bar(x, -340, 1500, B500) for x in (-100, 100)]
    section = decked(web, materials.concrete("C20/25", "dbn"), 1800, 200, bars)
    scanned = section.axial_capacity(0, np.linspace(-400, 200, 601)).N.max()
    diagram = section.interaction_diagram()
    assert diagram.N.argmax() == 50
    assert scanned <= diagram.N[50] <= 1.002 * scanned


def test_a_diagram_has_the_balance_point_and_the_poles():
    column = rectangle(300, 500, CONCRETES[0], rows(B500, 100, (2, 20, -200), (2, 20, 200)))
    diagram, fy = column.interaction_diagram(), 500 / 1.15
    steel = np.pi * 20**2
    assert diagram.N[[0, 50]] == pytest.approx([-steel * fy, 20 * 150e3 + steel * 400])
    balanced = np.isclose(diagram.concrete_strains[1], 0.0035, rtol=1e-9, atol=0)
    balanced &= np.isclose(diagram.bar_strains.min(axis=1), -fy / 200e3, rtol=1e-9, atol=0)
    assert np.sign(diagram.Mx[balanced]).tolist() == [1, -1]


@pytest.mark.parametrize("concrete", CONCRETES, ids=["en1992", "dbn", "sp63"])
@pytest.mark.parametrize("layers", [(), ((2, 20, -200), (2, 20, 200))], ids=["plain", "bars"])
def test_a_curve_at_the_axial_capacity(concrete, layers):
    column = rectangle(300, 500, concrete, rows(B500, 100, *layers))
    N = column.axial_capacity().N
    curve = column.moment_curvature(N)
    assert curve.N == pytest.approx(N, rel=1e-10)
    assert column.utilisation(N, curve.peak.Mx) == pytest.approx(1, abs=1e-6)
    assert column.utilisation(N, curve.peak.Mx + 1e6) > 1


@pytest.mark.parametrize("ey", [1e-3, 0.1, 5])
def test_an_axial_curve_at_a_small_eccentricity(ey):
    polynomial = materials.concrete("C16/20", "dbn", diagram="polynomial")
    bars = rows(B500, 330, (8, 32, -855), (8, 32, 855), (2, 32, 0))
    box = rc.Section(rc.Region(shapes.box(750, 1800, 200), polynomial), bars)
    bars = rows(materials.steel("B500A", diagram="hardening"), 105, (3, 20, -355), (3, 20, 355))
    for section in (box, rectangle(300, 800, materials.concrete("C16/20", "dbn"), bars)):
        curve = section.axial_curve(ey=ey)
        assert curve.N.max() == pytest.approx(section.axial_capacity(ey=ey).N, rel=1e-9)
        assert curve.Mx == pytest.approx(curve.N * ey, abs=1)


def test_the_cracking_moment_of_a_beam_whose_top_its_prestress_has_cracked():
    strands = shapes.bar_row(4, 13.35, STRAND, (-100, -240), (100, -240), -0.0055)
    beam = rectangle(300, 600, CRACKING, strands)
    assert beam.solve(0).concrete_strains[0] < CRACKING.limit_strains[0]
    state = beam.cracking_moment()
    assert state.Mx / 1e6 == pytest.approx(226.8, abs=0.05)
    assert state.strain_at(0, -300) == pytest.approx(CRACKING.limit_strains[0], rel=1e-10)
    assert beam.moment_curvature().cracking.Mx == pytest.approx(state.Mx, rel=1e-10)


def test_required_steel_where_more_prestress_is_worse():
    def scaled(factor):
        bars = [rc.Bar(x, -520, 1200 * factor, STRAND, -0.0055) for x in (-200, 200)]
        bars += [rc.Bar(x, 550, 226 * factor, B500) for x in (-200, 200)]
        return girder(CONCRETES[2], bars=bars)

    loads = 0.995 * loads_of(scaled(1).axial_capacity(ey=np.arange(-300, -1500, -200.0)))
    factors = scaled(1).required_steel(*loads.T) / 2852
    assert (factors <= 1).all()
    for factor, load in zip(factors[factors > 0], loads[factors > 0], strict=True):
        assert scaled(factor).utilisation(*load) == pytest.approx(1, abs=1e-6)
        assert scaled(0.99 * factor).utilisation(*load) > 1


ACI = laws.PiecewiseLinear([0, 0.00045, 0.00045, 0.003], [0, 0, 23.8, 23.8])


def test_a_surface_reaches_the_tension_of_the_bars_beyond_that_of_the_concrete():
    bars = rows(B500, 90, (2, 32, -500)) + [rc.Bar(x, -480, 280, STRAND, -0.005) for x in (-80, 80)]
    beam = rectangle(260, 1090, ACI.with_tension(laws.LinearTension(3.3, 25e3)), bars)
    lowest = beam.interaction_diagram().N[0]
    assert lowest < -sum(bar.area * bar.law.fy for bar in bars) * 0.99
    assert beam.interaction_surface(2, 4).N[0] == pytest.approx(lowest, rel=1e-6)
    assert beam.interaction_contour(0.95 * lowest, 5).ok.all()


def test_the_top_of_a_prestressed_tee_whose_paths_swing_past_a_limit():
    bars = [rc.Bar(x, -240, 560, STRAND, -0.0055) for x in (-115, 115)]
    bars.append(shapes.bar(0, -260, 10, materials.steel("A800", edition=2018)))
    tee = rc.Section(rc.Region(shapes.tee(330, 610, 1200, 100), ACI), bars)
    diagram = tee.interaction_diagram()
    assert tee.solve(diagram.N, diagram.Mx).ok.all()
    states = tee.bending_capacity(diagram.N[50] * np.linspace(0.97, 1, 20))
    assert tee.utilisation(states.N, states.Mx) == pytest.approx(1, abs=1e-3)
