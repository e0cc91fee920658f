"""Stress-strain laws. Those that are declared under derive/ arrive through ``generated.laws``."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from rckernels._kernel import Kernel
from rckernels._law import DeclaredLaw, MaterialLaw
from rckernels._numbers import Value, bounded, common_shape, first_where, numeric
from rckernels.generated import laws as _generated
from rckernels.generated.laws import *  # noqa: F403
from rckernels.generated.laws import _Chord, _TensionChord

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

__all__ = ["DeclaredLaw", "MaterialLaw", "PiecewiseLinear", "WithTension"]
__all__ += _generated.__all__


class PiecewiseLinear(MaterialLaw):
    """Straight lines between nodes: the two- and three-line diagrams of SP 63 and EN 1992.

    Args:
        strains: Rising strains, tension negative. The first and last are the limits.
        stresses: MPa at each strain. The diagram passes through (0, 0), which is added if it
            is left out. Arrays of diagrams have the nodes along their last axis.
    """

    integration = "closed form"
    _origin: int
    """How many nodes are in tension."""

    def __init__(self, strains: ArrayLike, stresses: ArrayLike) -> None:
        eps = np.asarray(bounded("PiecewiseLinear: strains", strains, -1, 1, "strain"), float)
        sigma = np.asarray(bounded("PiecewiseLinear: stresses", stresses, -1e6, 1e6, "MPa"), float)
        if not eps.ndim or eps.shape[-1:] != sigma.shape[-1:] or eps.shape[-1] < 2:
            raise ValueError(
                f"PiecewiseLinear: strains and stresses have shapes {eps.shape} and {sigma.shape}; "
                "they need the same number of nodes, two or more."
            )
        common_shape({"strains": eps, "stresses": sigma})
        eps, sigma = np.broadcast_arrays(eps, sigma)
        _check_nodes(eps, sigma)
        first = eps.reshape(-1, eps.shape[-1])[0]
        origin = int(np.sum(first < 0))
        if 0 not in first:
            eps, sigma = np.insert(eps, origin, 0, axis=-1), np.insert(sigma, origin, 0, axis=-1)
        self.__dict__["_origin"] = origin
        self._set(
            numeric("a node", abs(array[..., node]))
            for i in range(eps.shape[-1] - 1)
            for node in ((i + 1, i) if i < origin else (i, i + 1))
            for array in (eps, sigma)
        )

    def _check(self) -> None:
        """The nodes were checked as a whole, which says more than a check of each chord."""

    @property
    def _kernels(self) -> tuple[Kernel, ...]:
        rest = len(self._values) // 4 - self._origin
        return (_TensionChord._kernel,) * self._origin + (_Chord._kernel,) * rest

    def _nodes(self, offset: int) -> np.ndarray:
        far = self._values[2 + offset :: 4]
        signed = [*(-v for v in far[: self._origin]), 0.0, *far[self._origin :]]
        return np.stack(np.broadcast_arrays(*signed), axis=-1) + 0.0

    @property
    def strains(self) -> np.ndarray:
        """The strain at each node, zero included."""
        return self._nodes(0)

    @property
    def stresses(self) -> np.ndarray:
        """The stress at each node, MPa."""
        return self._nodes(1)

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments that make this law again."""
        return {"strains": self.strains, "stresses": self.stresses}

    def _columns(self) -> dict[str, list[tuple[int, float]]]:
        chords = len(self._values) // 4
        columns = {}
        for offset, name in enumerate(("strains", "stresses")):
            for chord in range(chords):  # each node but zero is the far end of one chord
                side = -1 if chord < self._origin else 1
                moved = [(4 * chord + 2 + offset, float(side))]
                if 0 <= chord + side < chords:
                    moved.append((4 * (chord + side) + offset, float(side)))
                columns[f"{name}[{chord + (side > 0)}]"] = moved
        return columns


