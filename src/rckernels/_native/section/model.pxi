# A section as the solvers see it.
#
# Coordinates are measured from the centroid and divided by `unit`, a power of two. A strain plane
# is then e = (ε, kx·unit, ky·unit) and its forces are (N/unit², Mx/unit³, My/unit³): the three of
# each are of one size, and the scaling is exact. Every number that may differ between the members
# of an array of sections is a column of `row`.

# The width of a step as a share of its strain: the least at which doubles resolve the stress to 1e-11.
cdef const double STEP_WIDTH = 1e-5
# That of a crack in displaced concrete. If it cracked all at once, some loads would have no equilibrium.
cdef const double CRACK_WIDTH = 1e-3

cdef enum:
    NO_RULE = 0
    EN1992 = 1
    SP63 = 2

ctypedef struct Span:
    # A piece of a material with the same parameters in every lane.
    const Branch* branch
    const vec* p
    const Piece* piece          # NULL for an extension
    double lower, upper, first, last
    double anchor, stress, slope  # of a straight span

ctypedef struct Joint:
    double strain
    double jump                 # the stress above less the stress below
    const Piece* piece
    int end                     # which end of that piece
    bint limit, step

ctypedef struct Use:
    # A material as the regions, or the bars, of a section use it.
    Material* material
    int column
    bint in_bars
    # Beyond a limit the stress is zero. Solvers instead see it go on along its tangent, so that
    # they can step over the limit and come back: spans begin[1]..end[1] include those extensions.
    Span* span
    int begin[2]
    int end[2]
    Material* extension[2]
    Joint* joint
    int joints
    bint jumps[2]
    # Under uniform strain a step up in stress has no state between its two stresses, so each step
    # is given a width. These spans are added to the others to make it a ramp.
    Span* ramp
    vec* ramp_p
    int ramps
    double tension_limit, compression_limit, cracking, yielding  # strains; 0 where there is none
    double strength, modulus, feature
    double peak[2]              # the greatest stress in tension and in compression
    double safe_share           # of its limit strain, up to which it neither softens nor cracks
    bint monotone

ctypedef struct Region:
    Use* use
    int blocks
    vec* xy                     # for each block of edges: x and y of the starts, then of the ends
    const double* hull          # x, y of the corners of the convex hull
    int corners
    bint convex
    double area
    int rule, rule_column

ctypedef struct Group:
    # Bars of one material, or the concrete that bars displace.
    Use* use
    bint displaced
    int count, blocks
    const int* bar
    vec* data                   # for each block: x, y, area and initial strain

ctypedef struct Point:
    double e[3]
    double f[9]                 # forces, then the Jacobian's upper triangle by rows
    # On a path: the displacement that is controlled, the load that does work on it, and their rates.
    double s, load, slope
    double tangent[3]
    double share, share_rate    # of the nearest strain limit
    int governs
    int outcome

ctypedef struct Model:
    int uses, regions, groups, bars, columns
    Use* use
    Region* region
    Group* group
    double* row                 # laws, rules, then the bars' areas, x, y and initial strains
    vec* scratch
    int bar_column
    double unit, centroid_x, centroid_y
    double offset_x, offset_y   # of the centroid from the origin of moments
    double steel_factor
    double strength, stiffness, prestress, feature, reach, safe_share
    bint monotone, cracks
    double most[2]              # the axial force with every fibre at its strength in tension, and in compression
    bint without_tension        # concrete that cracks is taken to have none


cdef inline double dot(const double* a, const double* b) noexcept nogil:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


cdef inline double size(const double* a) noexcept nogil:
    return sqrt(dot(a, a))


cdef inline void cross(const double* a, const double* b, double* out) noexcept nogil:
    out[0] = a[1] * b[2] - a[2] * b[1]
    out[1] = a[2] * b[0] - a[0] * b[2]
    out[2] = a[0] * b[1] - a[1] * b[0]


cdef void set_span(Span* span, const Piece* piece) noexcept nogil:
    cdef vec value[2]
    cdef vec anchor = clamp(splat(0.0), piece.ends[0], piece.ends[1])
    span.branch, span.p, span.piece = piece.branch, piece.p, piece
    span.lower, span.upper = lane(piece.ends[0], 0), lane(piece.ends[1], 0)
    span.first, span.last = lane(piece.first, 0), lane(piece.last, 0)
    piece.branch.point(piece.p, &anchor, value)
    span.anchor, span.stress, span.slope = lane(anchor, 0), lane(value[0], 0), lane(value[1], 0)


