"""Compiles the committed Cython, once for each processor path. pyproject.toml has the rest."""

import importlib.util
import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
NATIVE, GENERATED = ROOT / "src/rckernels/_native", ROOT / "generated"

spec = importlib.util.spec_from_file_location(
    "compiler", ROOT / "src/rckernels/toolchain/compiler.py"
)
assert spec and spec.loader
compiler = sys.modules["compiler"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(compiler)
MODULES = compiler.package_modules(NATIVE, GENERATED)
FOLDERS = compiler.include_folders(NATIVE, GENERATED)


class BuildExtensions(build_ext):
    """Uses the same compiler driver, and the same store of results, as build.py."""

    def build_extensions(self) -> None:
        for name, built in compiler.build(MODULES, FOLDERS, ROOT / ".build/compiled").items():
            compiler.place(built, Path(self.get_ext_fullpath(name)))
        beside = Path(self.get_ext_fullpath("rckernels.kernels")).with_name("kernels.pxd")
        compiler.place(ROOT / "generated/kernels.pxd", beside)


class BuildModules(build_py):
    """Starts from nothing, or modules deleted since the last build would be shipped."""

    def run(self) -> None:
        shutil.rmtree(Path(self.build_lib, "rckernels"), ignore_errors=True)
        super().run()


setup(
    ext_modules=[Extension(name, []) for module in MODULES for name in module.targets()],
    cmdclass={"build_ext": BuildExtensions, "build_py": BuildModules},
    options={"build": {"build_base": ".build/setuptools"}},
)
