# Generated from derive/. Do not edit: change the derivation and build again.
from numpy.typing import ArrayLike

from rckernels._numbers import Value

def omega_snip(
    Rb: ArrayLike,
    alpha: ArrayLike = 0.85,
    beta: ArrayLike = 0.008,
) -> Value:
    """ω of SNiP 2.03.01-84: the ξ at which the bars have no strain.

    Empirical. Source: Plevkov, Baldin and Nevskiy, Estimated stresses in steel and carbon
    reinforced composite rebar of normal sections in concrete structures, (16).

    Args:
        Rb: compressive strength of the concrete; from 0.5 to 200 MPa.
        alpha: 0.85 for heavy concrete; from 0.5 to 1.
        beta: 0.005 to 0.008; dynamic, 0.0048 to 0.007; from 0.004 to 0.01 1/MPa.

    Returns:
        omega.

    Requires:
        -Rb*beta + alpha > 1/100, or the concrete is too strong for the fit of omega.
    """

def snip_scale(
    omega: ArrayLike,
    eps_bu: ArrayLike,
) -> Value:
    """The factor before the bracket in the hyperbola of SNiP 2.03.01-84.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (2), (15).

    Args:
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.
        eps_bu: limit strain of the concrete; from 0.0001 to 0.05.

    Returns:
        scale.
    """

def dynamic_limit_strain(
    eps_bu: ArrayLike,
    factor: ArrayLike = 1.1,
) -> Value:
    """The limit strain of concrete under short-term dynamic loading.

    Empirical. Source: Plevkov, Baldin and Nevskiy, Estimated stresses in steel and carbon
    reinforced composite rebar of normal sections in concrete structures, before (15). Tests put
    it at least a tenth above the static one.

    Args:
        eps_bu: limit strain of the concrete; from 0.0001 to 0.05.
        factor: dynamic over static limit strain; from 1.1 to 2.

    Returns:
        eps_bdu.
    """

def bar_strain(
    xi: ArrayLike,
    omega: ArrayLike,
    scale: ArrayLike,
    eps_bu: ArrayLike,
) -> Value:
    """The strain of a bar at failure, compression positive.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (1)-(3), (15). A bar shortens no more than the concrete can.

    Args:
        xi: block depth over the depth of the bar, ξ; from 1e-09 to 5.
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.
        scale: factor before the bracket of the hyperbola; from 0.0001 to 1.
        eps_bu: limit strain of the concrete; from 0.0001 to 0.05.

    Returns:
        eps_s.
    """

def xi_at_tension(
    eps_y: ArrayLike,
    omega: ArrayLike,
    scale: ArrayLike,
) -> Value:
    """ξ_R on any hyperbola.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (8).

    Args:
        eps_y: size of the bars' strain at their strength; from 1e-06 to 1.
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.
        scale: factor before the bracket of the hyperbola; from 0.0001 to 1.

    Returns:
        xi_r.
    """

def xi_at_compression(
    eps_y: ArrayLike,
    omega: ArrayLike,
    scale: ArrayLike,
) -> Value:
    """ξ_R1 on any hyperbola.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (8a).

    Args:
        eps_y: size of the bars' strain at their strength; from 1e-06 to 1.
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.
        scale: factor before the bracket of the hyperbola; from 0.0001 to 1.

    Returns:
        xi_r1.

    Requires:
        eps_y < scale, or the hyperbola never reaches the bars' compressive strength: ξ_R1 is at
            or past its pole.
    """

def xi_r_snip(
    Rb: ArrayLike,
    Rs: ArrayLike,
    sigma_scu: ArrayLike = 400.0,
    alpha: ArrayLike = 0.85,
    beta: ArrayLike = 0.008,
) -> Value:
    """ξ_R by SNiP 2.03.01-84: the greatest x/h₀ at which the tension bars yield.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (7). Bars with a yield plateau, without prestress. For other bars give the code's
    σ_sR as Rs.

    Args:
        Rb: compressive strength of the concrete; from 0.5 to 200 MPa.
        Rs: strength of the bars in tension; from 10 to 5000 MPa.
        sigma_scu: bar stress when the concrete crushes; from 100 to 2000 MPa.
        alpha: 0.85 for heavy concrete; from 0.5 to 1.
        beta: 0.005 to 0.008; dynamic, 0.0048 to 0.007; from 0.004 to 0.01 1/MPa.

    Returns:
        xi_r.

    Requires:
        -Rb*beta + alpha > 1/100, or the concrete is too strong for the fit of omega.
    """

