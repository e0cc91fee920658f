"""Integration, cancellation, proof and typesetting, of bare expressions."""

from rckernels._extras import require_extra

require_extra("derive", "Declaring a law", "sympy", "mpmath")
