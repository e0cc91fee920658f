# Generated from derive/methods/stress_block.py. Do not edit: change the derivation and build again.


# The rectangular block with the force and the resultant of a diagram.
#   depth = -2*(centroid - 1)
#   stress = -fullness/(2*(centroid - 1))
# Source: derive/methods/stress_block.py. Units: none. Operations: 4.
cdef inline void formula_equivalent_block(const double* x, double* out) noexcept nogil:
    cdef double fullness_, centroid_, t0
    fullness_ = x[0]
    centroid_ = x[1]
    t0 = -1.0 + centroid_
    out[0] = -2.0 * t0
    out[1] = -0.5 * fullness_ / t0


# Fullness and relative centroid of Krus's law as ν → 0, and as ν → 1.
#   eta_end = Min(1, eta)
#   omega_plastic = 1
#   centroid_plastic = 1/2
#   omega_elastic = eta_end/(2*eta)
#   centroid_elastic = 2*eta_end/(3*eta)
# Source: derive/methods/stress_block.py. Units: none. Operations: 6.
cdef inline void formula_krus_limits(const double* x, double* out) noexcept nogil:
    cdef double eta_, eta_end_, t0
    eta_ = x[0]
    eta_end_ = vmin(1.0, eta_)
    out[0] = 1.0
    out[1] = 0.5
    t0 = 1.0 / eta_
    out[2] = 0.5 * eta_end_ * t0
    out[3] = 0.6666666666666666 * eta_end_ * t0


# LerchPhi((ν - 1)/ν, 1, -2ν), the third figure in each cell of Krus's table 1.
#   Phi = -(4*fullness*nu**2 - 6*fullness*nu + 2*fullness + 4*nu - 3)/(2*nu*(2*nu - 1))
# Source: derive/methods/stress_block.py. Units: none. Operations: 17.
cdef inline void formula_krus_lerch_term(const double* x, double* out) noexcept nogil:
    cdef double nu_, fullness_, t0
    nu_ = x[0]
    fullness_ = x[1]
    t0 = -1.0 + 2.0 * nu_
    out[0] = -0.5 * (-3.0 + 2.0 * fullness_ + 4.0 * nu_ - 6.0 * fullness_ * nu_ + 4.0 * fullness_ * (nu_ * nu_)) / nu_ / t0
    out[1] = 0.0
    out[2] = t0 * t0
