"""The papers, and the symbols that several methods share, with their ranges."""

from dataclasses import replace

import sympy as sp

from rckernels.derive.laws.frp import frp
from rckernels.derive.laws.krus import krus
from rckernels.derive.laws.sargin import sargin
from rckernels.derive.model import Parameter, Source
from rckernels.derive.model.formula import Condition

KRUS, PLEVKOV, KYRYCHENKO = krus.source, frp.source, sargin.source
ODABA = Source("Visnyk ODABA no. 66, 2017", "deformation-force model")
YAREMENKO = Source(
    "Yaremenko, Oleynikov, Bila and Orlov",
    "Approximate method for determining the short-term and long-term hardness of reinforced "
    "concrete elements that bend",
)

_RANGES: dict[sp.Symbol, Parameter] = {}


def cite(paper: Source | None, equation: str) -> Source:
    """A paper's equation."""
    assert paper is not None
    return replace(paper, equation=equation)


def argument(
    name: str, low: float, high: float, unit: str, meaning: str, typical: float
) -> sp.Symbol:
    """A symbol with a range, for ``takes``. A name has one meaning in all the methods."""
    symbol = sp.Symbol(name, positive=True) if low > 0 else sp.Symbol(name, real=True)
    parameter = Parameter(low, high, unit, meaning, typical)
    if _RANGES.setdefault(symbol, parameter) != parameter:
        raise ValueError(f"Two methods declare {name} differently. Rename one.")
    return symbol


def takes(*symbols: sp.Symbol, **defaults: float) -> dict[sp.Symbol, Parameter]:
    """The arguments of a formula."""
    return {s: replace(_RANGES[s], default=defaults.get(s.name)) for s in symbols}


def exactly(decimal: str) -> sp.Rational:
    """A printed constant, as a fraction."""
    return sp.Rational(decimal)


b = argument("b", 1, 1e6, "mm", "width of the section, or of its web", 300)
h = argument("h", 1, 1e5, "mm", "height of the section", 600)
h0 = argument("h0", 1, 1e5, "mm", "depth of the tension bars below the compressed face", 550)
As = argument("As", 1e-2, 1e8, "mm²", "area of the bars in tension", 1200)
Rb = argument("Rb", 0.5, 200, "MPa", "compressive strength of the concrete", 17)
Rs = argument("Rs", 10, 5000, "MPa", "strength of the bars in tension", 350)
Rsc = argument("Rsc", 0, 5000, "MPa", "strength of the bars in compression", 350)
Es = argument("Es", 1e3, 1e7, "MPa", "modulus of the bars", 200e3)
omega = argument("omega", 0.01, 1, "", "block depth over neutral-axis depth, ω", 0.714)
xi_r = argument("xi_r", 1e-3, 1, "", "ξ_R, up to which the bars reach their tensile strength", 0.55)

within = Condition(h0 < h, "the bars are outside the section")
