# Generated from derive/methods/bar_stress.py. Do not edit: change the derivation and build again.


# ω of SNiP 2.03.01-84: the ξ at which the bars have no strain.
#   omega = -Rb*beta + alpha
# Source: derive/methods/bar_stress.py. Units: MPa, 1/MPa. Operations: 3.
cdef inline void formula_omega_snip(const double* x, double* out) noexcept nogil:
    cdef double Rb_, alpha_, beta_, t0
    Rb_ = x[0]
    alpha_ = x[1]
    beta_ = x[2]
    t0 = alpha_ - Rb_ * beta_
    out[0] = t0
    out[1] = 0.01
    out[2] = t0


# The factor before the bracket in the hyperbola of SNiP 2.03.01-84.
#   scale = eps_bu/(1 - 10*omega/11)
# Source: derive/methods/bar_stress.py. Units: none. Operations: 3.
cdef inline void formula_snip_scale(const double* x, double* out) noexcept nogil:
    cdef double omega_, eps_bu_
    omega_ = x[0]
    eps_bu_ = x[1]
    out[0] = eps_bu_ / (1.0 - 0.9090909090909091 * omega_)


# The limit strain of concrete under short-term dynamic loading.
#   eps_bdu = eps_bu*factor
# Source: derive/methods/bar_stress.py. Units: none. Operations: 1.
cdef inline void formula_dynamic_limit_strain(const double* x, double* out) noexcept nogil:
    cdef double eps_bu_, factor_
    eps_bu_ = x[0]
    factor_ = x[1]
    out[0] = eps_bu_ * factor_


# The strain of a bar at failure, compression positive.
#   eps_s = Min(eps_bu, scale*(-omega/xi + 1))
# Source: derive/methods/bar_stress.py. Units: none. Operations: 5.
cdef inline void formula_bar_strain(const double* x, double* out) noexcept nogil:
    cdef double xi_, omega_, scale_, eps_bu_
    xi_ = x[0]
    omega_ = x[1]
    scale_ = x[2]
    eps_bu_ = x[3]
    out[0] = vmin(eps_bu_, scale_ * (1.0 - omega_ / xi_))


# ξ_R on any hyperbola.
#   xi_r = omega/(eps_y/scale + 1)
# Source: derive/methods/bar_stress.py. Units: none. Operations: 3.
cdef inline void formula_xi_at_tension(const double* x, double* out) noexcept nogil:
    cdef double eps_y_, omega_, scale_
    eps_y_ = x[0]
    omega_ = x[1]
    scale_ = x[2]
    out[0] = omega_ / (1.0 + eps_y_ / scale_)


# ξ_R1 on any hyperbola.
#   xi_r1 = omega/(-eps_y/scale + 1)
# Source: derive/methods/bar_stress.py. Units: none. Operations: 4.
cdef inline void formula_xi_at_compression(const double* x, double* out) noexcept nogil:
    cdef double eps_y_, omega_, scale_
    eps_y_ = x[0]
    omega_ = x[1]
    scale_ = x[2]
    out[0] = omega_ / (1.0 - eps_y_ / scale_)
    out[1] = eps_y_
    out[2] = scale_


# ξ_R by SNiP 2.03.01-84: the greatest x/h₀ at which the tension bars yield.
#   omega = -Rb*beta + alpha
#   xi_r = omega/(Rs*(1 - 10*omega/11)/sigma_scu + 1)
# Source: derive/methods/bar_stress.py. Units: MPa, 1/MPa. Operations: 9.
cdef inline void formula_xi_r_snip(const double* x, double* out) noexcept nogil:
    cdef double Rb_, Rs_, sigma_scu_, alpha_, beta_, omega_, t0
    Rb_ = x[0]
    Rs_ = x[1]
    sigma_scu_ = x[2]
    alpha_ = x[3]
    beta_ = x[4]
    t0 = alpha_ - Rb_ * beta_
    omega_ = t0
    out[0] = omega_ / (1.0 + Rs_ * (1.0 - 0.9090909090909091 * omega_) / sigma_scu_)
    out[1] = 0.01
    out[2] = t0


# ξ_R1 by SNiP 2.03.01-84: the least x/h₀ at which the same bars yield in compression.
#   omega = -Rb*beta + alpha
#   xi_r1 = omega/(-Rsc*(1 - 10*omega/11)/sigma_scu + 1)
# Source: derive/methods/bar_stress.py. Units: MPa, 1/MPa. Operations: 11.
cdef inline void formula_xi_r1_snip(const double* x, double* out) noexcept nogil:
    cdef double Rb_, Rsc_, sigma_scu_, alpha_, beta_, omega_, t0, t1
    Rb_ = x[0]
    Rsc_ = x[1]
    sigma_scu_ = x[2]
    alpha_ = x[3]
    beta_ = x[4]
    t0 = alpha_ - Rb_ * beta_
    omega_ = t0
    t1 = 1.0 - 0.9090909090909091 * omega_
    out[0] = omega_ / (1.0 - Rsc_ * t1 / sigma_scu_)
    out[1] = 0.01
    out[2] = t0
    out[3] = Rsc_ * t1
    out[4] = sigma_scu_
    out[5] = Rsc_
    out[6] = sigma_scu_


# ξ_R by SP 63.13330 and SP 52-101: the greatest x/h₀ at which the tension bars yield.
#   xi_r = omega/(1 + Rs/(Es*eps_b2))
# Source: derive/methods/bar_stress.py. Units: MPa. Operations: 4.
cdef inline void formula_xi_r_sp63(const double* x, double* out) noexcept nogil:
    cdef double Rs_, Es_, eps_b2_, omega_
    Rs_ = x[0]
    Es_ = x[1]
    eps_b2_ = x[2]
    omega_ = x[3]
    out[0] = omega_ / (1.0 + Rs_ / Es_ / eps_b2_)


