# Generated from derive/. Do not edit: change the derivation and build again.
"""The formulas of the design methods, as numpy ufuncs."""

include "kernel.pxi"
include "formula.pxi"
include "formulas_bar_stress.pxi"
include "formulas_stiffness.pxi"
include "formulas_stress_block.pxi"

register(
    b"omega_snip", b"See rckernels.generated.formulas.omega_snip.",
    formula_omega_snip, 1,
    [(0.5, 200.0), (0.5, 1.0), (0.004, 0.01)],
    [True],
)

register(
    b"snip_scale", b"See rckernels.generated.formulas.snip_scale.",
    formula_snip_scale, 1,
    [(0.01, 1.0), (0.0001, 0.05)],
    [],
)

register(
    b"dynamic_limit_strain", b"See rckernels.generated.formulas.dynamic_limit_strain.",
    formula_dynamic_limit_strain, 1,
    [(0.0001, 0.05), (1.1, 2.0)],
    [],
)

register(
    b"bar_strain", b"See rckernels.generated.formulas.bar_strain.",
    formula_bar_strain, 1,
    [(1e-09, 5.0), (0.01, 1.0), (0.0001, 1.0), (0.0001, 0.05)],
    [],
)

register(
    b"xi_at_tension", b"See rckernels.generated.formulas.xi_at_tension.",
    formula_xi_at_tension, 1,
    [(1e-06, 1.0), (0.01, 1.0), (0.0001, 1.0)],
    [],
)

register(
    b"xi_at_compression", b"See rckernels.generated.formulas.xi_at_compression.",
    formula_xi_at_compression, 1,
    [(1e-06, 1.0), (0.01, 1.0), (0.0001, 1.0)],
    [True],
)

register(
    b"xi_r_snip", b"See rckernels.generated.formulas.xi_r_snip.",
    formula_xi_r_snip, 1,
    [(0.5, 200.0), (10.0, 5000.0), (100.0, 2000.0), (0.5, 1.0), (0.004, 0.01)],
    [True],
)

register(
    b"xi_r1_snip", b"See rckernels.generated.formulas.xi_r1_snip.",
    formula_xi_r1_snip, 1,
    [(0.5, 200.0), (0.0, 5000.0), (100.0, 2000.0), (0.5, 1.0), (0.004, 0.01)],
    [True, True, False],
)

register(
    b"xi_r_sp63", b"See rckernels.generated.formulas.xi_r_sp63.",
    formula_xi_r_sp63, 1,
    [(10.0, 5000.0), (1000.0, 10000000.0), (0.0001, 0.1), (0.01, 1.0)],
    [],
)

register(
    b"elastic_lengths", b"See rckernels.generated.formulas.elastic_lengths.",
    formula_elastic_lengths, 3,
    [(1e-06, 1.0), (1e-06, 1.0), (0.01, 1.0), (0.0001, 1.0)],
    [True],
)

register(
    b"bar_stress", b"See rckernels.generated.formulas.bar_stress.",
    formula_bar_stress, 1,
    [(1e-09, 5.0), (0.01, 1.0), (0.0001, 1.0), (0.0001, 0.05), (10.0, 5000.0), (0.0, 5000.0), (1000.0, 10000000.0), (1000.0, 10000000.0)],
    [],
)

register(
    b"linear_bar_stress", b"See rckernels.generated.formulas.linear_bar_stress.",
    formula_linear_bar_stress, 1,
    [(1e-09, 5.0), (0.001, 1.0), (0.001, 5.0), (10.0, 5000.0), (0.0, 5000.0)],
    [True],
)

register(
    b"xi_0", b"See rckernels.generated.formulas.xi_0.",
    formula_xi_0, 1,
    [(1e-09, 10.0)],
    [],
)

register(
    b"psi_s", b"See rckernels.generated.formulas.psi_s.",
    formula_psi_s, 1,
    [(1e-09, 10.0), (0.0, 1000000000.0)],
    [False],
)

register(
    b"k_m", b"See rckernels.generated.formulas.k_m.",
    formula_k_m, 1,
    [(1e-09, 10.0), (0.0, 1000000000.0), (0.0, 20.0), (0.05, 1.0)],
    [False],
)

register(
    b"cracking_moment", b"See rckernels.generated.formulas.cracking_moment.",
    formula_cracking_moment, 1,
    [(1.0, 1000000.0), (1.0, 100000.0), (0.0, 20.0)],
    [],
)

register(
    b"ultimate_moment", b"See rckernels.generated.formulas.ultimate_moment.",
    formula_ultimate_moment, 1,
    [(1.0, 1000000.0), (1.0, 100000.0), (0.01, 100000000.0), (0.5, 200.0), (10.0, 5000.0), (0.001, 1.0)],
    [],
)

register(
    b"beam_stiffness", b"See rckernels.generated.formulas.beam_stiffness.",
    formula_beam_stiffness, 1,
    [(0.0, 1e+16), (1.0, 1000000.0), (1.0, 100000.0), (1.0, 100000.0), (0.01, 100000000.0), (1000.0, 1000000.0), (1000.0, 10000000.0), (0.0, 20.0), (0.0, 20.0), (1.0, 100000.0), (0.0, 1e+18)],
    [True, False],
)

register(
    b"equivalent_block", b"See rckernels.generated.formulas.equivalent_block.",
    formula_equivalent_block, 2,
    [(1e-06, 1.0), (1e-06, 0.999)],
    [],
)

register(
    b"krus_limits", b"See rckernels.generated.formulas.krus_limits.",
    formula_krus_limits, 4,
    [(1e-06, 100.0)],
    [],
)

register(
    b"krus_lerch_term", b"See rckernels.generated.formulas.krus_lerch_term.",
    formula_krus_lerch_term, 1,
    [(0.001, 0.999), (1e-06, 1.0)],
    [True],
)
