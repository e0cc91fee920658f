"""Large batches: in short chunks, on several threads, in constant memory.

Chunks are a few milliseconds long, so Ctrl-C is heard between them. Threads live only as long as
the call, so nothing is left for a fork to break. No result depends on the chunk it falls in.
"""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Sequence

import numpy as np

from rckernels._arrays.numbers import Value, whole

_threads: int | None = None


def set_threads(count: int | None) -> None:
    """Use this many threads for large batches; None goes back to the default."""
    global _threads  # noqa: PLW0603
    _threads = None if count is None else whole("count", count, 1, 4096)


def get_threads() -> int:
    """The count from ``set_threads``, else RCKERNELS_THREADS, else the processors available."""
    if _threads is not None:
        return _threads
    if text := os.environ.get("RCKERNELS_THREADS"):
        return whole("RCKERNELS_THREADS", int(text) if text.isdecimal() else text, 1, 4096)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _reader(value: Value, shape: tuple[int, ...]) -> Callable[[slice], Value]:
    """Gives any run of the value's elements, broadcast and flattened, as doubles."""
    if isinstance(value, float):
        return lambda _: value
    spread = value if value.shape == shape else np.broadcast_to(value, shape)
    flat = spread.reshape(-1) if spread.ndim == 1 or spread.flags.c_contiguous else None
    return lambda part: np.require(spread.flat[part] if flat is None else flat[part], float, "A")


def in_chunks(
    work: Callable[[list[Value], np.ndarray], object],
    inputs: Sequence[Value],
    shape: tuple[int, ...],
    width: int,
    chunk: int,
) -> np.ndarray:
    """Call ``work(inputs, out)`` on runs of the broadcast inputs. Returns ``shape + (width,)``."""
    result = np.empty((*shape, width))
    if not shape:
        work(list(inputs), result[None])
        return result
    rows = result.reshape(-1, width)
    readers = [_reader(value, shape) for value in inputs]
    starts = iter(range(0, len(rows), chunk))
    lock, errors = threading.Lock(), list[BaseException]()

    def drain() -> None:
        try:
            while not errors:
                with lock:
                    start = next(starts, None)
                if start is None:
                    return
                part = slice(start, start + chunk)
                work([read(part) for read in readers], rows[part])
        except BaseException as error:
            errors.append(error)

    spare = min(get_threads(), -(-len(rows) // chunk)) - 1 if len(rows) > chunk else 0
    helpers = [threading.Thread(target=drain, daemon=True) for _ in range(spare)]
    try:
        for helper in helpers:
            helper.start()
        drain()
    except BaseException as error:
        errors.append(error)
    for helper in helpers:
        if helper.ident is not None:
            helper.join()
    if errors:
        raise errors[0]
    return result
