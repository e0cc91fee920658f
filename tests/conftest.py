import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import venv
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from rckernels.derive import Law
from rckernels.toolchain import declare

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture(scope="session", autouse=True)
def law_cache(tmp_path_factory):
    """Compiled laws go to a folder that the workers of this run share, not to the user's cache."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "law-cache"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RCKERNELS_CACHE", str(folder))
        yield folder


def built_in_formulas():
    return [f for module in declare.modules() for f in declare.in_module(module).formulas]


@cache
def published(name):
    found = runpy.run_path(ROOT / "examples/published_laws.py").values()
    return next(law for law in found if isinstance(law, Law) and law.name == name).compile()


def copy_of_checkout(target):
    """The sources, with the store of derived and compiled results so that building is quick."""
    junk = ("__pycache__", "*.so", "*.egg-info", ".*cache", ".git", ".venv", ".hypothesis", "dist")
    shutil.copytree(ROOT, target, ignore=shutil.ignore_patterns(*junk, ".build"))
    for name in ("derived", "compiled", "verified"):
        shutil.copytree(ROOT / ".build" / name, target / ".build" / name)
    return target


class Environment:
    """A virtual environment that borrows this one's dependencies, but not its rckernels."""

    def __init__(self, folder):
        self.folder = folder
        venv.create(folder, symlinks=True)
        self.packages = Path(
            sysconfig.get_path("purelib", vars={"base": folder, "platbase": folder})
        )
        (self.packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        shutil.copy(Path(sys.prefix, ".rckernels-dependencies"), folder)

    def run(self, program, *arguments, cwd=None, env=None):
        command = [self.folder / "bin" / program, *arguments]
        variables = os.environ | (env or {})
        return subprocess.run(
            command,
            cwd=cwd or self.folder,
            env=variables,
            capture_output=True,
            text=True,
            check=False,
        )

    def output(self, *command, **options):
        result = self.run(*command, **options)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def install(self, target):
        options = [
            "--quiet",
            "--no-deps",
            "--no-index",
            "--no-build-isolation",
            "--ignore-installed",
        ]
        self.output("python", "-m", "pip", "install", *options, target)


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A wheel, built from the sdist and installed outside the checkout."""
    folder = tmp_path_factory.mktemp("installed")
    environment = Environment(folder / "environment")
    source = copy_of_checkout(folder / "source")
    environment.output("python", "-m", "build", "--sdist", "--no-isolation", cwd=source)
    (sdist,) = (source / "dist").iterdir()
    shutil.unpack_archive(sdist, folder / "unpacked")
    (unpacked,) = (folder / "unpacked").iterdir()
    # The store is keyed by the sources' content, so a file missing from the sdist still shows.
    shutil.copytree(source / ".build/compiled", unpacked / ".build/compiled")
    environment.output("python", "-m", "build", "--wheel", "--no-isolation", cwd=unpacked)
    environment.install(*(unpacked / "dist").iterdir())
    shutil.rmtree(source)
    shutil.rmtree(unpacked)
    return environment
