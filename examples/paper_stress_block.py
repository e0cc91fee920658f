"""Krus: tables 1 and 2 of the fullness of the stress block, and ξ_R in three ways."""

import numpy as np

import rckernels as rc

zone = rc.compression_zone

nu = np.arange(100).reshape(10, 10).T / 100
table = zone.krus_block(nu)
for title, figures in (("ω", table.fullness), ("ε_cg/ε", table.centroid)):
    print(f"Table 1: {title} at the peak, for ν = column + row")
    print("    ", *(f"{tenth:6.1f}" for tenth in nu[0]))
    for hundredth, row in zip(nu[:, 0], figures, strict=True):
        print(f"{hundredth:.2f}", *(f"{figure:6.3f}" for figure in row))
    print()

rising, falling = zone.krus_block(0.3, eta=[1, 1.75]).fullness
print(f"With ν = 0.3, ω is {rising:.4f} at the peak and {falling:.4f} at 1.75 times its strain.\n")

print("Table 2, with the three-line diagram of SP 63 beside it; ξ_R is for A400")
print("class    Rb  ω SNiP  ω diagram  ξ_R SNiP  ξ_R SP 63  ξ_R diagram")
steel = rc.materials.steel("A400", edition=2012)
for name in ("B10", "B20", "B30", "B40", "B50", "B60"):
    concrete = rc.materials.concrete(name)
    Rb = concrete.peak[1]
    print(
        f"{name:5} {Rb:5.1f} {zone.omega_snip(Rb):7.3f} "
        f"{zone.equivalent_block(concrete).fullness:10.3f} {zone.xi_r_snip(Rb, 350):9.3f} "
        f"{zone.xi_r_sp63(350):10.3f} {zone.xi_r(concrete, steel):12.3f}"
    )
