"""The other libraries, each in its fastest fair mode. All take tension as positive."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from problem import (
    LEVELS,
    LOAD,
    PLANE,
    SECTION,
    Entry,
    capacity_error,
    curve_error,
    forces_error,
    plane_error,
)

OUTLINE = SECTION.regions[0].outline.tolist()


def genkai() -> dict[str, Entry]:
    """Exact for this law. Its surface uses every core."""
    import genkai

    concrete = genkai.ConcreteMaterial.eurocode(14.5, gamma_c=1.0)
    steel = genkai.SteelMaterial.eurocode(364, gamma_s=1.0).with_eps_ud(0.025)
    section = genkai.ConcreteSection([tuple(point) for point in OUTLINE], concrete)
    for bar in SECTION.bars:
        section.add_bar(bar.x, bar.y, bar.area, steel, confined=True)
    eps0, kx, ky = (-value for value in PLANE)
    N, Mx, My = (-value for value in LOAD)
    levels = (-LEVELS).tolist()
    return {
        "forces": Entry(
            lambda: section.section_forces(eps0, ky, kx), lambda f: forces_error(-np.array(f))
        ),
        "solve": Entry(
            lambda: section.nonlinear_stress(N, Mx, My),
            lambda state: plane_error(-np.array(state.plane)[[0, 2, 1]]),
        ),
        "curve": Entry(
            lambda: section.moment_curvature(0.0, N, 100),
            lambda curve: curve_error(np.abs(curve.kappa), np.abs(curve.moment)),
        ),
        "diagram": Entry(
            lambda: section.moment_interaction(0.0, 100),
            lambda diagram: capacity_error(-np.array(diagram.n), diagram.m, 0),
        ),
        "surface": Entry(
            lambda: [section.biaxial(level, 36) for level in levels],
            lambda rings: capacity_error(
                LEVELS[:, None], [ring.m_x for ring in rings], [ring.m_y for ring in rings]
            ),
        ),
    }


def opensees() -> dict[str, Entry]:
    """Enough layers and chords for 1e-4. Building the model is not timed."""
    import openseespy.opensees as ops

    eta = np.linspace(1, 0, 81)
    strains = [-0.01, *(-0.002 * eta), 1e-12, 1.0]
    stresses = [-14.5, *(-14.5 * eta * (2 - eta)), 1.45e-8, 1.45e-8]  # stiff at zero

    def build() -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.uniaxialMaterial(
            "ElasticMultiLinear", 1, 0.0, "-strain", *strains, "-stress", *stresses
        )
        yields = ("-strain", -1, -364 / 200e3, 364 / 200e3, 1, "-stress", -364, -364, 364, 364)
        ops.uniaxialMaterial("ElasticMultiLinear", 2, 0.0, *yields)
        ops.section("Fiber", 1)
        ops.patch("rect", 1, 120, 1, -150, -150, 150, 150)
        for bar in SECTION.bars:
            ops.fiber(bar.y, bar.x, bar.area, 2)
        for node, fixed in ((1, (1, 1, 1)), (2, (0, 1, 0))):
            ops.node(node, 0.0, 0.0)
            ops.fix(node, *fixed)
        ops.element("zeroLengthSection", 1, 1, 2, 1)
        for tag, series, load in (
            (1, "Constant", (-LOAD[0], 0.0, 0.0)),
            (2, "Linear", (0.0, 0.0, 1.0)),
        ):
            ops.timeSeries(series, tag)
            ops.pattern("Plain", tag, tag)
            ops.load(2, *load)
        ops.system("BandGeneral")
        ops.numberer("Plain")
        ops.constraints("Plain")
        ops.test("NormUnbalance", 10.0, 25)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def curve() -> list[tuple[float, float]]:
        ops.analyze(1)
        ops.integrator("DisplacementControl", 2, 3, 3.08125e-5 / 100)
        points = []
        for _ in range(100):
            ops.analyze(1)
            points.append((ops.nodeDisp(2, 3), ops.getLoadFactor(2)))
        return points

    return {"curve": Entry(curve, lambda points: curve_error(*np.array(points).T), prepare=build)}


def structuralcodes(integrator: str) -> Callable[[], dict[str, Entry]]:
    """``"marin"`` is exact for this law; ``"fiber"`` is quicker."""

    def entries() -> dict[str, Entry]:
        import shapely
        from structuralcodes import geometry, materials, sections

        laws = materials.constitutive_laws
        concrete = materials.basic.GenericMaterial(2400, laws.ParabolaRectangle(14.5))
        steel = materials.basic.GenericMaterial(7850, laws.ElasticPlastic(200e3, 364, eps_su=0.025))
        shape: Any = geometry.SurfaceGeometry(shapely.Polygon(OUTLINE), concrete, concrete=True)
        for bar in SECTION.bars:
            shape = geometry.add_reinforcement(shape, (bar.x, bar.y), 16, steel)
        section = sections.BeamSection(shape, integrator=integrator).section_calculator
        signs = np.array([-1, -1, 1])
        kappa = np.linspace(3.08e-7, 3.08e-5, 100)
        return {
            "forces": Entry(
                lambda: section.integrate_strain_profile(signs * PLANE),
                lambda f: forces_error(signs * (f.n, f.m_y, f.m_z)),
            ),
            "solve": Entry(
                lambda: section.calculate_strain_profile(*signs * LOAD),
                lambda p: plane_error(signs * (p.eps_a, p.chi_y, p.chi_z)),
            ),
            "curve": Entry(
                lambda: section.calculate_moment_curvature(n=-LOAD[0], chi=kappa),
                lambda curve: curve_error(np.abs(curve.chi_y), np.abs(curve.m_y)),
            ),
            "diagram": Entry(
                lambda: section.calculate_nm_interaction_domain(num=100),
                lambda domain: capacity_error(-domain.n, domain.m_y, 0),
            ),
            "surface": Entry(
                lambda: section.calculate_nmm_interaction_domain(num_theta=36, num=50),
                lambda domain: capacity_error(-domain.n, domain.m_y, domain.m_z),
            ),
        }

    return entries


def krus_area(strains: np.ndarray, nu: Any) -> np.ndarray:
    """The area through scipy's ₂F₁, for the benchmark's fc = 30 and eps_c1 = 0.002."""
    from scipy.special import hyp2f1

    eta, a = strains / 0.002, 2 * (1 - nu)
    return (
        30 * 0.002 * eta**2 / (2 * nu) * hyp2f1(1, a, a + 1, eta ** (1 / (1 - nu)) * (1 - 1 / nu))
    )


PEERS = {
    "genkai": genkai,
    "OpenSees": opensees,
    "structuralcodes, marin": structuralcodes("marin"),
    "structuralcodes, fibres": structuralcodes("fiber"),
}
