"""A result that is right but misleading gives one warning for each call, and others give none."""

import warnings

import dask.array as da
import numpy as np
import pytest
from cases import light_slab, one_row, square, topped

import rckernels as rc

UNCRACKED = "rests on the tensile strength of uncracked concrete"


def one_glass_bar():
    region = rc.Region(rc.shapes.rectangle(400, 480), rc.materials.concrete("C80/95", "en1992"))
    return rc.Section(region, [rc.shapes.bar(0, -195, 25, rc.laws.Frp(800, 50e3))])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: one_row().bending_capacity(-100e3), r"least_M = 18\.43 kNm to 390\.9 kNm"),
        (lambda: one_row().bending_capacity([0, -1e5, -2e5]), r"in 2 of 3 elements, most at \[2\]"),
        (lambda: one_row().moment_curvature(-100e3), "a smaller moment may fail"),
        (lambda: one_row().bending_capacity([0, -4e5], neutral_axis_deg=180), "M is -93.9"),
        (lambda: topped().bending_capacity(neutral_axis_deg=0), r"utilisation 1\.04"),
        (lambda: topped().interaction_diagram(neutral_axis_deg=0), "restrained"),
        (lambda: light_slab().utilisation(0, -28e6), rf"{UNCRACKED}.* 0\.89\d?, but 15\.2"),
        (lambda: light_slab().utilisation([1e6, 0], -28e6), r"in 1 of 2 elements, most at \[1\]"),
        (lambda: light_slab().required_steel(0, 28e6), "is 0 mm², but 242 mm²"),
        (lambda: light_slab().required_steel(0, [28e6, 90e6]), "in 1 of 2 elements"),
        (lambda: light_slab().bending_capacity(), UNCRACKED),
        (lambda: light_slab().capacity(-1), UNCRACKED),
        (lambda: rc.Section(light_slab().regions).capacity(-1), UNCRACKED),
        (lambda: light_slab().moment_curvature().peak, UNCRACKED),
        (lambda: one_glass_bar().interaction_contour(-171806), "chord .* bridges loads that fail"),
        (lambda: light_slab().axial_capacity(ey=[10, 1e4]), UNCRACKED),
        (lambda: light_slab().interaction_diagram(), UNCRACKED),
        (lambda: light_slab().interaction_contour(0, 9), UNCRACKED),
        (lambda: light_slab().interaction_surface(4, 4), UNCRACKED),
        (lambda: light_slab().moment_curvature().ductility, "brittle at cracking.* 10.8"),
        (
            lambda: light_slab().moment_curvature([0, 5e5]).ductility,
            "brittle at cracking in 1 of 2",
        ),
    ],
)
def test_one_warning_at_the_callers_line(call, words):
    with pytest.warns(rc.DesignWarning, match=words) as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_ordinary_results_give_none():
    beam = one_row(rc.materials.concrete("C30/37", "en1992", tension=True))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for section in (beam, square(), light_slab(tension=False)):
            section.bending_capacity([0, 300e3])
            section.bending_capacity(neutral_axis_deg=0)
            section.utilisation([0, 500e3], 10e6)
            section.required_steel(0, 120e6)
            section.cracked_properties()
            assert section.moment_curvature().ductility > 1
        square().interaction_diagram()
        square().interaction_surface()
        light_slab().cracked_properties()
        light_slab().cracking_moment()
        light_slab().solve(0, 28e6)


def test_a_dask_array_warns_when_it_is_computed():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        lazy = light_slab().utilisation(0, da.from_array(np.array([-28e6, -20e6])))
    with pytest.warns(rc.DesignWarning, match=UNCRACKED):
        lazy.compute(scheduler="synchronous")


def test_arrays_of_sections_warn_of_the_elements_concerned():
    slab = light_slab()
    bars = [rc.Bar(bar.x, bar.y, [50, 500], bar.law) for bar in slab.bars]
    with pytest.warns(rc.DesignWarning, match=r"in 1 of 2 elements, most at \[0\]"):
        rc.Section(slab.regions, bars).bending_capacity()
