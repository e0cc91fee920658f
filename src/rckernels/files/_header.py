"""The header of a load table: which column is which, and in what unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rckernels.files._fields import nearest

QUANTITIES = ("N", "Mx", "My")
SURE = 4
"""The score of a heading that is understood in full: more than three doubtful ones."""

_G, _POUND = 9.80665, 4.4482216152605
_FORCES = {"n": 1.0, "dan": 10.0, "kn": 1e3, "mn": 1e6, "lb": _POUND, "lbf": _POUND}
_FORCES |= dict.fromkeys(("kgf", "kgs", "kg"), _G)
_FORCES |= dict.fromkeys(("tf", "ts", "t", "tonf"), 1e3 * _G)
_FORCES |= dict.fromkeys(("kip", "kips"), 1e3 * _POUND)
_LENGTHS = {"mm": 1.0, "cm": 10.0, "sm": 10.0, "m": 1e3, "in": 25.4, "ft": 304.8}
_MOMENTS = {f + arm: a * b for f, a in _FORCES.items() for arm, b in _LENGTHS.items()}
_UNITS = {"N": _FORCES, "Mx": _MOMENTS, "My": _MOMENTS}
"""Each quantity's units, in N or N·mm."""
_USUAL = {"N": "kN", "Mx": "kNm", "My": "kNm"}
_SPOKEN = str.maketrans("кнмтсгдаh", "knmtsgdan", " .,*·⋅×∙•-_^()[]{}")
"""Cyrillic units in Latin letters. A Latin H stands for the Cyrillic Н that it looks like."""

_SYMBOL = re.compile(r"(n|[mм][ _]?[xyху])(?:[ _,.]?(?:ed|sd|d))?(?:(?:\s*[,/_\[({]|\s)\s*(.*))?")
_SYMBOLS = {"n": "N", "x": "Mx", "х": "Mx", "y": "My", "у": "My"}
_THIRD_MOMENT = re.compile(r"[mм][ _]?z(?![^\W\d_])")
_SUSPECTS = {
    "N": re.compile(
        r"^\W*([nнpр]|[nнpf][ _]?([xyzu\d]|[es]?d|max|min))(\b|_)|axial|normal|force|сил"
    ),
    "M": re.compile(r"^\W*[mм]([ _]?[^\W_]{0,2}|[xyху].*|max|min)(\b|_)|mom|bending|момент"),
}
"""Headings that may be a force or a moment under another name."""
_NAMES = (
    *("name", "combination", "load combination", "combo", "comb", "load case", "case", "lc"),
    *("имя", "название", "наименование", "сочетание", "комбинация", "рсу", "рсн", "загружение"),
    *("назва", "сполучення", "комбінація", "label", "id", "№"),
)


class Column(NamedTuple):
    """Where a quantity is, and what turns its numbers into N or N·mm."""

    position: int
    label: str
    factor: float


def text_of(cell: object) -> str:
    """A cell as text, without padding or marks that cannot be seen."""
    return "" if cell is None else str(cell).strip().strip("\u200b\u200e\u200f\u2060\ufeff").strip()


def _folded(cell: object) -> str:
    return " ".join(unicodedata.normalize("NFKC", text_of(cell)[:200]).casefold().split())


