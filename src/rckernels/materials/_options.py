"""Checking the options of a class. None always means that an option was not given."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from rckernels._arrays.numbers import bounded, single

T = TypeVar("T")

TENSIONS: tuple[bool | str, ...] = (False, True, "mean")


def either(items: Sequence[object], word: str = "or") -> str:
    """The items as "a, b or c"."""
    *first, last = map(str, items)
    return f"{', '.join(first)} {word} {last}" if first else last


def choice(name: str, given: Any, allowed: Sequence[T], where: str = "") -> T:
    """One of the allowed values, by default the first. Letter case is free."""
    if given is None:
        return allowed[0]
    for value in allowed:
        if isinstance(given, str | int | np.generic) and str(given).lower() == str(value).lower():
            return value
    raise ValueError(
        f"{name} is {given!r}; {where and where + ' '}it must be {either([*map(repr, allowed)])}."
    )


def number(name: str, given: Any, default: float, low: float, high: float, unit: str = "") -> float:
    """One number from low to high."""
    return default if given is None else single(name, bounded(name, given, low, high, unit))


def refuse(reason: str, **options: object) -> None:
    """Refuse options that would have no effect, since whoever gave them expects one."""
    for name, value in options.items():
        if value is not None:
            raise ValueError(f"{name} is {value!r}, but {reason}; leave it out.")


def design_only(strength: str, **factors: object) -> None:
    """Refuse partial factors on a strength that has none."""
    if strength != "design":
        refuse(f"a {strength} strength takes no factor", **factors)
