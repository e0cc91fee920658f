"""``rckernels ulitsky`` gives both of the method's forms, unless the user chooses one."""

import json

import pytest
from click.testing import CliRunner

from rckernels.cli import main
from rckernels.methods import stiffness

SLAB = "ulitsky --b 1000 --h 120 --h0 90 --As 900 --Eb 30000 --Rb 18.5 --Rbt 1.55 --Rs 500"
FACTOR = (120 / 90) ** 3


@pytest.fixture
def cautions(monkeypatch):
    messages = []
    monkeypatch.setattr(stiffness, "caution", messages.append)
    return messages


def rows(options):
    command = f"{SLAB} --span 3000 {options} --json".split()
    result = CliRunner().invoke(main, command, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["deflection"]


def test_with_no_choice_both_forms_are_given_with_one_warning(cautions):
    short, long = rows("--load 18.7 --creep 2.2")
    both = [short["deflection"], short["deflection_as_derived"]]
    assert both == pytest.approx([8.6, 20.4], abs=0.05)
    for row in (short, long):
        assert row["deflection_as_derived"] == pytest.approx(row["deflection"] * FACTOR)
        assert row["stiffness"] == pytest.approx(row["stiffness_as_derived"] * FACTOR)
    (message,) = cautions
    figures = [f"{long[key]:.4g} mm" for key in ("deflection", "deflection_as_derived")]
    assert all(words in message for words in (*figures, "long-term", "--as-derived"))


@pytest.mark.parametrize(("flag", "sag"), [("--as-printed", 8.6), ("--as-derived", 20.4)])
def test_a_choice_gives_that_form_alone_and_no_warning(flag, sag, cautions):
    (row,) = rows(f"--load 18.7 {flag}")
    assert row["deflection"] == pytest.approx(sag, abs=0.05)
    assert "deflection_as_derived" not in row
    assert cautions == []


def test_an_uncracked_slab_has_one_answer_and_no_warning(cautions):
    (row,) = rows("--load 2")
    assert row["deflection"] == row["deflection_as_derived"]
    assert cautions == []
