# Generated from derive/polygon.py. Do not edit: change the derivation and build again.


# A point in the axes of the strain gradient.
#   out[0] = c*y + s*x
#   out[1] = -c*x + s*y
# Source: derive/polygon.py. Units: those of the coordinates and MPa. Operations: 7.
cdef inline void turn(vec c, vec s, vec x, vec y, vec* out) noexcept nogil:
    out[0] = c * y + s * x
    out[1] = s * y - c * x


# A piece of the outline's share of the forces and of the Jacobian.
#   out[0] = du*(-2*dv*mu[1] - 2*mu[0]*vm)
#   out[1] = du*(du*(-2*dv*mu[2] - 2*mu[1]*vm) - 2*dv*mu[1]*um - 2*mu[0]*um*vm)
#   out[2] = du*(dv*(-dv*mu[2] - 2*mu[1]*vm) - mu[0]*vm**2)
#   out[3] = du*(-2*dv*mu[4] - 2*mu[3]*vm)
#   out[4] = du*(du*(-2*dv*mu[5] - 2*mu[4]*vm) - 2*dv*mu[4]*um - 2*mu[3]*um*vm)
#   out[5] = du*(-dv**2*mu[5] - 2*dv*mu[4]*vm - mu[3]*vm**2)
#   out[6] = du*(du*(du*(-2*dv*mu[6] - 2*mu[5]*vm) - 4*dv*mu[5]*um - 4*mu[4]*um*vm) -
#       2*dv*mu[4]*um**2 - 2*mu[3]*um**2*vm)
#   out[7] = du*(du*(-dv**2*mu[6] - 2*dv*mu[5]*vm - mu[4]*vm**2) - dv**2*mu[5]*um -
#       2*dv*mu[4]*um*vm - mu[3]*um*vm**2)
#   out[8] = du*(-2*dv**3*mu[6]/3 - 2*dv**2*mu[5]*vm - 2*dv*mu[4]*vm**2 - 2*mu[3]*vm**3/3)
# Source: derive/polygon.py. Units: those of the coordinates and MPa. Operations: 136.
cdef inline void add_edge(vec um, vec vm, vec du, vec dv, const vec* mu, vec* out) noexcept nogil:
    cdef vec t0, t1, t2, t3
    out[0] += (-2.0 * dv * mu[1] - 2.0 * mu[0] * vm) * du
    t0 = -2.0 * mu[1] * vm
    out[1] += ((-2.0 * dv * mu[2] + t0) * du - 2.0 * dv * mu[1] * um - 2.0 * mu[0] * um * vm) * du
    t1 = vm * vm
    out[2] += ((-dv * mu[2] + t0) * dv - t1 * mu[0]) * du
    out[3] += (-2.0 * dv * mu[4] - 2.0 * mu[3] * vm) * du
    out[4] += ((-2.0 * dv * mu[5] - 2.0 * mu[4] * vm) * du - 2.0 * dv * mu[4] * um - 2.0 * mu[3] * um * vm) * du
    t2 = dv * dv
    out[5] += (-t2 * mu[5] - t1 * mu[3] - 2.0 * dv * mu[4] * vm) * du
    t3 = um * um
    out[6] += (((-2.0 * dv * mu[6] - 2.0 * mu[5] * vm) * du - 4.0 * dv * mu[5] * um - 4.0 * mu[4] * um * vm) * du - 2.0 * t3 * dv * mu[4] - 2.0 * t3 * mu[3] * vm) * du
    out[7] += ((-t2 * mu[6] - t1 * mu[4] - 2.0 * dv * mu[5] * vm) * du - t2 * mu[5] * um - t1 * mu[3] * um - 2.0 * dv * mu[4] * um * vm) * du
    out[8] += (-0.6666666666666666 * (dv * t2) * mu[6] - 0.6666666666666666 * (vm * t1) * mu[3] - 2.0 * t2 * mu[5] * vm - 2.0 * t1 * dv * mu[4]) * du


