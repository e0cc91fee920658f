"""Plevkov et al.: the stress of a bar from ξ, and sections by the rectangular block."""

import random
from dataclasses import replace

import mpmath as mp
import numpy as np
import pytest
from methods_reference import bar, bisect, hyperbola, near

import rckernels as rc
from rckernels.audit._papers import _printed
from rckernels.bar_stress import Hyperbola
from rckernels.block import BlockSection
from rckernels.laws import ElasticPlastic, Frp

B30, A400, CARBON = Hyperbola.snip(17), ElasticPlastic(350), Frp(1400, 140e3, 900, 105e3)
CURVES = [
    (B30, hyperbola(0.714, 0.002, "snip")),
    (Hyperbola.sp63(), hyperbola(0.8, 0.0035, "sp63")),
    (Hyperbola.dynamic(21, 0.006, factor=1.2), hyperbola(0.724, 0.0024, "snip")),
]
BARS = [
    (A400, (350, 350, 2e5, 2e5)),
    (ElasticPlastic(435, fyc=400), (435, 400, 2e5, 2e5)),
    (ElasticPlastic(520), (520, 520, 2e5, 2e5)),
    (CARBON, (1400, 900, 140e3, 105e3)),
    (Frp(800, 50e3), (800, 0, 50e3, 50e3)),
]
COLUMN = BlockSection(400, 500, 460, 1200, 17, A400, As_c=1200, a_c=40)


@pytest.mark.parametrize(("curve", "strain"), CURVES)
@pytest.mark.parametrize(("law", "numbers"), BARS)
def test_strain_stress_and_xi_r(curve, strain, law, numbers):
    for xi in (0.02, 0.3, 0.6, 0.75, 0.9, 1.05, 1.1, 1.3):
        assert curve.strain(xi) == near(strain(xi))
        assert curve.stress(xi, law) == near(bar(*numbers)(strain(xi)))
    assert curve.xi_r(law) == near(bisect(lambda xi: strain(xi) * numbers[2] + numbers[0], 0.01, 1))


def test_the_figures_of_the_paper():
    in_tension, in_compression, whole = B30.elastic_lengths(A400)
    assert in_tension == near(0.714 - 0.546270, abs=1e-6)
    assert whole == near(1.030371 - 0.546270, abs=1e-6)
    assert in_compression / in_tension == near(1.886, abs=5e-4)
    assert Hyperbola.sp63().strain(1.1) == near(0.00095, abs=5e-6)
    for eps_bu, printed in _printed.PLEVKOV_CARBON_COMPRESSION.items():
        assert Hyperbola.snip(17, eps_bu).stress(1.1, CARBON) == near(printed, abs=0.51)
    assert B30.xi_r1(CARBON) == B30.xi_r1(ElasticPlastic(520)) == near(1.1)


@pytest.mark.parametrize(("form", "last"), [("linear", B30.xi_r1(A400)), ("chistyakov", 1)])
def test_the_lines_join_the_strengths(form, last):
    xi = np.linspace(0.1, 1.2, 23)
    expected = np.interp(xi, [B30.xi_r(A400), last], [-350, 350])
    assert B30.stress(xi, A400, form) == pytest.approx(expected, abs=1e-10)


def test_the_classes_of_eccentricity():
    ends = [B30.xi_r(A400), 0.55, 1.03, B30.xi_r1(A400)]
    assert B30.eccentricity(ends, A400).tolist() == ["large", "small", "small", "accidental"]
    assert B30.eccentricity(1.01, A400, "chistyakov") == "accidental"
    assert Hyperbola.sp63().eccentricity(50, CARBON) == "small"  # ξ_R1 is at its pole


def reference(section, stress, top_stress, N):
    """The depth from the balance of forces, and the moments by quadrature."""
    s = section

    def over(weight, depth):
        cuts = sorted({0, min(s.hf, depth), depth})
        return mp.quad(
            lambda y: weight(y) * (s.bf if y < s.hf else s.b), cuts, method="gauss-legendre"
        )

    def rest(x, top):
        area = s.b * x + (s.bf - s.b) * min(x, s.hf)
        return s.Rb * area + stress(x / s.h0) * s.As + top - N

    top = top_stress * s.As_c
    x = bisect(lambda x: rest(x, top), 1e-9, s.h)
    if x < 2 * s.a_c:
        x = bisect(lambda x: rest(x, 0), 1e-9, 2 * s.a_c)
        top = -rest(x, 0)
    about_bars = s.Rb * over(lambda y: s.h0 - y, x) + top * (s.h0 - s.a_c)
    return x, about_bars, about_bars - N * over(lambda y: s.h0 - y, s.h) / over(lambda y: 1, s.h)


