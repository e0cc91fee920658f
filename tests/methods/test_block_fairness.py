"""BlockSection beside Section: it is close, or it says that it may not be.

Run as a script, this prints the table of docs/papers.md.
"""

import random
import warnings
from collections import defaultdict
from dataclasses import replace

import dask.array as da
import numpy as np
import pytest

import rckernels as rc
from rckernels import materials
from rckernels.bar_stress import Hyperbola
from rckernels.block import BlockSection
from rckernels.laws import ElasticPlastic, Frp

pytestmark = pytest.mark.filterwarnings("error::rckernels.DesignWarning")

GLASS, CARBON, A500 = Frp(800, 50e3), Frp(1400, 140e3, 900, 105e3), ElasticPlastic(435)
SP63 = Hyperbola.sp63()
CONCRETES = [
    *(materials.concrete(f"B{n}") for n in (15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100)),
    *(materials.concrete(f"B{n}", strength="characteristic") for n in (30, 60, 80, 100)),
    *(
        materials.concrete(name, "en1992", strength=strength)
        for name in ("C20/25", "C30/37", "C40/50", "C50/60", "C60/75", "C70/85", "C90/105")
        for strength in ("design", "characteristic")
    ),
]
STEELS = [
    ElasticPlastic(fy, eps_su=0.025, fyc=fyc)
    for fy, fyc in ((210, 210), (350, 350), (435, 400), (435, 435), (500, 500), (520, 400))
]
STRONG = [
    ElasticPlastic(fy, eps_su=0.015, fyc=fyc)
    for fy, fyc in ((600, 600), (695, 400), (830, 400), (800, 800), (1200, 500))
]
FRPS = [GLASS, CARBON, Frp(400, 50e3), Frp(1400, 140e3), Frp(700, 60e3, 350, 50e3)]
ROWS = [(STEELS, None)] * 2 + [(FRPS, None), (STRONG, None), (FRPS, STEELS), (STEELS, FRPS)]


