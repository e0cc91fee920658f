"""The reliability index of a column by FORM on exact gradients, confirmed by Monte Carlo."""

from statistics import NormalDist

import numpy as np

import rckernels as rc

# Concrete strength, yield stress, the area of a bar, and the load: independent and lognormal.
NAMES = ("fc", "fy", "bar area", "load")
MEDIANS = np.array([30.0, 450.0, 201.0, 1050e3])
SIGMAS = np.array([0.15, 0.06, 0.02, 0.15])


def column(u: np.ndarray) -> tuple[rc.State, np.ndarray]:
    """The capacity at e = 60 mm and the variables, for standard normal u along a last axis."""
    values = MEDIANS * np.exp(SIGMAS * u)
    fc, fy, area, _ = values.T
    concrete = rc.laws.Sargin(fc, eps_c1=0.002, k=2.4, eps_cu=0.0035)
    steel = rc.laws.ElasticPlastic(fy)
    bars = [rc.Bar(x, y, area, steel) for x in (-120, 120) for y in (-120, 120)]
    section = rc.Section([rc.Region(rc.shapes.rectangle(300, 300), concrete)], bars)
    return section.axial_capacity(ey=60), values


def form() -> np.ndarray:
    """The design point, by the iteration of Hasofer, Lind, Rackwitz and Fiessler."""
    u = np.zeros(4)
    for _ in range(50):
        state, values = column(u)
        gradient, section = state.gradient(), state.section
        by_variable = (
            gradient.by_law(section.regions[0].law)["fc"],
            gradient.by_law(section.bars[0].law)["fy"],
            gradient.by_bar_area.sum(),
            -1.0,
        )
        slope, margin = np.array(by_variable) * values * SIGMAS, state.N - values[3]
        u, last = slope * (slope @ u - margin) / (slope @ slope), u
        if np.linalg.norm(u - last) < 1e-9:
            return u
    raise RuntimeError("FORM did not converge.")


if __name__ == "__main__":
    design_point = form()
    beta = np.linalg.norm(design_point)
    print(f"FORM: β = {beta:.3f}")
    for name, share in zip(NAMES, (design_point / beta) ** 2, strict=True):
        print(f"  {name}: {share:.1%} of the variance")

    samples = 1_000_000
    states, values = column(np.random.default_rng(1).standard_normal((samples, 4)))
    assert states.ok.all()
    failures = np.count_nonzero(values[:, 3] > states.N)
    low, sampled, high = (
        -NormalDist().inv_cdf((failures + k * failures**0.5) / samples) for k in (2, 0, -2)
    )
    print(f"Monte Carlo, {samples:,} samples: β = {sampled:.3f} (95 %: {low:.3f} to {high:.3f})")
    assert abs(beta / sampled - 1) < 0.01  # FORM takes the failure surface as flat
