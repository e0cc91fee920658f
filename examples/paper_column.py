"""Kyrychenko, Krupchenko and Yurko: one column on the rational and the polynomial diagram."""

import rckernels as rc

steel = rc.laws.ElasticPlastic(fy=364)
bars = [rc.shapes.bar(x, y, 16, steel) for x in (-120, 120) for y in (-120, 120)]

print("300 × 300 mm, C20/25, four 16 mm bars, e = 60 mm")
print("diagram                      N, kN  printed  top strain")
for name, concrete, printed in (
    ("the paper's, k = 2.714", rc.full_diagram.design_concrete(14.5, 23000, k=2.714), 981),
    ("the paper's, k from Ecd", rc.full_diagram.design_concrete(14.5, 23000), ""),
    ("DBN, rational", rc.materials.concrete("C20/25", "dbn", diagram="rational"), 988),
    ("DBN, polynomial", rc.materials.concrete("C20/25", "dbn", diagram="polynomial"), 967),
):
    column = rc.Section(rc.Region(rc.shapes.rectangle(300, 300), concrete), bars)
    state = column.axial_capacity(ey=60)
    print(f"{name:25} {state.N / 1e3:8.3f} {printed:>8} {state.concrete_strains[1]:11.5f}")
