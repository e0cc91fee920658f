"""Plevkov, Baldin and Nevskiy: the strain and stress of a bar from ξ = x/h₀, at failure.

x is the depth of the rectangular block. The paper counts tension positive; here compression is.
"""

import sympy as sp

from rckernels.derive.methods.symbols import (
    KRUS,
    PLEVKOV,
    Es,
    Rb,
    Rs,
    Rsc,
    argument,
    cite,
    exactly,
    omega,
    takes,
    xi_r,
)
from rckernels.derive.model import Obligation, Step
from rckernels.derive.model.formula import Condition, Formula, Result, greatest, least, solved

xi = argument("xi", 1e-12, 100, "", "block depth over the depth of the bar, ξ", 0.65)
xi_r1 = argument("xi_r1", 1e-3, 1e6, "", "ξ_R1, from which they reach the compressive one", 1.03)
alpha = argument("alpha", 0.5, 1, "", "0.85 for heavy concrete", 0.85)
beta = argument("beta", 0.004, 0.01, "1/MPa", "0.005 to 0.008; dynamic, 0.0048 to 0.007", 0.008)
eps_bu = argument("eps_bu", 1e-4, 0.05, "strain", "limit strain of the concrete", 0.002)
eps_b2 = argument("eps_b2", 1e-4, 0.1, "strain", "limit strain of the concrete in bending", 0.0035)
eps_y = argument("eps_y", 1e-6, 1, "strain", "size of the bars' strain at their strength", 0.00175)
scale = argument("scale", 1e-4, 1, "strain", "factor before the bracket of the hyperbola", 0.0057)
factor = argument("factor", 1.1, 2, "", "dynamic over static limit strain", 1.1)
sigma_scu = argument("sigma_scu", 100, 2000, "MPa", "bar stress when the concrete crushes", 400)
Esc = argument("Esc", 1e3, 1e7, "MPa", "modulus of the bars in compression", 200e3)
A, B, eps, sigma = sp.symbols("A B eps_s sigma_s", real=True)
FULL = exactly("1.1")  # ξ when the block covers the section

# (16), and (2) of Krus.
fit = alpha - beta * Rb
has_block = Condition(fit > exactly("0.01"), "the concrete is too strong for the fit of omega")
omega_snip = Formula(
    "omega_snip",
    "ω of SNiP 2.03.01-84: the ξ at which the bars have no strain.",
    cite(PLEVKOV, "(16)"),
    takes(Rb, alpha, beta, alpha=0.85, beta=0.008),
    [Result(omega, fit)],
    requires=[has_block],
    empirical=True,
)

# (1): strain is a hyperbola in ξ, and zero at ω. That leaves one factor, which each code fixes.
general = B - A / xi
hyperbola = scale * (1 - omega / xi)
snip_factor = eps_bu / (1 - omega / FULL)
plane_section = eps_b2 * (xi / omega - 1) / (xi / omega)
hyperbolas = [
    Step("The strain is a hyperbola in ξ, (1).", [(eps, general)]),
    Step("It is zero at ξ = ω.", [(eps, hyperbola)]),
    Step("SNiP: it is the concrete's limit strain at ξ = 1.1, (2).", [(scale, snip_factor)]),
    Step("SP 63: sections stay plane about an axis at x/ω, (3).", [(scale, eps_b2)]),
]
snip_holds = Obligation(
    "(2) gives the limit strain at ξ = 1.1", hyperbola.subs({scale: snip_factor, xi: FULL}) - eps_bu
)
sp63_holds = Obligation("(3) is a plane section", hyperbola.subs(scale, eps_b2) - plane_section)

snip_scale = Formula(
    "snip_scale",
    "The factor before the bracket in the hyperbola of SNiP 2.03.01-84.",
    cite(PLEVKOV, "(2), (15)"),
    takes(omega, eps_bu),
    [Result(scale, snip_factor, "strain")],
    steps=hyperbolas[:3],
    obligations=[snip_holds],
)

dynamic_limit_strain = Formula(
    "dynamic_limit_strain",
    "The limit strain of concrete under short-term dynamic loading.",
    cite(PLEVKOV, "before (15)"),
    takes(eps_bu, factor, factor=1.1),
    [Result(sp.Symbol("eps_bdu"), factor * eps_bu, "strain")],
    empirical=True,
    assumptions=["Tests put it at least a tenth above the static one."],
)

strain = least(hyperbola, eps_bu)
bar_strain = Formula(
    "bar_strain",
    "The strain of a bar at failure, compression positive.",
    cite(PLEVKOV, "(1)-(3), (15)"),
    takes(xi, omega, scale, eps_bu),
    [Result(eps, strain, "strain")],
    assumptions=["A bar shortens no more than the concrete can."],
    steps=hyperbolas,
    obligations=[
        Obligation(
            "it is (1) with a zero at ω",
            general.subs(A, solved(general.subs(xi, omega), A)).subs(B, scale) - hyperbola,
        ),
        snip_holds,
        sp63_holds,
    ],
)

