"""The deformation-force model, and the column of Kyrychenko et al."""

import math
import random
from collections import Counter

import mpmath as mp
import numpy as np
import pytest
from methods_reference import bisect, greatest, near, sargin

import rckernels as rc
from rckernels import full_diagram
from rckernels.audit._papers import _printed
from rckernels.laws import ElasticPlastic
from rckernels.multirow import MultirowSection

CONCRETE, STEEL = full_diagram.concrete(22, 32500), ElasticPlastic(435)
BEAM = MultirowSection(300, [40, 400, 460], [400, 600, 1200], CONCRETE, STEEL)


@pytest.mark.parametrize(("fck", "k_el"), [(22, 1.05), (40, 1.05), (41, 1.03), (80, 1.03), (90, 1)])
def test_peak_strains_in_compression(fck, k_el):
    elastic, plastic = fck / 40000, 0.0014 - 7e-6 * fck
    assert full_diagram.peak_strain(fck, 40000) == near(elastic + plastic)
    assert full_diagram.peak_strain(fck, 40000, "soft") == near(k_el * elastic + 0.78 * plastic)


@pytest.mark.parametrize(("fctk", "k_el"), [(2.1, 1.05), (2.2, 1.03), (3.3, 1.03), (3.4, 1)])
def test_peak_strains_in_tension(fctk, k_el):
    elastic, plastic = fctk / 40000, (9 - fctk) / 3e5
    assert full_diagram.tensile_peak_strain(fctk, 40000) == near(elastic + plastic)
    soft = full_diagram.tensile_peak_strain(fctk, 40000, "soft")
    assert soft == near(k_el * elastic + 0.78 * plastic)


def test_the_law_has_the_strength_and_the_modulus_in_both_directions():
    law = CONCRETE.with_tension(full_diagram.tension_branch(1.8, 32500))
    assert law.peak == pytest.approx((full_diagram.peak_strain(22, 32500), 22), rel=1e-12)
    assert law.stress(-full_diagram.tensile_peak_strain(1.8, 32500)) == near(-1.8)
    assert law.tangent([-1e-15, 1e-15]) == pytest.approx(32500, rel=1e-9)
    assert law.stress(law.limit_strains[1]) == near(0, abs=1e-12)
    strengths = np.linspace(5, 100, 400)  # the end of the law is exactly at its own limit
    assert full_diagram.concrete(strengths, 40000, "soft").shape == (400,)


@pytest.mark.parametrize("k", [1.1, 1.5, 3, 8])
def test_the_ultimate_strain_is_where_the_moment_is_greatest(k):
    stress = sargin(1, 1, mp.mpf(k))

    def moment(eta):  # of a unit force at unit depth in a unit width, less that force's own share
        force = mp.quad(lambda y: stress(eta * (1 - y)), [0, 1], method="gauss-legendre")
        turning = mp.quad(lambda y: stress(eta * (1 - y)) * y, [0, 1], method="gauss-legendre")
        return -turning / force**2

    with mp.workdps(22):
        assert full_diagram.ultimate_ratio(k) == near(greatest(moment, 1, min(k, 1.6), 46), 1e-9)


def test_the_fit_needs_its_square_root():
    k = [1.5, 2, 3, 4]
    assert full_diagram.ultimate_ratio(2) == near(3 - math.sqrt(3), 1e-14)
    for found, expected, digit in (
        (full_diagram.ultimate_ratio(k), [1.1997, 1.2679, 1.3400, 1.3825], 1e-4),
        (full_diagram.ultimate_ratio_fit(k), [1.2025, 1.2681, 1.3343, 1.3762], 1e-4),
        (full_diagram.ultimate_ratio_fit(k, as_printed=True), [1.129, 1.223, 1.350, 1.443], 1e-3),
    ):
        assert found == pytest.approx(expected, abs=digit / 2)
    k = np.linspace(1.2, 6, 25)
    assert full_diagram.ultimate_ratio_fit(k) == pytest.approx(full_diagram.ultimate_ratio(k), 0.01)
    assert full_diagram.ultimate_strain(rc.laws.ParabolaRectangle(20, 0.002, 0.0035)) == 0.0035


