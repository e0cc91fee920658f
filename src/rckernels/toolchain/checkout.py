"""The commands of build.py. Nothing here needs a dependency until the environment is set up."""

from __future__ import annotations

import difflib
import importlib
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import time
import tomllib
import venv
from collections.abc import Sequence
from pathlib import Path

from rckernels.toolchain import compiler, emit
from rckernels.toolchain.sources import digest

_STARTED = time.monotonic()


def say(text: str) -> None:
    """One line of progress."""
    print(f"[{time.monotonic() - _STARTED:5.1f} s] {text}", flush=True)


class Checkout:
    """A clone of the repository."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.work = root / ".build"
        self.package = root / "src" / "rckernels"

    def python(self, *arguments: str | Path, folder: Path | None = None) -> None:
        """Run this Python, and stop if it fails."""
        subprocess.run([sys.executable, *arguments], cwd=folder or self.root, check=True)

    def _stamp(self, name: str) -> tuple[Path, str]:
        """A file in the environment that says what was installed there, and what it should say."""
        wanted = digest(self.root / "pyproject.toml", str(self.root) if name == "project" else "")
        return Path(sys.prefix, f".rckernels-{name}"), wanted

    def _pip(self, name: str, *arguments: str) -> None:
        stamp, wanted = self._stamp(name)
        if stamp.exists() and stamp.read_text() == wanted:
            return
        say(f"installing the {name}")
        if importlib.util.find_spec("pip") is None:
            self.python("-m", "ensurepip")
        command = [sys.executable, "-P", "-m", "pip", "install", "--quiet", *arguments]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode:
            print(result.stdout + result.stderr, file=sys.stderr)
            result.check_returncode()
        stamp.write_text(wanted)
        importlib.invalidate_caches()

    def install_dependencies(self) -> None:
        """All that building and testing need."""
        project = tomllib.loads((self.root / "pyproject.toml").read_text("utf-8"))["project"]
        extras = project["optional-dependencies"]
        self._pip(
            "dependencies",
            "--no-compile",
            *project["dependencies"],
            *extras["derive"],
            *extras["dev"],
        )

    def stage(self, files: dict[str, str] | None) -> Path:
        """The package as it would be installed, with these generated files or the committed."""
        staged = self.work / "stage" / "rckernels"
        shutil.rmtree(staged, ignore_errors=True)
        ignore = shutil.ignore_patterns("*.so", "*.pyd", "kernels.pxd")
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

    def build(self) -> None:
        """Work in a staging folder, and change the checkout only when all has passed."""
        compiler.require_compiler()
        files = emit.generate(self.work / "derived", say)
        staged = self.stage(files)
        folders = [staged / "_native", staged / "generated"]
        built = compiler.build(
            compiler.package_modules(*folders), folders, self.work / "compiled", say
        )
        binaries = {
            Path(*name.split(".")[1:]).with_suffix(compiler.SUFFIX): file
            for name, file in built.items()
        }
        binaries[Path("kernels.pxd")] = staged / "generated" / "kernels.pxd"
        for place, file in binaries.items():
            compiler.place(file, staged / place)
        passed = (
            self.work
            / "verified"
            / digest(*(file.name for file in built.values()), json.dumps(files))
        )
        if not passed.exists():
            say("verifying against mpmath")
            self.python("-m", "rckernels.toolchain.verify", passed.parent, folder=staged.parent)
            passed.touch()

        for name in self.committed().keys() - files.keys():
            (self.root / "generated" / name).unlink()
        for name in files:
            compiler.place(staged / "generated" / name, self.root / "generated" / name)
        for place, file in binaries.items():
            compiler.place(file, self.package / place)
        for old in set((self.work / "compiled").glob(f"*{compiler.SUFFIX}")) - set(built.values()):
            if time.time() - old.stat().st_mtime > 86400:
                old.unlink()
        self._pip("project", "--no-deps", "--no-build-isolation", "--editable", str(self.root))
        say("generated/ and the extension are up to date")

    def check(self) -> int:
        """Derive everything afresh, and compare with generated/."""
        shutil.rmtree(self.work / "derived", ignore_errors=True)
        fresh, committed = emit.generate(self.work / "derived", say), self.committed()
        stale = sorted(
            n for n in fresh.keys() | committed.keys() if fresh.get(n) != committed.get(n)
        )
        for name in stale:
            old, new = (files.get(name, "").splitlines() for files in (committed, fresh))
            diff = difflib.unified_diff(
                old, new, f"generated/{name}", "derived now", lineterm="", n=0
            )
            print("\n".join(list(diff)[:12]))
        say(
            f"stale in generated/: {', '.join(stale)}. Run python build.py"
            if stale
            else "generated/ is current"
        )
        return 1 if stale else 0

    def lint(self) -> None:
        """mypy cannot follow the mapping of folders to packages, so it reads the staged copy."""
        self.python("-m", "ruff", "check", ".")
        self.python("-m", "ruff", "format", "--check", ".")
        options = [
            "--config-file",
            str(self.root / "pyproject.toml"),
            "--cache-dir",
            str(self.work / "mypy"),
        ]
        self.python("-m", "mypy", *options, "-p", "rckernels", folder=self.stage(None).parent)


def _in_environment(root: Path, arguments: Sequence[str]) -> int:
    """Run build.py again in .venv, which is made if need be."""
    python = root / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        say("making the virtual environment .venv")
        venv.create(root / ".venv", with_pip=True, symlinks=os.name != "nt")
    return subprocess.run([python, root / "build.py", *arguments], check=False).returncode


def main(root: Path, arguments: Sequence[str], usage: str) -> int:
    """Run a command of build.py, and return its exit status."""
    command, *rest = arguments or ["build"]
    if command not in ("build", "test", "check", "lint", "audit") or (
        rest and command not in ("test", "audit")
    ):
        print(usage)
        return 0 if command in ("-h", "--help") else 2
    if sys.prefix == sys.base_prefix:
        return _in_environment(root, arguments)
    checkout = Checkout(root)
    try:
        checkout.install_dependencies()
        if command == "check":
            return checkout.check()
        if command == "lint":
            checkout.lint()
            return 0
        checkout.build()
        if command == "test":
            checkout.python("-m", "pytest", *(rest or ["-n", "auto", "--dist", "loadgroup"]))
        elif command == "audit":
            checkout.python("-P", "-m", "rckernels", "audit", *rest, folder=Path.cwd())
        else:
            checkout.python(root / "examples" / "column.py")
    except subprocess.CalledProcessError as error:
        return error.returncode
    except (compiler.CompileError, ValueError) as error:
        print(f"error: {error}\ngenerated/ is unchanged.", file=sys.stderr)
        return 1
    return 0
