"""Properties of a stress-strain diagram, and the links between segment moments and integrals."""

import sympy as sp

from rckernels.derive.algebra.functions import Local
from rckernels.derive.algebra.proof import Obligation, Step
from rckernels.derive.algebra.segment import (
    half,
    mean,
    mid,
    stress_moments,
    tangent_moments,
    tau,
    weigh,
)

eps, area, static_moment, peak = sp.symbols("eps area static_moment peak", cls=Local)

# A segment's share of ∫σ dε and ∫σ·ε dε.
shares = [2 * half * weigh((mid + half * tau) ** k, stress_moments) for k in range(2)]

# Krus (5), (6): the diagram over the rectangle that encloses it. The peak is the greatest stress
# up to this strain, so it is σ(ε) on the rising branch and the strength after it.
fullness = area / (peak * eps)

# Krus (11).
centroid_strain = static_moment / area

# Moments from G_k = ∫σ·ε^k dε over the segment, by expanding τ = (ε - mid)/half.
integrals = sp.symbols("G:3", cls=Local)
from_integrals = [
    sp.Add(*[c * integrals[k] for (k,), c in sp.Poly((eps - mid) ** j, eps).terms()])
    / (2 * half ** (j + 1))
    for j in range(3)
]

# half·n_j by parts. A closed form takes the tangent's moments from this; quadrature computes
# both sides, and their difference measures its error.
stress_a, stress_b = sp.symbols("stress_a stress_b", cls=Local)
by_parts = [
    (stress_b - (-1) ** j * stress_a) / 2 - weigh((tau**j).diff(tau), stress_moments)
    for j in range(len(tangent_moments))
]

# The share of a panel, τ_whole = centre + width·τ, in the moments of the whole segment.
centre, width = sp.symbols("centre width", cls=Local)
of_panel = [
    width * weigh((centre + width * tau) ** j, moments)
    for moments in (stress_moments, tangent_moments)
    for j in range(len(moments))
]

# A segment of no length.
of_point = [
    value * mean(tau**j)
    for value, moments in ((stress_a, stress_moments), (Local("tangent_a"), tangent_moments))
    for j in range(len(moments))
]


def steps() -> list[Step]:
    """The derivation in reading order."""
    parts = [half * n for n in tangent_moments]
    return [
        Step(
            "Each branch between zero and the strain is one segment, which adds this to the area "
            "and to the static moment.",
            [(area, shares[0]), (static_moment, shares[1])],
        ),
        Step(
            "Fullness and centroid follow. The peak is the greatest stress reached so far.",
            [(Local("omega"), fullness), (Local("varepsilon_cg"), centroid_strain)],
        ),
        Step(
            "A branch with antiderivatives gets its moments from their differences G_k.",
            list(zip(stress_moments, from_integrals, strict=True)),
        ),
        Step("The tangent's moments follow by parts.", list(zip(parts, by_parts, strict=True))),
    ]


def obligations() -> list[Obligation]:
    """Each link, on a general polynomial of the fifth degree."""
    law = sp.Add(*[c * eps**k for k, c in enumerate(sp.symbols("c:6", cls=Local))])
    on_segment = law.subs(eps, mid + half * tau)
    values = {m: mean(on_segment * tau**j) for j, m in enumerate(stress_moments)}
    values |= {stress_a: on_segment.subs(tau, -1), stress_b: on_segment.subs(tau, 1)}
    for k, symbol in enumerate(integrals):
        primitive = sp.Poly(law * eps**k, eps).integrate().as_expr()
        values[symbol] = primitive.subs(eps, mid + half) - primitive.subs(eps, mid - half)
    claims = [
        (f"a segment's share of ∫σ·ε^{k} dε is right", shares[k] - integrals[k]) for k in (0, 1)
    ]
    claims += [
        (f"moment {j} follows from the antiderivatives", from_integrals[j] - stress_moments[j])
        for j in range(3)
    ]
    claims += [
        (f"tangent moment {j} follows by parts", right - mean(on_segment.diff(tau) * tau**j))
        for j, right in enumerate(by_parts)
    ]
    return [Obligation(claim, residual.xreplace(values)) for claim, residual in claims]
