"""A time limit for sympy calls that may never return."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class _Expired(BaseException):
    """Not an ``Exception``, so that sympy's own handlers let it through."""


def within(seconds: float, work: Callable[[], T]) -> T | None:
    """Return ``work()``, or None if it takes longer than ``seconds``.

    Signals reach only the main thread and a subprocess cannot be started from every notebook,
    so the work runs in a thread, which is stopped by raising an exception inside it.
    """
    results: list[T] = []
    errors: list[Exception] = []

    def run() -> None:
        try:
            try:
                results.append(work())
            except Exception as error:
                errors.append(error)
        except _Expired:
            pass

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    try:
        thread.join(seconds)
    finally:
        while thread.is_alive() and thread.ident is not None:
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(thread.ident), ctypes.py_object(_Expired)
            )
            thread.join(1.0)
    if errors:
        raise errors[0]
    return results[0] if results else None
