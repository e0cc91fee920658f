"""Dask arrays go in, Dask arrays come out, and nothing runs until asked."""

import dask
import dask.array as da
import numpy as np
import pytest
from cases import CONCRETES, KRUS, SARGIN, STEEL, square
from conftest import published
from dask.distributed import Client, LocalCluster

import rckernels as rc

N = np.linspace(0, 1.7e6, 12)
CALLS = {
    "area": lambda s, n: s.regions[0].law.area(n * 2e-9),
    "forces": lambda s, n: s.forces(n * 1e-9, 1e-6, 0).Mx,
    "stiffness": lambda s, n: s.stiffness(n * 1e-9, 1e-6, 0),
    "solve": lambda s, n: s.solve(n, 2e7).kx,
    "status": lambda s, n: s.solve(n, 2e7).status,
    "bar stresses": lambda s, n: s.solve(n, 2e7).bar_stresses,
    "concrete stresses": lambda s, n: s.solve(n, 2e7).concrete_stresses[1],
    "tangent stiffness": lambda s, n: s.solve(n, 2e7).tangent_stiffness,
    "utilisation": lambda s, n: s.utilisation(n, 2e7),
    "bending": lambda s, n: s.bending_capacity(n, 30).M,
    "axial": lambda s, n: s.axial_capacity(ey=n * 1e-4).N,
    "curve": lambda s, n: s.moment_curvature(n, 6).bar_strains,
    "ductility": lambda s, n: s.moment_curvature(n, 6).ductility,
    "diagram": lambda s, n: s.interaction_diagram(7, n * 1e-5).N,
    "contour": lambda s, n: s.interaction_contour(n, 5).My,
    "steel": lambda s, n: s.required_steel(n, 9e7),
}


def never(*_, **__):
    raise AssertionError("Something was computed too early.")


@pytest.mark.parametrize("name", CALLS)
def test_lazy_loads(name):
    with dask.config.set(scheduler=never):
        lazy = CALLS[name](square(SARGIN), da.from_array(N, chunks=5))
    assert isinstance(lazy, da.Array)
    np.testing.assert_array_equal(lazy.compute(), CALLS[name](square(SARGIN), N))


@pytest.mark.parametrize("name", CALLS)
def test_lazy_parameters_beside_numpy_arrays(name):
    def section(fc):
        concrete = CONCRETES["linear tension"].replace(fc=fc)
        bars = [rc.Bar(0, -100, 30 * fc, STEEL.replace(fy=np.linspace(300, 500, 12)))]
        return rc.Section([rc.Region(rc.shapes.rectangle(300, 300), concrete)], bars)

    fc = np.array([[15.0], [25.0], [35.0]])
    with dask.config.set(scheduler=never):
        lazy = CALLS[name](section(da.from_array(fc, chunks=2)), N)
    np.testing.assert_array_equal(lazy.compute(), CALLS[name](section(fc), N))


def test_compute_gives_an_ordinary_state():
    section = square(SARGIN.replace(fc=da.from_array(np.array([15.0, 25.0]), chunks=1)))
    gradient = section.axial_capacity(ey=60).compute().gradient()
    assert gradient.by_bar_area.shape == (4, 2)
    assert section.moment_curvature(0, 6).compute().peak.ok.tolist() == [True, True]
    assert section.interaction_surface(3, 4).compute().ok.sum() == 3 * 2 * 4


def test_bad_values_are_refused_when_their_block_runs():
    lazy = KRUS.replace(nu=da.from_array(np.array([0.5, 1.5]), chunks=1)).area(0.001)
    with pytest.raises(ValueError, match=r"nu\[0\] is 1.5"):
        lazy.compute()


@pytest.mark.xdist_group("own laws")
def test_a_users_law_on_a_cluster_of_processes():
    law, fc = published("SmithYoung"), np.linspace(15, 60, 40)
    expected = square(law(fc, 0.002, 0.0035)).axial_capacity(ey=60).N
    lazy = square(law(da.from_array(fc, chunks=10), 0.002, 0.0035)).axial_capacity(ey=60).N
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, processes=True, **options) as cluster, Client(cluster):
        np.testing.assert_array_equal(lazy.compute(), expected)
