"""Ulitsky's stiffness, after Yaremenko et al."""

from dataclasses import replace

import dask.array as da
import mpmath as mp
import numpy as np
import pytest
from methods_reference import bisect, near

import rckernels as rc
from rckernels import stiffness
from rckernels.audit._papers import _printed

pytestmark = pytest.mark.filterwarnings("error::rckernels.DesignWarning")

PAPER = _printed.ULITSKY_BEAM
BEAM = stiffness.Beam(b=300, h=600, h0=550, As=1500, Eb=32500, Rb=22, Rbt=1.75, Rs=400)
SLAB = stiffness.Beam(b=1000, h=120, h0=90, As=900, Eb=30e3, Rb=18.5, Rbt=1.55, Rs=500)


def from_the_cracked_section(beam, M, creep):
    """M over the curvature that the mean strains of the bars and of the face give."""
    n = mp.mpf(beam.Es) / beam.Eb
    x = bisect(lambda x: beam.b * x**2 / 2 - n * beam.As * (beam.h0 - x), 0, beam.h0)
    force = M / (beam.h0 - x / 2)
    zeta = beam.Rbt * beam.b * beam.h**2 / 3.5 / M
    psi = 1 - 0.7 * zeta / (1 + 5 * n * beam.As / (beam.b * beam.h0))
    bars, face = psi * force / beam.As / beam.Es, force / (beam.b * x) / (0.5 * beam.Eb)
    return M * beam.h0 / (bars + face * (1 + creep)), x, zeta, psi


def section_of(beam, concrete):
    bars = [rc.Bar(0, beam.h / 2 - beam.h0, beam.As, rc.laws.ElasticPlastic(beam.Rs, beam.Es))]
    return rc.Section(rc.Region(rc.shapes.rectangle(beam.b, beam.h), concrete), bars)


@pytest.mark.parametrize("As", [500, 1500, 4000])
@pytest.mark.parametrize(("M", "creep"), [(6e7, 0), (1e8, 2.2)])
def test_k_m_from_the_cracked_section(As, M, creep):
    beam = replace(BEAM, As=As)
    D, x, zeta, psi = from_the_cracked_section(beam, M, creep)
    mu_alpha = As / (300 * 550) * 2e5 / 32500
    assert stiffness.xi_0(mu_alpha) == near(x / 550)
    assert stiffness.psi_s(mu_alpha, zeta) == near(psi)
    assert stiffness.k_m(mu_alpha, zeta, creep) == near(D / (32500 * 300 * 550**3 / 12))
    assert stiffness.k_m(mu_alpha, zeta, creep, 550 / 600) == near(D / (32500 * 300 * 600**3 / 12))
    assert beam.stiffness(M, creep, as_printed=False) == near(D)
    assert beam.stiffness(M, creep, as_printed=True) == near(D * (600 / 550) ** 3)


def test_the_figures_of_the_paper():
    assert stiffness.xi_0(0.071) == near(0.312459, abs=5e-7)
    assert stiffness.k_m(0.071, 0.41, [0, 2.2]) == pytest.approx([0.578515, 0.320582], abs=5e-7)
    assert stiffness.cracking_moment(100, 200, PAPER["Rbt"]) == near(PAPER["M_crc"], abs=5e3)
    assert stiffness.creep_coefficient(PAPER["days"]) == near(PAPER["creep"], abs=5e-4)


def test_table_2_is_below_formula_2_before_yield():
    ratios = [
        k_m / stiffness.k_m(_printed.ULITSKY_TABLE_1[kind].mu_alpha, zeta)
        for kind, rows in _printed.ULITSKY_TABLE_2.items()
        for _, zeta, k_m in rows[: _printed.ULITSKY_ROWS_BEFORE_YIELD[kind]]
    ]
    assert (min(ratios), max(ratios)) == pytest.approx((0.77, 0.95), abs=0.005)


