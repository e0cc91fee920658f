# Equilibrium at one point of a load path.
#
# A path carries the forces base + load·d. It is followed by prescribing s = d·e, the displacement
# on which that load does work, so that peaks and plateaus are ordinary points. At a given s the
# free directions q settle where the section's energy is least: a descent, which cannot diverge
# and does not end on an unstable branch.

cdef enum:
    SETTLED
    ESCAPED                     # the energy keeps falling far beyond the strain limits
    STUCK

# Forces are in balance at this share of their scale, or at the second if rounding allows no better.
cdef double BALANCE = 5e-14, ROUGH_BALANCE = 1e-11
# A state at a limit aims just inside it, where the stress has not yet dropped to zero.
cdef double AT_LIMIT = 1 - 4e-14, LIMIT_TOLERANCE = 2e-14

ctypedef struct Path:
    const Model* model
    double base[3]
    double d[3]
    double q[2][3]
    int free
    int turns                   # how often it has been followed backwards


cdef inline void times_jacobian(const Point* p, const double* v, double* out) noexcept nogil:
    out[0] = p.f[3] * v[0] + p.f[4] * v[1] + p.f[5] * v[2]
    out[1] = p.f[4] * v[0] + p.f[6] * v[1] + p.f[7] * v[2]
    out[2] = p.f[5] * v[0] + p.f[7] * v[1] + p.f[8] * v[2]


cdef inline double force_scale(const Model* model, const double* e) noexcept nogil:
    """The section's strength, or less where the strains are small, so that small loads keep their digits."""
    return min(model.strength, model.stiffness * (fabs(e[0]) + fabs(e[1]) + fabs(e[2])) + model.prestress)


cdef inline double surplus(const Point* p, const double* base, const double* along) noexcept nogil:
    return along[0] * (p.f[0] - base[0]) + along[1] * (p.f[1] - base[1]) + along[2] * (p.f[2] - base[2])


cdef inline double imbalance(const Path* path, const Point* p, double* r) noexcept nogil:
    r[0], r[1] = surplus(p, path.base, path.q[0]), surplus(p, path.base, path.q[1])
    return fabs(r[0]) + fabs(r[1])


cdef inline void relax(const Path* path, const Point* p, const double* r, double noise, double cap, double* out) noexcept nogil:
    """The change of the free directions that removes r: downhill and within cap, if cap is finite.

    A part of r below the noise is left alone. So a symmetric section stays symmetric, and a fully
    plastic one does not drift. An unstable direction would amplify rounding, so it ignores more.
    """
    cdef double k0[3]
    cdef double k1[3]
    cdef double h[2]
    cdef double part[2]
    times_jacobian(p, path.q[0], k0)
    times_jacobian(p, path.q[1], k1)
    cdef double a = dot(k0, path.q[0]), b = dot(k0, path.q[1]), c = dot(k1, path.q[1])
    cdef double floor = 1e-14 * path.model.stiffness, det = a * c - b * b, root, x = 1, y = 0
    cdef int i
    if a + c > 1e6 * floor and det > 1e-3 * (a + c) ** 2:
        det = 1 / det
        x, y = (b * r[1] - c * r[0]) * det, (b * r[0] - a * r[1]) * det
        root = 1 if x * x + y * y <= cap * cap else cap / sqrt(x * x + y * y)
        for i in range(3):
            out[i] = root * (x * path.q[0][i] + y * path.q[1][i])
        return
    h[0], h[1] = a, c
    if b != 0:
        root = sqrt(0.25 * (a - c) ** 2 + b * b)
        h[0], h[1] = 0.5 * (a + c) + root, 0.5 * (a + c) - root
        x, y = (0.5 * (a - c) + root, b) if a >= c else (b, 0.5 * (c - a) + root)
        root = 1 / sqrt(x * x + y * y)
        x, y = x * root, y * root
    part[0], part[1] = x * r[0] + y * r[1], x * r[1] - y * r[0]
    for i in range(2):
        root = max(fabs(h[i]), floor)
        if cap == INFINITY and h[i] < -floor:
            root = h[i]
        part[i] = 0 if fabs(part[i]) <= (noise if h[i] >= 0 else 200 * noise) else max(-cap, min(cap, -part[i] / root))
    for i in range(3):
        out[i] = (x * part[0] - y * part[1]) * path.q[0][i] + (y * part[0] + x * part[1]) * path.q[1][i]


cdef inline void move(const Model* model, Point* p, const double* start, const double* step, double t) noexcept nogil:
    cdef int i
    for i in range(3):
        p.e[i] = start[i] + t * step[i]
    respond(model, p.e, True, p.f)