# The stretches of ξ over which the bars are elastic.
#   in_tension = eps_y*omega/(scale*(eps_y/scale + 1))
#   in_compression = eps_yc*omega/(scale*(-eps_yc/scale + 1))
#   whole = eps_y*omega/(scale*(eps_y/scale + 1)) + eps_yc*omega/(scale*(-eps_yc/scale + 1))
# Source: derive/methods/bar_stress.py. Units: none. Operations: 13.
cdef inline void formula_elastic_lengths(const double* x, double* out) noexcept nogil:
    cdef double eps_y_, eps_yc_, omega_, scale_, t0, t1, t2
    eps_y_ = x[0]
    eps_yc_ = x[1]
    omega_ = x[2]
    scale_ = x[3]
    t0 = 1.0 / scale_
    t1 = eps_y_ * omega_ * t0 / (1.0 + eps_y_ * t0)
    out[0] = t1
    t2 = eps_yc_ * omega_ * t0 / (1.0 - eps_yc_ * t0)
    out[1] = t2
    out[2] = t1 + t2
    out[3] = eps_yc_
    out[4] = scale_


# The stress of a steel or FRP bar at failure, compression positive.
#   eps_s = Min(eps_bu, scale*(-omega/xi + 1))
#   sigma_s = Piecewise((Max(-Rs, Es*eps_s), eps_s < 0), (Min(Rsc, Esc*eps_s), True))
# Source: derive/methods/bar_stress.py. Units: MPa. Operations: 12.
cdef inline void formula_bar_stress(const double* x, double* out) noexcept nogil:
    cdef double xi_, omega_, scale_, eps_bu_, Rs_, Rsc_, Es_, Esc_, eps_s_
    xi_ = x[0]
    omega_ = x[1]
    scale_ = x[2]
    eps_bu_ = x[3]
    Rs_ = x[4]
    Rsc_ = x[5]
    Es_ = x[6]
    Esc_ = x[7]
    eps_s_ = vmin(eps_bu_, scale_ * (1.0 - omega_ / xi_))
    out[0] = select(less(eps_s_, 0.0), vmax(-Rs_, eps_s_ * Es_), vmin(Rsc_, eps_s_ * Esc_))


# The ξ at which the hyperbola gives elastic bars a stress.
#   eps_s = Piecewise((stress/Es, stress < 0), (stress/Esc, True))
#   xi = omega/(-eps_s/scale + 1)
# Source: derive/methods/bar_stress.py. Units: MPa. Operations: 9.
cdef inline void formula_xi_at_stress(const double* x, double* out) noexcept nogil:
    cdef double stress_, omega_, scale_, Es_, Esc_, eps_s_
    stress_ = x[0]
    omega_ = x[1]
    scale_ = x[2]
    Es_ = x[3]
    Esc_ = x[4]
    eps_s_ = select(less(stress_, 0.0), stress_ / Es_, stress_ / Esc_)
    out[0] = omega_ / (1.0 - eps_s_ / scale_)
    out[1] = stress_
    out[2] = Esc_ * scale_


# The greatest compression that a bar reaches before the concrete crushes.
#   sigma_s = Min(Rsc, Esc*eps_bu)
#   eps_s = Min(Rsc, Esc*eps_bu)/Esc
# Source: derive/methods/bar_stress.py. Units: MPa. Operations: 3.
cdef inline void formula_compressive_limit(const double* x, double* out) noexcept nogil:
    cdef double Rsc_, Esc_, eps_bu_, t0
    Rsc_ = x[0]
    Esc_ = x[1]
    eps_bu_ = x[2]
    t0 = vmin(Rsc_, Esc_ * eps_bu_)
    out[0] = t0
    out[1] = t0 / Esc_


# The stress of a steel bar on the chord of the hyperbola, compression positive.
#   sigma_s = Min(Rsc, Max(-Rs, -Rs + (Rs + Rsc)*(xi - xi_r)/(-xi_r + xi_r1)))
# Source: derive/methods/bar_stress.py. Units: MPa. Operations: 10.
cdef inline void formula_linear_bar_stress(const double* x, double* out) noexcept nogil:
    cdef double xi_, xi_r_, xi_r1_, Rs_, Rsc_, t0, t1
    xi_ = x[0]
    xi_r_ = x[1]
    xi_r1_ = x[2]
    Rs_ = x[3]
    Rsc_ = x[4]
    t0 = -Rs_
    t1 = -xi_r_
    out[0] = vmin(Rsc_, vmax(t0, t0 + (Rsc_ + Rs_) * (xi_ + t1) / (xi_r1_ + t1)))
    out[1] = xi_r_
    out[2] = xi_r1_


# The ξ at which the chord of the hyperbola gives steel bars a stress.
#   xi = xi_r + (Rs + stress)*(-xi_r + xi_r1)/(Rs + Rsc)
# Source: derive/methods/bar_stress.py. Units: MPa. Operations: 8.
cdef inline void formula_xi_at_linear_stress(const double* x, double* out) noexcept nogil:
    cdef double stress_, xi_r_, xi_r1_, Rs_, Rsc_
    stress_ = x[0]
    xi_r_ = x[1]
    xi_r1_ = x[2]
    Rs_ = x[3]
    Rsc_ = x[4]
    out[0] = xi_r_ + (stress_ + Rs_) * (xi_r1_ - xi_r_) / (Rsc_ + Rs_)
    out[1] = xi_r_
    out[2] = xi_r1_
    out[3] = -stress_
    out[4] = Rs_
