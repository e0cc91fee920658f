"""The commands from an installed wheel, outside the checkout."""

import json
import shutil
from pathlib import Path

import pytest

pytestmark = pytest.mark.xdist_group("installed")

EXAMPLES = Path(__file__).parents[2] / "examples"
LAWS = """
import sympy as sp
from rckernels.derive import Law, strain

E, eps_cu = sp.symbols("E eps_cu", positive=True)
law = Law(
    "Brittle",
    parameters={E: (1e3, 1e5), eps_cu: (1e-3, 5e-3)},
    branches=[(0, eps_cu, E * strain)],
)
"""
SECTION = """
format = 1
regions = [{ material = "glass", shape = "rectangle", b = 100, h = 200 }]

[materials.glass]
package = "desk_laws"
law = "Brittle"
parameters = { E = 10000, eps_cu = 0.002 }
"""


def test_from_nothing_to_a_verdict(installed, tmp_path):
    def run(*arguments):
        return installed.run("rckernels", *arguments, cwd=tmp_path)

    assert run("init").returncode == 0
    result = run("check", "section.toml", "section-loads.csv", "--out", "r.xlsx", "--plot", "r.png")
    assert (result.returncode, result.stderr) == (0, "")
    assert "PASS: 3 of 3" in result.stdout
    assert (tmp_path / "r.xlsx").read_bytes().startswith(b"PK")
    assert (tmp_path / "r.png").read_bytes().startswith(b"\x89PNG")
    assert run("check", EXAMPLES / "pier.toml", "r.xlsx").returncode == 0
    loads = shutil.copy(EXAMPLES / "pier-loads.tsv", tmp_path)
    assert run("check", "section.toml", loads).returncode == 1
    result = run("check", loads, "section.toml")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("Error: ")


@pytest.mark.parametrize(
    "command",
    ["capacity", "moment-curvature", "interaction", "stiffness", "law"],
)
def test_each_command_runs(installed, tmp_path, command):
    section = shutil.copy(EXAMPLES / "t-beam.toml", tmp_path)
    result = installed.run("python", "-m", "rckernels", command, section, "--json", cwd=tmp_path)
    assert json.loads(result.stdout)["title"].startswith("T-beam")


def test_a_built_package_serves_a_section_file_only_once_installed(installed, tmp_path):
    def run(*arguments, cwd=tmp_path):
        return installed.run("python", "-m", *arguments, cwd=cwd)

    (tmp_path / "laws.py").write_text(LAWS)
    result = run("rckernels", "build", "laws.py", "--out", "built", "--name", "desk_laws")
    assert result.returncode == 0, result.stderr
    assert "Brittle: closed form" in result.stdout
    (tmp_path / "built/glass.toml").write_text(SECTION)
    capacity = ("rckernels", "capacity", tmp_path / "built/glass.toml", "--ey", "0", "--json")
    result = run(*capacity, cwd=tmp_path / "built")
    assert result.returncode == 2
    assert "no package of laws named 'desk_laws' is installed" in result.stderr

    installed.install(tmp_path / "built")
    (found,) = json.loads(run(*capacity).stdout)["capacity"]
    assert found["N"] == pytest.approx(100 * 200 * 10000 * 0.002 / 1e3, rel=1e-12)
    code = """
import sys
import rckernels as rc
section = rc.files.load("built/glass.toml")
assert not {"desk_laws", "sympy"} & set(sys.modules)
import desk_laws
law = desk_laws.Brittle(12345.678, 0.003)
rc.files.save(rc.Section(rc.Region(section.regions[0].outline, law)), "copy.toml")
print(rc.files.load("copy.toml").regions[0].law == law)
"""
    result = installed.run("python", "-c", code, cwd=tmp_path)
    assert result.stdout == "True\n", result.stderr
