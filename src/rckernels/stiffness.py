"""Ulitsky's short- and long-term stiffness of cracked members, after Yaremenko et al. (2023)."""

from rckernels.generated.formulas import cracking_moment, k_m, psi_s, xi_0

__all__ = ["cracking_moment", "k_m", "psi_s", "xi_0"]