def xi_r1_snip(
    Rb: ArrayLike,
    Rsc: ArrayLike,
    sigma_scu: ArrayLike = 400.0,
    alpha: ArrayLike = 0.85,
    beta: ArrayLike = 0.008,
) -> Value:
    """ξ_R1 by SNiP 2.03.01-84: the least x/h₀ at which the same bars yield in compression.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (7a). Bars with a yield plateau, without prestress. The paper prints Rs where the
    compressive strength belongs.

    Args:
        Rb: compressive strength of the concrete; from 0.5 to 200 MPa.
        Rsc: strength of the bars in compression; from 0 to 5000 MPa.
        sigma_scu: bar stress when the concrete crushes; from 100 to 2000 MPa.
        alpha: 0.85 for heavy concrete; from 0.5 to 1.
        beta: 0.005 to 0.008; dynamic, 0.0048 to 0.007; from 0.004 to 0.01 1/MPa.

    Returns:
        xi_r1.

    Requires:
        -Rb*beta + alpha > 1/100, or the concrete is too strong for the fit of omega.
        Rsc*(1 - 10*omega/11) < sigma_scu, or the hyperbola never reaches the bars' compressive
            strength: ξ_R1 is at or past its pole.
        Rsc <= sigma_scu, or the concrete crushes before the bars reach Rsc.
    """

def xi_r_sp63(
    Rs: ArrayLike,
    Es: ArrayLike = 200000.0,
    eps_b2: ArrayLike = 0.0035,
    omega: ArrayLike = 0.8,
) -> Value:
    """ξ_R by SP 63.13330 and SP 52-101: the greatest x/h₀ at which the tension bars yield.

    Derived in derive/methods/bar_stress.py. Source: Krus, Fullness of the stress block and the
    position of its resultant in reinforced concrete members in bending (in Ukrainian), (3). Bars
    with a yield plateau, without prestress. Above B60 the code has omega = 0.7 and a smaller
    eps_b2.

    Args:
        Rs: strength of the bars in tension; from 10 to 5000 MPa.
        Es: modulus of the bars; from 1000 to 1e+07 MPa.
        eps_b2: limit strain of the concrete in bending; from 0.0001 to 0.1.
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.

    Returns:
        xi_r.
    """

def elastic_lengths(
    eps_y: ArrayLike,
    eps_yc: ArrayLike,
    omega: ArrayLike,
    scale: ArrayLike,
) -> tuple[Value, Value, Value]:
    """The stretches of ξ over which the bars are elastic.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (9)-(11).

    Args:
        eps_y: size of the bars' strain at their strength; from 1e-06 to 1.
        eps_yc: the same in compression; from 1e-06 to 1.
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.
        scale: factor before the bracket of the hyperbola; from 0.0001 to 1.

    Returns:
        in_tension: ω - ξ_R.
        in_compression: ξ_R1 - ω.
        whole: ξ_R1 - ξ_R.

    Requires:
        eps_yc < scale, or the hyperbola never reaches the bars' compressive strength: ξ_R1 is at
            or past its pole.
    """

def bar_stress(
    xi: ArrayLike,
    omega: ArrayLike,
    scale: ArrayLike,
    eps_bu: ArrayLike,
    Rs: ArrayLike,
    Rsc: ArrayLike,
    Es: ArrayLike,
    Esc: ArrayLike,
) -> Value:
    """The stress of a steel or FRP bar at failure, compression positive.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (4)-(6), (14). Below ξ_R steel has yielded, and an FRP bar fails before the
    concrete does.

    Args:
        xi: block depth over the depth of the bar, ξ; from 1e-09 to 5.
        omega: block depth over neutral-axis depth, ω; from 0.01 to 1.
        scale: factor before the bracket of the hyperbola; from 0.0001 to 1.
        eps_bu: limit strain of the concrete; from 0.0001 to 0.05.
        Rs: strength of the bars in tension; from 10 to 5000 MPa.
        Rsc: strength of the bars in compression; from 0 to 5000 MPa.
        Es: modulus of the bars; from 1000 to 1e+07 MPa.
        Esc: modulus of the bars in compression; from 1000 to 1e+07 MPa.

    Returns:
        sigma_s: MPa.
    """