@pytest.mark.filterwarnings("ignore::rckernels.DesignWarning")
@pytest.mark.parametrize("seed", range(40))
def test_block_capacity_against_equilibrium(seed):
    draw = random.Random(seed)
    (curve, strain), (law, (Rs, Rsc, Es, Esc)) = draw.choice(CURVES), draw.choice(BARS)
    form = "hyperbola" if isinstance(law, Frp) else draw.choice(rc.bar_stress.FORMS)
    Rsc = min(Rsc, Esc * curve.eps_bu)
    first = bisect(lambda xi: strain(xi) * Es + Rs, 0.01, 1)
    last = (
        1
        if form == "chistyakov"
        else bisect(lambda xi: strain(xi) * Esc - Rsc * (1 - 1e-15), 0.5, 9)
    )

    if form == "hyperbola":
        Rsc = min(Rsc, Esc * strain(100))
    if isinstance(law, Frp):
        Rsc = min(Rsc, Esc * (0.002 if curve.scale == curve.eps_bu else 1))

    def stress(xi):
        if form == "hyperbola":
            return bar(Rs, Rsc, Es, Esc)(strain(xi))
        return -Rs + (Rs + Rsc) * min(max((xi - first) / (last - first), 0), 1)

    b, h = draw.uniform(150, 400), draw.uniform(300, 800)
    section = BlockSection(
        b, h, h - 45, 10 ** draw.uniform(2.3, 3.7), 17, law,
        bf=b * draw.choice([1, 3]), hf=draw.uniform(40, 200),
        As_c=draw.choice([0, 300, 1500]), a_c=40, hyperbola=curve, form=form,
    )  # fmt: skip
    for N in (-0.3 * Rs * section.As, 0, *section.squash_load * np.array([0.05, 0.4, 0.8, 0.99])):
        state, (x, about_bars, M) = section.bending_capacity(N), reference(section, stress, Rsc, N)
        assert state.x == near(x)
        assert state.M_about_bars == near(about_bars)
        assert near(M, abs=1e-12 * about_bars) == state.M
        if x < h * 0.999:
            assert state.bar_stress == near(stress(x / section.h0), abs=1e-9)
        assert state.bar_stress == near(stress(mp.mpf(state.xi)), abs=1e-9)
        if N > 0:
            assert near(N, 1e-11) == section.axial_capacity(float(M) / N).N


def sp63(*numbers, Rs, form="chistyakov", **more):
    return BlockSection(*numbers, ElasticPlastic(Rs), hyperbola=Hyperbola.sp63(), form=form, **more)


TWO_ROWS = (220, 500, (464 * 1140.4 + 412 * 760.3) / 1900.7, 1900.7, 11.5)


# Quoted second hand: Krakovsky's manual to SP 63.13330.2012 from github.com/rumata-ap/OpenCS, and
# Doan Thi Quynh Mai's guide to TCVN 5574:2018 from github.com/Tuyen-lt/TCVN5574-2018.
@pytest.mark.parametrize(
    ("section", "kN", "x", "kNm"),
    [
        pytest.param(sp63(300, 600, 560, 1236, 7.65, Rs=350), 0, 189, 201.9, id="IV.B.4.1"),
        pytest.param(sp63(*TWO_ROWS, Rs=260), 0, None, 170.954, id="2.2"),
        pytest.param(sp63(*TWO_ROWS, Rs=350, form="capped"), 0, None, 194.311, id="2.3"),
        pytest.param(
            sp63(400, 600, 564, 1520, 11.5, Rs=260, As_c=1520, a_c=36), 810, 176.1, 380.37, id="4.5"
        ),
        pytest.param(
            sp63(400, 700, 664, 1520, 14.5, Rs=350, As_c=1520, a_c=36),
            3905,
            554.7,
            351.88,
            id="4.9",
        ),
    ],
)
def test_worked_examples(section, kN, x, kNm):
    state = section.bending_capacity(kN * 1e3)
    assert near(kNm, 0.0025) == state.M / 1e6
    assert x is None or state.x == near(x, abs=0.51)


