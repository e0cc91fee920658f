"""Roots and maxima of a function of arrays, every element at once."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from rckernels._arrays.numbers import Value
from rckernels._errors import NotConverged

_TOLERANCE = 2 * np.finfo(float).eps
_CELLS = 48
_START = 1e-6
"""A path from zero is followed from this share of its length."""


def root(function: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """A change of sign, by Chandrupatla's method; ``high`` where the ends agree in sign."""
    a, b, fa, fb = np.broadcast_arrays(low, high, function(low), function(high))
    done = np.sign(fa) * np.sign(fb) >= 0
    best, step = np.where((fa == 0) & (fb != 0), a, b), np.full(a.shape, 0.5)
    for _ in range(300):
        if done.all():
            return best
        new = np.where(done, best, a + step * (b - a))
        value = function(new)
        same = np.sign(value) == np.sign(fa)
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        a, b, fa, fb = new, np.where(same, b, a), value, np.where(same, fb, fa)
        best = np.where(done, best, np.where(abs(fa) < abs(fb), a, b))
        with np.errstate(all="ignore"):
            margin = _TOLERANCE * abs(best) / abs(b - a)
            done = done | (fa == 0) | ~(margin < 0.5)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            curved = fa / (fb - fa) * fc / (fb - fc)
            curved += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            step = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), curved, 0.5)
            step = np.where(done, 0.0, np.clip(step, margin, 1 - margin))
    raise NotConverged("A root was bracketed, but the bracket did not close.")


def _grid(end: Value) -> np.ndarray:
    return np.multiply.outer(np.linspace(_START, 1, _CELLS + 1), end)


def _at(grid: np.ndarray, index: Value) -> Value:
    return np.take_along_axis(grid, np.asarray(index)[None], axis=0)[0]


def first_crossing(function: Callable[[Value], Value], end: Value) -> Value:
    """Where a function that is negative near zero first turns positive; ``end`` if it does not.

    ``end`` has the full shape of the problem, and the function broadcasts over a leading axis.
    """
    grid = _grid(end)
    above = function(grid) > 0
    cell, found = above.argmax(axis=0), above.any(axis=0)
    low = np.where(cell > 0, _at(grid, cell - 1), grid[0] * _START)
    return root(function, np.where(found, low, end), np.where(found, _at(grid, cell), end))


def greatest_at(function: Callable[[Value], tuple[Value, Value]], end: Value) -> Value:
    """Where a function that rises from zero is greatest, up to ``end``.

    The function gives its value and a number with the sign of its slope. Each cell of a grid in
    which the slope turns is refined, so a later, higher peak is not lost.
    """
    grid = _grid(end)
    values, slopes = function(grid)
    best, most = end, np.where(slopes[-1] > 0, values[-1], -np.inf)
    turns = (slopes[:-1] > 0) & (slopes[1:] <= 0)
    order = turns.cumsum(axis=0)
    for number in range(1, order.max(initial=0) + 1):
        cell, found = (order == number).argmax(axis=0), order[-1] >= number
        low, high = (np.where(found, _at(grid, cell + i), end) for i in (0, 1))
        peak = root(lambda at: function(at)[1], low, high)
        value = np.where(found, function(peak)[0], -np.inf)
        best, most = np.where(value > most, peak, best), np.maximum(value, most)
    return best
