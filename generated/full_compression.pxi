# Generated from derive/section/full_compression.py. Do not edit: change the derivation and build again.


# The share of the limit, then its derivative by each argument.
#   out[0] = (top - (-bottom + top)*(-eps_c/eps_cu + 1))/eps_c
#   out[1] = 1/eps_cu
#   out[2] = (-eps_c/eps_cu + 1)/eps_c
#   out[3] = -(-bottom + top)/eps_cu**2
#   out[4] = (-bottom + top)/(eps_c*eps_cu) - (top - (-bottom + top)*(-eps_c/eps_cu + 1))/eps_c**2
# Source: derive/section/full_compression.py. Units: strain. Operations: 21.
cdef inline void en1992_share(double top, double bottom, double eps_cu, double eps_c, double* out) noexcept nogil:
    cdef double t0, t1, t2, t3, t4
    t0 = 1.0 / eps_c
    t1 = 1.0 / eps_cu
    t2 = 1.0 - t1 * eps_c
    t3 = -bottom + top
    t4 = -t2 * t3 + top
    out[0] = t0 * t4
    out[1] = t1
    out[2] = t0 * t2
    out[3] = -(t1 * t1) * t3
    out[4] = -(t0 * t0) * t4 + t0 * t1 * t3


# The share of the limit, then its derivative by each argument.
#   out[0] = top/(-bottom*(-eps_c + eps_cu)/top + eps_cu)
#   out[1] = -bottom*(-eps_c + eps_cu)/(top*(-bottom*(-eps_c + eps_cu)/top + eps_cu)**2) +
#       1/(-bottom*(-eps_c + eps_cu)/top + eps_cu)
#   out[2] = (-eps_c + eps_cu)/(-bottom*(-eps_c + eps_cu)/top + eps_cu)**2
#   out[3] = top*(bottom/top - 1)/(-bottom*(-eps_c + eps_cu)/top + eps_cu)**2
#   out[4] = -bottom/(-bottom*(-eps_c + eps_cu)/top + eps_cu)**2
# Source: derive/section/full_compression.py. Units: strain. Operations: 22.
cdef inline void sp63_share(double top, double bottom, double eps_cu, double eps_c, double* out) noexcept nogil:
    cdef double t0, t1, t2, t3
    t0 = 1.0 / top
    t1 = -eps_c + eps_cu
    t2 = 1.0 / (-t0 * t1 * bottom + eps_cu)
    out[0] = t2 * top
    t3 = t2 * t2
    out[1] = t2 - t3 * t0 * t1 * bottom
    out[2] = t3 * t1
    out[3] = t3 * (-1.0 + t0 * bottom) * top
    out[4] = -t3 * bottom