@pytest.mark.parametrize(("row", "expected"), [(0, (1.88, 3.21)), (2, (2.29, 4.15))])
def test_table_3_recomputed_falls_short_of_the_measurements(row, expected):
    test = _printed.ULITSKY_TABLE_3[row]
    k_m = stiffness.k_m(test.mu * PAPER["Es"] / PAPER["Eb"], test.zeta, [0, PAPER["creep"]])
    D = PAPER["Eb"] * PAPER["b"] * PAPER["h"] ** 3 / 12 * k_m
    found = stiffness.deflection("quarter points", test.P * 1e3, PAPER["span"], D)
    assert found == pytest.approx(expected, abs=0.005)
    assert (found < test.measured).all()


def test_k_m_beside_the_exact_stiffness_at_a_crack():
    """Without tension stiffening the two differ only in the shape of the compression zone."""
    beam = replace(BEAM, Rbt=0)
    exact = section_of(beam, rc.laws.PiecewiseLinear([0, 0.004], [0, 130])).solve(0, 1e8)
    xi = exact.neutral_axis_depth / 550
    assert stiffness.xi_0(1500 / (300 * 550) * 2e5 / 32500) == near(xi, 1e-10)
    ratio = beam.stiffness(1e8, as_printed=False) / exact.secant_stiffness
    assert ratio == near((1 - xi / 2) / (1 - xi / 3), 1e-10)


@pytest.mark.parametrize("creep", [0, 2])
def test_below_the_cracking_moment_the_section_is_whole(creep):
    stress = 32500 / (1 + creep) * 0.004
    elastic = section_of(BEAM, rc.laws.PiecewiseLinear([-0.004, 0.004], [-stress, stress]))
    found = BEAM.stiffness([0, 1e7, BEAM.cracking_moment], creep)
    assert found == pytest.approx(elastic.solve(0, 1e7).secant_stiffness, rel=1e-10)
    assert (
        BEAM.stiffness(BEAM.cracking_moment * (1 + 1e-12), creep, as_printed=True) < 0.9 * found[0]
    )


def test_the_ultimate_moment_and_loads_above_it():
    for As in (1500, 9000):
        block = rc.block.BlockSection(
            300, 600, 550, As, 22, rc.laws.ElasticPlastic(400),
            hyperbola=rc.bar_stress.Hyperbola.sp63(), form="capped",
        )  # fmt: skip
        assert replace(BEAM, As=As).ultimate_moment == near(block.bending_capacity().M)
    with pytest.raises(rc.CapacityExceeded, match="strength") as error:
        BEAM.stiffness(1.25 * BEAM.ultimate_moment)
    assert error.value.utilisation == near(1.25)
    found = BEAM.stiffness([BEAM.ultimate_moment, 1e9], as_printed=True)
    assert np.isnan(found).tolist() == [False, True]
    with pytest.raises(ValueError, match=r"M\[1\] is -1"):
        BEAM.stiffness([1e9, -1])


MOMENTS = {
    "uniform": lambda s: s * (6000 - s) / 2,
    "midpoint": lambda s: min(s, 6000 - s) / 2,
    "third points": lambda s: min(s, 6000 - s, 2000),
    "quarter points": lambda s: min(s, 6000 - s, 1500),
    "end moments": lambda s: 1,
    "cantilever uniform": lambda s: s**2 / 2,
    "cantilever tip": lambda s: s,
}


@pytest.mark.parametrize("case", stiffness.LOAD_CASES)
def test_deflection_by_virtual_work(case):
    moment, unit = MOMENTS[case], MOMENTS["cantilever tip" if "cant" in case else "midpoint"]
    work = mp.quad(lambda s: moment(s) * unit(s), [0, 1500, 2000, 3000, 4000, 4500, 6000])
    assert stiffness.deflection(case, 3, 6000, 5e13) == near(3 * work / 5e13)
    load = 1.5e8 / max(map(moment, (3000, 6000)))
    for creep in (0, 2.2):
        D = from_the_cracked_section(BEAM, 1.5e8, creep)[0]
        assert BEAM.deflection(case, load, 6000, creep, as_printed=False) == near(load * work / D)