def _check_nodes(eps: np.ndarray, sigma: np.ndarray) -> None:
    before, after = (slice(None, -1), slice(1, None))
    e0, e1, s0, s1 = eps[..., before], eps[..., after], sigma[..., before], sigma[..., after]
    first = eps.reshape(-1, eps.shape[-1])[0]
    misses_origin = (e0 * e1 < 0) & ~np.isclose(s0 * e1, s1 * e0, rtol=1e-9, atol=0)
    faults = [
        (e1 <= e0, e1, s1, "strains must rise from node to node"),
        ((eps != 0) & (abs(eps) < 1e-9), eps, sigma, "a strain must be 0 or at least 1e-9 in size"),
        ((eps == 0) & (sigma != 0), eps, sigma, "the stress at zero strain must be zero"),
        (eps * sigma < 0, eps, sigma, "a stress has the sign of its strain, compression positive"),
        (misses_origin, e1, s1, "the line to it misses (0, 0), which should be a node"),
        (np.sign(eps) != np.sign(first), eps, sigma, "all diagrams need as many nodes in tension"),
        (
            (sigma == 0).all(axis=-1, keepdims=True),
            eps[..., -1:],
            sigma[..., -1:],
            "every stress is zero",
        ),
    ]
    for bad, strain, stress, cause in faults:
        if bad.any():
            _, node = first_where(bad, strain, stress)
            raise ValueError(f"PiecewiseLinear: the node {tuple(node)} is refused: {cause}.")


class WithTension(MaterialLaw):
    """A concrete with a tension branch. The compression law's parameters are attributes too."""

    compression: MaterialLaw
    tension: MaterialLaw

    def __init__(self, compression: MaterialLaw, tension: MaterialLaw) -> None:
        for name, law, side in (("compression", compression, 0), ("tension", tension, 1)):
            if not isinstance(law, MaterialLaw):
                raise ValueError(f"{name} must be a law from rckernels.laws, not {law!r}.")
            if not law._lazy and np.any(law.limit_strains[side] != 0):
                raise ValueError(f"The {name} law must have stress in {name} only: {law!r}.")
        self.__dict__.update(
            compression=compression.with_full_compression(None),
            tension=tension,
            full_compression=compression.full_compression,
            _values=tension._values + compression._values,
        )
        _ = self.shape  # raises unless the two broadcast

    @property
    def integration(self) -> str:
        """``"quadrature"`` if either part is integrated so, else ``"closed form"``."""
        return max(str(getattr(law, "integration")) for law in (self.compression, self.tension))  # noqa: B009

    @property
    def _kernels(self) -> tuple[Kernel, ...]:
        return self.tension._kernels + self.compression._kernels

    @property
    def parameters(self) -> dict[str, Any]:
        """The two laws."""
        return {"compression": self.compression, "tension": self.tension}

    def _columns(self) -> dict[str, list[tuple[int, float]]]:
        shift = len(self.tension._values)
        columns = {f"tension.{name}": to for name, to in self.tension._columns().items()}
        for name, to in self.compression._columns().items():
            columns[name] = [(i + shift, way) for i, way in to]
        return columns

    def _mapped(self, change: Callable[[Any], Any]) -> Self:
        twin = type(self)(self.compression._mapped(change), self.tension._mapped(change))
        return twin._copy(full_compression=self.full_compression)

    def replace(self, **changes: Any) -> Self:
        """The same law with another ``compression`` or ``tension``, or changed parameters."""
        laws = {name: changes.pop(name, law) for name, law in self.parameters.items()}
        own = laws["tension"].parameters.keys() - laws["compression"].parameters.keys()
        laws["tension"] = laws["tension"].replace(
            **{n: changes.pop(n) for n in own & changes.keys()}
        )
        return super().replace(
            compression=laws["compression"].replace(**changes), tension=laws["tension"]
        )

    def __getattr__(self, name: str) -> Value:
        if not name.startswith("_") and name in self.compression.parameters:
            return getattr(self.compression, name)
        raise AttributeError(f"'WithTension' object has no attribute {name!r}")
