"""Krus: fullness, the equivalent block, and ξ_R."""

import math

import mpmath as mp
import numpy as np
import pytest
from methods_reference import bisect, hyperbola, near

import rckernels as rc
from rckernels import compression_zone as zone
from rckernels.audit._papers import _printed

PARABOLA = rc.laws.ParabolaRectangle(20, 0.002, 0.0035)


@pytest.mark.parametrize("nu", [0.05, 1 / 3, 0.5, 2 / 3, 0.93])
@pytest.mark.parametrize("eta", [0.4, 1, 1.75])
def test_fullness_and_centroid_on_both_sides_of_the_peak(nu, eta):
    def stress(t):
        return t / (nu + (1 - mp.mpf(nu)) * t ** (1 / (1 - mp.mpf(nu))))

    with mp.workdps(20):
        cuts = [0, min(eta, 1), eta]
        area, moment = mp.quad(stress, cuts), mp.quad(lambda t: stress(t) * t, cuts)
    block = zone.krus_block(nu, eta)
    assert block.fullness == near(area / (stress(min(eta, 1)) * eta))
    assert block.centroid == near(moment / area / eta)


def test_the_peak_is_not_the_limit_of_a_descending_diagram():
    assert zone.krus_block(0.3, [1, 1.75]).fullness == pytest.approx([0.7690154255, 0.858212], 1e-6)


def test_the_limits_are_those_that_the_law_approaches():
    assert zone.krus_block(0)[:2] == (1, 0.5)
    assert zone.krus_block(1)[:2] == pytest.approx((1 / 2, 2 / 3), rel=1e-15)
    for end, inside in ((0, 0.001), (1, 0.999)):
        for eta in (0.5, 1, 1.5):
            assert zone.krus_block(end, eta)[:2] == pytest.approx(
                zone.krus_block(inside, eta)[:2], abs=0.012
            )


def test_table_1_is_reproduced_except_for_exactly_its_misprints():
    wrong = set()
    for nu, printed in _printed.KRUS_TABLE_1.items():
        pole = {0: -math.inf, 0.5: math.inf}.get(nu)
        found = [*zone.krus_block(nu)[:2], pole or zone.krus_lerch_term(nu)]
        for i in range(3):
            last_digit = 0.01 if abs(printed[i]) >= 10 else 0.001
            if found[i] != pytest.approx(printed[i], abs=last_digit):
                wrong.add((nu, i))
    assert len(_printed.KRUS_TABLE_1) == 99
    # 0.90 and 0.91 differ by less than the last digit in the centroid, but that figure is of 0.90.
    assert wrong | {(0.91, 1)} == set(_printed.KRUS_TABLE_1_MISPRINTS)
    shifted = [*zone.krus_block(0.9)[:2], zone.krus_lerch_term(0.9)]
    assert shifted == pytest.approx(_printed.KRUS_TABLE_1[0.91], abs=5e-4)
    assert zone.krus_block(0.5).fullness == near(math.log(2), 1e-14)


@pytest.mark.parametrize("nu", [0.02, 0.3, 0.49, 0.59, 0.98])
def test_the_lerch_term_is_the_lerch_function(nu):
    nu = mp.mpf(nu)
    assert zone.krus_lerch_term(nu) == near(mp.lerchphi((nu - 1) / nu, 1, -2 * nu).real, 1e-11)


def test_table_2():
    for column in _printed.KRUS_TABLE_2.values():
        assert zone.omega_snip(column.Rb) == near(column.snip)
        assert rc.bar_stress.Hyperbola.sp63().omega == column.sp63


def test_the_equivalent_block_has_the_force_and_moment_of_the_section():
    block = zone.equivalent_block(PARABOLA)
    assert block[:2] == pytest.approx((17 / 21, 139 / 238), rel=1e-14)
    assert zone.equivalent_block(PARABOLA, 0.002)[2:] == pytest.approx((3 / 4, 8 / 9), rel=1e-14)
    law = rc.laws.Sargin(30, 0.002, 2.5, 0.0035)
    block = zone.equivalent_block(law)
    section = rc.Section(rc.Region(rc.shapes.rectangle(100, 200), law))
    N, M, _ = section.forces(0.0, 0.0035 / 100)  # the upper half is the compression zone
    assert near(block.stress * 30 * 100 * block.depth * 100) == N
    assert near(100 - block.depth * 100 / 2) == M / N