cdef void search_line(const Model* model, const double* base, Point* p, const double* start, const double* step,
                      double descent, double slack) noexcept nogil:
    """p, at start + step, has gone past the least energy on that line: bring it back."""
    cdef double low = 0, high = 1, t = 1, width = INFINITY, at_low = descent, at_high = 0, slope
    cdef double bent[3]
    cdef int i
    for i in range(70):
        slope = surplus(p, base, step)
        if 0.3 * descent <= slope <= -slack * descent or high - low < 1e-15 * high:
            return
        if slope < 0:
            low, at_low = t, slope
        else:
            high, at_high = t, slope
        times_jacobian(p, step, bent)
        t -= (slope - 1e-3 * descent) / dot(bent, step)
        if not low < t < high:
            t = low + (high - low) * max(0.1, min(0.9, at_low / (at_low - at_high)))
        if i % 3 == 2:
            if high - low > 0.3 * width:
                t = 0.5 * (low + high)
            width = high - low
        move(model, p, start, step, t)


cdef inline void describe(const Path* path, Point* p) noexcept nogil:
    """Fill in where a settled point is on the path, and how the path goes on."""
    cdef double pushed[3]
    cdef double r[2]
    cdef Reading reading
    cdef int i
    times_jacobian(p, path.d, pushed)
    r[0], r[1] = dot(pushed, path.q[0]), dot(pushed, path.q[1])
    relax(path, p, r, 1e-14 * path.model.stiffness, INFINITY, p.tangent)
    for i in range(3):
        p.tangent[i] += path.d[i]
    p.s, p.load, p.slope = dot(path.d, p.e), surplus(p, path.base, path.d), dot(pushed, p.tangent)
    read(path.model, p.e, LIMIT, &reading)
    p.share, p.share_rate, p.governs = reading.share, dot(reading.gradient, p.tangent), reading.governs
    p.outcome = SETTLED


cdef void settle(const Path* path, Point* p) noexcept nogil:
    """Find the equilibrium that p, whose forces are known, slides into at its own s."""
    cdef const Model* model = path.model
    cdef double r[2]
    cdef double start[3]
    cdef double step[3]
    cdef double error = imbalance(path, p, r), before = INFINITY, scale, descent, slack
    cdef Reading reading
    cdef int i
    p.outcome, p.share = STUCK, INFINITY
    for i in range(400):
        scale = force_scale(model, p.e)
        if error <= BALANCE * scale or (error <= ROUGH_BALANCE * scale and error > 0.7 * before):
            describe(path, p)
            return
        if isnan(error):
            return
        if i >= 6:
            read(model, p.e, LIMIT, &reading)
            if reading.share > (100 if model.monotone else 3) or size(p.e) > 1e9:
                p.outcome = ESCAPED
                return
        relax(path, p, r, 0.3 * BALANCE * scale, (2 if model.monotone else 0.25) * (size(p.e) + model.feature), step)
        memcpy(start, p.e, sizeof(start))
        descent, before = surplus(p, path.base, step), error
        move(model, p, start, step, 1)
        error = imbalance(path, p, r)
        # A small overshoot is harmless at first; later it could hide a cycle.
        slack = 0.2 if i < 8 else 0.0
        if surplus(p, path.base, step) > -slack * descent and error > 0.3 * before and error > ROUGH_BALANCE * scale:
            search_line(model, path.base, p, start, step, descent, slack)
            error = imbalance(path, p, r)


cdef inline void advance(const Path* path, const Point* start, double s, Point* p) noexcept nogil:
    """Settle at s, starting along the path's tangent."""
    cdef double step[3]
    cdef double ds = s - start.s, room = 4 * (size(start.e) + path.model.reach)
    cdef double trust = min(1, room / (fabs(ds) * size(start.tangent) + 1e-300))
    cdef int i
    for i in range(3):
        step[i] = path.d[i] + trust * (start.tangent[i] - path.d[i])
    move(path.model, p, start.e, step, ds)
    settle(path, p)
    p.s = s


cdef inline bint outside(const Model* model, const double* e, const double* step, double t) noexcept nogil:
    """Whether e + t·step is beyond a strain limit."""
    cdef double there[3]
    cdef Reading reading
    there[:] = [e[0] + t * step[0], e[1] + t * step[1], e[2] + t * step[2]]
    read(model, there, LIMIT, &reading)
    return reading.share > 1 + 1e-9


cdef inline bint nearly_uniform(const double* e) noexcept nogil:
    """Only here does a path swing enough to pass a limit and come back to it."""
    return 4 * e[0] * e[0] > e[1] * e[1] + e[2] * e[2]


