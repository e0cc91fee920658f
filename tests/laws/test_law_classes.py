"""The law classes as objects: arrays, immutability, pickling, and refusals."""

import inspect
import pickle

import numpy as np
import pytest
from cases import CONCRETES, PARABOLA, SARGIN, STEEL

from rckernels import laws

FUNCTIONS = ("stress", "tangent", "area", "static_moment", "fullness", "centroid_strain")


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters_broadcast_and_give_the_bits_of_scalars(name):
    nu, eps = np.linspace(0.05, 0.95, 7), np.linspace(-0.001, 0.004, 11)
    table = getattr(laws.Krus(30, 0.002, nu[:, None], 0.0035), name)(eps)
    singly = [[getattr(laws.Krus(30, 0.002, v, 0.0035), name)(e) for e in eps] for v in nu]
    assert table.tolist() == singly
    assert type(singly[0][0]) is float


def test_mixed_exponents_in_one_array():
    n = [2, 1.5, 2, 3, 2]
    expected = [PARABOLA.replace(n=value).area(0.0013) for value in n]
    assert PARABOLA.replace(n=n).area(0.0013).tolist() == expected


def test_arrays_of_polynomials_and_of_diagrams():
    both = laws.Polynomial(10, 0.002, [[2, -1, 0, 0, 0], [1, 0, 0, 0, 0]], 0.002)
    assert both.fullness(0.002) == pytest.approx([2 / 3, 1 / 2], rel=1e-14)
    lines = laws.PiecewiseLinear([[0.001, 0.002], [0.0005, 0.002]], [10, 10])
    assert lines.fullness(0.002) == pytest.approx([0.75, 0.875], rel=1e-14)


def test_the_functions_are_ufuncs():
    area = laws.Sargin.ufuncs.area
    assert isinstance(area, np.ufunc)
    out = np.full(3, -1.0)
    area([0.001] * 3, 14.5, 0.0016, [2.714, 2.714, 1.1], 0.0035, out=out, where=[True, False, True])
    assert out[:2].tolist() == [SARGIN.area(0.001), -1]
    assert np.isnan(out[2])  # k = 1.1 has a pole


def test_odd_arrays_of_strains():
    eps = np.linspace(0, 0.003, 12).reshape(3, 4)
    assert SARGIN.stress(eps.T[::-1]).tolist() == SARGIN.stress(eps).T[::-1].tolist()
    assert SARGIN.stress(eps.astype(">f8")).tolist() == SARGIN.stress(eps).tolist()
    assert SARGIN.stress([]).shape == (0,)
    assert np.isnan(SARGIN.area([np.nan, 0.001])).tolist() == [True, False]
    assert np.isnan(SARGIN.area(np.ma.array([0.001, 0.002], mask=[0, 1]))).tolist() == [False, True]


@pytest.mark.parametrize(
    "law", [*CONCRETES.values(), STEEL, SARGIN.with_full_compression("sp63", 0.002)]
)
def test_immutable_hashable_picklable(law):
    twin = pickle.loads(pickle.dumps(law))
    assert (twin, hash(twin), twin.area(0.002)) == (law, hash(law), law.area(0.002))
    assert eval(repr(law), vars(laws)) == law == law.replace()
    with pytest.raises(AttributeError, match="immutable"):
        law.fc = 1


def test_a_law_keeps_its_own_copy_of_an_array():
    fc = np.array([10.0, 20.0])
    law = SARGIN.replace(fc=fc)
    fc[0] = -1
    assert law.fc.tolist() == [10, 20]
    with pytest.raises(ValueError, match="read-only"):
        pickle.loads(pickle.dumps(law)).fc[0] = 1


def test_signatures_defaults_and_documentation():
    assert str(inspect.signature(laws.ParabolaRectangle)) == "(fc, eps_c2, eps_cu, n=2.0)"
    assert "limit strain" in laws.Krus.__doc__
    assert STEEL.replace(fy=500).fyc == 500
    assert STEEL.replace(fyc=300).replace(fy=500).fyc == 300
    assert laws.Frp(1000, 50e3).stress([-0.01, 0.001]).tolist() == [-500, 0]
    assert CONCRETES["linear tension"].replace(fc=20).fc == 20


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: laws.Krus(30, 0.002, 1.0, 0.0035), "nu is 1.0; it must be from 0.001 to 0.999"),
        (lambda: laws.Krus(30, 0.002, [0.5, 0], 0.0035), r"nu\[1\] is 0.0"),
        (lambda: laws.Sargin(30, 0.002, 1.3, 0.0035), "k=1.3, eps_cu=0.0035, the law has a pole"),
        (lambda: laws.Sargin(30, 0.002, 1.7, 0.0035), "stress turns negative"),
        (lambda: laws.Sargin(np.nan, 0.002, 2, 0.0035), "fc is nan"),
        (lambda: laws.Sargin(-30, 0.002, 2, 0.0035), "fc is -30.0"),
        (lambda: laws.Sargin(30e6, 0.002, 2, 0.0035), "fc is 30000000.0.*MPa"),
        (lambda: laws.Sargin(30, 0.002, 2, 3.5), "eps_cu is 3.5.*per mille.*0.0035"),
        (lambda: laws.Sargin("30", 0.002, 2, 0.0035), "fc must be a number"),
        (lambda: laws.Sargin([30, 40], 0.002, [2, 3, 4], 0.0035), r"fc \(2,\), k \(3,\)"),
        (lambda: laws.ParabolaRectangle(20, 0.0035, 0.002), "needs eps_c2 <= eps_cu"),
        (lambda: laws.Polynomial(20, 0.002, [2, -1], 0.0035), "needs 5 numbers"),
        (
            lambda: laws.Polynomial(20, 0.001, [2, -1, 0, 0, 0], 0.0035),
            "turns negative near strain 0.002",
        ),
        (lambda: laws.ElasticPlastic(500, Es=200), "Es is 200.0"),
        (lambda: laws.ElasticPlastic(500, eps_su=25), "per mille"),
        (lambda: laws.ElasticPlastic(500, eps_su=0.002), "before it yields"),
        (lambda: laws.LinearParabolic(500, 400), "below the proportional limit"),
        (lambda: laws.PiecewiseLinear([0, 2, 3.5], [0, 10, 10]), "per mille"),
        (lambda: laws.PiecewiseLinear([0, 0.002, 0.001], [0, 10, 10]), "must rise"),
        (lambda: laws.PiecewiseLinear([0, 0.002], [1, 10]), "stress at zero strain"),
        (lambda: laws.PiecewiseLinear([-0.002, 0], [10, 0]), "sign of its strain"),
        (lambda: laws.PiecewiseLinear([-0.001, 0.002], [-1, 10]), r"misses \(0, 0\)"),
        (lambda: laws.PiecewiseLinear([0, 0.002], [0, 10, 10]), "same number of nodes"),
        (lambda: SARGIN.with_tension(STEEL), "tension only"),
        (lambda: SARGIN.with_full_compression("aci"), "'aci'"),
        (lambda: SARGIN.stress(np.nan), "eps is nan"),
    ],
)
def test_refusals_name_the_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()
