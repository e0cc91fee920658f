"""Reading a law's specification: the plain data that derive/ writes for each law."""

from __future__ import annotations

from typing import Any

Specification = dict[str, Any]

QUANTITIES = ("stress", "tangent", "area", "static_moment", "fullness", "centroid_strain")
"""A law's functions of strain, in the engine's order."""


def docstring(specification: Specification) -> str:
    """The documentation of a law's class."""
    lines = [specification["description"] or f"The {specification['name']} stress-strain law.", ""]
    if specification["source"]:
        lines += [f"Source: {specification['source']}.", ""]
    lines += [f"Integrated by {specification['integration']}.", "", "Args:"]
    for argument in specification["arguments"]:
        members = [specification["parameters"][i] for i in argument["members"]]
        first = members[0]
        meaning = first["meaning"] if len(members) == 1 else ", ".join(m["name"] for m in members)
        unit = f" {first['unit']}" if first["unit"] not in ("", "strain") else ""
        notes = [meaning, f"from {first['low']:g} to {first['high']:g}{unit}"]
        notes.append(f"{argument['tied']} unless given" if argument["tied"] else "")
        lines.append(f"    {argument['name']}: {'; '.join(filter(None, notes))}.")
    return "\n".join(lines)
