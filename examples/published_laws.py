"""Seven published laws of different kinds, each compiled from its stress alone.

Run this file, or make a package of it: rckernels build examples/published_laws.py --out build
"""

import sympy as sp

from rckernels.derive import Law, Source, strain

fc, eps_c1, eps_cu, Z, k, r, fy, Es, b, R, eps_su = sp.symbols(
    "fc eps_c1 eps_cu Z k r fy Es b R eps_su", positive=True
)
eta = strain / eps_c1
concrete = {fc: (10, 100), eps_c1: (1e-3, 4e-3), eps_cu: (2e-3, 6e-3)}
parabola = (0, eps_c1, fc * (2 * eta - eta**2))

hognestad = Law(
    "Hognestad",
    concrete,
    [parabola, (eps_c1, eps_cu, fc * (1 - 0.15 * (strain - eps_c1) / (eps_cu - eps_c1)))],
    requires=[eps_c1 < eps_cu],
    description="A parabola, then a line that has lost 15 % at the limit strain.",
    source=Source("Hognestad", "1951"),
)

residual_strain = eps_c1 + 0.8 / Z
kent_park = Law(
    "KentPark",
    concrete | {eps_cu: (5e-3, 0.05), Z: (20, 800)},
    [
        parabola,
        (eps_c1, residual_strain, fc * (1 - Z * (strain - eps_c1))),
        (residual_strain, eps_cu, 0.2 * fc),
    ],
    description="Confined concrete: a parabola, a line of slope -Z·fc, and 20 % thereafter.",
    source=Source("Kent and Park", "1971"),
)

desayi_krishnan = Law(
    "DesayiKrishnan",
    concrete,
    [(0, eps_cu, 2 * fc * eta / (1 + eta**2))],
    source=Source("Desayi and Krishnan", "1964"),
)

smith_young = Law(
    "SmithYoung",
    concrete,
    [(0, eps_cu, fc * eta * sp.exp(1 - eta))],
    source=Source("Smith and Young", "1956"),
)

saenz = Law(
    "Saenz",
    concrete | {k: (1.1, 5)},
    [(0, eps_cu, fc * k * eta / (1 + (k - 2) * eta + eta**2))],
    description="k is the initial modulus over the secant modulus at the peak.",
    source=Source("Saenz", "1964"),
)

tsai = Law(
    "Tsai",
    concrete | {k: (1.1, 4), r: (1.2, 12)},
    [(0, eps_cu, fc * k * eta / (1 + (k - r / (r - 1)) * eta + eta**r / (r - 1)))],
    description="k shapes the rising branch and r the falling one.",
    source=Source("Tsai", "1988"),
)

ratio = strain * Es / fy
menegotto_pinto = Law(
    "MenegottoPinto",
    {fy: (200, 1800), Es: (180e3, 215e3), b: (1e-4, 0.05), R: (1.5, 25), eps_su: (0.01, 0.1)},
    [(-eps_su, eps_su, fy * ratio * (b + (1 - b) / (1 + abs(ratio) ** R) ** (1 / R)))],
    description="Steel on first loading: b is the hardening ratio and R the sharpness of the knee.",
    source=Source("Menegotto and Pinto", "1973"),
)

if __name__ == "__main__":
    for law in (hognestad, kent_park, desayi_krishnan, smith_young, saenz, tsai, menegotto_pinto):
        compiled = law.compile()
        worst = max(found["worst"] for found in compiled.accuracy.values())
        print(f"{law.name:16} {compiled.integration:12} worst error {worst:.1e}")