def linear_bar_stress(
    xi: ArrayLike,
    xi_r: ArrayLike,
    xi_r1: ArrayLike,
    Rs: ArrayLike,
    Rsc: ArrayLike,
) -> Value:
    """The stress of a steel bar on the chord of the hyperbola, compression positive.

    Derived in derive/methods/bar_stress.py. Source: Plevkov, Baldin and Nevskiy, Estimated
    stresses in steel and carbon reinforced composite rebar of normal sections in concrete
    structures, (12), (13). Chistyakov's form (12) has xi_r1 = 1.

    Args:
        xi: block depth over the depth of the bar, ξ; from 1e-09 to 5.
        xi_r: ξ_R, up to which the bars reach their tensile strength; from 0.001 to 1.
        xi_r1: ξ_R1, from which they reach the compressive one; from 0.001 to 5.
        Rs: strength of the bars in tension; from 10 to 5000 MPa.
        Rsc: strength of the bars in compression; from 0 to 5000 MPa.

    Returns:
        sigma_s: MPa.

    Requires:
        xi_r < xi_r1, or the ends of the line are out of order.
    """

def xi_0(
    mu_alpha: ArrayLike,
) -> Value:
    """ξ₀: the depth of the neutral axis of the elastic cracked section, over h₀.

    Derived in derive/methods/stiffness.py. Source: Yaremenko, Oleynikov, Bila and Orlov,
    Approximate method for determining the short-term and long-term hardness of reinforced
    concrete elements that bend, (3).

    Args:
        mu_alpha: reinforcement ratio times Es/Eb; from 1e-09 to 10.

    Returns:
        xi_0.
    """

def psi_s(
    mu_alpha: ArrayLike,
    zeta: ArrayLike,
) -> Value:
    """Murashev's ψ_s: the mean strain of the bars over their strain at a crack.

    Empirical. Source: Yaremenko, Oleynikov, Bila and Orlov, Approximate method for determining
    the short-term and long-term hardness of reinforced concrete elements that bend, (4), (5).

    Args:
        mu_alpha: reinforcement ratio times Es/Eb; from 1e-09 to 10.
        zeta: cracking load over the load, at most 1; from 0 to 1e+09.

    Returns:
        psi_s.

    Requires:
        zeta <= 1, or the load is below the cracking load, so there are no cracks.
    """

def k_m(
    mu_alpha: ArrayLike,
    zeta: ArrayLike,
    creep: ArrayLike = 0.0,
    h0_over_h: ArrayLike = 1.0,
) -> Value:
    """K_M: the stiffness of a cracked beam over Eb·b·h³/12.

    Derived in derive/methods/stiffness.py. Source: Yaremenko, Oleynikov, Bila and Orlov,
    Approximate method for determining the short-term and long-term hardness of reinforced
    concrete elements that bend, (2). The compression zone is a rectangular block of the elastic
    depth ξ₀·h₀. Its secant modulus is Eb/2, and creep multiplies its strain by 1 + φ. (2) is
    relative to b·h₀³/12, yet the paper multiplies it by b·h³/12.

    Args:
        mu_alpha: reinforcement ratio times Es/Eb; from 1e-09 to 10.
        zeta: cracking load over the load, at most 1; from 0 to 1e+09.
        creep: creep coefficient φ; from 0 to 20.
        h0_over_h: h₀/h; left at 1 it gives (2) as printed; from 0.05 to 1.

    Returns:
        K_M.

    Requires:
        zeta <= 1, or the load is below the cracking load, so there are no cracks.
    """

def cracking_moment(
    b: ArrayLike,
    h: ArrayLike,
    Rbt: ArrayLike,
) -> Value:
    """M_crc: the elastic-plastic cracking moment of a rectangle.

    Empirical. Source: Yaremenko, Oleynikov, Bila and Orlov, Approximate method for determining
    the short-term and long-term hardness of reinforced concrete elements that bend, (5). The bars
    are ignored. The paper's print lacks Rbt.

    Args:
        b: width of the section, or of its web; from 1 to 1e+06 mm.
        h: height of the section; from 1 to 100000 mm.
        Rbt: tensile strength of the concrete; from 0 to 20 MPa.

    Returns:
        M_crc: N·mm.
    """

def ultimate_moment(
    b: ArrayLike,
    h0: ArrayLike,
    As: ArrayLike,
    Rb: ArrayLike,
    Rs: ArrayLike,
    xi_r: ArrayLike,
) -> Value:
    """M_u: the strength of a singly reinforced rectangle.

    Derived in derive/methods/stiffness.py. Source: Yaremenko, Oleynikov, Bila and Orlov,
    Approximate method for determining the short-term and long-term hardness of reinforced
    concrete elements that bend, (6). (6) needs bars that yield, so the block is no deeper than
    ξ_R·h₀.

    Args:
        b: width of the section, or of its web; from 1 to 1e+06 mm.
        h0: depth of the tension bars below the compressed face; from 1 to 100000 mm.
        As: area of the tension bars; from 0.01 to 1e+08 mm².
        Rb: compressive strength of the concrete; from 0.5 to 200 MPa.
        Rs: strength of the bars in tension; from 10 to 5000 MPa.
        xi_r: ξ_R, up to which the bars reach their tensile strength; from 0.001 to 1.

    Returns:
        M_u: N·mm.
    """

