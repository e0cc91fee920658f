"""The stage "store" for a checkout: a staged copy of the package, and the move from it."""

from __future__ import annotations

import shutil
import time
from collections.abc import Callable
from pathlib import Path

from rckernels._native import freshness
from rckernels.toolchain import compiler

Binaries = dict[Path, Path]
"""The file that was built for each place in the package."""


class Checkout:
    """A clone of the repository, as it is when a build starts."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.work = root / ".build"
        self.package = root / "src" / "rckernels"
        self._sources = freshness.survey(root)

    def stage(self, files: dict[str, str] | None) -> Path:
        """The package as it would be installed, with these generated files or the committed."""
        staged = self.work / "stage" / "rckernels"
        shutil.rmtree(staged, ignore_errors=True)
        ignore = shutil.ignore_patterns("*.so", "*.pyd", "kernels.pxd", "built.json")
        shutil.copytree(self.package, staged, ignore=ignore)
        for name in ("derive", "templates", *(["generated"] if files is None else [])):
            shutil.copytree(self.root / name, staged / name)
        for name, text in (files or {}).items():
            (staged / "generated").mkdir(exist_ok=True)
            (staged / "generated" / name).write_bytes(text.encode())
        return staged

    def committed(self) -> dict[str, str]:
        """What generated/ holds."""
        paths = (path for path in (self.root / "generated").glob("*") if path.is_file())
        return {path.name: path.read_bytes().decode() for path in paths}

    def compile(self, staged: Path, report: Callable[[str], None]) -> Binaries:
        """Make the staged package importable."""
        sources = staged / "_native", staged / "generated"
        modules, folders = compiler.package_modules(*sources), compiler.include_folders(*sources)
        built = compiler.build(modules, folders, self.work / "compiled", report)
        binaries = {
            Path(*name.split(".")[1:]).with_suffix(compiler.SUFFIX): file
            for name, file in built.items()
        }
        binaries[Path("kernels.pxd")] = staged / "generated" / "kernels.pxd"
        for place, file in binaries.items():
            compiler.place(file, staged / place)
        return binaries

    def store(self, staged: Path, binaries: Binaries) -> None:
        """Replace generated/ and the extension by the staged ones."""
        names = {path.name for path in (staged / "generated").iterdir() if path.is_file()}
        for name in self.committed().keys() - names:
            (self.root / "generated" / name).unlink()
        for name in names:
            compiler.place(staged / "generated" / name, self.root / "generated" / name)
        for place, file in binaries.items():
            compiler.place(file, self.package / place)
        freshness.record(self.root, self._sources)
        for old in set((self.work / "compiled").glob(f"*{compiler.SUFFIX}")) - set(
            binaries.values()
        ):
            if time.time() - old.stat().st_mtime > 86400:
                old.unlink()
