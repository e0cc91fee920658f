"""Dask arrays: the same calls, block by block, when the result is asked for."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import Any, Protocol, Self

import numpy as np


class Slot:
    """Stands for an array that a block will supply."""

    shape = ()

    def __init__(self, index: int) -> None:
        self.index = index


class Mappable(Protocol):
    """A law or a section: something whose arrays can be swapped for others."""

    def _mapped(self, change: Callable[[Any], Any]) -> Self: ...


def is_lazy(value: object) -> bool:
    """Whether the value has no numbers yet. Dask is never imported to find out."""
    array = getattr(sys.modules.get("dask.array"), "Array", Slot)
    return isinstance(value, (Slot, array))


class _Block:
    """Calls a method on one block. It holds no array, so it is cheap to send to a worker."""

    def __init__(self, blank: Mappable, call: Callable[..., Any], arguments: int) -> None:
        self.blank, self.call, self.arguments = blank, call, arguments

    def __call__(self, *blocks: np.ndarray) -> np.ndarray:
        own = blocks[self.arguments :]
        subject = self.blank._mapped(lambda slot: own[slot.index]) if own else self.blank
        return np.asarray(self.call(subject, *blocks[: self.arguments]))


def map_blocks(
    call: Callable[..., Any], subject: Mappable, arguments: Sequence[Any], width: int | None = None
) -> Any:
    """``call(subject, *arguments)`` as a Dask array, with a last axis of ``width`` if given."""
    import dask.array as da

    arrays = list(arguments)

    def slot(value: Any) -> Slot:
        arrays.append(value)
        return Slot(len(arrays) - 1 - len(arguments))

    block = _Block(subject._mapped(slot), call, len(arguments))
    axes = tuple(range(max(np.ndim(array) for array in arrays)))
    pairs: list[Any] = []
    for array in arrays:
        scalar = isinstance(array, float)
        pairs += [array, None] if scalar else [da.asarray(array), axes[len(axes) - array.ndim :]]
    extra = {} if width is None else {len(axes): width}
    meta = np.empty((0,) * (len(axes) + len(extra)))
    return da.blockwise(
        block, (*axes, *extra), *pairs, new_axes=extra, meta=meta, token="rckernels"
    )
