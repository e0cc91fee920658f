"""A user's law with one branch for each way in which the kernels integrate."""

import sympy as sp

from rckernels.derive import Law, strain

fc, e1, top = sp.symbols("fc e1 top", positive=True)
eta = strain / e1
kept = Law(
    "Kept",
    {fc: (20, 60), e1: (1.8e-3, 2.4e-3), top: (3.7e-3, 5e-3)},
    [
        (0, e1 / 2, fc * eta * 8 / 5),
        (e1 / 2, e1, 2 * fc * eta / (1 + eta**2)),
        (e1, 1.5 * e1, fc * eta * sp.exp(1 - eta)),
        (1.5 * e1, top, 4.5 * fc * sp.exp(-0.5) / (eta + 1.5)),
    ],
)
