# The analyses that end in one state: the plane for a load, and capacities.

cdef enum:
    # A state is eps0, kx, ky, N, Mx, My, utilisation (if exceeded), limit share, status, governs.
    STATE = 10

ctypedef struct Bending:
    double N
    double c, s                 # the unit vector of the moment, or of the curvature
    bint fixed_axis


cdef void write_failure(int status, double utilisation, double* out) noexcept nogil:
    cdef int i
    for i in range(8):
        out[i] = NAN
    out[6], out[8], out[9] = utilisation if status == CAPACITY_EXCEEDED else NAN, status, NOTHING


cdef inline void write_state(const Model* model, const Point* p, double* out) noexcept nogil:
    cdef double f[9]
    cdef double e[3]
    cdef double inner[3]
    cdef double shrink = 0
    cdef Reading reading
    cdef int i
    e[:] = [p.e[0], p.e[1], p.e[2]]
    if fabs(e[1]) + fabs(e[2]) <= 1e-13 * fabs(e[0]):  # rounding, which would read as a neutral axis
        e[1] = e[2] = 0
    plane_out(model, e, out)
    memcpy(f, p.f, sizeof(f))
    out[6], out[7], out[8], out[9] = NAN, p.share, OK, p.governs
    if at_limit(p) and (model.offset_x != 0 or model.offset_y != 0 or size(p.e) > 20 * model.reach):
        # Rounding eps0 must not carry a fibre over its limit, where its stress would vanish.
        while shrink < 1e-11:
            for i in range(3):
                inner[i] = (1 - shrink) * p.e[i]
            plane_out(model, inner, out)
            plane_in(model, out, e)
            read(model, e, LIMIT, &reading)
            if reading.share <= 1 - 1e-14:
                break
            shrink = 2 * shrink + 1e-14
        respond(model, e, False, f)
    response_out(model, f, f)
    memcpy(&out[3], f, 3 * sizeof(double))


cdef inline void begin_path(const Model* model, const double* base, Path* path) noexcept nogil:
    memset(path, 0, sizeof(Path))
    path.model = model
    if base != NULL:
        memcpy(path.base, base, sizeof(path.base))


cdef double straight_path(const Model* model, const double* base, const double* target, Path* path) noexcept nogil:
    """The path from one set of forces to another, and its length."""
    cdef double axis[3]
    cdef double length, largest = 0
    cdef int i, least = 0
    begin_path(model, base, path)
    path.free = 2
    for i in range(3):
        path.d[i] = target[i] - path.base[i]
        largest = max(largest, fabs(path.d[i]))
        if fabs(path.d[i]) < fabs(path.d[least]):
            least = i
    if largest == 0:
        path.d[0] = 1
        least = 1
    for i in range(3):
        path.d[i] /= largest if largest else 1
    length = size(path.d)
    for i in range(3):
        path.d[i] /= length
        axis[i] = i == least
    cross(path.d, axis, path.q[0])
    for i in range(3):
        axis[i] = path.q[0][i] / sqrt(1 - path.d[least] ** 2)
    memcpy(path.q[0], axis, sizeof(axis))
    cross(path.d, path.q[0], path.q[1])
    return length * largest


cdef inline void unstrained(const Model* model, Point* p) noexcept nogil:
    memset(p, 0, sizeof(Point))
    respond(model, p.e, True, p.f)


cdef void find_unloaded(Model* model) noexcept nogil:
    """The state under no load, which prestress makes a cambered one. `outcome` is its status."""
    cdef double nothing[3]
    cdef Path path
    cdef Climb result
    cdef Point start
    nothing[:] = [0, 0, 0]
    unstrained(model, &start)
    cdef double goal = straight_path(model, start.f, nothing, &path)
    result.whole = False
    cdef int status = climb(&path, &start, goal, &result)
    model.unloaded = result.best
    model.unloaded.outcome = status


cdef inline int carry(const Model* model, const double* target, Point* p, double* utilisation) noexcept nogil:
    """The first state on the way from no load to these forces.

    A girder that its prestress alone would break starts from no strain instead.
    """
    cdef Path path
    cdef Climb result
    cdef bint stands = model.unloaded.outcome == OK
    cdef Point start
    utilisation[0] = INFINITY
    if stands:
        p[0] = model.unloaded
        if newton(model, target, p):
            return OK
        start = model.unloaded
    else:
        unstrained(model, &start)
    cdef double goal = straight_path(model, NULL if stands else &start.f[0], target, &path)
    result.whole = False
    cdef int status = climb(&path, &start, goal, &result)
    p[0] = result.best
    if stands and result.best.load > ROUGH_BALANCE * model.strength:
        utilisation[0] = goal / result.best.load
    return status


cdef int climb_to_end(const Path* path, const Point* start, Climb* result) noexcept nogil:
    return NOT_CONVERGED if climb(path, start, INFINITY, result) == NOT_CONVERGED else OK


cdef int start_on_ray(const Path* path, double length, Point* start) noexcept nogil:
    """With no unloaded state, some carried multiple of the load: the load itself, if it is one."""
    cdef double target[3]
    cdef double unused
    cdef int i, j, status
    for i in range(64):
        for j in range(3):
            target[j] = path.d[j] * (length if i == 0 else path.model.strength * 0.88 ** i)
        status = carry(path.model, target, start, &unused)
        if status != CAPACITY_EXCEEDED:
            break
    return status