def letter(position: int) -> str:
    """A column's letter, as a spreadsheet shows it."""
    return (letter(position // 26 - 1) if position >= 26 else "") + chr(65 + position % 26)


def _unit(text: str) -> str:
    return _folded(text).removeprefix("in ").translate(_SPOKEN)


def _is_unit(text: str) -> bool:
    return _unit(text) in _FORCES or _unit(text) in _MOMENTS


def _split(cell: object) -> tuple[str, str]:
    """A heading's name and unit: ``Mx [kNm]``, ``N, кН``, ``P (kN)``. Either may be empty."""
    text = _folded(cell)
    if found := _SYMBOL.fullmatch(text):
        return _SYMBOLS[found[1][-1]], found[2] or ""
    for gap in re.finditer(r"[ ,/_\[({]", text):
        if _is_unit(text[gap.end() :]):
            return text[: gap.start()].strip(), text[gap.end() :]
    found = re.fullmatch(r"(.*?) ?(?:[\[({]|, )(.*)", text)
    return (found[1], found[2]) if found else (text, "")


class Choices:
    """The columns that the user named: a heading, with a minus to reverse it, or "0" for none."""

    def __init__(self, given: Mapping[str, str]) -> None:
        keys = {key.casefold(): key for key in (*QUANTITIES, "name")}
        self.headings: dict[str, str] = {}
        self.signs: dict[str, float] = {}
        for key, heading in given.items():
            if key.casefold() not in keys:
                raise ValueError(f"there is no quantity {key!r}. {nearest(key, keys.values())}")
            self.headings[keys[key.casefold()]] = heading.strip().removeprefix("-")
            self.signs[keys[key.casefold()]] = -1.0 if heading.strip().startswith("-") else 1.0

    def candidates(self, quantity: str, row: Sequence[object]) -> list[int]:
        """The columns of a row that could be this quantity."""
        filled = [(i, cell) for i, cell in enumerate(row) if isinstance(cell, str) and cell]
        if (heading := self.headings.get(quantity)) is None:
            found = [i for i, cell in filled if _split(cell)[0] == quantity]
            sound = [i for i in found if _unit(_split(row[i])[1]) in ("", *_UNITS[quantity])]
            return sound or found
        if heading == "0":
            return []
        name, unit = _split(heading)
        return (
            [i for i, cell in filled if text_of(cell) == heading]
            or [i for i, cell in filled if _folded(cell) == _folded(heading)]
            or [i for i, cell in filled if not unit and _split(cell)[0] == name]
        )

    def score(self, row: Sequence[object]) -> int:
        """How much a row looks like the header. A heading with an unknown unit counts for less."""
        total = 0
        for quantity in QUANTITIES:
            for i in self.candidates(quantity, row)[:1]:
                total += SURE if _unit(_split(row[i])[1]) in ("", *_UNITS[quantity]) else 1
        return total


class Header:
    """The columns of a header row, given the row under it, which may hold the units."""

    def __init__(self, row: Sequence[object], below: Sequence[object], choices: Choices) -> None:
        self.cells = [text_of(cell) for cell in row]
        self.notes: list[str] = []
        places = {q: i for q in QUANTITIES if (i := self._place(q, choices)) is not None}
        for quantity, i in places.items():
            if twins := [other for other in places if places[other] == i and other != quantity]:
                raise ValueError(f"{self.label(i)} would be both {quantity} and {twins[0]}.")
        under = [text_of(cell) for cell in below] + [""] * len(row)
        self.has_units_row = any(_is_unit(under[i]) for i in places.values())
        units = under if self.has_units_row else [""] * len(row)
        self.columns = {q: self._column(q, i, units[i], choices) for q, i in places.items()}
        others = [i for i in range(len(row)) if i not in places.values()]
        self.name = self._name(others, choices)
        others = [i for i in others if i != self.name or "name" not in choices.headings]
        if len(places) < len(QUANTITIES) and any(under[len(row) :]):
            raise ValueError(
                f"{self.label(len(row))} or one after it has no heading, and may be a missing load."
            )
        self._refuse_doubt(others, under, choices)
        if ignored := [self.cells[i] for i in others if self.cells[i] and i != self.name]:
            self.notes.append(f"Columns not used: {', '.join(ignored)}.")

    def label(self, position: int) -> str:
        """A column, for a message."""
        heading = self.cells[position] if position < len(self.cells) else ""
        return f"column {letter(position)}" + (f" ({heading[:60]!r})" if heading else "")

    def _place(self, quantity: str, choices: Choices) -> int | None:
        found = choices.candidates(quantity, self.cells)
        if len(found) > 1:
            raise ValueError(
                f"{self.label(found[0])} and {self.label(found[1])} could both be {quantity}. "
                f"Rename one, or choose with --column {quantity}=HEADING."
            )
        if not found and (heading := choices.headings.get(quantity, "0")) != "0":
            valid = [cell for cell in self.cells if cell]
            raise ValueError(f"no column is headed {heading!r}. {nearest(heading, valid)}")
        return found[0] if found else None

    def _column(self, quantity: str, i: int, below: str, choices: Choices) -> Column:
        stated = [unit for unit in (_split(self.cells[i])[1], below) if _unit(unit)]
        factors = {_UNITS[quantity].get(_unit(unit), 0) for unit in stated or [_USUAL[quantity]]}
        if 0 in factors or len(factors) > 1:
            known = "kN, N, MN, tf or kip" if quantity == "N" else "kNm, Nmm, MNm, tf·m or kip·ft"
            raise ValueError(
                f"{self.label(i)} has the unit {' and '.join(u.strip('()[] ') for u in stated)!r}; "
                f"{quantity} takes one unit, such as {known}."
            )
        sign = choices.signs.get(quantity, 1.0)
        unit = f" in {below}" if below else "" if stated else f", taken as {_USUAL[quantity]}"
        self.notes.append(f"{quantity} is {'minus ' * (sign < 0)}{self.label(i)}{unit}.")
        return Column(i, self.label(i), sign * factors.pop())

    def _name(self, others: list[int], choices: Choices) -> int | None:
        if "name" in choices.headings:
            return self._place("name", choices)
        headings = {_folded(self.cells[i]).replace("_", " "): i for i in reversed(others)}
        return next((headings[n] for n in _NAMES if n in headings), 0 if 0 in others else None)

    def _refuse_doubt(self, others: list[int], under: list[str], choices: Choices) -> None:
        """An unused column must not be one that belongs in the check."""
        used = {column.position for column in self.columns.values()}
        for i in others:
            if i - 1 in used and _is_unit(self.cells[i]) and len(_unit(self.cells[i])) > 1:
                raise ValueError(
                    f"{self.label(i)} is only a unit, so a heading was split at its comma. "
                    'Write "N, kN" in quotes, or N [kN].'
                )
            if _THIRD_MOMENT.match(_folded(self.cells[i])) and not {"Mx", "My"} & {
                *choices.headings
            }:
                raise ValueError(
                    f"{self.label(i)} suggests other axes, in which Mx may be torsion. Say which "
                    "moments bend the section, as in --column Mx=My --column My=Mz, or confirm "
                    "them with --column Mx=Mx."
                )
        for quantity in (q for q in QUANTITIES if q not in self.columns):
            for i in others if quantity not in choices.headings else ():
                unit = _unit(_split(self.cells[i])[1] or under[i])
                unheaded = i > 0 and not self.cells[i] and under[i]
                suspect = _SUSPECTS[quantity[0]].search(_folded(self.cells[i]))
                if suspect or unheaded or unit in _UNITS[quantity]:
                    raise ValueError(
                        f"there is no {quantity}, but {self.label(i)} may be it. Rename that "
                        f"column, give --column {quantity}=HEADING, or --column {quantity}=0 "
                        "if there is none."
                    )
            self.notes.append(f"There is no {quantity} column, so {quantity} = 0.")