# The hyperbola turned round: the ξ at which the strain is -eps_y, and that at which it is +eps_y.
stretched, shortened = omega / (1 + eps_y / scale), omega / (1 - eps_y / scale)
inverse = [
    Step("In tension the bars reach their strength up to ξ_R.", [(xi_r, stretched)]),
    Step("In compression they reach it from ξ_R1.", [(xi_r1, shortened)]),
]
inverts = [
    Obligation("the strain at ξ_R is -eps_y", hyperbola.subs(xi, stretched) + eps_y),
    Obligation("the strain at ξ_R1 is eps_y", hyperbola.subs(xi, shortened) - eps_y),
]
NEVER = "the hyperbola never reaches the bars' compressive strength: ξ_R1 is at or past its pole"

xi_at_tension = Formula(
    "xi_at_tension",
    "ξ_R on any hyperbola.",
    cite(PLEVKOV, "(8)"),
    takes(eps_y, omega, scale),
    [Result(xi_r, stretched)],
    steps=inverse[:1],
    obligations=inverts[:1],
)

xi_at_compression = Formula(
    "xi_at_compression",
    "ξ_R1 on any hyperbola.",
    cite(PLEVKOV, "(8a)"),
    takes(eps_y, omega, scale),
    [Result(xi_r1, shortened)],
    requires=[Condition(eps_y < scale, NEVER)],
    steps=inverse[1:],
    obligations=inverts[1:],
)

# The codes write these in stresses; the modulus cancels.
in_stresses = {scale: snip_factor.subs(eps_bu, sigma_scu / Es)}
snip_r = stretched.subs(in_stresses | {eps_y: Rs / Es})
snip_r1 = shortened.subs(in_stresses | {eps_y: Rsc / Es})
heavy = {"sigma_scu": 400, "alpha": 0.85, "beta": 0.008}
MILD = "Bars with a yield plateau, without prestress."

xi_r_snip = Formula(
    "xi_r_snip",
    "ξ_R by SNiP 2.03.01-84: the greatest x/h₀ at which the tension bars yield.",
    cite(PLEVKOV, "(7)"),
    takes(Rb, Rs, sigma_scu, alpha, beta, **heavy),
    [Result(xi_r, snip_r)],
    where=[(omega, fit)],
    requires=[has_block],
    assumptions=[MILD, "For other bars give the code's σ_sR as Rs."],
    steps=[*hyperbolas[:3], inverse[0]],
    obligations=[
        inverts[0],
        Obligation("it is (7)", snip_r - omega / (1 + Rs / sigma_scu * (1 - omega / FULL))),
    ],
)

xi_r1_snip = Formula(
    "xi_r1_snip",
    "ξ_R1 by SNiP 2.03.01-84: the least x/h₀ at which the same bars yield in compression.",
    cite(PLEVKOV, "(7a)"),
    takes(Rb, Rsc, sigma_scu, alpha, beta, **heavy),
    [Result(xi_r1, snip_r1)],
    where=[(omega, fit)],
    requires=[
        has_block,
        Condition(Rsc * (1 - omega / FULL) < sigma_scu, NEVER),
        Condition(Rsc <= sigma_scu, "the concrete crushes before the bars reach Rsc"),
    ],
    assumptions=[MILD, "The paper prints Rs where the compressive strength belongs."],
    steps=[*hyperbolas[:3], inverse[1]],
    obligations=[
        inverts[1],
        Obligation("it is 1.1 for Rsc = σ_sc,u", snip_r1.subs(Rsc, sigma_scu) - FULL),
    ],
)

sp63_r = stretched.subs({scale: eps_b2, eps_y: Rs / Es})
xi_r_sp63 = Formula(
    "xi_r_sp63",
    "ξ_R by SP 63.13330 and SP 52-101: the greatest x/h₀ at which the tension bars yield.",
    cite(KRUS, "(3)"),
    takes(Rs, Es, eps_b2, omega, Es=200e3, eps_b2=0.0035, omega=0.8),
    [Result(xi_r, sp63_r)],
    assumptions=[MILD, "Above B60 the code has omega = 0.7 and a smaller eps_b2."],
    steps=[hyperbolas[3], inverse[0]],
    obligations=[Obligation("the bars just yield", plane_section.subs(xi, sp63_r) + Rs / Es)],
)

lengths = [omega - stretched, shortened - omega, shortened - stretched]
u = eps_y / scale  # the paper's (1 - ω/1.1)/ψ
printed = [omega * u / (1 + u), omega * u / (1 - u), 2 * omega * u / (1 - u**2)]
eps_yc = argument("eps_yc", 1e-6, 1, "strain", "the same in compression", 0.00175)
parts = sp.symbols("in_tension in_compression whole")

elastic_lengths = Formula(
    "elastic_lengths",
    "The stretches of ξ over which the bars are elastic.",
    cite(PLEVKOV, "(9)-(11)"),
    takes(eps_y, eps_yc, omega, scale),
    [
        Result(parts[0], printed[0], "", "ω - ξ_R"),
        Result(parts[1], printed[1].subs(eps_y, eps_yc), "", "ξ_R1 - ω"),
        Result(parts[2], printed[0] + printed[1].subs(eps_y, eps_yc), "", "ξ_R1 - ξ_R"),
    ],
    requires=[Condition(eps_yc < scale, NEVER)],
    steps=inverse,
    obligations=[
        Obligation(f"({9 + i}) is the difference of its ends", printed[i] - lengths[i])
        for i in range(3)
    ],
)