@pytest.mark.parametrize(
    ("top", "Eh", "scheme"),
    [(4e-4, 0, "elastic"), (0.002, 3000, "partly yielded"), (0.0036, 0, "yielded")],
)
def test_each_scheme_against_quadrature(top, Eh, scheme):
    depths, areas = [30, 400, 460], [400, 900, 1500]
    concrete = sargin(22, mp.mpf(CONCRETE.eps_c1), mp.mpf(CONCRETE.k))

    def steel(eps):
        elastic = min(max(eps, -435 / mp.mpf(2e5)), 400 / mp.mpf(2e5))
        return 2e5 * elastic + Eh * (eps - elastic)

    mean = [mp.quad(lambda t, n=n: concrete(top * t) * t**n, [0, 1]) for n in (0, 1)]

    def resultant(x, n):  # the force, or its moment about the neutral axis
        rows = zip(depths, areas, strict=True)
        bars = sum(a * steel(top * (x - d) / x) * (x - d) ** n for d, a in rows)
        return 300 * x ** (n + 1) * mean[n] + bars

    x = bisect(lambda x: resultant(x, 0), 1, 460)
    law = ElasticPlastic(435, Eh=Eh, fyc=400)
    state = MultirowSection(300, depths, areas, CONCRETE, law).at_strain(top)
    assert (state.x, state.M, state.scheme) == (near(x), near(resultant(x, 1)), scheme)
    assert state.stresses.tolist() == [near(steel(top * (x - d) / x)) for d in depths]


def random_beam(draw):
    h, fc = draw.uniform(250, 900), draw.uniform(10, 60)
    concrete = draw.choice(
        [
            full_diagram.concrete(fc, 22000 + 300 * fc, draw.choice(["stiff", "soft"])),
            rc.laws.Sargin(fc, 0.002, draw.uniform(1.8, 4), 0.0035),
            rc.laws.Krus(fc, 0.002, draw.uniform(0.2, 0.8), 0.005),
            rc.laws.ParabolaRectangle(fc, 0.002, 0.0035),
        ]
    )
    steel = ElasticPlastic(
        draw.uniform(200, 700), 2e5, draw.choice([0.01, 0.025, 0.1]), draw.choice([0, 0, 2000])
    )
    depths = [h * 0.92, *(h * draw.uniform(0.04, 0.9) for _ in range(draw.randrange(5)))]
    total = 300 * h * 10 ** draw.uniform(-3.2, -1)
    return h, depths, [total * draw.uniform(0.1, 0.7) for _ in depths], concrete, steel


def test_capacity_agrees_with_section_in_every_scheme_and_way_of_failing():
    seen, draw = Counter(), random.Random(0)
    for _ in range(120):
        h, depths, areas, concrete, steel = random_beam(draw)
        state = MultirowSection(300, depths, areas, concrete, steel).capacity()
        bars = [rc.Bar(0, h / 2 - d, a, steel) for d, a in zip(depths, areas, strict=True)]
        section = rc.Section(rc.Region(rc.shapes.rectangle(300, h), concrete), bars)
        exact = section.bending_capacity()
        assert near(exact.Mx, 1e-10) == state.M
        seen.update([state.scheme, exact.governs])
    ways = [rc.Governs.PEAK, rc.Governs.CONCRETE, rc.Governs.BAR_TENSION]
    assert min(seen[key] for key in ["elastic", "partly yielded", "yielded", *ways]) >= 5


def test_yielded_rows_fail_at_the_ultimate_strain_of_the_concrete():
    state = MultirowSection(300, [400, 460], [600, 1200], CONCRETE, STEEL).capacity()
    assert state.scheme == "yielded"
    assert state.eps_top == near(full_diagram.ultimate_strain(CONCRETE))
    assert all(type(value) is float for value in state[:3])


def test_arrays_of_sections_and_absent_rows():
    areas = [[400, 600, 1200], [0, 0, 1200], [0, 0, 9000]]
    concretes = full_diagram.concrete([[22], [30]], 32500)
    states = MultirowSection(300, [40, 400, 460], areas, concretes, STEEL).capacity()
    assert states.stresses.shape == (2, 3, 3)
    assert states.scheme[0].tolist() == ["partly yielded", "yielded", "elastic"]
    assert states.M[0, 0] == near(BEAM.capacity().M)
    assert states.M[0, 1] == near(MultirowSection(300, 460, 1200, CONCRETE, STEEL).capacity().M)
    assert BEAM.at_strain([[1e-3], [2e-3]]).M[1, 0] == BEAM.at_strain(2e-3).M


