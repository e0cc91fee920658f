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
_WATCHED = {
    "derive": (".py",),
    "generated": (".py", ".pyx", ".pxi", ".pxd"),
    "templates/cython": (".j2",),
    "templates/python": (".j2",),
    "src/rckernels/toolchain/lower": (".py",),
    "src/rckernels/toolchain/printers": (".py",),
    _NATIVE: (".pyx", ".pxi", ".h", EXTENSION_SUFFIXES[0]),
}

Stamp = dict[str, list[int]]
"""For each source and binary: when it was last changed, and a checksum of what it held."""


def _sources(root: Path) -> Iterator[tuple[str, int]]:
    for folder, endings in _WATCHED.items():
        for place, folders, names in os.walk(root / folder):
            folders[:] = [name for name in folders if not name.startswith((".", "__"))]
            prefix = place[len(str(root)) + 1 :].replace(os.sep, "/")
            for name in names:
                if name.endswith(endings) and not name.startswith("."):
                    yield f"{prefix}/{name}", os.stat(os.path.join(place, name)).st_mtime_ns


def survey(root: Path) -> Stamp:
    """The sources as they are now."""
    return {name: [time, zlib.crc32((root / name).read_bytes())] for name, time in _sources(root)}


def _is_binary(name: str) -> bool:
    return name.endswith(EXTENSION_SUFFIXES[0])


def _is_output(name: str) -> bool:
    return name.startswith("generated/") or _is_binary(name)


def record(root: Path, before: Stamp) -> None:
    """Note a build, which read its inputs as they were ``before`` it and then wrote its outputs."""
    read = {name: entry for name, entry in before.items() if not _is_output(name)}
    written = {name: entry for name, entry in survey(root).items() if _is_output(name)}
    part = root / f"{_STAMP}.{os.getpid()}"
    part.write_text(json.dumps(read | written))
    part.replace(root / _STAMP)


def changed(root: Path) -> list[str]:
    """The sources that differ from those of the last build. Only touched files are read."""
    now = dict(_sources(root))
    try:
        stamp: Stamp = json.loads((root / _STAMP).read_text())
    except (OSError, ValueError):
        stamp = {}
    touched = [name for name in now.keys() & stamp.keys() if now[name] != stamp[name][0]]
    found = {name for name in touched if zlib.crc32((root / name).read_bytes()) != stamp[name][1]}
    found |= now.keys() ^ stamp.keys()
    built = [time for name, time in now.items() if _is_binary(name)]
    if built and any(_is_binary(name) for name in found if name in now):
        # pip has compiled it since, so there are only the times to go by.
        found = {name for name, time in now.items() if time > max(built)}
    return sorted(name for name in found if built and not _is_binary(name))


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
