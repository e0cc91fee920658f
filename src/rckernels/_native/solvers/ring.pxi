# A ring of nodes on the boundary of the carried loads, in a plane of N and one moment.
#
# Each node ends a ray from a carried centre, which is the anchor wherever the plane holds it. The
# ring runs from tension over positive moments to compression, and back. x is N and y the moment
# about the centroid, both from the centre and scaled so that the outline is about as wide as long.

cdef enum:  # how much a node is worth keeping
    PLAIN
    CORNER
    LANDMARK                    # the balance point, a change of the limit that governs, or a side of a jump
    TIP                         # of N

ctypedef struct Bending:
    double c, s                 # the unit vector of the moment, or of the curvature
    bint fixed_axis

ctypedef struct Node:
    Point p
    double x, y, radius
    double u, v                 # the unit vector of its ray
    double yielded              # the share of first yield
    int rank, next, previous
    # Of the chord to the next node: its middle has been tried; it may not be split.
    bint trusted, sealed

ctypedef struct Outline:
    Rig rig
    Bending bending
    Path plane                  # d is the moment, and q[1] leaves the plane
    double axis[2][3]           # the forces for a unit of x and of y
    double centre[3]
    Point start                 # the state at the centre
    bint anchored
    Node* node
    int count, room
    int status
    bint traced


cdef inline double distance(const Node* a, const Node* b) noexcept nogil:
    return sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2)


cdef inline double turning(const Node* a, const Node* b) noexcept nogil:
    """The sine of the angle from one ray on to another."""
    return a.v * b.u - a.u * b.v


cdef inline double rise(const Node* a, const Node* b) noexcept nogil:
    return fabs(a.radius - b.radius) / max(a.radius, b.radius, NO_LOAD)


cdef inline double sag(const Node* a, const Node* middle, const Node* b) noexcept nogil:
    """How far beyond a node, as a share, the chord of two others crosses its ray."""
    cdef double across = a.radius * turning(a, middle) + b.radius * turning(middle, b)
    if not (middle.radius > 0 and across > 0):
        return INFINITY if min(a.radius, b.radius) > middle.radius else 0
    return a.radius * b.radius * turning(a, b) / (across * middle.radius) - 1


cdef inline Node from_no_load(const Outline* o, const Node* n) noexcept nogil:
    """A node as utilisation sees it."""
    cdef Node seen = n[0]
    seen.x += o.centre[0] / o.axis[0][0]
    seen.y += dot(o.centre, o.plane.d) / dot(o.axis[1], o.plane.d)
    seen.radius = max(hypot(seen.x, seen.y), NO_LOAD)
    seen.u, seen.v = seen.x / seen.radius, seen.y / seen.radius
    return seen


cdef double flattery(const Outline* o, const Node* a, const Node* middle, const Node* b) noexcept nogil:
    """The sag of a chord, from the centre or, if that is worse, from no load."""
    cdef Node[3] seen
    if o.rig.stands and o.anchored:
        return sag(a, middle, b)
    seen[0], seen[1], seen[2] = from_no_load(o, a), from_no_load(o, middle), from_no_load(o, b)
    if min(turning(&seen[0], &seen[1]), turning(&seen[1], &seen[2])) <= 0:
        return sag(a, middle, b)
    return max(sag(a, middle, b), sag(&seen[0], &seen[1], &seen[2]))


cdef bint slanted(const Outline* o, const Node* a, const Node* b) noexcept nogil:
    """Whether a chord runs far towards no load, which is not its centre, so that a slight dent counts."""
    if o.rig.stands and o.anchored:
        return False
    cdef Node first = from_no_load(o, a), second = from_no_load(o, b)
    return turning(&first, &second) > 0 and min(first.radius, second.radius) > LEAST_RADIUS and rise(&first, &second) > SLANT


cdef inline double branch_gap(const Node* a, const Node* b) noexcept nogil:
    """How far apart two planes are, as a share of the larger."""
    return apart(a.p.e, b.p.e) / max(size(a.p.e), size(b.p.e), 1e-300)


cdef inline void measure_node(const Outline* o, Node* n) noexcept nogil:
    cdef Reading reading
    n.x = (n.p.f[0] - o.centre[0]) / o.axis[0][0]
    n.y = surplus(&n.p, o.centre, o.plane.d) / dot(o.axis[1], o.plane.d)
    n.radius = sqrt(n.x * n.x + n.y * n.y)
    read(o.rig.model, n.p.e, YIELDING, &reading)
    n.yielded, n.rank, n.trusted, n.sealed = reading.share, PLAIN, False, False


cdef inline void load_at(const Outline* o, double x, double y, double* forces) noexcept nogil:
    cdef int i
    for i in range(3):
        forces[i] = o.centre[i] + x * o.axis[0][i] + y * o.axis[1][i]


cdef void shoot(Outline* o, double u, double v, Node* n) noexcept nogil:
    """The node of a ray."""
    cdef double target[3]
    cdef double length = sqrt(u * u + v * v)
    cdef Path line
    n.u, n.v = u / length, v / length
    load_at(o, n.u, n.v, target)
    if o.anchored:
        if isnan(spare(&o.rig, target, &n.p)):
            o.status = NOT_CONVERGED
    else:
        straight_path(&o.rig, o.centre, target, &line)
        if furthest(&o.rig, &line, &o.start, &n.p) != OK:
            o.status = NOT_CONVERGED
    if size(n.p.e) > OPENED and o.anchored:
        n.p = o.start
    measure_node(o, n)
    if n.radius <= NO_LOAD:
        n.x = n.y = n.radius = 0


