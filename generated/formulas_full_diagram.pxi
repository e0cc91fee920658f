# Generated from derive/methods/full_diagram.py. Do not edit: change the derivation and build again.


# The strain at the peak of the design diagram.
#   eps_c1 = 7*fcd**(31/100)/10000
# Source: derive/methods/full_diagram.py. Units: MPa. Operations: 2.
cdef inline void formula_design_peak_strain(const double* x, double* out) noexcept nogil:
    cdef double fcd_
    fcd_ = x[0]
    out[0] = 0.0007 * vpow(fcd_, 0.31)


# Sargin's k for a given initial modulus.
#   k = Ec0*eps_c1/fc
# Source: derive/methods/full_diagram.py. Units: MPa. Operations: 2.
cdef inline void formula_plasticity(const double* x, double* out) noexcept nogil:
    cdef double fc_, Ec0_, eps_c1_, t0
    fc_ = x[0]
    Ec0_ = x[1]
    eps_c1_ = x[2]
    t0 = Ec0_ * eps_c1_ / fc_
    out[0] = t0
    out[1] = 1.001
    out[2] = t0


# The size of the strain at the peak of the diagram.
#   stiff = -7*fck/1000000 + 7/5000 + fck/Ec0
#   soft = -273*fck/50000000 + 273/250000 + fck*Piecewise((21/20, fck <= 40), (103/100, fck <=
#       80), (1, True))/Ec0
# Source: derive/methods/full_diagram.py. Units: MPa. Operations: 14.
cdef inline void formula_compressive_peak_strains(const double* x, double* out) noexcept nogil:
    cdef double fck_, Ec0_, t0
    fck_ = x[0]
    Ec0_ = x[1]
    t0 = 1.0 / Ec0_
    out[0] = 0.0014 - 7e-06 * fck_ + fck_ * t0
    out[1] = 0.001092 - 5.46e-06 * fck_ + fck_ * t0 * select(at_most(fck_, 40.0), 1.05, select(at_most(fck_, 80.0), 1.03, 1.0))


# The size of the strain at the peak of the diagram.
#   stiff = -fctk/300000 + 3/100000 + fctk/Ec0
#   soft = -13*fctk/5000000 + 117/5000000 + fctk*Piecewise((21/20, fctk <= 21/10), (103/100, fctk
#       <= 33/10), (1, True))/Ec0
# Source: derive/methods/full_diagram.py. Units: MPa. Operations: 14.
cdef inline void formula_tensile_peak_strains(const double* x, double* out) noexcept nogil:
    cdef double fctk_, Ec0_, t0
    fctk_ = x[0]
    Ec0_ = x[1]
    t0 = 1.0 / Ec0_
    out[0] = 3e-05 - 3.3333333333333333e-06 * fctk_ + fctk_ * t0
    out[1] = 2.34e-05 - 2.6e-06 * fctk_ + fctk_ * t0 * select(at_most(fctk_, 2.1), 1.05, select(at_most(fctk_, 3.3), 1.03, 1.0))


# How the moment of a rectangle with yielded bars varies with the top strain.
#   loss = (area*eps_top - static_moment)/area**2
#   gain = -1 + 2*sigma_top*(area*eps_top - static_moment)/area**2
# Source: derive/methods/full_diagram.py. Units: MPa, 1/MPa. Operations: 10.
cdef inline void formula_yielded_moment(const double* x, double* out) noexcept nogil:
    cdef double eps_top_, sigma_top_, area_, static_moment_, t0, t1, t2
    eps_top_ = x[0]
    sigma_top_ = x[1]
    area_ = x[2]
    static_moment_ = x[3]
    t0 = 1.0 / area_
    t1 = t0 * t0
    t2 = -static_moment_ + area_ * eps_top_
    out[0] = t1 * t2
    out[1] = -1.0 + 2.0 * sigma_top_ * t1 * t2


# The paper's fit of the ultimate strain over the peak strain, for yielded bars.
#   eta_u = 1 + 161*sqrt(log(k))/(500*((k/6 - 1/3)**2*log(-1/5 + 6/k)**2 + 1))
#   printed = 1 + 161*log(k)/(500*((k/6 - 1/3)**2*log(-1/5 + 6/k)**2 + 1))
# Source: derive/methods/full_diagram.py. Units: none. Operations: 18.
cdef inline void formula_ultimate_ratio_fits(const double* x, double* out) noexcept nogil:
    cdef double k_, t0, t1, t2, t3
    k_ = x[0]
    t0 = -0.3333333333333333 + 0.16666666666666666 * k_
    t1 = vlog(-0.2 + 6.0 / k_)
    t2 = 1.0 / (1.0 + (t0 * t0) * (t1 * t1))
    t3 = vlog(k_)
    out[0] = 1.0 + 0.322 * t2 * vsqrt(t3)
    out[1] = 1.0 + 0.322 * t2 * t3