def beam_stiffness(
    M: ArrayLike,
    b: ArrayLike,
    h: ArrayLike,
    h0: ArrayLike,
    As: ArrayLike,
    Eb: ArrayLike,
    Es: ArrayLike,
    Rbt: ArrayLike,
    creep: ArrayLike,
    height: ArrayLike,
    M_ultimate: ArrayLike,
) -> Value:
    """D: the secant bending stiffness of a rectangular beam under a moment.

    Derived in derive/methods/stiffness.py. Source: Yaremenko, Oleynikov, Bila and Orlov,
    Approximate method for determining the short-term and long-term hardness of reinforced
    concrete elements that bend, (1)-(5). The compression zone is a rectangular block of the
    elastic depth ξ₀·h₀. Its secant modulus is Eb/2, and creep multiplies its strain by 1 + φ. (2)
    is relative to b·h₀³/12, yet the paper multiplies it by b·h³/12. Up to M_crc, which the paper
    leaves out, it is uncracked.

    Args:
        M: size of the bending moment; from 0 to 1e+16 N·mm.
        b: width of the section, or of its web; from 1 to 1e+06 mm.
        h: height of the section; from 1 to 100000 mm.
        h0: depth of the tension bars below the compressed face; from 1 to 100000 mm.
        As: area of the tension bars; from 0.01 to 1e+08 mm².
        Eb: initial modulus of the concrete; from 1000 to 1e+06 MPa.
        Es: modulus of the bars; from 1000 to 1e+07 MPa.
        Rbt: tensile strength of the concrete; from 0 to 20 MPa.
        creep: creep coefficient φ; from 0 to 20.
        height: h for (1) as printed, h₀ as derived; from 1 to 100000 mm.
        M_ultimate: the beam's strength; from 0 to 1e+18 N·mm.

    Returns:
        D: N·mm².

    Requires:
        h0 < h, or the bars are outside the section.
        M <= M_ultimate, or the moment is above the beam's strength.
    """

def equivalent_block(
    fullness: ArrayLike,
    centroid: ArrayLike,
) -> tuple[Value, Value]:
    """The rectangular block with the force and the resultant of a diagram.

    Derived in derive/methods/stress_block.py. Source: Krus, Fullness of the stress block and the
    position of its resultant in reinforced concrete members in bending (in Ukrainian), (5), (6),
    (11). Plane sections, and a compression zone of constant width.

    Args:
        fullness: fullness ω of the diagram; from 1e-06 to 1.
        centroid: centroid strain over the top strain; from 1e-06 to 0.999.

    Returns:
        depth: block depth over neutral-axis depth.
        stress: block stress over the greatest stress.
    """

def krus_limits(
    eta: ArrayLike,
) -> tuple[Value, Value, Value, Value]:
    """Fullness and relative centroid of Krus's law as ν → 0, and as ν → 1.

    Derived in derive/methods/stress_block.py. Source: Krus, Fullness of the stress block and the
    position of its resultant in reinforced concrete members in bending (in Ukrainian), (17). The
    paper gives these at the peak, η = 1.

    Args:
        eta: top strain over the strain at the peak; from 1e-06 to 100.

    Returns:
        omega_plastic.
        centroid_plastic.
        omega_elastic.
        centroid_elastic.
    """

def krus_lerch_term(
    nu: ArrayLike,
    fullness: ArrayLike,
) -> Value:
    """LerchPhi((ν - 1)/ν, 1, -2ν), the third figure in each cell of Krus's table 1.

    Derived in derive/methods/stress_block.py. Source: Krus, Fullness of the stress block and the
    position of its resultant in reinforced concrete members in bending (in Ukrainian), (10). The
    fullness is that of Krus's law at its peak.

    Args:
        nu: secant modulus at the peak over initial modulus; from 0.001 to 0.999.
        fullness: fullness ω of the diagram; from 1e-06 to 1.

    Returns:
        Phi.

    Requires:
        (2*nu - 1)**2 > 0, or the term has a pole, though the fullness has none.
    """