@pytest.mark.parametrize(("Rb", "Rs", "sigma_scu"), [(17, 350, 400), (6, 210, 500), (33, 400, 400)])
def test_the_limits_of_snip_are_where_the_bars_yield(Rb, Rs, sigma_scu):
    strain = hyperbola(0.85 - 0.008 * Rb, sigma_scu / 2e5, "snip")
    stretched = bisect(lambda xi: strain(xi) + Rs / 2e5, 0.01, 1.1)
    shortened = bisect(lambda xi: strain(xi) - Rs / 2e5, 0.01, 1.1)
    assert zone.xi_r_snip(Rb, Rs, sigma_scu) == near(stretched)
    assert zone.xi_r1_snip(Rb, Rs, sigma_scu) == near(shortened)


def test_the_limit_of_sp63_is_where_the_bars_yield():
    strain = hyperbola(0.7, 0.003, "sp63")
    expected = bisect(lambda xi: strain(xi) + 435 / 1.9e5, 0.01, 1)
    assert zone.xi_r_sp63(435, 1.9e5, eps_b2=0.003, omega=0.7) == near(expected)
    assert zone.xi_r_sp63([350, 435, 260]) == pytest.approx([0.533, 0.493, 0.583], abs=5e-4)
    assert zone.xi_r_snip(17, 350) == near(0.546270, 1e-6)
    assert zone.xi_r1_snip(17, 350) == near(1.030371, 1e-6)


def test_xi_r_of_two_laws_is_the_balanced_section():
    steel = rc.laws.ElasticPlastic(435)
    area = zone.xi_r(PARABOLA, steel) * 300 * 500 * 20 / 435
    region = rc.Region(rc.shapes.rectangle(300, 600), PARABOLA)
    state = rc.Section(region, [rc.Bar(0, -200, area, steel)]).bending_capacity()
    assert state.bar_strains[0] == near(-435 / 2e5, 1e-10)
    depth = state.neutral_axis_depth / 500
    assert zone.xi_r(PARABOLA, steel, "neutral axis") == near(depth, 1e-10)
    assert zone.xi_r(PARABOLA, steel, "equivalent") == near(depth * 99 / 119, 1e-10)


@pytest.mark.parametrize(
    ("steel", "eps_y"),
    [
        (rc.laws.Frp(1200, 1e5), 0.012),
        (rc.laws.ElasticPlastic(400, Eh=2000), 0.002),
        (rc.laws.PiecewiseLinear([-0.025, -0.002, 0], [-400, -400, 0]), 0.002),
        (rc.materials.steel("A600", edition=2012), 520 / 2e5 + 0.002),
    ],
)
def test_each_kind_of_steel_has_its_yield_strain(steel, eps_y):
    assert zone.xi_r(PARABOLA, steel, "neutral axis") == near(0.0035 / (0.0035 + eps_y))
    assert zone.xi_r(PARABOLA, steel, "neutral axis", eps_y=0.0035) == near(0.5)
    assert zone.xi_r(PARABOLA, steel, eps=0.002) == near(2 / 3 * 0.002 / (0.002 + eps_y))


def test_laws_of_arrays_broadcast():
    steels = rc.laws.LinearParabolic([[500], [600]], 800)
    found = zone.xi_r(PARABOLA.replace(eps_cu=np.array([0.003, 0.0035, 0.004])), steels)
    assert found.shape == (2, 3)
    assert found[1, 1] == near(zone.xi_r(PARABOLA, rc.laws.LinearParabolic(600, 800)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: zone.xi_r1_snip(17, 1200), "pole"),
        (lambda: zone.xi_r1_snip(17, 435), "crushes before"),
        (lambda: zone.xi_r_snip(110, 350), "Rb = 110.*too strong"),
        (lambda: zone.xi_r_sp63(350, 200), "Es is 200"),
        (lambda: zone.krus_lerch_term(0.5), "pole"),
        (lambda: zone.krus_block(1.2), "nu is 1.2"),
        (lambda: zone.krus_block(0.0005), "nu is 0.0005"),
        (lambda: zone.equivalent_block(PARABOLA, 0.004), "past the limit"),
        (lambda: zone.equivalent_block(PARABOLA, 0), "eps is 0"),
        (lambda: zone.equivalent_block(17), "concrete must be a law"),
        (lambda: zone.xi_r(rc.laws.ElasticPlastic(400), PARABOLA), "steel carries no tension"),
        (lambda: zone.xi_r(PARABOLA, rc.laws.ElasticPlastic(400), "x"), "depth is 'x'"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
