"""Finding the compiled laws of an installed package, without importing it.

A binary is code, so a file may only name one that its reader chose to install. A folder that
came with the file, or lies in the working directory, is never loaded, whatever metadata it has.
"""

from __future__ import annotations

import json
import site
import sys
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from rckernels.laws import DeclaredLaw
from rckernels.toolchain.store import load_package


def _search_path(beside: Path) -> list[str]:
    sites = {Path(p).resolve() for p in (*site.getsitepackages(), site.getusersitepackages())}
    barred = {Path.cwd().resolve(), beside.parent.resolve(), beside.resolve().parent} - sites
    return [entry for entry in sys.path if Path(entry).resolve() not in barred]


def _folder(distribution: metadata.Distribution, name: str) -> Path | None:
    """Where an installer put the package, or where it points for an editable install."""
    if f"{name}/laws.json," in (distribution.read_text("RECORD") or ""):
        return Path(str(distribution.locate_file(name)))
    origin = json.loads(distribution.read_text("direct_url.json") or "{}")
    if origin.get("dir_info", {}).get("editable"):
        return Path(url2pathname(urlsplit(origin["url"]).path)) / name
    return None


def installed_laws(name: str, beside: Path) -> dict[str, type[DeclaredLaw]]:
    """The laws of a package that ``rckernels build`` wrote, for the section file ``beside``."""
    if not (name.isascii() and name.isidentifier()):
        raise ValueError(f"{name!r} is not a package's name; a path is not accepted.")
    for distribution in metadata.distributions(path=_search_path(beside)):
        if (folder := _folder(distribution, name)) and (folder / "laws.json").is_file():
            return load_package(str(folder / "__init__.py"))
    raise ValueError(
        f"no package of laws named {name!r} is installed. Make it with `rckernels build` and "
        "install it with pip; a folder beside the file or in the working directory is not loaded."
    )
