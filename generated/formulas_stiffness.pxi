# Generated from derive/methods/stiffness.py. Do not edit: change the derivation and build again.


# ξ₀: the depth of the neutral axis of the elastic cracked section, over h₀.
#   xi_0 = 2/(sqrt(1 + 2/mu_alpha) + 1)
# Source: derive/methods/stiffness.py. Units: none. Operations: 5.
cdef inline void formula_xi_0(const double* x, double* out) noexcept nogil:
    cdef double mu_alpha_
    mu_alpha_ = x[0]
    out[0] = 2.0 / (1.0 + vsqrt(1.0 + 2.0 / mu_alpha_))


# Murashev's ψ_s: the mean strain of the bars over their strain at a crack.
#   psi_s = -7*zeta/(10*(5*mu_alpha + 1)) + 1
# Source: derive/methods/stiffness.py. Units: none. Operations: 5.
cdef inline void formula_psi_s(const double* x, double* out) noexcept nogil:
    cdef double mu_alpha_, zeta_
    mu_alpha_ = x[0]
    zeta_ = x[1]
    out[0] = 1.0 - 0.7 * zeta_ / (1.0 + 5.0 * mu_alpha_)
    out[1] = zeta_
    out[2] = 1.0


# K_M: the stiffness of a cracked beam over Eb·b·h³/12.
#   xi_0 = 2/(sqrt(1 + 2/mu_alpha) + 1)
#   psi_s = -7*zeta/(10*(5*mu_alpha + 1)) + 1
#   K_M = 12*h0_over_h**3*mu_alpha*(1 - xi_0/2)/(2*mu_alpha*(creep + 1)/xi_0 + psi_s)
# Source: derive/methods/stiffness.py. Units: none. Operations: 23.
cdef inline void formula_k_m(const double* x, double* out) noexcept nogil:
    cdef double mu_alpha_, zeta_, creep_, h0_over_h_, xi_0_, psi_s_
    mu_alpha_ = x[0]
    zeta_ = x[1]
    creep_ = x[2]
    h0_over_h_ = x[3]
    xi_0_ = 2.0 / (1.0 + vsqrt(1.0 + 2.0 / mu_alpha_))
    psi_s_ = 1.0 - 0.7 * zeta_ / (1.0 + 5.0 * mu_alpha_)
    out[0] = 12.0 * mu_alpha_ * (h0_over_h_ * (h0_over_h_ * h0_over_h_)) * (1.0 - 0.5 * xi_0_) / (psi_s_ + 2.0 * mu_alpha_ * (1.0 + creep_) / xi_0_)
    out[1] = zeta_
    out[2] = 1.0


# M_crc: the elastic-plastic cracking moment of a rectangle.
#   M_crc = 2*Rbt*b*h**2/7
# Source: derive/methods/stiffness.py. Units: mm, MPa, N·mm. Operations: 4.
cdef inline void formula_cracking_moment(const double* x, double* out) noexcept nogil:
    cdef double b_, h_, Rbt_
    b_ = x[0]
    h_ = x[1]
    Rbt_ = x[2]
    out[0] = 0.2857142857142857 * Rbt_ * b_ * (h_ * h_)


# M_u: the strength of a singly reinforced rectangle.
#   x = Min(h0*xi_r, As*Rs/(Rb*b))
#   M_u = Rb*b*x*(h0 - x/2)
# Source: derive/methods/stiffness.py. Units: mm, mm², MPa, N·mm. Operations: 10.
cdef inline void formula_ultimate_moment(const double* x, double* out) noexcept nogil:
    cdef double b_, h0_, As_, Rb_, Rs_, xi_r_, x_
    b_ = x[0]
    h0_ = x[1]
    As_ = x[2]
    Rb_ = x[3]
    Rs_ = x[4]
    xi_r_ = x[5]
    x_ = vmin(h0_ * xi_r_, As_ * Rs_ / Rb_ / b_)
    out[0] = Rb_ * b_ * x_ * (h0_ - 0.5 * x_)


