"""The Sargin diagram from a strength and a modulus, and the strain at which a beam is strongest."""

import sympy as sp

from rckernels.derive.laws import sargin
from rckernels.derive.methods.symbols import KYRYCHENKO, ODABA, argument, b, cite, exactly, takes
from rckernels.derive.model import Obligation, Step, strain
from rckernels.derive.model.formula import Condition, Formula, Result, integral, solved

fcd = argument("fcd", 1, 150, "MPa", "design strength", 14.5)
fck = argument("fck", 1, 150, "MPa", "prism strength", 22)
fctk = argument("fctk", 0.05, 8, "MPa", "tensile strength", 1.8)
fc = argument("fc", 1e-3, 1e4, "MPa", "peak stress", 14.5)
Ec0 = argument("Ec0", 1e3, 1e6, "MPa", "initial modulus", 32500)
eps_c1 = argument("eps_c1", 1e-7, 0.1, "strain", "strain at the peak", 0.0018)
k = argument("k", 1.2, 6, "", "initial modulus over secant modulus at the peak", 2.5)
top = argument("eps_top", 1e-12, 1, "strain", "strain of the compressed face", 0.003)
sigma = argument("sigma_top", -1e-6, 1e6, "MPa", "stress there", 12)
A = argument("area", 1e-30, 1e6, "MPa", "∫σ dε up to that strain", 0.036)
S = argument("static_moment", 0, 1e6, "MPa", "∫σ·ε dε up to that strain", 6e-5)
eta_u, T, d, x, M = sp.symbols("eta_u T d x M", positive=True)

design_peak_strain = Formula(
    "design_peak_strain",
    "The strain at the peak of the design diagram.",
    cite(KYRYCHENKO, "after (1)"),
    takes(fcd),
    [Result(eps_c1, exactly("0.0007") * fcd ** exactly("0.31"), "strain")],
    empirical=True,
)

# The deformation-force model writes the law as (a·ε - b·ε²)/(1 + c·ε), (2), (3).
eps = strain
law = sargin.stress.subs({sargin.fc: fc, sargin.eps_c1: eps_c1, sargin.k: k})
fraction = (Ec0 * eps - fc / eps_c1**2 * eps**2) / (1 + (Ec0 / fc - 2 / eps_c1) * eps)
ratio = solved(law.diff(eps).subs(eps, 0) - Ec0, k)

plasticity = Formula(
    "plasticity",
    "Sargin's k for a given initial modulus.",
    cite(ODABA, "(2)-(4)"),
    takes(fc, Ec0, eps_c1),
    [Result(k, ratio)],
    requires=[Condition(ratio > exactly("1.001"), "the modulus is too low to reach the peak")],
    steps=[Step("The law starts with the slope Ec0.", [(k, ratio)])],
    obligations=[Obligation("(2) with (3) is Sargin's law", law.subs(k, ratio) - fraction)],
)


def peak_strains(
    name: str, equation: str, strength: sp.Symbol, plastic: sp.Expr, bands: tuple[str, str]
) -> Formula:
    """An elastic and a plastic part, which soft loading weights by the band of the strength."""
    low, high = map(exactly, bands)
    k_el = sp.Piecewise(
        (exactly("1.05"), strength <= low), (exactly("1.03"), strength <= high), (1, True)
    )
    elastic, plastic = strength / Ec0, plastic / 10**5
    return Formula(
        name,
        "The size of the strain at the peak of the diagram.",
        cite(ODABA, equation),
        takes(strength, Ec0),
        [
            Result(sp.Symbol("stiff"), elastic + plastic, "strain", "at a steady rate of strain"),
            Result(
                sp.Symbol("soft"),
                k_el * elastic + exactly("0.78") * plastic,
                "strain",
                "at a steady rate of stress",
            ),
        ],
        empirical=True,
    )


compressive_peak_strains = peak_strains(
    "compressive_peak_strains", "(6), (8)", fck, 140 - exactly("0.7") * fck, ("40", "80")
)
tensile_peak_strains = peak_strains(
    "tensile_peak_strains", "(7), (9)", fctk, 3 - fctk / 3, ("2.1", "3.3")
)


def along_path(expr: sp.Expr) -> sp.Expr:
    """The derivative by the top strain, with which the area and the static moment grow."""
    return expr.diff(top) + sigma * expr.diff(A) + sigma * top * expr.diff(S)


# The compression zone of a rectangle: its force, and that force's moment about the top.
zone_force = b * x * A / top
zone_moment = b * x**2 * (A / top - S / top**2)

# Yielded bars pull with a fixed force T at a depth d, and the moment is T·d - T²·loss/b.
moment = T * d - zone_moment.subs(x, solved(zone_force - T, x))
loss = (top * A - S) / A**2
gain = 2 * sigma * loss - 1
eta = sp.Symbol("eta", positive=True)
parabola = law.subs({fc: 1, eps_c1: 1, k: 2, eps: eta})
at_k_2 = {top: eta, sigma: parabola, A: integral(parabola, eta, 0, eta)}
at_k_2[S] = integral(parabola * eta, eta, 0, eta)

yielded_moment = Formula(
    "yielded_moment",
    "How the moment of a rectangle with yielded bars varies with the top strain.",
    cite(ODABA, "in place of (10), (11)"),
    takes(top, sigma, A, S),
    [
        Result(sp.Symbol("loss"), loss, "1/MPa", "the moment is T·d - T²·loss/b"),
        Result(sp.Symbol("gain"), gain, "", "positive while the moment grows"),
    ],
    assumptions=["The ultimate strain is where the moment is greatest; the paper's fits are lost."],
    steps=[
        Step("The compression zone balances the fixed force T of the bars.", [(T, zone_force)]),
        Step("The moment then depends on the diagram alone.", [(M, T * d - T**2 * loss / b)]),
        Step("It is greatest where", [(gain, sp.S.Zero)]),
    ],
    obligations=[
        Obligation("the moment is T·d - T²·loss/b", moment - T * d + T**2 * loss / b),
        Obligation("gain has the sign of its slope", along_path(moment) - T**2 * gain / (b * A)),
        Obligation("for k = 2 the root is 3 - √3", gain.subs(at_k_2).subs(eta, 3 - sp.sqrt(3))),
    ],
)

damping = 1 + ((k - 2) / 6 * sp.log(6 / k - exactly("0.2"))) ** 2
ultimate_ratio_fits = Formula(
    "ultimate_ratio_fits",
    "The paper's fit of the ultimate strain over the peak strain, for yielded bars.",
    cite(ODABA, "(12)"),
    takes(k),
    [
        Result(eta_u, 1 + exactly("0.322") * sp.sqrt(sp.log(k)) / damping, "", "repaired"),
        Result(sp.Symbol("printed"), 1 + exactly("0.322") * sp.log(k) / damping, "", "as printed"),
    ],
    empirical=True,
    assumptions=["The print has lost the square root of ln k."],
)
