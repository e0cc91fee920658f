"""A table of a section file, read key by key, with errors that say where they are."""

from __future__ import annotations

import difflib
import reprlib
import sys
from collections.abc import Collection
from typing import Any

_LOOKALIKES = str.maketrans("авекмнорстух", "abekmhopctyx")


def nearest(word: str, valid: Collection[str]) -> str:
    """A sentence that names the valid word nearest to a wrong one, and the others."""
    if not valid:
        return "None is defined."

    def likeness(other: str) -> tuple[float, float]:
        wrong, right = (w[:100].casefold().translate(_LOOKALIKES) for w in (word, other))
        letters = difflib.SequenceMatcher(None, wrong, right)
        return letters.ratio() + letters.quick_ratio(), -abs(len(wrong) - len(right))

    others = f" Valid here: {', '.join(valid)}." if 1 < len(valid) <= 30 else ""
    return f"Did you mean {max(valid, key=likeness)!r}?{others}"


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and type(value) is not bool and abs(value) <= sys.maxsize


def _is_point(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(map(_is_number, value))


class Fields:
    """A TOML table and its place in the file, such as ``bars[2].row``. Entries count from 1."""

    def __init__(self, values: object, place: str = "") -> None:
        if not isinstance(values, dict):
            raise ValueError(f"{place} is {reprlib.repr(values)}; it must be a table of keys.")
        self.values: dict[str, Any] = values
        self.place = place

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def at(self, key: str) -> str:
        """The place of a key."""
        return f"{self.place}.{key}" if self.place else key

    def allow(self, *keys: str) -> None:
        """Refuse any other key."""
        for key in self.values:
            if key not in keys:
                where = f"in {self.place}" if self.place else "at the top"
                raise ValueError(f"unknown key {key!r} {where}. {nearest(key, keys)}")

    def one_of(self, *keys: str) -> str:
        """The one of these keys that is present."""
        found = [key for key in keys if key in self]
        if len(found) != 1:
            has = f"has {' and '.join(found)}, but " if found else ""
            raise ValueError(f"{self.place} {has}needs exactly one of {', '.join(keys)}.")
        return found[0]

    def _get(self, key: str, default: Any = None) -> Any:
        if key not in self and default is None:
            raise ValueError(f"{self.at(key)} is missing.")
        return self.values.get(key, default)

    def _wrong(self, key: str, wanted: str) -> ValueError:
        return ValueError(
            f"{self.at(key)} is {reprlib.repr(self.values[key])}; it must be {wanted}."
        )

    def number(self, key: str, default: float | None = None) -> float:
        """A finite number."""
        if not _is_number(value := self._get(key, default)):
            raise self._wrong(key, "a finite number, with no quotes or unit")
        return float(value)

    def count(self, key: str, most: int) -> int:
        """A whole number from 1."""
        if not _is_number(value := self._get(key)) or value % 1 or not 1 <= value <= most:
            raise self._wrong(key, f"a whole number from 1 to {most}")
        return int(value)

    def numbers(self, key: str, most: int) -> float | list[float]:
        """A number, or a list of them."""
        if not isinstance(value := self._get(key), list):
            return self.number(key)
        if len(value) > most or not all(map(_is_number, value)):
            raise self._wrong(key, f"a list of up to {most} finite numbers")
        return [float(number) for number in value]

    def single(self, key: str) -> float | str:
        """A number, a word, true or false."""
        if not isinstance(value := self._get(key), str | bool) and not _is_number(value):
            raise self._wrong(key, "a finite number, a word in quotes, true or false")
        return value

    def flag(self, key: str, default: bool) -> bool:
        """true or false."""
        if not isinstance(value := self._get(key, default), bool):
            raise self._wrong(key, "true or false, with no quotes")
        return value

    def text(self, key: str, default: str | None = None) -> str:
        """A string."""
        if not isinstance(value := self._get(key, default), str):
            raise self._wrong(key, "text in quotes")
        return value

    def choice(self, key: str, valid: Collection[str], default: str | None = None) -> str:
        """One of some words."""
        if (word := self.text(key, default)) not in valid:
            raise ValueError(
                f"{self.at(key)} is {word!r}, which is unknown. {nearest(word, valid)}"
            )
        return word

    def point(self, key: str, default: list[float] | None = None) -> tuple[float, float]:
        """[x, y]."""
        if not _is_point(value := self._get(key, default)):
            raise self._wrong(key, "a point [x, y] of two finite numbers")
        return float(value[0]), float(value[1])

    def points(self, key: str) -> list[tuple[float, float]]:
        """[[x, y], ...], or one [x, y]."""
        if _is_point(value := self._get(key)):
            value = [value]
        if not value or not isinstance(value, list):
            raise self._wrong(key, "a list of points, [[x, y], ...]")
        listed = Fields({f"{key}[{i}]": point for i, point in enumerate(value, 1)}, self.place)
        return [listed.point(name) for name in listed.values]

    def table(self, key: str) -> Fields:
        """A table within this one; empty if it is absent."""
        return Fields(self._get(key, {}), self.at(key))

    def tables(self, key: str, most: int) -> list[Fields]:
        """An array of tables; empty if it is absent."""
        if not isinstance(value := self._get(key, []), list):
            raise self._wrong(key, f"a list of tables, each headed [[{key}]] with double brackets")
        if len(value) > most:
            raise ValueError(f"{self.at(key)} has {len(value)} entries; the limit is {most}.")
        return [Fields(entry, f"{self.at(key)}[{i}]") for i, entry in enumerate(value, 1)]
