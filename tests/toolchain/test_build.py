"""build.py, on a copy of the checkout."""

import os
import re
import subprocess
import sys
import textwrap

import pytest
from conftest import ROOT, Environment, copy_of_checkout

pytestmark = pytest.mark.xdist_group("build")


def generated(root):
    return {
        path.name: path.read_bytes() for path in (root / "generated").iterdir() if path.is_file()
    }


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


@pytest.fixture
def clone(tmp_path):
    return copy_of_checkout(tmp_path / "clone"), Environment(tmp_path / "environment")


def test_a_changed_formula_and_a_new_file_reach_the_compiled_result(clone):
    root, environment = clone
    edit(root / "derive/laws/straight.py", "0, Ect * strain)]", "0, Ect * strain / 2)]")
    new_law = """
        import sympy as sp

        from rckernels.derive import Law, strain

        fc, e1 = sp.symbols("fc e1", positive=True)
        eta = strain / e1
        law = Law("Cubic", {fc: (10, 50), e1: (1e-3, 3e-3)}, [(0, e1, fc * (3 * eta - eta**3) / 2)])
    """
    (root / "derive/laws/cubic.py").write_text(textwrap.dedent(new_law))
    progress = environment.output("python", "build.py", cwd=root)
    derived = [line.split()[-1] for line in progress.splitlines() if "] derived" in line]
    assert derived == ["laws/cubic.py", "laws/straight.py"]
    assert "Cubic: worst error" in progress
    assert "982.492 kN" in progress.splitlines()[-1]
    assert "class Cubic(DeclaredLaw)" in (root / "generated/laws.pyi").read_text()
    script = "from rckernels.laws import *; "
    script += "print(Cubic(20, 0.002).fullness(0.002), LinearTension(3, 3e4).stress(-5e-5))"
    values = map(float, environment.output("python", "-c", script).split())
    assert list(values) == pytest.approx([5 / 8, -0.75], rel=1e-14)

    strict = ("python", "-W", "error", "-c", script)
    os.utime(root / "derive/laws/sargin.py")  # touched, but not changed
    assert environment.run(*strict).returncode == 0
    for name in ("derive/laws/straight.py", "generated/law_linear_tension.pxi"):
        built = (root / name).read_bytes()
        (root / name).write_bytes((ROOT / name).read_bytes())  # as `git checkout` would
        assert f"out of date: {name} changed" in environment.run(*strict).stderr
        (root / name).write_bytes(built)
    (root / "derive/laws/cubic.py").unlink()
    assert "derive/laws/cubic.py changed" in environment.run(*strict).stderr
    with next(root.glob("src/rckernels/_native/cpu.*.so")).open("ab") as binary:
        binary.write(b"\0")  # as if `pip install -e .` had compiled these sources
    assert environment.run(*strict).returncode == 0
    (root / "derive/laws/cubic.py").write_text(textwrap.dedent(new_law))
    assert "derive/laws/cubic.py changed" in environment.run(*strict).stderr


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            "derive/laws/sargin.py",
            "k * eta - eta**2",
            "k * eta - sp.gamma(eta)",
            "gamma, which cannot be compiled",
        ),
        ("src/rckernels/_native/cpu.pyx", "supported =", "supported = =", "Cython failed"),
    ],
)
def test_a_failed_build_leaves_generated_whole(clone, file, old, new, message):
    root, environment = clone
    edit(root / "derive/laws/frp.py", "An FRP bar", "Any FRP bar")  # a change that would be written
    edit(root / file, old, new)
    result = environment.run("python", "build.py", cwd=root)
    assert result.returncode == 1
    assert message in result.stderr
    assert generated(root) == generated(ROOT)


def test_check_names_only_the_stale_file_under_another_hash_seed(clone):
    root, environment = clone
    edit(root / "generated/law_krus.pxi", "2.0 * vabs", "2.5 * vabs")
    result = environment.run(
        "python", "build.py", "check", cwd=root, env={"PYTHONHASHSEED": "4242"}
    )
    assert result.returncode == 1
    assert "stale in generated/: law_krus.pxi. Run" in result.stdout


def test_a_missing_compiler_is_explained():
    command = [sys.executable, ROOT / "build.py"]
    variables = os.environ | {"CC": "no-such-compiler"}
    result = subprocess.run(command, env=variables, capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert "No C compiler" in result.stderr


def test_each_kernel_says_where_it_comes_from():
    for path in (ROOT / "generated").glob("law_*.pxi"):
        text = path.read_text("utf-8")
        headers = re.findall(
            r"# Source: derive/laws/\w+\.py\. Units: .+ Operations: \d+\.\ncdef", text
        )
        assert len(headers) == text.count("\ncdef inline") > 0