cdef inline bint scale_to_limit(const Model* model, double* e) noexcept nogil:
    cdef Reading reading
    cdef double factor
    cdef int i, j
    for i in range(NEWTON_STEPS):
        read(model, e, LIMIT, &reading)
        if fabs(reading.share - AT_LIMIT) <= LIMIT_TOLERANCE:
            break
        factor = 1 + (AT_LIMIT - reading.share) / dot(reading.gradient, e)
        if not 0 < factor < CONVEX_ESCAPE:
            return False
        for j in range(3):
            e[j] *= factor
    return True


cdef inline bint slide(const Outline* o, const Node* a, const Node* b, double t, Node* n) noexcept nogil:
    """Without softening, a plane between those of two nodes gives a third with no search.

    On a plastic plateau many planes have the load of one node, and the next try is further from it.
    """
    cdef const Model* model = o.rig.model
    cdef double chord[3]
    cdef double low = 0, high = 1, share = t, clear = min(t, 1 - t, WIDE_CLEARANCE) * WIDE_CLEARANCE * turning(a, b)
    cdef int i, j
    for i in range(NEWTON_STEPS):
        for j in range(3):
            chord[j] = b.p.e[j] - a.p.e[j]
            n.p.e[j] = a.p.e[j] + share * chord[j]
        if not scale_to_limit(model, n.p.e):
            return False
        respond(model, n.p.e, True, n.p.f)
        if not land(&o.plane, &n.p, AT_LIMIT, chord):
            return False
        measure_node(o, n)
        n.u, n.v = n.x / n.radius, n.y / n.radius
        if turning(a, n) > clear and turning(n, b) > clear:
            return ends_its_ray(&o.rig, &n.p)
        low, high = (low, share) if turning(a, n) > clear else (share, high)
        share = 0.5 * (low + high)
    return False


cdef void probe(Outline* o, const Node* a, const Node* b, double t, Node* n) noexcept nogil:
    """A node about this share of the way along the chord from a to b."""
    if o.rig.model.monotone and at_limit(&a.p) and at_limit(&b.p) and slide(o, a, b, t, n):
        return
    cdef double first = (1 - t) * max(a.radius, b.radius / RADIUS_RATIO, NO_LOAD)
    cdef double second = t * max(b.radius, a.radius / RADIUS_RATIO, NO_LOAD)
    shoot(o, first * a.u + second * b.u, first * a.v + second * b.v, n)


cdef int insert(Outline* o, int after, const Node* n) noexcept nogil:
    """Put a node into the ring, and return its number. There is room: see make_room()."""
    cdef int i = o.count
    o.count += 1
    o.node[i] = n[0]
    o.node[i].previous, o.node[i].next = after, o.node[after].next if i else 0
    o.node[i].trusted = o.node[i].sealed = o.node[after].trusted = False
    o.node[o.node[i].next].previous = o.node[after].next = i
    return i


cdef bint make_room(Outline* o) noexcept nogil:
    """For a few more nodes. False once the outline has failed."""
    cdef Node* more
    if o.status == OK and o.count + 4 > o.room:
        more = <Node*> realloc(o.node, (2 * o.room + 256) * sizeof(Node))
        if more == NULL:
            o.status = NOT_CONVERGED
        else:
            o.node, o.room = more, 2 * o.room + 256
    return o.status == OK


cdef int mark(Outline* o, int i, const Node* n, int rank) noexcept nogil:
    """Rank a node of the chord after i, which may be one of its ends."""
    cdef int j = o.node[i].next
    if not distance(n, &o.node[j]) > SAME and (n.radius > 0 or turning(n, &o.node[j]) <= 0):
        i = j
    elif distance(n, &o.node[i]) > SAME or (n.radius == 0 and turning(&o.node[i], n) > 0):
        i = insert(o, i, n)
    o.node[i].rank = max(o.node[i].rank, rank)
    return i


cdef bint find_level(Outline* o, Node* a, Node* b, const double* by_plane, double by_x, double level, double tolerance) noexcept nogil:
    """Narrow a chord to where by_plane·e + by_x·x is at a level: True with that node in a, False at a jump."""
    cdef double at_a = dot(by_plane, a.p.e) + by_x * a.x - level, at_b = dot(by_plane, b.p.e) + by_x * b.x - level
    cdef double found, earlier = INFINITY
    cdef Node n
    cdef int i, side = 0
    if fabs(at_b) <= tolerance:
        a[0] = b[0]
    if min(fabs(at_a), fabs(at_b)) <= tolerance:
        return True
    for i in range(MAX_NARROWINGS):
        if turning(a, b) <= (CLOSED if by_x else JUMP_ANGLE) or o.status != OK:
            break
        probe(o, a, b, 0.5 if lagging(i, turning(a, b), &earlier) else clear_of_ends(at_a / (at_a - at_b), SAME), &n)
        found = dot(by_plane, n.p.e) + by_x * n.x - level
        if fabs(found) <= tolerance:
            a[0] = n
            return True
        if found * at_a > 0:    # false position, with the Illinois halving
            a[0], at_a, at_b, side = n, found, at_b * (0.5 if side > 0 else 1), 1
        else:
            b[0], at_b, at_a, side = n, found, at_a * (0.5 if side < 0 else 1), -1
    return False
