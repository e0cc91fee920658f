"""Reading the codes' figures from tables.toml."""

from __future__ import annotations

import tomllib
from functools import cache
from importlib import resources
from typing import Any, NamedTuple


class ClassTable(NamedTuple):
    """What a code tabulates for one class, under the code's own symbols, in MPa."""

    name: str
    code: str
    values: dict[str, Any]
    sourcing: dict[str, str]
    """For each value, "two sources agree" or "one source"."""


@cache
def _blocks() -> dict[str, Any]:
    return tomllib.loads(resources.files(__package__).joinpath("tables.toml").read_text("utf-8"))


def row_names(*blocks: str) -> list[str]:
    """The rows that the blocks have."""
    return [name for block in blocks for name in _blocks()[block]["rows"]]


def row(block: str, name: str) -> dict[str, Any]:
    """A row by its columns; empty if the block lacks it."""
    found = _blocks()[block]
    if name not in found["rows"]:
        return {}
    cells = (cell if isinstance(cell, str) else float(cell) for cell in found["rows"][name])
    return dict(zip(found["columns"], cells, strict=True))


def gather(name: str, code: str, *parts: str | tuple[str, dict[str, Any]]) -> ClassTable:
    """A class's row of each block. A part may also be a block with values worked out from it."""
    table = ClassTable(name, code, {}, {})
    for part in parts:
        block, values = (part, row(part, name)) if isinstance(part, str) else part
        table.values.update(values)
        table.sourcing.update(dict.fromkeys(values, _blocks()[block]["sourcing"]))
    return table