def test_the_worked_tee_is_over_reinforced_and_its_published_answer_is_unsafe():
    tee = sp63(200, 600, 540, 1963, 7.65, Rs=350, bf=400, hf=120, form="capped")  # IV.B.8.1
    state = tee.bending_capacity()
    assert (state.x, state.M / 1e6) == pytest.approx((288, 262.62), abs=0.005)
    assert all(replace(tee, form=f).bending_capacity().M < 272e6 for f in rc.bar_stress.FORMS)
    always_yielding = replace(tee, bars=ElasticPlastic(350, 1e6)).bending_capacity()
    assert (always_yielding.x, always_yielding.M / 1e6) == pytest.approx((329, 277.1), abs=0.1)


def test_the_worked_column_was_published_for_a_strength_of_415():
    def state(Rs):  # IV.G.6.1, quoted with Rs = 435
        return sp63(400, 500, 460, 1231.5, 17, Rs=Rs, As_c=1231.5, a_c=40).bending_capacity(1700e3)

    assert state(415).x == near(242, abs=0.51)
    assert state(415).M_about_bars == near(772.59e6, 0.001)
    assert state(435).M_about_bars == near(780.93e6, 1e-5)


def test_a_column_from_a_small_to_a_large_eccentricity():
    states = COLUMN.axial_capacity([0, 100, 800])
    assert states.N[0] == near(17 * 400 * 500 + 350 * 2400)
    assert states.eccentricity.tolist() == ["accidental", "small", "large"]
    assert states.M[1:] / states.N[1:] == pytest.approx([100, 800], rel=1e-13)
    both = replace(COLUMN, Rb=[[14.5], [17]]).axial_capacity([0, 100, 800])
    assert both.N[1] == pytest.approx(states.N, rel=1e-14)
    assert all(type(value) in (float, str) for value in COLUMN.axial_capacity(100))


def test_a_shallow_block_turns_about_the_compression_bars():
    beam = replace(COLUMN, As=2000, As_c=2000)
    assert near(350 * 2000 * (460 - 40)) == beam.bending_capacity().M


def test_a_force_beyond_the_squash_load():
    with pytest.raises(rc.CapacityExceeded, match="squash load") as error:
        COLUMN.bending_capacity(1.5 * COLUMN.squash_load)
    assert error.value.utilisation == near(1.5)
    states = COLUMN.bending_capacity([1e6, 1e8])
    assert states.M[0] == COLUMN.bending_capacity(1e6).M
    assert np.isnan([column[1] for column in states[:-1]]).all()
    assert states.eccentricity[1] == ""


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: B30.strain(0), "xi is 0"),
        (lambda: B30.stress(-0.1, A400), "xi is -0.1"),
        (lambda: B30.eccentricity(0, A400), "xi is 0"),
        (lambda: B30.stress(0.5, CARBON, "linear"), "FRP"),
        (lambda: B30.stress(0.5, 350), "ElasticPlastic or Frp"),
        (lambda: Hyperbola.sp63().xi_r1(CARBON), "pole"),
        (lambda: Hyperbola.sp63(3.5), "eps_b2 is 3.5"),
        (lambda: Hyperbola.dynamic(21, 0.006, factor=1), "factor is 1"),
        (lambda: Hyperbola.dynamic(21, 0.008), "beta is 0.008"),
        (lambda: replace(COLUMN, h0=500), "outside the section"),
        (lambda: replace(COLUMN, a_c=460), "wrong half"),
        (lambda: replace(COLUMN, bf=600), "bf is given alone"),
        (lambda: replace(COLUMN, bf=300, hf=80), "narrower"),
        (lambda: replace(COLUMN, form="line"), "form is 'line'"),
        (lambda: replace(COLUMN, hyperbola="sp63"), "hyperbola is 'sp63'"),
        (lambda: replace(COLUMN, form="capped").bending_capacity(1e5), "pure bending"),
        (lambda: COLUMN.bending_capacity(-5e5), "no compression zone"),
        (lambda: replace(COLUMN, As_c=3000).axial_capacity(5), "other face"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