# D: the secant bending stiffness of a rectangular beam under a moment.
#   M_crc = 2*Rbt*b*h**2/7
#   D_0 = As*Eb*Es*b*h*(-h/2 + h0)**2/((creep + 1)*(As*Es + Eb*b*h/(creep + 1))) +
#       Eb*b*h**3/(12*(creep + 1))
#   mu_alpha = As*Es/(Eb*b*h0)
#   zeta = Piecewise((1, M <= M_crc), (M_crc/M, True))
#   xi_0 = 2/(sqrt(1 + 2/mu_alpha) + 1)
#   psi_s = -7*zeta/(10*(5*mu_alpha + 1)) + 1
#   D_crc = Eb*b*height**3*mu_alpha*(1 - xi_0/2)/(2*mu_alpha*(creep + 1)/xi_0 + psi_s)
#   D = Piecewise((D_0, M <= M_crc), (Min(D_0, D_crc), True))
# Source: derive/methods/stiffness.py. Units: N·mm, mm, mm², MPa, N·mm². Operations: 60.
cdef inline void formula_beam_stiffness(const double* x, double* out) noexcept nogil:
    cdef double M_, b_, h_, h0_, As_, Eb_, Es_, Rbt_, creep_, height_, M_ultimate_, M_crc_
    cdef double D_0_, mu_alpha_, zeta_, xi_0_, psi_s_, D_crc_, t0, t1, t2, t3
    M_ = x[0]
    b_ = x[1]
    h_ = x[2]
    h0_ = x[3]
    As_ = x[4]
    Eb_ = x[5]
    Es_ = x[6]
    Rbt_ = x[7]
    creep_ = x[8]
    height_ = x[9]
    M_ultimate_ = x[10]
    t0 = h_ * h_
    M_crc_ = 0.2857142857142857 * Rbt_ * b_ * t0
    t1 = 1.0 + creep_
    t2 = 1.0 / t1
    t3 = h0_ - 0.5 * h_
    D_0_ = 0.08333333333333333 * Eb_ * b_ * (h_ * t0) * t2 + As_ * Eb_ * Es_ * b_ * h_ * t2 * (t3 * t3) / (As_ * Es_ + Eb_ * b_ * h_ * t2)
    mu_alpha_ = As_ * Es_ / Eb_ / b_ / h0_
    zeta_ = select(at_most(M_, M_crc_), 1.0, M_crc_ / M_)
    xi_0_ = 2.0 / (1.0 + vsqrt(1.0 + 2.0 / mu_alpha_))
    psi_s_ = 1.0 - 0.7 * zeta_ / (1.0 + 5.0 * mu_alpha_)
    D_crc_ = Eb_ * b_ * mu_alpha_ * (height_ * (height_ * height_)) * (1.0 - 0.5 * xi_0_) / (psi_s_ + 2.0 * mu_alpha_ * t1 / xi_0_)
    out[0] = select(at_most(M_, M_crc_), D_0_, vmin(D_0_, D_crc_))
    out[1] = h0_
    out[2] = h_
    out[3] = M_
    out[4] = M_ultimate_


# A beam with a reinforced layer below it, as one singly reinforced rectangle.
#   h = h + thickness
#   As = As + As_added
#   h0 = -(-As*h0 + As_added*a - As_added*h - As_added*thickness)/(As + As_added)
# Source: derive/methods/stiffness.py. Units: mm, mm². Operations: 14.
cdef inline void formula_layer_below(const double* x, double* out) noexcept nogil:
    cdef double h_, h0_, As_, thickness_, As_added_, a_, t0
    h_ = x[0]
    h0_ = x[1]
    As_ = x[2]
    thickness_ = x[3]
    As_added_ = x[4]
    a_ = x[5]
    out[0] = h_ + thickness_
    t0 = As_added_ + As_
    out[1] = t0
    out[2] = -(As_added_ * a_ - As_added_ * h_ - As_added_ * thickness_ - As_ * h0_) / t0
    out[3] = a_
    out[4] = thickness_