def test_with_no_choice_a_slab_is_as_printed_and_one_warning_gives_both_forms():
    M = 0.6 * SLAB.ultimate_moment
    derived = float(from_the_cracked_section(SLAB, M, 0)[0])
    printed = derived * (120 / 90) ** 3
    sags = [5 * M * 3000**2 / 48 / D for D in (printed, derived)]
    assert sags == pytest.approx([8.6, 20.4], abs=0.05)
    with pytest.warns(rc.DesignWarning) as caught:
        assert SLAB.deflection("uniform", 8 * M / 3000**2, 3000) == near(sags[0])
        assert SLAB.stiffness(M) == near(printed)
    for warning, both in zip(caught, (sags, (printed, derived)), strict=True):
        assert warning.filename == __file__
        assert all(f"{value:.4g}" in str(warning.message) for value in both)
        assert "as_printed=False" in str(warning.message)


def test_an_array_gets_one_warning_that_counts_its_cracked_elements():
    slabs = replace(SLAB, h0=[[100], [90]])
    moments = [0, 5e6, 2e7, 1e9]  # unloaded, uncracked, cracked and broken
    with pytest.warns(rc.DesignWarning, match=r"In 2 of 8 elements, most at \[1, 2\]") as caught:
        found = slabs.deflection("end moments", moments, 3000)
    assert len(caught) == 1
    chosen = slabs.deflection("end moments", moments, 3000, as_printed=True)
    assert np.array_equal(found, chosen, equal_nan=True)


def test_there_is_no_warning_where_the_forms_agree():
    SLAB.deflection("end moments", [0, SLAB.cracking_moment], 3000, 2.2)
    replace(BEAM, h0=591).stiffness(1e8)  # (600/591)³ is 1.046
    assert BEAM.stiffness([]).size == 0


def test_a_dask_array_stays_lazy_and_is_warned_of():
    with pytest.warns(rc.DesignWarning, match="printed form") as caught:
        lazy = BEAM.stiffness(da.from_array(np.array([1e8, 2e8])))
    assert isinstance(lazy, da.Array)
    assert lazy.compute().tolist() == BEAM.stiffness([1e8, 2e8], as_printed=True).tolist()
    assert len(caught) == 1


@pytest.mark.parametrize("as_printed", [True, False])
def test_no_beam_gets_stiffer_under_more_moment_or_more_creep(as_printed):
    draw = np.random.default_rng(0).uniform
    h = draw(80, 900, 500)
    h0 = h * draw(0.55, 0.97, 500)
    beams = stiffness.Beam(300, h, h0, 300 * h0 * draw(0.003, 0.05, 500), 27e3, 30, 1.2, 500)
    shares = np.array([0, 1, 1 + 1e-12, 1.01, 1.3, 2, 4, 10])[:, None, None]
    M = np.minimum(shares * beams.cracking_moment, beams.ultimate_moment)
    D = beams.stiffness(M, np.array([0, 1, 2.2, 5, 20])[:, None], as_printed=as_printed)
    assert (np.diff(D, axis=0) <= 0).all()
    assert (np.diff(D, axis=1) <= 0).all()


def test_just_past_cracking_a_heavily_reinforced_slab_keeps_its_uncracked_stiffness():
    slab = stiffness.Beam(1000, 200, 165, 2475, 30e3, 18.5, 1.55, 500)
    stress, M = 30e3 / 3.2 * 0.004, slab.cracking_moment * np.array([0.99, 1.01])
    elastic = section_of(slab, rc.laws.PiecewiseLinear([-0.004, 0.004], [-stress, stress]))
    found = slab.deflection("end moments", M, 5000, 2.2, as_printed=True)
    assert found == pytest.approx(elastic.solve(0, M).kx * 5000**2 / 8, rel=1e-10)


