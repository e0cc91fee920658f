"""Yaremenko et al.: Ulitsky's stiffness beside his tests, beside Section, and strengthened."""

import rckernels as rc

stiffness = rc.stiffness
creep = stiffness.creep_coefficient(days=210)
Eb, Es = 36100, 210e3

print("Table 3: short- and long-term deflection in mm")
for mu, P, zeta, printed, measured in (
    (0.0043, 6900, 0.77, "2.00 3.71", "2.41 3.85"),
    (0.0043, 6580, 0.77, "2.00 3.71", "2.45 3.97"),
    (0.013, 14350, 0.38, "2.26 4.36", "3.20 4.58"),
    (0.014, 14320, 0.38, "2.47 4.50", "3.62 4.62"),
):
    D = Eb * 100 * 200**3 / 12 * stiffness.k_m(mu * Es / Eb, zeta, creep=[0, creep])
    short, long = stiffness.deflection("quarter points", P, 2000, D)
    print(f"μ = {mu:.4f}: {short:.2f} {long:.2f}, printed {printed}, measured {measured}")

beam = stiffness.Beam(b=100, h=200, h0=180, As=254, Eb=Eb, Rb=30.5, Rbt=2.44, Rs=270, Es=Es)
concrete = rc.full_diagram.concrete(30.5, Eb).with_tension(rc.laws.LinearTension(2.44, Eb))
bars = [rc.Bar(0, -80, 254, rc.laws.ElasticPlastic(270, Es))]
section = rc.Section(rc.Region(rc.shapes.rectangle(100, 200), concrete), bars)

print("\nSecant stiffness in kN·m²; Section is at a crack, with no tension stiffening")
print("M, kN·m  as printed  with (h0/h)³  Section")
for M in (1e6, 3e6, 5e6, 7e6, 10e6):
    print(
        f"{M / 1e6:7.0f} {beam.stiffness(M, as_printed=True) / 1e9:11.0f} "
        f"{beam.stiffness(M, as_printed=False) / 1e9:13.0f} "
        f"{section.solve(0, M).secant_stiffness / 1e9:8.0f}"
    )

print("\nUnder 15 kN/m on a span of 2 m, with (h0/h)³")
for name, member in (
    ("as built", beam),
    ("50 mm on top", beam.with_layer_on_top(50)),
    ("50 mm below", beam.with_layer_below(50, As_added=157, a=25)),
):
    short, long = member.deflection("uniform", 15, 2000, creep=[0, creep], as_printed=False)
    print(
        f"{name:12}: {short:.2f} mm, then {long:.2f}; M_u = {member.ultimate_moment / 1e6:.1f} kN·m"
    )
