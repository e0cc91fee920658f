"""Plevkov, Baldin and Nevskiy: bar stress from ξ, and a column by the rectangular block."""

import rckernels as rc
from rckernels.bar_stress import Hyperbola
from rckernels.block import BlockSection

steel = rc.laws.ElasticPlastic(fy=350)
carbon = rc.laws.Frp(ft=1400, Ef=140e3, fc=900, Efc=105e3)
snip, sp63, dynamic = Hyperbola.snip(Rb=17), Hyperbola.sp63(), Hyperbola.dynamic(20.4, beta=0.007)

print(
    f"B30, A400: ω = {snip.omega:.3f}, ξ_R = {snip.xi_r(steel):.3f}, ξ_R1 = {snip.xi_r1(steel):.3f}"
)
print("\nBar stress in MPa, compression positive")
print("  ξ    SNiP   SP 63    (13)    (12)  carbon dynamic")
for xi in (0.2, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1):
    stresses = [
        snip.stress(xi, steel),
        sp63.stress(xi, steel),
        snip.stress(xi, steel, "linear"),
        snip.stress(xi, steel, "chistyakov"),
        snip.stress(xi, carbon),
        dynamic.stress(xi, carbon),
    ]
    print(xi, *(f"{stress:7.0f}" for stress in stresses))

print("\nA column of 400 × 500 mm with 1230 mm² at each face")
column = BlockSection(b=400, h=500, h0=460, As=1230, Rb=17, bars=steel, As_c=1230, a_c=40)
for e in (2, 100, 500):
    state = column.axial_capacity(e)
    print(f"steel  e = {e:3} mm: {state.N / 1e3:6.1f} kN, {state.eccentricity} eccentricity")

# The block misjudges carbon bars in this column, and would warn of it. Section does not.
concrete = rc.Region(rc.shapes.rectangle(400, 500), rc.materials.concrete("B30"))
section = rc.Section(concrete, [rc.Bar(0, y, 1230, carbon) for y in (-210, 210)])
for e in (2, 100, 500):
    print(f"carbon e = {e:3} mm: {section.axial_capacity(ey=e).N / 1e3:6.1f} kN, by Section")
