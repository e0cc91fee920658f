"""Writing a section file."""

from __future__ import annotations

import math
import re
from itertools import groupby
from pathlib import Path
from typing import Any

import tomli_w

from rckernels.files import _limits
from rckernels.files._disk import PathLike, about, replacing
from rckernels.files._materials import write_material
from rckernels.files._section_reader import FORMAT, SectionFile, parse
from rckernels.laws import MaterialLaw
from rckernels.section import shapes
from rckernels.section._geometry import Bar
from rckernels.section._section import Section

_HEADING = "# A section for rckernels. Lengths in mm, stresses in MPa; compression is positive.\n"


def _size(bar: Bar) -> dict[str, float]:
    """The diameter, if a round one gives this area to the last bit."""
    diameter = round(math.sqrt(4 * bar.area / math.pi), 3)
    exact = diameter > 0 and shapes.bar(0.0, 0.0, diameter, bar.law).area == bar.area
    return {"diameter": diameter} if exact else {"area": bar.area}


def _describe(section: Section) -> dict[str, Any]:
    names: dict[int, str] = {}
    materials: dict[str, Any] = {}

    def name_of(law: MaterialLaw) -> str:
        if id(law) not in names:
            entry = write_material(law)
            same = (name for name, other in materials.items() if other == entry)
            names[id(law)] = next(same, f"{entry['law'].lower()}_{len(materials) + 1}")
            materials[names[id(law)]] = entry
        return names[id(law)]

    regions = [
        {"material": name_of(region.law), "vertices": region.outline.tolist()}
        | ({"holes": [{"vertices": h.tolist()} for h in region.holes]} if region.holes else {})
        for region in section.regions
    ]
    bars = []
    for (name, _, strain), alike in groupby(
        section.bars, lambda bar: (name_of(bar.law), bar.area, bar.initial_strain)
    ):
        group = list(alike)
        bars.append(
            {"material": name, **_size(group[0]), "at": [[bar.x, bar.y] for bar in group]}
            | ({"initial_strain": strain} if strain else {})
        )
    return {
        "format": FORMAT,
        **({"origin": section.origin} if section.origin != section.centroid else {}),
        "displace_concrete": section.displace_concrete,
        "full_compression": section.full_compression or "none",
        "materials": materials,
        "regions": regions,
        **({"bars": bars} if bars else {}),
    }


def save(section: Section, path: PathLike) -> None:
    """Write a section file that ``load`` reads back to the same numbers, bit for bit.

    A section that came from ``load`` keeps its text: comments, class names and shapes.
    The file is UTF-8, and replaces any other at the path only once it is whole.
    """
    if not isinstance(section, Section):
        raise ValueError(f"section must be a Section, not {section!r}.")
    text = section._text if isinstance(section, SectionFile) else None
    with about(f"Cannot save {path}"):
        if text is None:
            if section.shape:
                raise ValueError(
                    f"the section is an array of shape {section.shape}; a file holds one section."
                )
            text = _HEADING + tomli_w.dumps(_describe(section))
            text = re.sub(r"\[\n +(\S+),\n +(\S+),\n *\]", r"[\1, \2]", text)  # a point to a line
            parse(text, Path(path))  # never write what could not be read
        if len(data := text.encode()) > _limits.SECTION_BYTES:
            raise ValueError(f"it is larger than the limit of {_limits.SECTION_BYTES / 1e6:g} MB.")
    with replacing(path) as draft:
        draft.write_bytes(data)
