"""Programs written for a release keep working, and what they stored opens whole."""

import importlib
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from freeze import figures, public_names

import rckernels as rc
from rckernels._moved import MOVED
from rckernels._native.paths import PATH
from rckernels.toolchain import store

pytestmark = pytest.mark.xdist_group("promises")

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/public_names.txt"))
STORED = [
    pytest.param(release / name, numbers, id=f"{release.name}/{name}")
    for release in RELEASES
    for name, numbers in json.loads((release / "figures.json").read_text()).items()
]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def accepts_all_calls(old, new):
    """Whether every call that fits the old signature fits the new one."""
    old, new = (re.findall(r"[^(), ]+", text) for text in (old, new))

    def by_position(names):
        end = next((i for i, name in enumerate(names) if name[0] == "*"), len(names))
        return [name.rstrip("=") for name in names[:end] if name != "/"]

    kept = all(name in new or f"{name}=" in new for name in old if name not in ("*", "/"))
    optional = all(name in old or name[-1] == "=" or name[0] in "*/" for name in new)
    return kept and optional and by_position(new)[: len(by_position(old))] == by_position(old)


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        ("(a, b=, d=, *, c=, e=)", True),
        ("(a=, b=, c=)", True),
        ("(a, b, *, c=)", False),
        ("(a, d=, b=, *, c=)", False),
        ("(a, *, b=, c=)", False),
        ("(a, b=)", False),
        ("(a, b=, *, c=, d)", False),
    ],
)
def test_a_break_is_told_from_an_addition(new, fits):
    assert accepts_all_calls("(a, b=, *, c=)", new) == fits


@each_release
def test_every_public_name_takes_the_calls_that_it_took(release):
    now, broken = public_names(), []
    for line in (release / "public_names.txt").read_text("utf-8").splitlines():
        name, _, arguments = line.partition("(")
        if name not in now or not accepts_all_calls(arguments, now[name]):
            broken.append(line)
    assert broken == []


@pytest.mark.parametrize(("file", "numbers"), STORED)
def test_what_was_stored_opens_whole(file, numbers):
    thing = rc.files.load(file) if file.suffix == ".toml" else pickle.loads(file.read_bytes())
    assert figures(thing) == pytest.approx(numbers, rel=1e-12)
    assert figures(pickle.loads(pickle.dumps(thing))) == figures(thing)


def test_a_moved_module_keeps_its_name_and_its_contents():
    import rckernels.block
    from rckernels.derive import model
    from rckernels.derive.machinery.law import mirrored
    from rckernels.derive.machinery.record import Obligation
    from rckernels.shapes import rectangle

    home = sys.modules["rckernels.methods.block"]
    assert rckernels.block.__name__ == "rckernels.block"
    assert (rckernels.block.__all__, rckernels.block.__doc__) == (home.__all__, home.__doc__)
    assert rckernels.block.BlockSection is home.BlockSection
    assert rectangle is rc.shapes.rectangle
    assert (mirrored, Obligation) == (model.mirrored, model.Obligation)
    assert all(importlib.import_module(f"rckernels.{path}") for path in MOVED)


def area_from(package, cache, **variables):
    """In a new process, with no sympy, by import and by pickle."""
    script = "import sys, pickle; sys.modules['sympy'] = None; import kept_laws; "
    script += "print(pickle.loads(pickle.dumps(kept_laws.Kept(35, 0.002, 0.004))).area(2.9e-3))"
    variables = os.environ | {"RCKERNELS_CACHE": str(cache)} | variables
    command = [sys.executable, "-B", "-c", script]
    return subprocess.run(
        command, cwd=package, env=variables, capture_output=True, text=True, check=False
    )


def installed_with(header, release, folder):
    """A release's package, with a binary that was compiled against this text of kernel.pxi."""
    package = shutil.copytree(release / "package", folder / "package")
    (record,) = json.loads((package / "kept_laws/laws.json").read_text("utf-8"))
    (folder / "work").mkdir()
    record["sources"]["kernel.pxi"] = header
    store.compile_record(record, [PATH], folder / "work", package / "kept_laws")
    return package, json.loads((release / "figures.json").read_text())["own-law.pickle"][3]


@each_release
def test_a_package_with_the_binary_of_its_release(release, tmp_path):
    """This fails if the kernels' struct is changed and ABI is not raised."""
    package, area = installed_with((release / "kernel.pxi").read_text("utf-8"), release, tmp_path)
    assert float(area_from(package, tmp_path / "cache").stdout) == pytest.approx(area, rel=1e-13)


@each_release
def test_a_package_for_another_abi_is_rebuilt_from_what_it_carries(release, tmp_path):
    header, count = re.subn(r"ABI = \d+", "ABI = 0", (release / "kernel.pxi").read_text("utf-8"))
    other = header.replace(
        "int parameters, branches, conditions", "int conditions, branches, parameters"
    )
    assert count == 1 and other != header
    package, area = installed_with(other, release, tmp_path)
    cache, no_compiler = tmp_path / "cache", {"CC": "no-such-compiler"}

    refusal = area_from(package, cache, **no_compiler).stderr
    assert re.search(
        "ImportError: The law Kept must be compiled again.*another version.*No C compiler", refusal
    )
    assert float(area_from(package, cache).stdout) == pytest.approx(area, rel=1e-13)
    binary = next(package.rglob("*.so"))
    for damaged in (binary.read_bytes()[:5000], b"not a binary"):
        binary.write_bytes(damaged)
        found = float(area_from(package, cache, **no_compiler).stdout)
        assert found == pytest.approx(area, rel=1e-13)