# The share of the Jacobian of an edge that crosses a jump in stress.
#   out[0] = -v*weight
#   out[1] = -u*v*weight
#   out[2] = -v**2*weight/2
#   out[3] = -u**2*v*weight
#   out[4] = -u*v**2*weight/2
#   out[5] = -v**3*weight/3
# Source: derive/polygon.py. Units: those of the coordinates and MPa. Operations: 24.
cdef inline void add_crossing(vec weight, vec u, vec v, vec* out) noexcept nogil:
    cdef vec t0
    out[0] += -v * weight
    out[1] += -u * v * weight
    t0 = v * v
    out[2] += -0.5 * t0 * weight
    out[3] += -(u * u) * v * weight
    out[4] += -0.5 * t0 * u * weight
    out[5] += -0.3333333333333333 * (v * t0) * weight


# Forces and Jacobian in the section's axes.
#   out[0] = sums[0]
#   out[1] = c*sums[1] + s*sums[2]
#   out[2] = -c*sums[2] + s*sums[1]
#   out[3] = sums[3]
#   out[4] = c*sums[4] + s*sums[5]
#   out[5] = -c*sums[5] + s*sums[4]
#   out[6] = c*(c*sums[6] + s*sums[7]) + s*(c*sums[7] + s*sums[8])
#   out[7] = -c*(c*sums[7] + s*sums[8]) + s*(c*sums[6] + s*sums[7])
#   out[8] = -c*(-c*sums[8] + s*sums[7]) + s*(-c*sums[7] + s*sums[6])
# Source: derive/polygon.py. Units: those of the coordinates and MPa. Operations: 38.
cdef inline void turn_back(vec c, vec s, const vec* sums, vec* out) noexcept nogil:
    cdef vec t0, t1, t2
    out[0] = sums[0]
    out[1] = c * sums[1] + sums[2] * s
    out[2] = sums[1] * s - c * sums[2]
    out[3] = sums[3]
    out[4] = c * sums[4] + sums[5] * s
    out[5] = sums[4] * s - c * sums[5]
    t0 = sums[7] * s
    t1 = c * sums[6] + t0
    t2 = c * sums[7] + sums[8] * s
    out[6] = t1 * c + t2 * s
    out[7] = t1 * s - t2 * c
    out[8] = (sums[6] * s - c * sums[7]) * s - (t0 - c * sums[8]) * c


# A bar's share of the forces and of the Jacobian.
#   out[0] = force
#   out[1] = force*y
#   out[2] = force*x
#   out[3] = rigidity
#   out[4] = rigidity*y
#   out[5] = rigidity*x
#   out[6] = rigidity*y**2
#   out[7] = rigidity*x*y
#   out[8] = rigidity*x**2
# Source: derive/polygon.py. Units: those of the coordinates and MPa. Operations: 19.
cdef inline void add_bar(vec x, vec y, vec force, vec rigidity, vec* out) noexcept nogil:
    out[0] += force
    out[1] += force * y
    out[2] += force * x
    out[3] += rigidity
    out[4] += rigidity * y
    out[5] += rigidity * x
    out[6] += (y * y) * rigidity
    out[7] += rigidity * x * y
    out[8] += (x * x) * rigidity


# Forces and Jacobian about an origin; the centroid is at (x, y).
#   out[0] = sums[0]
#   out[1] = sums[0]*y + sums[1]
#   out[2] = sums[0]*x + sums[2]
#   out[3] = sums[3]
#   out[4] = sums[3]*y + sums[4]
#   out[5] = sums[3]*x + sums[5]
#   out[6] = sums[4]*y + sums[6] + y*(sums[3]*y + sums[4])
#   out[7] = sums[5]*y + sums[7] + x*(sums[3]*y + sums[4])
#   out[8] = sums[5]*x + sums[8] + x*(sums[3]*x + sums[5])
# Source: derive/polygon.py. Units: those of the coordinates and MPa. Operations: 20.
cdef inline void move_origin(double x, double y, const double* sums, double* out) noexcept nogil:
    cdef double t0, t1
    out[0] = sums[0]
    out[1] = sums[0] * y + sums[1]
    out[2] = sums[0] * x + sums[2]
    out[3] = sums[3]
    t0 = sums[3] * y + sums[4]
    out[4] = t0
    t1 = sums[3] * x + sums[5]
    out[5] = t1
    out[6] = t0 * y + sums[4] * y + sums[6]
    out[7] = t0 * x + sums[5] * y + sums[7]
    out[8] = t1 * x + sums[5] * x + sums[8]
