"""Forces and Jacobians against mpmath."""

import numpy as np
import pytest
import reference
from cases import CONCRETES, PARABOLA, PEERS, ell, peer, square
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import floats, mismatch

import rckernels as rc

PLANES = [
    (5e-4, 1.1e-5, 6e-6),
    (0.001, 0, 0),
    (0.0012, 1e-18, -3e-19),
    (0.0015, 2e-11, 1e-10),
    (0.0011, 8e-6, 1e-17),  # edges all but parallel to the neutral axis
    (0.0007, 1.3e-5, 1e-9),
    (-0.005, 2e-5, 2e-5),  # only a corner is compressed
    (0.002, 2e-5, 5e-6),  # part of the section is crushed
    (1e-13, 1e-15, 2e-16),
]


@pytest.mark.parametrize("name", CONCRETES)
def test_forces_under_hard_planes(name):
    section = square(CONCRETES[name])
    for plane in PLANES:
        assert (
            mismatch(section.forces(*plane), floats(reference.forces(section, *plane)), 150) < 1e-12
        )


@pytest.mark.parametrize("name", CONCRETES)
def test_jacobians_including_jumps_in_stress(name):
    section = square(CONCRETES[name])
    for plane in (PLANES[2], PLANES[4], PLANES[7]):
        found = section.stiffness(*plane)
        assert mismatch(found, reference.stiffness(section, *plane), 150) < 1e-10
        assert (found == found.T).all()


@settings(max_examples=25)
@given(
    st.sampled_from(list(CONCRETES)),
    st.floats(-0.001, 0.003).filter(lambda eps: abs(eps) > 1e-12),
    st.floats(-16, -4.7),
    st.floats(0, 6.3),
    st.booleans(),
)
def test_forces_anywhere_on_an_odd_section(name, eps0, power, angle, displace):
    section = ell(CONCRETES[name], displace_concrete=displace)
    plane = (eps0 * 1.0123, 10**power * np.cos(angle), 10**power * np.sin(angle))
    assert mismatch(section.forces(*plane), floats(reference.forces(section, *plane)), 350) < 1e-12


@pytest.mark.parametrize("name", PEERS)
def test_peer_cases(name):
    section, length = peer(name), PEERS[name]["length_scale"]
    for case in PEERS[name]["strain_planes"]:
        forces, stiffness = section.forces_and_stiffness(case["eps0"], case["kx"], case["ky"])
        assert mismatch(forces, np.array([case["N"], case["Mx"], case["My"]]), length) < 1e-12
        assert mismatch(stiffness, np.array(case["tangent"]), length) < 1e-10


def test_uniform_strain_at_a_joint_belongs_to_one_branch():
    plain = rc.Section([rc.Region(rc.shapes.rectangle(300, 300), PARABOLA)])
    found = plain.forces([0.002, 0.0035, 0.00350001], 0, 0).N
    assert found.tolist() == pytest.approx([14.5 * 9e4, 14.5 * 9e4, 0], rel=1e-15)
    assert plain.stiffness(0, 0, 0)[0, 0] == pytest.approx(14500 * 9e4, rel=1e-15)
    assert plain.forces(0.002, 1e-24, 1e-24).N == pytest.approx(14.5 * 9e4, rel=1e-15)


def test_arrays_of_planes_broadcast_and_give_the_bits_of_scalars():
    section = ell(CONCRETES["krus"])
    eps0, kx = np.linspace(-0.001, 0.002, 5)[:, None], np.linspace(-1e-5, 1e-5, 3)
    forces, stiffness = section.forces(eps0, kx, 2e-6), section.stiffness(eps0, kx, 2e-6)
    assert stiffness.shape == (5, 3, 3, 3)
    for i, j in np.ndindex(5, 3):
        assert section.forces(eps0[i, 0], kx[j], 2e-6) == tuple(part[i, j] for part in forces)
        assert (section.stiffness(eps0[i, 0], kx[j], 2e-6) == stiffness[i, j]).all()


def test_nan_is_refused_alone_and_passed_on_in_an_array():
    with pytest.raises(ValueError, match="kx is nan"):
        square().forces(0, np.nan, 0)
    assert np.isnan(square().forces(0.001, [0, np.nan], 0).N).tolist() == [False, True]
