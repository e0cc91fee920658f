"""The column of Kyrychenko, Krupchenko and Yurko (2016), on the full stress-strain diagram."""

import rckernels as rc

concrete = rc.laws.Sargin(fc=14.5, eps_c1=0.0007 * 14.5**0.31, k=2.714, eps_cu=0.0035)
steel = rc.laws.ElasticPlastic(fy=364, Es=200e3, eps_su=0.025)
bars = [rc.shapes.bar(x, y, 16, steel) for x in (-120, 120) for y in (-120, 120)]
column = rc.Section([rc.Region(rc.shapes.rectangle(300, 300), concrete)], bars)

state = column.axial_capacity(ey=60)
print(
    f"Kyrychenko column, 300 × 300 mm at e = 60 mm: {state.N / 1e3:.3f} kN (the paper: 981 kN), "
    f"at a top strain of {state.concrete_strains[1]:.5f}"
)
