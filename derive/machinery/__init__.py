"""Integration, proof and printing: what every law and method goes through."""

from rckernels.toolchain.sources import require_extra

require_extra("sympy", "mpmath")
