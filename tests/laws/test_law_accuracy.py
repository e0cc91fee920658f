"""Law functions against mpmath quadrature of the stress."""

import mpmath as mp
import numpy as np
import pytest
import reference
from cases import CONCRETES, KRUS, PARABOLA, SARGIN
from hypothesis import given, settings
from hypothesis import strategies as st

from rckernels import laws
from rckernels.laws._built_in import CLASSES
from rckernels.toolchain import declare, verify

LEVELS = (1e-9, 1e-3, 0.4, 1.0, 1.75)


def assert_integrals(law, strains):
    parts = reference.pieces(law)
    for eps in strains:
        area, moment = (reference.integral(parts, eps, power) for power in (0, 1))
        found = law.area(eps), law.static_moment(eps), law.centroid_strain(eps)
        assert found == pytest.approx(
            reference.floats([area, moment, moment / area]), rel=1e-13, abs=0
        )


@pytest.mark.parametrize(
    "offset", [0, *(s * 10.0**-n for n in (13, 10, 7, 5, 4, 3, 2) for s in (1, -1))]
)
def test_sargin_around_k_equal_to_two(offset):
    assert_integrals(laws.Sargin(30, 0.002, 2 + offset, 0.0035), [0.002 * eta for eta in LEVELS])


NEAR_POLES = [nu + d for nu in (1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4) for d in (0, 1e-12, -1e-7)]


@pytest.mark.parametrize("nu", [0.02, 0.1, 0.85, 0.97, *NEAR_POLES])
def test_krus_at_and_beside_its_removable_poles(nu):
    assert_integrals(laws.Krus(30, 0.002, nu, 0.0035), [0.002 * eta for eta in LEVELS])


shares = st.one_of(st.floats(0.01, 1), st.floats(-9, 0).map(lambda power: 10**power))


@settings(max_examples=40)
@given(st.floats(1.001, 30), st.floats(0.2, 1), shares)
def test_sargin_anywhere(k, reach, share):
    law = laws.Sargin(25, 0.002, k, 0.002 * k * reach)
    assert_integrals(law, [share * law.eps_cu])


@settings(max_examples=30)
@given(st.floats(0.02, 0.97), st.floats(0.5, 10), shares)
def test_krus_anywhere(nu, reach, share):
    assert_integrals(laws.Krus(25, 0.002, nu, 0.002 * reach), [share * 0.002 * reach])


@settings(max_examples=30)
@given(st.floats(1, 6), shares)
def test_parabola_of_any_degree(n, share):
    assert_integrals(laws.ParabolaRectangle(25, 0.002, 0.0035, n), [share * 0.0035])


EVERY_KIND = [
    *CONCRETES.values(),
    laws.ElasticPlastic(435, Eh=900, fyc=400),
    laws.LinearParabolic(600, 800, eps_su=0.015),
    laws.Frp(1400, 140e3, 410, 105e3),
    laws.PiecewiseLinear([-0.02, -0.002, 0.001, 0.01], [-450, -400, 200, 150]),
]


@pytest.mark.parametrize("law", EVERY_KIND, ids=lambda law: type(law).__name__)
def test_every_function_on_both_sides(law):
    strains = [
        end * share for end in law.limit_strains if end for share in (1e-9, 0.07, 0.63, 0.999)
    ]
    assert_integrals(law, strains)
    parts = reference.pieces(law)
    for eps in strains:
        with mp.workdps(40):
            slope = mp.diff(lambda e: reference.stress(parts, e), eps, h=abs(eps) * mp.mpf(1e-12))
        assert law.stress(eps) == pytest.approx(
            float(reference.stress(parts, eps)), rel=1e-13, abs=0
        )
        assert law.tangent(eps) == pytest.approx(float(slope), abs=1e-13 * law.tangent(0))


@pytest.mark.parametrize("law", declare.built_in_laws(), ids=lambda law: law.name)
def test_each_declared_law_over_its_whole_domain(law):
    """A law added under derive/ is tested here with no other edit."""
    samples = verify.measure(law, CLASSES[law.name]._kernel, 15, seed=1)
    for quantity, found in verify.summarise(samples).items():
        assert found["worst"] <= verify.BUILT_IN_TOLERANCES[quantity], (quantity, found["where"])


def test_fullness_uses_the_stress_up_to_the_peak_and_the_strength_after():
    law = laws.Krus(17, 0.002, 0.3, 0.0035)
    assert law.fullness(0.002) == pytest.approx(0.7690154255, abs=1e-10)
    assert law.fullness(0.0035) == pytest.approx(0.858212, abs=1e-6)
    area = reference.integral(reference.pieces(law), 0.001, 0)
    assert law.fullness(0.001) == pytest.approx(float(area / 0.001 / law.stress(0.001)), rel=1e-13)
    assert PARABOLA.fullness(0.0035) == pytest.approx(17 / 21, rel=1e-15)


@pytest.mark.parametrize("law", [KRUS, PARABOLA, SARGIN])
def test_zero_strain_and_beyond_the_limits(law):
    assert (law.stress(0), law.area(0), law.centroid_strain(0)) == (0, 0, 0)
    assert law.fullness(0) == pytest.approx(0.5, rel=1e-14)
    assert law.tangent(0) == pytest.approx(law.stress(1e-20) / 1e-20, rel=1e-5)
    assert law.stress(0.0035) > 0
    beyond = [-1e-9, np.nextafter(0.0035, 1), np.inf]
    assert law.stress(beyond).tolist() == law.tangent(beyond).tolist() == [0, 0, 0]
    assert law.area(0.01) == law.area(0.0035)
    assert law.fullness(-0.001) == 0
