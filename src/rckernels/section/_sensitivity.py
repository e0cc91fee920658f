"""Derivatives by the laws' parameters and the bars' areas."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rckernels._arrays.numbers import Value, unwrapped
from rckernels._native.paths import engine
from rckernels.laws import MaterialLaw
from rckernels.section._load import Load
from rckernels.section._model import Model

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class Sensitivity:
    """Derivatives of one quantity: ``by_law(concrete)["fc"]``, or ``by_bar_area[0]``.

    Equal laws count as one, so a derivative is for a change everywhere that the law is used.
    """

    def __init__(self, model: Model, by_column: Any) -> None:
        self._layout, self._by_column = model.description, by_column

    def by_law(self, law: MaterialLaw) -> dict[str, Value]:
        """The derivative by each parameter. One left to follow another (fyc) moves with it."""
        if law not in self._layout.columns:
            raise ValueError(f"The section does not use {law!r}.")
        first = self._layout.columns[law]
        return {
            name: unwrapped(sum(way * self._by_column[first + i] for i, way in moved))
            for name, moved in law._columns().items()
        }

    @property
    def by_bar_area(self) -> Value:
        """The derivative by the area of each bar, along the first axis."""
        return self._by_column[len(self._by_column) - self._layout.bars :]

    def __repr__(self) -> str:
        laws = ", ".join(type(law).__name__ for law in self._layout.columns)
        return f"<Sensitivity to {laws} and {self._layout.bars} bar areas>"


def _columns(model: Model) -> int:
    if model.compiled is None:
        raise ValueError(
            "Sensitivities need a section of numpy arrays; compute its Dask arrays first."
        )
    return len(model.description.row) - 3 * len(model.bars)


def of_forces(model: Model, eps0: ArrayLike, kx: ArrayLike, ky: ArrayLike) -> Sensitivity:
    """See ``Section.force_sensitivity``."""
    columns = _columns(model)
    found = model.planes(engine.FORCE_DERIVATIVES, 3 * columns, eps0, kx, ky)
    return Sensitivity(model, np.moveaxis(found.reshape(*found.shape[:-1], columns, 3), -2, 0))


def _directions(load: Load | None, shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    """The forces for a unit of the capacity, and the curvature that is held at zero, if any."""
    if load is None or load.kind not in ("scaled", "eccentric", "direction", "axis"):
        raise ValueError(
            "Only the result of capacity, axial_capacity or bending_capacity has a gradient."
        )
    a, b, c = (np.broadcast_to(np.asarray(value, float), shape) for value in load.values)
    zero = np.zeros(shape)
    if load.kind in ("scaled", "eccentric"):
        return np.stack([a, b, c], axis=-1), np.zeros((*shape, 3))
    angle = np.radians(b if load.kind == "direction" else -b)
    held = np.stack([zero, -np.sin(angle), np.cos(angle)], axis=-1) * (load.kind == "axis")
    return np.stack([zero, np.cos(angle), np.sin(angle)], axis=-1), held


def of_capacity(
    model: Model, plane: tuple[Value, ...], jacobian: np.ndarray, load: Load | None
) -> Sensitivity:
    """The implicit function theorem, in adjoint form.

    A capacity λ satisfies f(e, p) = f0 + λ·d and g(e, p) = 0, where g is the limit or the corner
    of a law that holds it. With K·w + μ·∂g/∂e = 0 and d·w = 1, dλ/dp = w·∂f/∂p + μ·∂g/∂p. At a
    smooth peak there is no g, and w is the null vector of K.
    """
    shape = jacobian.shape[:-2]
    d, held = _directions(load, shape)
    columns = _columns(model)
    constraint = model.planes(engine.CONSTRAINT_DERIVATIVES, 3 + columns, *plane)
    by_plane = constraint[..., :3]

    # In centroidal coordinates of unit size, all entries of the system are comparable.
    (x, y), unit = model.description.offset, model.description.unit
    scale = np.array([[1, 0, 0], [-y / unit, 1 / unit, 0], [-x / unit, 0, 1 / unit]])
    stiffness = model.stiffness(0.0)[..., :1, :1] + abs(jacobian[..., :1, :1])
    d, held = d @ scale.T, held @ scale.T * unit
    length = np.linalg.norm(d, axis=-1, keepdims=True)
    length = np.where(length == 0, np.nan, length)
    by_plane = np.where(by_plane.any(axis=-1, keepdims=True), by_plane @ scale.T, d / length)
    steepness = np.linalg.norm(by_plane, axis=-1, keepdims=True)

    system = np.zeros((*shape, 5, 5))
    system[..., :3, :3] = scale @ jacobian @ scale.T / stiffness
    system[..., :3, 3], system[..., 3, :3] = by_plane / steepness, d / length
    system[..., :3, 4] = system[..., 4, :3] = held
    solution = np.linalg.pinv(np.nan_to_num(system), rcond=1e-12)[..., 3] / length
    w, mu = solution[..., :3] @ scale, solution[..., 3:4] * stiffness[..., 0] / steepness
    by_forces = of_forces(model, *plane)._by_column
    return Sensitivity(
        model, (by_forces * w).sum(axis=-1) + np.moveaxis(mu * constraint[..., 3:], -1, 0)
    )
