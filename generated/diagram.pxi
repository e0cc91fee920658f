# Generated from derive/section/diagram.py. Do not edit: change the derivation and build again.


# A segment's share of the area and the static moment.
#   out[0] = 2*half*mu[0]
#   out[1] = 2*half*(half*mu[1] + mid*mu[0])
# Source: derive/section/diagram.py. Units: strain and MPa. Operations: 9.
cdef inline void add_areas(vec mid, vec half, const vec* mu, vec* out) noexcept nogil:
    out[0] += 2.0 * mu[0] * half
    out[1] += 2.0 * (mu[0] * mid + mu[1] * half) * half


# Fullness of the diagram, and the strain at its centroid.
#   out[0] = areas[0]/(eps*peak)
#   out[1] = areas[1]/areas[0]
# Source: derive/section/diagram.py. Units: strain and MPa. Operations: 3.
cdef inline void fullness_and_centroid(vec eps, vec peak, const vec* areas, vec* out) noexcept nogil:
    out[0] = areas[0] / eps / peak
    out[1] = areas[1] / areas[0]


# The stress's moments from its integrals over the segment.
#   out[0] = G[0]/(2*half)
#   out[1] = (-G[0]*mid + G[1])/(2*half**2)
#   out[2] = (G[0]*mid**2 - 2*G[1]*mid + G[2])/(2*half**3)
# Source: derive/section/diagram.py. Units: strain and MPa. Operations: 18.
cdef inline void moments_from_integrals(vec mid, vec half, const vec* G, vec* out) noexcept nogil:
    cdef vec t0, t1
    t0 = splat(1.0) / half
    out[0] = 0.5 * t0 * G[0]
    t1 = t0 * t0
    out[1] = 0.5 * t1 * (-G[0] * mid + G[1])
    out[2] = 0.5 * (t0 * t1) * ((mid * mid) * G[0] - 2.0 * G[1] * mid + G[2])


# The tangent's moments, times half the segment.
#   out[0] = -stress_a/2 + stress_b/2
#   out[1] = -mu[0] + stress_a/2 + stress_b/2
#   out[2] = -2*mu[1] - stress_a/2 + stress_b/2
#   out[3] = -3*mu[2] + stress_a/2 + stress_b/2
# Source: derive/section/diagram.py. Units: strain and MPa. Operations: 13.
cdef inline void tangent_by_parts(vec stress_a, vec stress_b, const vec* mu, vec* out) noexcept nogil:
    cdef vec t0, t1, t2
    t0 = 0.5 * stress_b
    t1 = -0.5 * stress_a
    out[0] = t0 + t1
    t2 = 0.5 * stress_a
    out[1] = t2 + t0 - mu[0]
    out[2] = t0 - 2.0 * mu[1] + t1
    out[3] = t2 + t0 - 3.0 * mu[2]


# A panel's share of the moments of the whole segment.
#   out[0] = mu[0]*width
#   out[1] = width*(centre*mu[0] + mu[1]*width)
#   out[2] = width*(centre**2*mu[0] + 2*centre*mu[1]*width + mu[2]*width**2)
#   out[3] = mu[3]*width
#   out[4] = width*(centre*mu[3] + mu[4]*width)
#   out[5] = width*(centre**2*mu[3] + 2*centre*mu[4]*width + mu[5]*width**2)
#   out[6] = width*(centre**3*mu[3] + 3*centre**2*mu[4]*width + 3*centre*mu[5]*width**2 +
#       mu[6]*width**3)
# Source: derive/section/diagram.py. Units: strain and MPa. Operations: 42.
cdef inline void panel_share(vec centre, vec width, const vec* mu, vec* out) noexcept nogil:
    cdef vec t0, t1
    out[0] = mu[0] * width
    out[1] = (centre * mu[0] + mu[1] * width) * width
    t0 = centre * centre
    t1 = width * width
    out[2] = (t0 * mu[0] + t1 * mu[2] + 2.0 * centre * mu[1] * width) * width
    out[3] = mu[3] * width
    out[4] = (centre * mu[3] + mu[4] * width) * width
    out[5] = (t0 * mu[3] + t1 * mu[5] + 2.0 * centre * mu[4] * width) * width
    out[6] = ((centre * t0) * mu[3] + (width * t1) * mu[6] + 3.0 * t0 * mu[4] * width + 3.0 * t1 * centre * mu[5]) * width


# The moments of a segment of no length.
#   out[0] = stress
#   out[1] = 0
#   out[2] = stress/3
#   out[3] = tangent
#   out[4] = 0
#   out[5] = tangent/3
#   out[6] = 0
# Source: derive/section/diagram.py. Units: strain and MPa. Operations: 2.
cdef inline void moments_of_point(vec stress, vec tangent, vec* out) noexcept nogil:
    out[0] = stress
    out[1] = splat(0.0)
    out[2] = 0.3333333333333333 * stress
    out[3] = tangent
    out[4] = splat(0.0)
    out[5] = 0.3333333333333333 * tangent
    out[6] = splat(0.0)