def test_no_tie_or_strut_gets_stiffer_under_more_load_or_more_creep():
    creep, As = np.array([0, 2, 7, 20])[:, None], np.linspace(400, 4000, 10)
    force = 80e3 * np.array([0, 1, 1 + 1e-12, 1.1, 2])[:, None, None]
    ties = stiffness.tension_stiffness(force, 200, 200, As, 30000, 2e5, 2.0, 400, creep)
    assert ties[2, 3, 2] == near(30000 / 21 * 200 * 200 + 2e5 * 1200)
    # Along the diagram the secant modulus falls, and past the peak so does the stress.
    nu_b, level = np.array([[1, 0.8, 0.5, 0.3, 0.2], [1, 1, 1, 0.9, 0.7]])[:, :, None, None]
    struts = stiffness.compression_stiffness(200, 200, 30000, nu_b, creep, 1.2, level)
    assert all((np.diff(C, axis=axis) <= 0).all() for C in (ties, struts) for axis in (0, 1))


def test_strengthened_beams():
    top, below = BEAM.with_layer_on_top(80), BEAM.with_layer_below(100, 500, 30)
    assert (top.h, top.h0, top.As) == (680, 630, 1500)
    assert (below.h, below.h0, below.As) == (700, near(580), 2000)
    assert top.ultimate_moment - BEAM.ultimate_moment == near(400 * 1500 * 80)
    before, *after = (beam.stiffness(2e8, as_printed=True) for beam in (BEAM, top, below))
    assert min(after) > 1.3 * before


def test_creep_and_strength_in_time():
    for days in (1e-9, 3, 500):
        expected = mp.quad(lambda t: 1.5 * 0.02 * mp.exp(-0.02 * t), [0, days])
        assert stiffness.creep_coefficient(days, 1.5, 0.02) == near(expected)
    assert stiffness.gamma_b2([1, np.e**5]) == pytest.approx([0.92, 0.84], rel=1e-14)


def test_axial_stiffness_in_compression():
    Eb, Rb, nu_b, creep, f_c = 30000, 20, 0.6, 2.0, 1.3
    for stress, source, level in ((12, 12, 1), (16, Rb, 0.8)):  # past the peak, creep is of Rb
        strain = stress / (nu_b * Eb) + f_c * creep * source / Eb
        assert stiffness.k_n_compression(nu_b, creep, f_c, level) == near(stress / strain / Eb)
        found = stiffness.compression_stiffness(200, 300, Eb, nu_b, creep, f_c, level)
        assert found == near(stress * 200 * 300 / strain)


def test_axial_stiffness_in_tension():
    tie = (200, 200, 1200, 30000, 2e5, 2.0, 400)  # it cracks at 80 kN and yields at 480
    strain = (1 - 0.7 * 0.4 / (1 + 5 * 0.2)) * 200e3 / (2e5 * 1200)
    assert stiffness.tension_stiffness(200e3, *tie) == near(200e3 / strain)
    assert stiffness.k_n_tension(0.2, 0.4) == near(200e3 / strain / (30000 * 200 * 200))
    assert stiffness.tension_stiffness(80e3, *tie, creep=2) == near(1e4 * 200 * 200 + 2e5 * 1200)
    with pytest.raises(rc.CapacityExceeded, match="480000"):
        stiffness.tension_stiffness(481e3, *tie)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stiffness.k_m(0.07, 1.01), "no cracks"),
        (lambda: stiffness.k_n_tension(0.07, 1.01), "no cracks"),
        (lambda: stiffness.k_m(0, 0.5), "mu_alpha is 0"),
        (lambda: stiffness.k_m(0.07, 0.5, -1), "creep is -1"),
        (lambda: stiffness.gamma_b2(0), "above 1"),
        (lambda: replace(BEAM, h0=600), "outside the section"),
        (lambda: replace(BEAM, Eb=32.5), "Eb is 32.5"),
        (lambda: BEAM.deflection("point", 1, 6000), "case is 'point'"),
        (lambda: BEAM.with_layer_on_top(-10), "thickness is -10"),
        (lambda: BEAM.with_layer_below(50, 400, 60), "not in the layer"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