cdef void extend(Use* use, Span* span, const Span* inner, int end) noexcept nogil:
    cdef vec value[2]
    cdef vec nodes[4]
    inner.branch.point(inner.p, &inner.piece.ends[end], value)
    nodes[0], nodes[1] = vabs(inner.piece.ends[end]), vabs(value[0])
    nodes[2] = splat(1e12)
    nodes[3] = nodes[1] + only(finite(value[1]), vmax(value[1], splat(0.0))) * (nodes[2] - nodes[0])
    set_parameters(use.extension[end], nodes, ALL_MOMENTS)
    set_span(span, use.extension[end].piece)
    span.piece = NULL


cdef void add_ramp(Use* use, const Joint* joint) noexcept nogil:
    """Two straight spans, which rise to half the jump below a step and take as much off above it."""
    cdef const Kernel* chord = use.extension[1].piece.kernel
    cdef double at = joint.strain, half = 0.5 * STEP_WIDTH * fabs(at), beyond = lane(next_outward(splat(at)), 0)
    cdef Span* span
    cdef vec* p
    cdef int above
    for above in range(2):
        span, p = &use.ramp[use.ramps], &use.ramp_p[use.ramps * chord.size]
        use.ramps += 1
        span.lower = span.first = span.anchor = at - half * (1 - above)
        span.upper = span.last = at + half * above
        if above == (at > 0):   # the step itself goes to the side nearer zero
            span.first, span.last = (beyond, span.last) if above else (span.first, beyond)
        span.stress = -0.5 * joint.jump * above
        span.slope = 0.5 * joint.jump / (span.upper - span.lower)
        p[0], p[1], p[2], p[3] = splat(span.lower), splat(span.stress), splat(span.upper), splat(span.stress + 0.5 * joint.jump)
        chord.prepare(p, ALL_MOMENTS)
        span.branch, span.p, span.piece = chord.branch, p, NULL


cdef void load_material(Model* model, Use* use) noexcept nogil:
    cdef Material* m = use.material
    cdef const Piece* piece
    cdef Joint* joint
    cdef vec where, peak
    cdef double strength[2]
    cdef double at, below = 0
    cdef int i, k, last = 0
    for i in range(m.parameters):
        model.scratch[i] = splat(model.row[use.column + i])
    set_parameters(m, model.scratch, ALL_MOMENTS)
    survey(m)
    for k in range(2):
        peak_up_to(m, splat(INFINITY if k else -INFINITY), &where, &peak)
        strength[k] = fabs(lane(peak, 0))
    use.strength = max(strength[0], strength[1])
    use.peak[:] = [-strength[0], strength[1]]
    # A region that is much weaker in tension cracks there; anything else ruptures.
    cdef bint cracks = not use.in_bars and strength[0] < 0.5 * strength[1]
    use.modulus, use.feature, use.yielding = 0, INFINITY, 0
    for i in range(m.pieces):
        piece = &m.piece[i]
        if not lane(piece.ends[0], 0) < lane(piece.ends[1], 0):
            continue
        if cracks and model.without_tension and lane(piece.ends[1], 0) <= 0:
            continue
        use.joint[last] = Joint(lane(piece.ends[0], 0), lane(piece.crest_stress[0], 0) - below, piece, 0, False, False)
        below = lane(piece.crest_stress[1], 0)
        last += 1
        use.joint[last] = Joint(lane(piece.ends[1], 0), -below, piece, 1, False, False)
        set_span(&use.span[last], piece)
        if last > 1 and use.span[last].lower < 0:
            use.yielding = use.span[last].lower
        if use.span[last].anchor == 0 and isfinite(use.span[last].slope):
            use.modulus = max(use.modulus, use.span[last].slope)
        for k in range(piece.crests):
            at = fabs(lane(piece.crest_strain[k], 0))
            if at > 0:
                use.modulus = max(use.modulus, fabs(lane(piece.crest_stress[k], 0)) / at)
                use.feature = min(use.feature, at)
    use.joints = last + 1

    use.cracking = min(use.span[1].lower, 0) if cracks else 0
    use.tension_limit = 0 if cracks else min(use.span[1].lower, 0)
    use.compression_limit = max(use.span[last].upper, 0)
    use.joint[0].limit, use.joint[last].limit = use.tension_limit != 0, use.compression_limit != 0
    use.begin[0], use.end[0] = 1, last + 1
    use.begin[1], use.end[1] = 1 - use.joint[0].limit, last + 1 + use.joint[last].limit
    if use.joint[0].limit:
        extend(use, &use.span[0], &use.span[1], 0)
    if use.joint[last].limit:
        extend(use, &use.span[last + 1], &use.span[last], 1)
    use.monotone = lane(m.softens, 0) == INFINITY
    use.safe_share = min(1, lane(m.softens, 0) / max(use.compression_limit, -use.tension_limit))
    use.jumps[0] = use.jumps[1] = use.ramps = 0
    for i in range(use.joints):
        joint = &use.joint[i]
        if fabs(joint.jump) <= 1e-13 * use.strength:
            joint.jump = 0
        joint.step = joint.jump > 0 and not joint.limit
        if joint.step:
            add_ramp(use, joint)
        elif joint.jump != 0:
            use.jumps[0] = True
            if not joint.limit:
                use.jumps[1], use.monotone, use.safe_share = True, False, 0


