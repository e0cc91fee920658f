"""The documentation of a formula, from the plain data that derive/ writes for it."""

from __future__ import annotations

import textwrap
from typing import Any


def _item(text: str) -> str:
    return textwrap.fill(text, 94, initial_indent=" " * 4, subsequent_indent=" " * 8)


def formula_docstring(formula: dict[str, Any]) -> str:
    """What it gives, where it is from, its arguments and its domain."""
    kind = "Empirical" if formula["empirical"] else f"Derived in {formula['module']}"
    about = " ".join([f"{kind}. Source: {formula['source']}.", *formula["assumptions"]])
    lines = [formula["summary"], "", textwrap.fill(about, 94), "", "Args:"]
    for a in formula["arguments"]:
        unit = "" if a["unit"] in ("", "strain") else f" {a['unit']}"
        lines.append(
            _item(f"{a['name']}: {a['meaning']}; from {a['low']:g} to {a['high']:g}{unit}.")
        )
    lines += ["", "Returns:"]
    for r in formula["results"]:
        notes = ", ".join(filter(None, [r["meaning"], r["unit"].removeprefix("strain")]))
        lines.append(_item(f"{r['name']}: {notes}." if notes else f"{r['name']}."))
    if formula["conditions"]:
        lines += ["", "Requires:"]
        lines += [_item(f"{c['text']}, or {c['reason']}.") for c in formula["conditions"]]
    return "\n".join(lines)
