"""The deformation-force model (Visnyk ODABA no. 66, 2017): a beam with several rows of bars."""

import rckernels as rc

diagram = rc.full_diagram

print("Ultimate over peak strain with yielded bars\n  k   exact  fit (12)  as printed")
for k in (1.5, 2.0, 3.0, 4.0):
    print(
        f"{k} {diagram.ultimate_ratio(k):7.4f} {diagram.ultimate_ratio_fit(k):9.4f} "
        f"{diagram.ultimate_ratio_fit(k, as_printed=True):11.4f}"
    )

concrete = diagram.concrete(fck=22, Ec0=32500, loading="stiff")
steel = rc.laws.ElasticPlastic(fy=435)
outline = rc.Region(rc.shapes.rectangle(300, 500), concrete)

print("\nA beam of 300 × 500 mm")
for depths, areas in (
    ([400, 460], [600, 1200]),
    ([40, 250, 400, 460], [400, 400, 1200, 1800]),
    ([400, 460], [3000, 4000]),
):
    state = rc.multirow.MultirowSection(300, depths, areas, concrete, steel).capacity()
    bars = [rc.Bar(0, 250 - depth, area, steel) for depth, area in zip(depths, areas, strict=True)]
    general = rc.Section(outline, bars).bending_capacity()
    print(
        f"{sum(areas)} mm² in {len(areas)} rows, {state.scheme}: {state.M / 1e6:.6f} kN·m "
        f"at a top strain of {state.eps_top:.5f} (Section: {general.M / 1e6:.6f})"
    )