# (6) and (14) are one rule: elastic between the strengths, with a modulus for each sign.
elastic = Es * hyperbola.subs(scale, snip_factor), Esc * hyperbola.subs(scale, snip_factor)
bracket = (omega / xi - 1) / (1 - omega / FULL)
stress = sp.Piecewise((greatest(Es * eps, -Rs), eps < 0), (least(Esc * eps, Rsc), True))

bar_stress = Formula(
    "bar_stress",
    "The stress of a steel or FRP bar at failure, compression positive.",
    cite(PLEVKOV, "(4)-(6), (14)"),
    takes(xi, omega, scale, eps_bu, Rs, Rsc, Es, Esc),
    [Result(sigma, stress, "MPa")],
    where=[(eps, strain)],
    assumptions=["Below ξ_R steel has yielded, and an FRP bar fails before the concrete does."],
    steps=[*hyperbolas, Step("The bar is elastic between its strengths.", [(sigma, stress)])],
    obligations=[
        Obligation("it is (4)", elastic[0].subs(eps_bu, sigma_scu / Es) + sigma_scu * bracket),
        Obligation(
            "in tension it is (14), with ε_f,u = R_f/E_f",
            elastic[0] / Rs + eps_bu * bracket / (Rs / Es),
        ),
        Obligation(
            "in compression it is (14), with R_fc the stress at ε_b,u",
            elastic[1] / (Esc * eps_bu) + bracket,
        ),
    ],
)

given = argument("stress", -5000, 5000, "MPa", "stress of the bars, compression positive", 250)
on_hyperbola = omega / (1 - eps / scale)
xi_at_stress = Formula(
    "xi_at_stress",
    "The ξ at which the hyperbola gives elastic bars a stress.",
    cite(PLEVKOV, "(4), (14)"),
    takes(given, omega, scale, Es, Esc),
    [Result(xi, on_hyperbola)],
    where=[(eps, sp.Piecewise((given / Es, given < 0), (given / Esc, True)))],
    requires=[Condition(given < Esc * scale, "the hyperbola never reaches that stress")],
    steps=[*hyperbolas[:2], Step("It is turned round.", [(xi, on_hyperbola)])],
    obligations=[Obligation("it gives that strain", hyperbola.subs(xi, on_hyperbola) - eps)],
)

usable = least(Rsc, Esc * eps_bu)
compressive_limit = Formula(
    "compressive_limit",
    "The greatest compression that a bar reaches before the concrete crushes.",
    cite(PLEVKOV, "σ_sc,u in (4), R_fc in (14)"),
    takes(Rsc, Esc, eps_bu),
    [Result(sigma, usable, "MPa"), Result(eps, usable / Esc, "strain")],
    steps=[Step("A bar shortens no more than the concrete can.", [(sigma, usable)])],
    obligations=[
        Obligation(
            "it is the stress at ξ = 1.1",
            stress.subs(eps, hyperbola.subs({scale: snip_factor, xi: FULL})) - usable,
        )
    ],
)

line = -Rs + (Rs + Rsc) * (xi - xi_r) / (xi_r1 - xi_r)
in_order = Condition(xi_r < xi_r1, "the ends of the line are out of order")
linear_bar_stress = Formula(
    "linear_bar_stress",
    "The stress of a steel bar on the chord of the hyperbola, compression positive.",
    cite(PLEVKOV, "(12), (13)"),
    takes(xi, xi_r, xi_r1, Rs, Rsc),
    [Result(sigma, least(greatest(line, -Rs), Rsc), "MPa")],
    requires=[in_order],
    assumptions=["Chistyakov's form (12) has xi_r1 = 1."],
    steps=[Step("A line joins the two strengths.", [(sigma, line)])],
    obligations=[
        Obligation(
            f"with equal strengths it is {name}",
            line.subs({Rsc: Rs, xi_r1: last}) / Rs + 2 * (last - xi) / (last - xi_r) - 1,
        )
        for name, last in (("(12)", 1), ("(13)", xi_r1))
    ],
)

on_line = xi_r + (xi_r1 - xi_r) * (given + Rs) / (Rs + Rsc)
xi_at_linear_stress = Formula(
    "xi_at_linear_stress",
    "The ξ at which the chord of the hyperbola gives steel bars a stress.",
    cite(PLEVKOV, "(12), (13)"),
    takes(given, xi_r, xi_r1, Rs, Rsc),
    [Result(xi, on_line)],
    requires=[in_order, Condition(-given <= Rs, "the tension is above the bars' strength")],
    steps=[Step("The line is turned round.", [(sigma, line), (xi, on_line)])],
    obligations=[Obligation("it gives that stress", line.subs(xi, on_line) - given)],
)
