"""Taking numbers and arrays from users, and saying exactly what is wrong with bad ones."""

from __future__ import annotations

import math
import operator
import reprlib
import sys
from typing import Any, TypeAlias

import numpy as np

from rckernels._arrays.lazy import is_lazy

Value: TypeAlias = Any
"""A float, or a numpy or Dask array of floats, as the arguments were."""


def numeric(name: str, given: object) -> Value:
    """A float, or an array of real numbers that is not copied. Masked elements become NaN."""
    if type(given) is float or is_lazy(given):
        return given
    try:
        if "numpy.ma" in sys.modules and isinstance(given, np.ma.MaskedArray):
            given = np.ma.filled(given.astype(float), math.nan)
        array = np.asarray(given)
        if array.dtype.kind == "O" and all(hasattr(v, "__float__") for v in array.flat):
            array = array.astype(float)
    except (TypeError, ValueError, OverflowError):
        array = np.asarray(None)
    if array.dtype.kind not in "fiu":
        raise ValueError(
            f"{name} must be a number or an array of numbers, not {reprlib.repr(given)}."
        )
    return array if array.ndim else float(array)


def unwrapped(value: Any) -> Value:
    """A float for a result of no dimensions."""
    return value if np.ndim(value) or is_lazy(value) else float(value)


def first_where(bad: Any, *values: Value) -> tuple[str, list[float]]:
    """Where ``bad`` is first true, as text to follow a name, and the values there."""
    if np.ndim(bad) == 0:
        return "", [float(value) for value in values]
    index = np.unravel_index(np.argmax(bad), bad.shape)
    found = [float(np.broadcast_to(value, bad.shape)[index]) for value in values]
    return f"[{', '.join(map(str, index))}]", found


def bounded(
    name: str, given: object, low: float = -math.inf, high: float = math.inf, unit: str = ""
) -> Value:
    """``numeric``, checked to be finite and from low to high. Dask arrays pass unchecked."""
    value = numeric(name, given)
    if isinstance(value, float):
        least = most = value
    elif is_lazy(value) or value.size == 0:
        return value
    else:
        least, most = value.min(), value.max()
    if low <= least and most <= high and math.isfinite(least) and math.isfinite(most):
        return value
    where, (bad,) = first_where(~(np.isfinite(value) & (value >= low) & (value <= high)), value)
    if not math.isfinite(bad):
        raise ValueError(f"{name}{where} is {bad}; it must be a finite number.")
    hint = ""
    if unit == "strain":
        unit = ""
        if low <= bad / 1000 <= high:
            hint = " Strains are plain numbers, not per mille or per cent: "
            hint += f"{bad:g} ‰ is {bad / 1000:g}, and {bad:g} % is {bad / 100:g}."
    limits = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
    raise ValueError(f"{name}{where} is {bad!r}; it must be {f'{limits} {unit}'.strip()}.{hint}")


def positive(name: str, given: object) -> Value:
    """``numeric``, checked to be finite and above zero."""
    value = bounded(name, given)
    if not is_lazy(value) and np.any(value <= 0):
        where, (bad,) = first_where(value <= 0, value)
        raise ValueError(f"{name}{where} is {bad!r}; it must be positive.")
    return value


def single(name: str, value: Value) -> float:
    """A checked value that may not be an array."""
    if not isinstance(value, float):
        raise ValueError(f"{name} must be a single number, not an array of shape {value.shape}.")
    return value


def whole(name: str, given: Any, low: int, high: int = 10**7) -> int:
    """A count."""
    try:
        count = operator.index(given)
    except TypeError:
        count = low - 1
    if isinstance(given, bool) or not low <= count <= high:
        raise ValueError(f"{name} is {given!r}; it must be a whole number from {low} to {high}.")
    return count


def frozen(value: Value) -> Value:
    """A copy that cannot be changed, for an immutable object to keep."""
    if not isinstance(value, np.ndarray):
        return value
    copy = value.astype(float)
    copy.flags.writeable = False
    return copy


def common_shape(values: dict[str, Value]) -> tuple[int, ...]:
    """The shape that the values broadcast to."""
    shapes = {name: value.shape for name, value in values.items() if not isinstance(value, float)}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"These shapes do not broadcast together: {listed}.") from None
