"""Compiling a user's laws: one into the cache, or a file of them into a package."""

from __future__ import annotations

import json
import keyword
import runpy
import shutil
from collections.abc import Callable
from pathlib import Path

from rckernels._kernel import Kernel
from rckernels._law import DeclaredLaw
from rckernels._paths import PATH
from rckernels.derive import Law, LawError
from rckernels.toolchain import compiler, emit, store
from rckernels.toolchain.sources import digest, generator_digest, require_extra

POINTS = 24
"""Sets of parameters at which a user's law is verified."""


def compile_law(law: Law) -> type[DeclaredLaw]:
    """See ``Law.compile``."""
    verifier = Path(__file__).with_name("verify.py")
    key = digest(law.fingerprint, generator_digest(), verifier)
    with store.lock:
        if (record := store.read_entry(store.entry_for(key))) is not None:
            return store.restore(record)
        require_extra()
        compiler.require_compiler()
        from rckernels.toolchain.verify import USER_TOLERANCES, verify

        origin = "a user's declaration"
        unit = emit.law_unit(law, origin)
        sources = unit.files | {
            "module.pyx": emit.render("law_kernels.pyx", laws=unit.laws, origin=origin)
        }
        record = {
            "format": store.FORMAT,
            "key": key,
            "specification": unit.laws[0],
            "sources": sources,
        }
        with store.workshop() as work:
            store.compile_record(record, [PATH], work, work / "ready")
            capsule = store.load_capsule(record, work / "ready")
            record["accuracy"] = verify(law, Kernel(unit.laws[0], capsule), POINTS, USER_TOLERANCES)
            store.publish(record, work / "ready")
        return store.make_class(record, capsule)


def laws_in(file: Path) -> list[Law]:
    """Run a Python file, and return the laws that it leaves in its variables."""
    found = {id(v): v for v in runpy.run_path(str(file)).values() if isinstance(v, Law)}
    names = [law.name for law in found.values()]
    if not names:
        raise LawError(f"{file} declares no law. Assign each Law(...) to a variable of the module.")
    for name in sorted({name for name in names if names.count(name) > 1}):
        raise LawError(f"{file} declares two laws named {name}. Rename one.")
    return list(found.values())


def build_package(
    file: Path, out: Path, name: str | None = None, report: Callable[[str], None] = lambda _: None
) -> str:
    """Write an installable package of a file's laws to ``out``, and return its name.

    The name is the file's unless given. The package holds verified binaries for this platform,
    and the source to compile them again on another. It runs without sympy.
    """
    name = name or file.stem.replace("-", "_")
    if (
        not (name.isascii() and name.isidentifier() and name[0] != "_")
        or keyword.iskeyword(name)
        or name == "rckernels"
    ):
        raise LawError(
            f"{name!r} cannot name a package. Give a name of ASCII letters, digits and _."
        )
    ours = (out / name / "laws.json").exists()
    if out.exists() and not ours and (not out.is_dir() or any(out.iterdir())):
        raise LawError(f"{out} holds other files. Give a new or empty folder.")
    records = []
    with store.workshop() as work:
        package = work / "package" / name
        for law in laws_in(file):
            made = compile_law(law)
            records.append(vars(made)["_record"] | {"package": name})
            store.compile_record(records[-1], compiler.buildable_paths(), work, package)
            worst = max(found["worst"] for found in records[-1]["accuracy"].values())
            report(f"{law.name}: {made.integration}, worst error {worst:.1e}")
        laws = [record["specification"] for record in records]
        (package / "laws.json").write_text(json.dumps(records, indent=1), "utf-8")
        (package / "py.typed").touch()
        for path, template in {
            package / "__init__.pyi": "laws.pyi",
            package / "__init__.py": "package_init.py",
            package.parent / "pyproject.toml": "package_pyproject.toml",
            package.parent / "setup.py": "package_setup.py",
        }.items():
            path.write_text(
                emit.render(template, name=name, laws=laws, origin="a file of laws"), "utf-8"
            )
        if ours:
            shutil.rmtree(out / name)
            shutil.rmtree(out / "build", ignore_errors=True)
        shutil.copytree(package.parent, out, dirs_exist_ok=True)
    return name