def column(concrete, a=30, displace=False):
    paper = _printed.KYRYCHENKO_COLUMN
    steel, at = ElasticPlastic(paper["fyd"]), paper["h"] / 2 - a
    bars = [rc.shapes.bar(x, y, paper["diameter"], steel) for x in (-at, at) for y in (-at, at)]
    region = rc.Region(rc.shapes.rectangle(paper["b"], paper["h"]), concrete)
    return (
        rc.Section(region, bars, displace_concrete=displace).axial_capacity(ey=paper["e"]).N / 1e3
    )


def test_the_column():
    own, printed = (full_diagram.design_concrete(14.5, 23000, k=k) for k in (None, 2.714))
    assert own.eps_c1 == near(mp.mpf("0.0007") * mp.mpf(14.5) ** mp.mpf("0.31"))
    assert own.tangent(0) == near(23000)
    weak = full_diagram.design_concrete(6, 12600)
    assert (own.eps_cu, weak.stress(weak.eps_cu)) == (0.0035, near(0, abs=1e-12))
    assert own.k == near(2.544, abs=5e-4)
    found = [column(own), column(printed), column(printed, 38), column(printed, displace=True)]
    assert found == pytest.approx([979.221, 982.492, 970.127, 974.112], abs=5e-4)


@pytest.mark.parametrize(("diagram", "kN"), [("rational", 983.265), ("polynomial", 988.852)])
def test_the_column_on_each_diagram_of_dbn_by_the_procedure_of_the_paper(diagram, kN):
    law = rc.materials.concrete("C20/25", "dbn", diagram=diagram)
    given = law.parameters

    def stress(eps):
        if diagram == "rational":
            return sargin(14.5, given["eps_c1"], given["k"])(eps)
        terms = enumerate(given["coefficients"].tolist(), 1)
        return 14.5 * sum(a * (eps / given["eps_c1"]) ** n for n, a in terms)

    def about_the_force(top, x, n):  # the force, or its moment about a line 90 mm below the top
        def strain(y):
            return top * (1 - y / x)

        bars = sum(max(-364, min(364, 2e5 * strain(y))) * (y - 90) ** n for y in (30, 270))
        zone = mp.fp.quad(lambda y: stress(strain(y)) * (y - 90) ** n, [0, min(x, 300)])
        return 300 * zone + 128 * math.pi * bars

    def force(top):
        x = mp.findroot(
            lambda x: about_the_force(float(top), float(x), 1), (250, 260), verify=False
        )
        return about_the_force(float(top), float(x), 0) / 1e3

    assert column(law) == near(force(greatest(force, 0.0018, 0.003, 28)), 1e-10)
    assert column(law) == near(kN, abs=5e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: full_diagram.peak_strain(22, 32500, "hard"), "loading is 'hard'"),
        (lambda: full_diagram.concrete(22, 32.5), "Ec0 is 32.5"),
        (lambda: full_diagram.design_concrete(14.5, 23), "Ecd is 23"),
        (lambda: full_diagram.design_concrete(14.5, 5000), "too low to reach the peak"),
        (lambda: full_diagram.ultimate_ratio(1), "k is 1"),
        (lambda: full_diagram.ultimate_ratio_fit(10), "k is 10"),
        (lambda: MultirowSection(300, [0], [1], CONCRETE, STEEL), r"depths\[0\] is 0"),
        (lambda: MultirowSection(300, [40, 400], [1, 2, 3], CONCRETE, STEEL), "broadcast"),
        (lambda: MultirowSection(300, [400], [0], CONCRETE, STEEL), "no bars"),
        (lambda: MultirowSection(300, [], [], CONCRETE, STEEL), "no bars"),
        (lambda: MultirowSection(300, 400, 1, CONCRETE, rc.laws.Frp(900, 5e4)), "ElasticPlastic"),
        (lambda: BEAM.at_strain(0.02), "limit of the concrete"),
        (lambda: BEAM.at_strain(0), "eps_top is 0"),
        (lambda: MultirowSection(300, 460, 50, CONCRETE, STEEL).at_strain(3e-3), "of the steel"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