def with_warnings(call, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = call(*arguments)
    assert all((w.category, w.filename) == (rc.DesignWarning, __file__) for w in caught)
    return result, [str(w.message) for w in caught]


def section_of(block, concrete):
    s = block
    right = [(s.b / 2, -s.h), (s.b / 2, 0)]
    if s.hf:
        right[1:] = [(s.b / 2, -s.hf), (s.bf / 2, -s.hf), (s.bf / 2, 0)]
    outline = right + [(-x, y) for x, y in reversed(right)]
    bars = [rc.Bar(0, -s.h0, s.As, s.bars)]
    if s.As_c:
        bars.append(rc.Bar(0, -s.a_c, s.As_c, s.bars_c or s.bars))
    return rc.Section(rc.Region(outline, concrete), bars)


def drawn(draw):
    concrete, (below, above) = draw.choice(CONCRETES), draw.choice(ROWS)
    b, h, a = draw.uniform(200, 500), draw.uniform(250, 900), draw.uniform(30, 60)
    As, limit = b * h * 10 ** draw.uniform(-2.7, -1.5), concrete.limit_strains[1]
    flange = {"bf": b * draw.uniform(1.5, 4), "hf": h * draw.uniform(0.12, 0.3)}
    code = Hyperbola.sp63(limit, 0.8 if limit > 0.0034 else 0.7)
    forms = ["hyperbola"] * 3 + ["capped"] + ["linear", "chistyakov"] * (below is STEELS)
    return concrete, BlockSection(
        b, h, h - a, As, concrete.peak[1], draw.choice(below),
        As_c=As * draw.choice([0.3, 1] if above else [0, 0.3, 1]), a_c=a,
        bars_c=above and draw.choice(above), **(flange if draw.random() < 0.3 else {}),
        hyperbola=draw.choice([None, None, SP63, code]), form=draw.choice(forms),
    )  # fmt: skip


def states_of(block):
    squash, _ = with_warnings(lambda: block.squash_load)
    pull = 0.3 * block.As * -SP63.stress(0.01, block.bars)
    forces = [0.0, -pull, *squash * np.array([0.1, 0.25, 0.45, 0.7, 0.9, 0.999])]
    for N in forces[: 1 if block.form == "capped" else None]:
        yield with_warnings(block.bending_capacity, N)


def sweep(count, seed=0):
    """Per cent by which the block's capacities overload Section, by materials and by warning."""
    draw, errors = random.Random(seed), defaultdict(list)
    for _ in range(count):
        concrete, block = drawn(draw)
        section = section_of(block, concrete)
        steel = all(any(law is s for s in STEELS) for law in (block.bars, block.bars_c) if law)
        kind = "ordinary" if steel and block.Rb <= 45 else "other"
        for state, messages in states_of(block):
            errors[kind, len(messages)].append(100 * (section.utilisation(state.N, state.M) - 1))
    return errors


def test_a_capacity_without_a_warning_is_as_fair_as_that_of_an_ordinary_section():
    errors = sweep(300)
    assert set(errors) == {("ordinary", 0), ("other", 0), ("other", 1)}
    quiet, warned = np.abs(errors["other", 0]), np.abs(errors["other", 1])
    assert len(quiet) > 400
    assert np.percentile(quiet, 98) < 7
    assert quiet.max() < 16 < 30 < warned.max()


@pytest.mark.parametrize("seed", range(4))
def test_the_bar_stress_is_that_of_xi_and_balances_the_force(seed):
    draw = random.Random(seed)
    for _ in range(40):
        block = replace(drawn(draw)[1], As_c=None, a_c=None, bars_c=None)
        curve = block.hyperbola or Hyperbola.snip(block.Rb)
        form = block.form.replace("capped", "hyperbola")
        for state, _ in states_of(block):
            assert state.bar_stress == pytest.approx(curve.stress(state.xi, block.bars, form))
            overhangs = (block.bf - block.b) * min(state.x, block.hf) if block.hf else 0
            force = block.Rb * (block.b * state.x + overhangs) + state.bar_stress * block.As
            assert force == pytest.approx(state.N, abs=1e-5)
            if state.x < block.h and block.form != "capped":
                assert state.xi == state.x / block.h0


@pytest.mark.parametrize(
    "bars", [A500, CARBON, GLASS, ElasticPlastic(800)], ids=["A500", "carbon", "glass", "strong"]
)
def test_a_column_compressed_throughout_has_the_bar_stress_of_its_xi(bars):
    column = BlockSection(400, 400, 360, 2400, 14.5, bars, As_c=2400, a_c=40, hyperbola=SP63)
    states, _ = with_warnings(column.axial_capacity, [0, 1, 5, 20, 60])
    assert states.bar_stress == pytest.approx(SP63.stress(states.xi, bars), abs=1e-9)
    assert states.x[0] == pytest.approx(400)
    assert states.N[0] == pytest.approx(14.5 * 400 * 400 + 4800 * states.bar_stress[0])


def test_carbon_bars_in_a_squashed_column_shorten_as_the_concrete_does():
    column = BlockSection(400, 400, 360, 2400, 14.5, CARBON, As_c=2400, a_c=40, hyperbola=SP63)
    exact = section_of(column, materials.concrete("B25")).axial_capacity().N
    state = column.axial_capacity(0)
    assert [state.N, column.squash_load, exact] == pytest.approx([3328e3] * 3)
    assert state.bar_stress == pytest.approx(105e3 * 0.002)


@pytest.mark.parametrize(("name", "exact"), [("B15", 112.2), ("B25", 156.2)])
def test_glass_bars_are_overrated_by_snip_and_fair_by_sp63(name, exact):
    concrete = materials.concrete(name)
    beam = BlockSection(300, 500, 450, 675, concrete.peak[1], GLASS)
    assert section_of(beam, concrete).bending_capacity().M / 1e6 == pytest.approx(exact, abs=0.05)
    state, (message,) = with_warnings(beam.bending_capacity)
    assert state.M / 1e6 > 1.1 * exact
    assert all(word in message for word in (f"{state.M / 1e6:.1f} kN·m", "FRP", "rc.Section"))
    fair = replace(beam, hyperbola=SP63).bending_capacity()
    assert fair.M / 1e6 == pytest.approx(exact, rel=0.03)


@pytest.mark.parametrize("Rb", [80, 95, 105])
def test_a_beam_of_very_strong_concrete_yields_or_is_warned_of(Rb):
    force = 435 * 1500
    yielded = force * (450 - force / (300 * Rb) / 2)
    beam = BlockSection(300, 500, 450, 1500, Rb, A500)
    state, messages = with_warnings(beam.bending_capacity)
    if Rb == 80:
        assert (state.M, messages) == (pytest.approx(yielded), [])
    else:
        assert [f"Rb = {Rb} MPa" in message for message in messages] == [True]
    by_sp63 = replace(beam, hyperbola=Hyperbola.sp63(0.0028, 0.7)).bending_capacity()
    assert pytest.approx(yielded) == by_sp63.M


def test_every_public_result_warns_once_for_an_array_and_names_the_worst_element():
    columns = BlockSection(400, 400, 360, 2400, [17, 60, 70], A500, As_c=2400, a_c=40)
    for call, argument, words in (
        (columns.axial_capacity, 100, "In 2 of 3 elements, most at [2]: BlockSection's force"),
        (columns.bending_capacity, [[2e6], [1e9]], "In 2 of 6 elements, most at [0, 2]"),
    ):
        _, (message,) = with_warnings(call, argument)
        assert words in message
        assert "Rb = 70 MPa" in message
    lazy = replace(columns, Rb=da.from_array(columns.Rb))
    _, (message,) = with_warnings(lazy.bending_capacity, 2e6)
    assert message.startswith("In 2 of 3 elements, most at [2]")
    strong = replace(columns, Rb=17, bars=ElasticPlastic([435, 800]), hyperbola=SP63)
    _, (message,) = with_warnings(lambda: strong.squash_load)
    assert "In 1 of 2 elements" in message
    assert "high-strength steel" in message


if __name__ == "__main__":
    for (kind, warned), found in sorted(sweep(4000, seed=1).items()):
        figures = np.percentile(found, [0, 1, 50, 99, 100]).round(1)
        within = np.mean(np.abs(found) < 5)
        print(
            kind, "warned" if warned else "quiet", len(found), figures, f"{within:.0%} within 5 %"
        )