cdef inline void times_inverse(const double* c, double det, const double* r, double* out) noexcept nogil:
    """With c the cofactors of a symmetric matrix."""
    det = 1 / det
    out[:3] = [(c[0] * r[0] + c[1] * r[1] + c[2] * r[2]) * det, (c[1] * r[0] + c[3] * r[1] + c[4] * r[2]) * det,
               (c[2] * r[0] + c[4] * r[1] + c[5] * r[2]) * det]


cdef bint newton(const Model* model, const double* target, Point* p) noexcept nogil:
    """Newton's method from p to given forces, for as long as the section is stable on the way."""
    cdef double r[3]
    cdef double start[3]
    cdef double step[3]
    cdef double c[6]
    cdef double error, before = INFINITY, scale, det, descent, room
    cdef const double* k = &p.f[3]
    cdef Reading reading
    cdef int i, j
    for i in range(24):
        for j in range(3):
            r[j] = target[j] - p.f[j]
        error, scale = fabs(r[0]) + fabs(r[1]) + fabs(r[2]), force_scale(model, p.e)
        c[:] = [k[3] * k[5] - k[4] * k[4], k[2] * k[4] - k[1] * k[5], k[1] * k[4] - k[2] * k[3],
                k[0] * k[5] - k[2] * k[2], k[1] * k[2] - k[0] * k[4], k[0] * k[3] - k[1] * k[1]]
        det = k[0] * c[0] + k[1] * c[1] + k[2] * c[2]
        if not (k[0] > 0 and c[5] > 0 and det > 1e-12 * k[0] * k[3] * k[5]):
            return False
        if error <= BALANCE * scale or (error <= ROUGH_BALANCE * scale and error > 0.7 * before):
            read(model, p.e, LIMIT, &reading)
            p.share, p.governs, p.outcome = reading.share, reading.governs, SETTLED
            if model.cracks:    # once cracked it has many equilibria, and only its path tells which
                read(model, p.e, CRACKING, &reading)
                if reading.share > 1:
                    return False
            if p.share > 0.5 and nearly_uniform(p.e):
                times_inverse(c, det, target, step)
                if outside(model, p.e, step, -0.5 * min(1, size(p.e) / size(step))):
                    return False
            return p.share <= AT_LIMIT + LIMIT_TOLERANCE
        times_inverse(c, det, r, step)
        room = 8 * model.reach
        if dot(step, step) > room * room:
            return False
        memcpy(start, p.e, sizeof(start))
        descent, before = -dot(r, step), error
        move(model, p, start, step, 1)
        if surplus(p, target, step) > -0.5 * descent and error > ROUGH_BALANCE * scale:
            if not model.monotone:
                return False    # it may have stepped over a peak
            search_line(model, target, p, start, step, descent, 0.2)
    return False


cdef bint land(const Path* path, Point* p, double share, double slack) noexcept nogil:
    """Newton's method from a neighbour p to the path's point at this share of the strain limit.

    The axial force may be off by `slack`. False unless the path leaves the limits there.
    """
    cdef const Model* model = path.model
    cdef double r[3]
    cdef double rows[2][3]
    cdef double inverse[3][3]
    cdef double step[3]
    cdef double det, tolerance
    cdef Reading reading
    cdef int i, j
    for i in range(12):
        read(model, p.e, LIMIT, &reading)
        imbalance(path, p, r)
        times_jacobian(p, path.q[0], rows[0])
        times_jacobian(p, path.q[1], rows[1])
        tolerance = BALANCE * force_scale(model, p.e)
        if path.free == 1:      # the neutral axis is fixed, in place of the second balance
            cross(path.d, path.q[0], step)
            for j in range(3):
                rows[1][j] = model.stiffness * step[j]
            r[1] = dot(rows[1], p.e)
        r[2] = reading.share - share
        cross(rows[1], reading.gradient, inverse[0])
        cross(reading.gradient, rows[0], inverse[1])
        cross(rows[0], rows[1], inverse[2])
        det = dot(inverse[2], reading.gradient)
        if i > 0 and fabs(r[0]) <= tolerance + slack and fabs(r[1]) <= tolerance and fabs(r[2]) <= LIMIT_TOLERANCE:
            p.s, p.load = dot(path.d, p.e), surplus(p, path.base, path.d)
            p.share, p.governs, p.outcome = reading.share, reading.governs, SETTLED
            if not model.monotone:
                return True
            det, r[0] = det * dot(inverse[2], path.d), 0.5 * p.s / dot(inverse[2], path.d)
            return det > 0 and not (nearly_uniform(p.e) and outside(model, p.e, inverse[2], -r[0]))
        det = -1 / det
        for j in range(3):
            step[j] = (inverse[0][j] * r[0] + inverse[1][j] * r[1] + inverse[2][j] * r[2]) * det
        if not dot(step, step) <= 4 * dot(p.e, p.e):
            return False
        move(model, p, p.e, step, 1)
    return False
