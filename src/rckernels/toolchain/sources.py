"""Where the generator's own files are, and digests of them."""

from __future__ import annotations

import hashlib
import importlib.util
from functools import cache
from pathlib import Path

DERIVE_EXTRA = ("sympy", "mpmath", "jinja2", "Cython", "setuptools")


def folder(package: str) -> Path:
    """The folder of a subpackage, in a checkout or an installation, without importing it."""
    spec = importlib.util.find_spec(f"rckernels.{package}")
    if spec is None or not spec.submodule_search_locations:
        raise ImportError(f"rckernels.{package} is missing; reinstall rckernels.")
    return Path(next(iter(spec.submodule_search_locations)))


def require_extra(*names: str) -> None:
    """Raise ``ImportError`` with advice unless these packages of the ``derive`` extra are there."""
    missing = [name for name in names or DERIVE_EXTRA if importlib.util.find_spec(name) is None]
    if missing:
        raise ImportError(
            f"Deriving and compiling laws needs {', '.join(missing)}. Install rckernels with its "
            'derive extra: pip install ".[derive]" in a clone.'
        )


def digest(*parts: str | bytes | Path) -> str:
    """A short hash of texts and of the contents of files."""
    total = hashlib.sha256()
    for part in parts:
        data = part.read_bytes() if isinstance(part, Path) else part
        total.update(hashlib.sha256(data.encode() if isinstance(data, str) else data).digest())
    return total.hexdigest()[:24]


@cache
def generator_digest() -> str:
    """Changes with the machinery, the code templates or sympy's version."""
    here = Path(__file__)
    files = [*(folder("derive") / "machinery").glob("*.py"), *folder("templates").glob("*.j2")]
    sympy = importlib.util.find_spec("sympy")
    release = [Path(sympy.origin).with_name("release.py")] if sympy and sympy.origin else []
    return digest(
        *sorted(files), here.with_name("emit.py"), here.parents[1] / "_specification.py", *release
    )


@cache
def runtime_digest() -> str:
    """Changes with the Cython and C that every law's kernels are compiled with or called from."""
    native = ("kernel.pxi", "lerch.pxi", "segments.pxi", "material.pxi", "lanes.h", "lanes_x86.h")
    shared = ("series.pxi", "diagram.pxi")
    return digest(
        *(folder("_native") / n for n in native), *(folder("generated") / n for n in shared)
    )
