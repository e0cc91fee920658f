"""Forces and Jacobian of a polygon, from the segment moments of its law.

Turn the axes so that u runs along the strain gradient: ε = ε0 + κ·u. A function of the strain is
then constant along v, and Green's theorem turns its integral over the area into one around the
outline: ∬ f(u)·w(u, v) dA = -∮ f(u)·W(u, v) du, where ∂W/∂v = w. On a straight piece of the
outline u and v are linear in τ, so only segment moments appear. Nothing is divided by κ.
"""

from collections.abc import Sequence
from itertools import pairwise

import sympy as sp

from rckernels.derive.algebra.functions import Local
from rckernels.derive.algebra.proof import Obligation, Step
from rckernels.derive.algebra.segment import mean, stress_moments, tangent_moments, tau

u, v, u_mid, v_mid, u_half, v_half = sp.symbols("u v um vm du dv", cls=Local)
c, s, x, y, force, rigidity = sp.symbols("c s x y force rigidity", cls=Local)

PAIRS = [(i, j) for i in range(3) for j in range(i, 3)]
"""The six distinct entries of the symmetric Jacobian, in the order in which they are stored."""

lever = sp.Matrix([1, u, v])


def times(middle: sp.Expr, half: sp.Expr, moments: Sequence[sp.Expr]) -> list[sp.Expr]:
    """The moments of f·(middle + half·τ), from those of f."""
    return [middle * this + half * following for this, following in pairwise(moments)]


def along_edge(weight: sp.Expr, moments: Sequence[sp.Expr]) -> sp.Expr:
    """The share of ∬ f·weight dA of one piece of an anticlockwise outline."""
    (((in_u, in_v), factor),) = sp.Poly(sp.integrate(weight, v), u, v).terms()
    for middle, half in [(v_mid, v_half)] * in_v + [(u_mid, u_half)] * in_u:
        moments = times(middle, half, moments)
    return sp.Mul(-2 * factor, u_half, moments[0])


edge_forces = [along_edge(w, stress_moments) for w in lever]
edge_jacobian = [along_edge(lever[i] * lever[j], tangent_moments) for i, j in PAIRS]

# Where the stress jumps, the tangent is a delta function. Each edge that crosses that strain with
# rising u then adds jump/κ times this, at the crossing; with falling u it subtracts it.
crossing_jacobian = [-sp.integrate(lever[i] * lever[j], v) for i, j in PAIRS]

# With (kx, ky) = κ·(c, s): u = c·y + s·x and v = s·y - c·x, which keeps the orientation.
turned = {u: c * y + s * x, v: s * y - c * x}
turn_back = sp.Matrix([[1, 0, 0], [0, c, s], [0, s, -c]])
sums = sp.Matrix(sp.symbols("f:3", cls=Local))
jacobian_sums = sp.Matrix(3, 3, lambda i, j: Local(f"k{min(i, j)}{max(i, j)}"))
forces = list(turn_back * sums)
jacobian = [(turn_back * jacobian_sums * turn_back.T)[pair] for pair in PAIRS]

# A bar is a point: force = area·σ and rigidity = area·σ'.
bar_lever = sp.Matrix([1, y, x])
bar_forces = list(force * bar_lever)
bar_jacobian = [rigidity * bar_lever[i] * bar_lever[j] for i, j in PAIRS]

# Moving the origin: the centroid is at (x, y) from it.
move = sp.Matrix([[1, 0, 0], [y, 1, 0], [x, 0, 1]])
moved_forces = list(move * sums)
moved_jacobian = [(move * jacobian_sums * move.T)[pair] for pair in PAIRS]


def steps() -> list[Step]:
    """The derivation in reading order."""
    entries = [jacobian_sums[pair] for pair in PAIRS]
    return [
        Step(
            "With (k_x, k_y) = κ·(c, s), turn the axes so that u runs along the gradient.",
            list(turned.items()),
        ),
        Step(
            "By Green's theorem each straight piece of the outline, with middle (u_m, v_m) and "
            "half-extent (h_u, h_v), adds this to ∬σ, ∬σ·u and ∬σ·v.",
            list(zip(sums, edge_forces, strict=True)),
        ),
        Step(
            "The same with the tangent gives the Jacobian.",
            list(zip(entries, edge_jacobian, strict=True)),
        ),
        Step(
            "Where the stress jumps, each crossing of the outline adds ±jump/κ times this.",
            list(zip(entries, crossing_jacobian, strict=True)),
        ),
        Step("Turn back.", list(zip(sp.symbols("N M_x M_y", cls=Local), forces, strict=True))),
    ]


def obligations() -> list[Obligation]:
    """The edge sums against direct integration, for any triangle and a law with every moment."""
    eps0, kappa, e, p, q = sp.symbols("eps0 kappa e p q", cls=Local)
    law = e**4 + e**3
    corners = [(u, v), (u + Local("u1"), v + Local("v1")), (u + Local("u2"), v + Local("v2"))]

    def around(shares: list[sp.Expr]) -> list[sp.Expr]:
        totals = [sp.S.Zero] * len(shares)
        for (ua, va), (ub, vb) in zip(corners, corners[1:] + corners[:1], strict=True):
            piece = {u_mid: (ua + ub) / 2, v_mid: (va + vb) / 2}
            piece |= {u_half: (ub - ua) / 2, v_half: (vb - va) / 2}
            at = eps0 + kappa * (u_mid + u_half * tau)
            values = {m: mean(law.subs(e, at) * tau**j) for j, m in enumerate(stress_moments)}
            slope = law.diff(e).subs(e, at)
            values |= {n: mean(slope * tau**j) for j, n in enumerate(tangent_moments)}
            totals = [
                t + w.xreplace(values).xreplace(piece) for t, w in zip(totals, shares, strict=True)
            ]
        return totals

    def over_area(integrand: sp.Expr) -> sp.Expr:
        (u0, v0), (u1, v1), (u2, v2) = corners
        inside = {u: u0 + p * (u1 - u0) + q * (u2 - u0), v: v0 + p * (v1 - v0) + q * (v2 - v0)}
        terms = sp.Poly(integrand.xreplace(inside), p, q).terms()
        scale = (u1 - u0) * (v2 - v0) - (u2 - u0) * (v1 - v0)
        f = sp.factorial
        return scale * sp.Add(*[k * f(i) * f(j) / f(i + j + 2) for (i, j), k in terms])

    # A tilt about u is what the third column of the Jacobian differentiates by.
    tilt = Local("tilt")
    exact = [law.subs(e, eps0 + kappa * u + tilt * v) * w for w in lever]
    names, plane, shown = ("N", "M_u", "M_v"), (eps0, kappa, tilt), ("ε₀", "κ", "(tilt)")
    found = [
        Obligation(
            f"the edge sum for {name} is the integral over the area",
            total - over_area(f.subs(tilt, 0)),
        )
        for name, total, f in zip(names, around(edge_forces), exact, strict=True)
    ]
    for (i, j), total in zip(PAIRS, around(edge_jacobian), strict=True):
        for row, column in {(i, j): None, (j, i): None}:
            entry = f"entry ({row + 1}, {column + 1}) of the symmetric Jacobian"
            claim = f"{entry} is ∂{names[row]}/∂{shown[column]}"
            slope = exact[row].diff(plane[column]).subs(tilt, 0)
            found.append(Obligation(claim, total - over_area(slope)))
    back = turn_back * lever.subs(turned) - bar_lever
    found += [
        Obligation(f"turning back restores {name}", sp.expand(back[i]).subs(s**2, 1 - c**2))
        for i, name in ((1, "y"), (2, "x"))
    ]
    return found
