"""The benchmark section, how a job is timed, and how its answer is judged against mpmath."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mpmath as mp
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/support"))

import reference
from cases import KRUS, PARABOLA, SARGIN, square

LAWS = {"parabola-rectangle": PARABOLA, "Sargin": SARGIN, "Krus": KRUS}
SECTION = square(PARABOLA)
PLANE = (5e-4, 1.1e-5, 6e-6)
LOAD = (400e3, 40e6, 20e6)
LEVELS = np.linspace(-280e3, 1580e3, 50)


@dataclass
class Entry:
    """One library's way to do one job. ``count`` is how many answers a call gives."""

    call: Callable[[], Any]
    error: Callable[[Any], float] | None = None
    count: int = 1
    prepare: Callable[[], None] | None = None
    """Needed before each call, and not timed."""

    def answer(self) -> Any:
        """The result of one call."""
        if self.prepare:
            self.prepare()
        return self.call()

    def time(self, repeats: int) -> float:
        """Seconds for one call."""
        if self.prepare and repeats > 1:
            return min(self.time(1) for _ in range(repeats))
        if self.prepare:
            self.prepare()
        call, start = self.call, time.perf_counter()
        for _ in range(repeats):
            call()
        return (time.perf_counter() - start) / repeats


def seconds(entries: dict[str, Entry], rounds: int = 25) -> dict[str, float]:
    """The best time for one answer of each entry. They take turns, so they share any noise."""
    best = {name: entry.time(1) for name, entry in entries.items()}
    for turn in range(rounds):
        for name, entry in entries.items():
            if turn == 0 or best[name] < 0.3:
                best[name] = min(best[name], entry.time(max(1, int(0.02 / best[name]))))
    return {name: best[name] / entry.count for name, entry in entries.items()}


def scattered(centre: tuple[float, ...], count: int) -> np.ndarray:
    """The point itself, then others within 20 % of it, so that no two answers are alike."""
    factors = np.random.default_rng(0).uniform(0.8, 1.2, (3, count))
    factors[:, 0] = 1
    return factors * np.array(centre)[:, None]


def forces_error(forces: Any, section: Any = SECTION) -> float:
    """Of the forces under PLANE."""
    return reference.mismatch(forces, reference.floats(reference.forces(section, *PLANE)), 150)


def plane_error(plane: Any, section: Any = SECTION) -> float:
    """How far the exact forces of a plane are from LOAD."""
    return reference.mismatch(
        reference.floats(reference.forces(section, *plane)), np.array(LOAD), 150
    )


@reference.precise
def curve_error(kappa: Any, moment: Any) -> float:
    """The worst of four points of the moment-curvature curve at LOAD's N."""
    errors = []
    for i in (5, 30, 60, 90):
        k = float(kappa[i])
        eps0 = mp.findroot(
            lambda e, k=k: reference.forces(SECTION, e, k, 0)[0] / LOAD[0] - 1,
            (-0.0011, 0.0004),
            solver="anderson",
            tol=1e-36,
        )
        errors.append(abs(moment[i] / reference.forces(SECTION, eps0, k, 0)[1] - 1))
    return float(max(errors))


@reference.precise
def capacity_error(N: Any, Mx: Any, My: Any) -> float:
    """The worst of the points nearest three levels of N, against the exact capacity there."""
    N, Mx, My = (np.ravel(v) for v in np.broadcast_arrays(N, np.abs(Mx), np.abs(My)))
    errors = []
    for level in (250e3, 700e3, 1100e3):
        i = np.lexsort((-np.minimum(Mx, My), np.round(abs(N - level), -3)))[0]
        angle = np.arctan2(My[i], Mx[i])
        near = SECTION.bending_capacity(N[i], np.degrees(angle))

        def forces(kx: Any, ky: Any) -> Any:
            kx, ky = kx * 1e-5, ky * 1e-5
            return reference.forces(SECTION, mp.mpf(0.0035) - 150 * (kx + ky), kx, ky)

        def balance(kx: Any, ky: Any, n: float = N[i], angle: float = angle) -> list[Any]:
            f = forces(kx, ky)
            return [f[0] / n - 1, (f[2] * mp.cos(angle) - f[1] * mp.sin(angle)) / 1e8]

        exact = forces(*mp.findroot(balance, (near.kx * 1e5, near.ky * 1e5), tol=1e-34))
        errors.append(abs(np.hypot(Mx[i], My[i]) / mp.hypot(exact[1], exact[2]) - 1))
    return float(max(errors))


def area_error(areas: Any, strains: Any, nu: Any) -> float:
    """The worst of the first twenty Krus areas."""
    nu = np.broadcast_to(nu, np.shape(strains))
    exact = [
        reference.integral(reference.pieces(KRUS.replace(nu=nu[i])), strains[i], 0)
        for i in range(20)
    ]
    return float(max(abs(areas[:20] / reference.floats(exact) - 1)))