cdef void add_scales(Model* model, const Use* use, double area) noexcept nogil:
    model.strength += area * use.strength
    model.most[0] += area * (0 if model.without_tension and not use.tension_limit else use.peak[0])
    model.most[1] += area * use.peak[1]
    model.stiffness += area * use.modulus
    model.feature = min(model.feature, use.feature)
    model.reach = max(model.reach, max(use.compression_limit, -use.tension_limit))
    model.monotone &= use.monotone
    model.safe_share = min(model.safe_share, 0 if use.cracking else use.safe_share)
    model.cracks |= use.cracking != 0


cdef void load_bars(Model* model) noexcept nogil:
    """Lay the bars out in lanes, and find the section's scales. The materials are loaded."""
    cdef Group* group
    cdef vec* block
    cdef const double* bar
    cdef double area
    cdef int g, i, n = model.bars
    model.strength = model.stiffness = model.prestress = model.reach = model.most[0] = model.most[1] = 0
    model.safe_share = 1
    model.feature, model.monotone, model.cracks = INFINITY, True, False
    for i in range(model.regions):
        add_scales(model, model.region[i].use, model.region[i].area)
    for g in range(model.groups):
        group = &model.group[g]
        for i in range(group.blocks * LANES):
            bar = &model.row[model.bar_column + group.bar[min(i, group.count - 1)]]
            block = &group.data[4 * (i // LANES)]
            area = model.steel_factor * bar[0] / model.unit ** 2 if i < group.count else 0
            put(&block[0], i % LANES, (bar[n] - model.centroid_x) / model.unit)
            put(&block[1], i % LANES, (bar[2 * n] - model.centroid_y) / model.unit)
            put(&block[2], i % LANES, -area if group.displaced else area)
            put(&block[3], i % LANES, 0 if group.displaced else bar[3 * n])
            if group.displaced and group.use.ramps:  # taking out a step up is a step down
                model.monotone, model.safe_share = False, 0
            if not group.displaced:
                add_scales(model, group.use, area)
                model.prestress += area * group.use.modulus * fabs(bar[3 * n])


cdef inline void plane_in(const Model* model, const double* plane, double* e) noexcept nogil:
    """(eps0, kx, ky) to the model's plane. Fused products keep the digits of a far origin."""
    cdef double product, total_, back
    e[0], e[1], e[2] = plane[0], plane[1] * model.unit, plane[2] * model.unit
    if model.offset_x != 0 or model.offset_y != 0:
        product = plane[1] * model.offset_y
        total_ = plane[0] + product
        back = total_ - plane[0]
        e[0] = fma(plane[2], model.offset_x, total_) + (
            fma(plane[1], model.offset_y, -product) + ((plane[0] - (total_ - back)) + (product - back)))


cdef inline void plane_out(const Model* model, const double* e, double* plane) noexcept nogil:
    plane[1], plane[2] = e[1] / model.unit, e[2] / model.unit
    plane[0] = e[0] - (plane[1] * model.offset_y + plane[2] * model.offset_x)


cdef inline void load_in(const Model* model, const double* load, double* f) noexcept nogil:
    """(N, Mx, My) about the origin to the model's forces."""
    cdef double per_area = 1 / (model.unit * model.unit), per_volume = per_area / model.unit
    f[0] = load[0] * per_area
    f[1] = (load[1] - load[0] * model.offset_y) * per_volume
    f[2] = (load[2] - load[0] * model.offset_x) * per_volume


cdef inline void response_out(const Model* model, const double* f, double* out) noexcept nogil:
    """Forces and the Jacobian's upper triangle, in N and mm about the origin."""
    cdef double scaled[9]
    cdef double u2 = model.unit * model.unit, u3 = u2 * model.unit, u4 = u2 * u2
    scaled[:] = [f[0] * u2, f[1] * u3, f[2] * u3, f[3] * u2, f[4] * u3, f[5] * u3, f[6] * u4, f[7] * u4, f[8] * u4]
    if model.offset_x != 0 or model.offset_y != 0:
        move_origin(model.offset_x, model.offset_y, scaled, out)
    else:
        memcpy(out, scaled, sizeof(scaled))