cdef int exhaust(const Model* model, const double* load, Path* path, Point* start, Climb* result, double* utilisation) noexcept nogil:
    """Scale a load (N, Mx, My) up from zero to the end of its path."""
    cdef double target[3]
    cdef int status = model.unloaded.outcome
    load_in(model, load, target)
    cdef double length = straight_path(model, NULL, target, path)
    start[0] = result.best = model.unloaded
    utilisation[0] = INFINITY if status != OK or length else 0
    if length == 0:
        result.best.governs = NOTHING
        return status
    if status != OK:
        status = start_on_ray(path, length, start)
    if status == OK:
        status = climb_to_end(path, start, result)
        # A load too small to hold the prestress down is not carried, however large the capacity.
        if result.best.load > ROUGH_BALANCE * model.strength and surplus(start, path.base, path.d) <= length + NO_LOAD * model.strength:
            utilisation[0] = length / result.best.load
    return status


cdef int strain_uniformly(const Model* model, double N, Point* p, double* utilisation) noexcept nogil:
    """The uniform strain that carries N; beyond capacity, the one that carries most."""
    cdef Path path
    cdef Climb result
    cdef double force = N / model.unit ** 2
    unstrained(model, p)
    begin_path(model, NULL, &path)
    path.d[0] = 1 if force >= p.f[0] else -1
    result.whole = False
    cdef int status = climb(&path, p, force * path.d[0], &result)
    p[0] = result.best
    utilisation[0] = force / p.f[0] if force * p.f[0] > 0 else INFINITY
    return status


cdef inline void bending_path(const Model* model, const Bending* bending, Path* path) noexcept nogil:
    """N is held and the moment about the origin grows, in a given direction or about a given axis."""
    cdef double load[3]
    begin_path(model, NULL, path)
    load[:] = [bending.N, 0, 0]
    load_in(model, load, path.base)
    path.d[1], path.d[2], path.q[0][0], path.free = bending.c, bending.s, 1, 1
    if not bending.fixed_axis:
        path.q[1][1], path.q[1][2], path.free = -bending.s, bending.c, 2


cdef int start_bending(const Path* path, const Bending* bending, Point* p, double* utilisation) noexcept nogil:
    """A state from which the path of bending_path() starts."""
    cdef const Model* model = path.model
    cdef Path across
    cdef Climb result
    cdef Bending sideways
    cdef double uniform, offset
    cdef int status
    if bending.fixed_axis:
        return strain_uniformly(model, bending.N, p, utilisation)
    status = carry(model, path.base, p, utilisation)
    if status != CAPACITY_EXCEEDED:
        return status
    # N cannot stand at the origin, but it may with a moment. Start from uniform strain, and bend
    # sideways until the moment is on the line of the direction.
    status = strain_uniformly(model, bending.N, p, &uniform)
    if status != OK:
        utilisation[0] = min(utilisation[0], uniform)
        return status
    offset = surplus(p, path.base, path.q[1])
    if fabs(offset) <= BALANCE * model.strength:
        return OK
    offset = -1 if offset > 0 else 1
    sideways = Bending(bending.N, offset * path.q[1][1], offset * path.q[1][2], True)
    bending_path(model, &sideways, &across)
    result.whole = False
    status = climb(&across, p, 0, &result)
    p[0] = result.best
    return status


cdef int bend(const Model* model, const Bending* bending, Path* path, Point* start, Climb* result, double* utilisation) noexcept nogil:
    """Follow a bending path to its end. The greatest moment may oppose the direction."""
    bending_path(model, bending, path)
    cdef int status = start_bending(path, bending, start, utilisation)
    return status if status != OK else climb_to_end(path, start, result)


cdef inline bint opposed(const Path* path, const Climb* result) noexcept nogil:
    return path.free == 2 and result.best.load < -10 * ROUGH_BALANCE * path.model.strength


cdef int least_steel(Model* model, const double* load, double most, double* factor, double* utilisation) noexcept nogil:
    """The least factor on the bars' areas, up to `most`, with which the section carries the load."""
    cdef Path path
    cdef Climb result
    cdef Point start
    cdef double low = 0, high = INFINITY, short = -1, spare = 0, trial = 0, margin
    cdef int i, side = 0
    result.whole = False
    for i in range(200):
        model.steel_factor = trial
        load_bars(model)
        find_unloaded(model)
        if exhaust(model, load, &path, &start, &result, utilisation) == NOT_CONVERGED:
            return NOT_CONVERGED
        margin = 1 / utilisation[0] - 1
        if margin >= 0:         # false position, with the Illinois halving
            high, spare, short, side = trial, margin, short * (0.5 if side > 0 else 1), 1
            factor[0] = high
        else:
            low, short, spare, side = trial, margin, spare * (0.5 if side < 0 else 1), -1
        if 0 <= margin <= 1e-12 or high - low <= 1e-13 * low or high == 0:
            return OK
        if high < INFINITY:
            trial = low + (high - low) * (0.5 if i % 6 == 5 else max(1e-3, min(0.999, short / (short - spare))))
        elif trial < most:      # more steel is not always stronger, so look from below
            trial = min(most, max(1.5 * trial, most / 256))
        else:
            return CAPACITY_EXCEEDED
    return NOT_CONVERGED
