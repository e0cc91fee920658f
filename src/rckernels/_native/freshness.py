"""Whether a checkout's extension was built from the sources that the checkout has now."""

from __future__ import annotations

import json
import os
import warnings
import zlib
from collections.abc import Iterator
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

_NATIVE = "src/rckernels/_native"
_STAMP = f"{_NATIVE}/built.json"
_SOURCES = {
    "derive": (".py",),
    "generated": (".py", ".pyx", ".pxi", ".pxd"),
    "templates/cython": (".j2",),
    _NATIVE: (".pyx", ".pxi", ".h"),
}

Stamp = dict[str, list[int]]
"""For each source: when it was last changed, and a checksum of what it held."""


def _sources(root: Path) -> Iterator[tuple[str, int]]:
    for folder, endings in _SOURCES.items():
        for place, folders, names in os.walk(root / folder):
            folders[:] = [name for name in folders if not name.startswith((".", "__"))]
            prefix = place[len(str(root)) + 1 :].replace(os.sep, "/")
            for name in names:
                if name.endswith(endings) and not name.startswith("."):
                    yield f"{prefix}/{name}", os.stat(os.path.join(place, name)).st_mtime_ns


def survey(root: Path) -> Stamp:
    """The sources as they are now."""
    return {name: [time, zlib.crc32((root / name).read_bytes())] for name, time in _sources(root)}


def record(root: Path, before: Stamp) -> None:
    """Note a build, which read the sources as they were ``before`` it and then wrote generated/."""
    read = {name: entry for name, entry in before.items() if not name.startswith("generated/")}
    written = {name: entry for name, entry in survey(root).items() if name.startswith("generated/")}
    part = root / f"{_STAMP}.{os.getpid()}"
    part.write_text(json.dumps(read | written))
    part.replace(root / _STAMP)


def changed(root: Path) -> list[str]:
    """The sources that differ from those of the last build. Only touched files are read."""
    now = dict(_sources(root))
    try:
        stamp: Stamp = json.loads((root / _STAMP).read_text())
    except (OSError, ValueError):  # pip compiled it, so there are only the times to go by
        binaries = (root / _NATIVE).glob(f"*{EXTENSION_SUFFIXES[0]}")
        built = max((file.stat().st_mtime_ns for file in binaries), default=None)
        return sorted(name for name, time in now.items() if built is not None and time > built)
    touched = [name for name in now.keys() & stamp.keys() if now[name] != stamp[name][0]]
    edited = {name for name in touched if zlib.crc32((root / name).read_bytes()) != stamp[name][1]}
    return sorted(edited | (now.keys() ^ stamp.keys()))


def warn_if_stale(package: Path) -> None:
    """In a checkout, warn if results would come from other formulas than those in derive/."""
    root = package.parent.parent
    if package.parent.name == "src" and (root / "build.py").exists() and (names := changed(root)):
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        warnings.warn(
            f"The compiled extension of rckernels is out of date: {', '.join(names[:3])}{more} "
            "changed after it was built, and results still follow the old sources. "
            f"Run `python build.py` in {root}.",
            RuntimeWarning,
            stacklevel=3,
        )
