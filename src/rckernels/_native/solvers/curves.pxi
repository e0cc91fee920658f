# The analyses that give rows of states: load-deformation curves and interaction diagrams.

cdef enum:
    MARKS = 4                   # rows after a curve: cracking, first yield, peak, failure


cdef void write_failures(int status, double utilisation, int rows, double* out) noexcept nogil:
    cdef int i
    for i in range(rows):
        write_failure(status, utilisation, &out[i * STATE])


cdef bint walk(const Path* path, Point* p, double s) noexcept nogil:
    """Move p along the path to s, in steps short enough to stay on its branch."""
    cdef Point trial
    cdef double care = 1
    cdef int i
    for i in range(2000):
        if p.s >= s:
            return True
        advance(path, p, s if path.model.monotone and care == 1 else min(s, p.s + care * stride(path, p)), &trial)
        if within(&trial):
            p[0], care = trial, min(1, 2 * care)
        elif care < 1e-12:
            break
        else:
            care *= 0.25
    return False


cdef int write_curve(const Path* path, const Point* start, const Climb* result, int points, double* out) noexcept nogil:
    """States evenly spaced in s, with each marked state in place of the one nearest to it."""
    cdef const Point* mark[MARKS]
    cdef const Point* stop[MARKS + 1]
    cdef int row[MARKS + 1]
    cdef Point p = start[0]
    cdef int i, j, stops = 0
    describe(path, &p)
    cdef double first = p.s, spacing = (result.end.s - p.s) / (points - 1), s
    mark[0] = &result.event[CRACKING] if result.found[CRACKING] else NULL
    mark[1] = &result.event[YIELDING] if result.found[YIELDING] else NULL
    mark[2], mark[3] = &result.best, &result.end
    for i in range(MARKS):
        if mark[i] != NULL and mark[i].s > result.end.s:
            mark[i] = NULL
        if mark[i] == NULL:
            write_failure(CAPACITY_EXCEEDED, NAN, &out[(points + i) * STATE])
        else:
            write_state(path.model, mark[i], &out[(points + i) * STATE])
    # The marks in order, each once, and the rows that they take.
    s = first
    while True:
        stop[stops] = &result.end
        for i in range(MARKS):
            if mark[i] != NULL and s + 1e-9 * spacing < mark[i].s < stop[stops].s - 1e-9 * spacing:
                stop[stops] = mark[i]
        s = stop[stops].s
        row[stops] = points - 1 if stop[stops] == &result.end else <int> ((s - first) / spacing + 0.5)
        row[stops] = max(row[stops], row[stops - 1] + 1 if stops else 1)
        stops += 1
        if stop[stops - 1] == &result.end:
            break
    for j in range(stops):
        row[j] = min(row[j], points - stops + j)

    write_state(path.model, &p, out)
    j = 0
    for i in range(1, points):
        if i == row[j]:
            p = stop[j][0]
            j += 1
        else:
            s = first + i * spacing
            if not p.s < s < stop[j].s:
                s = p.s + (stop[j].s - p.s) / (row[j] - i + 1)
            if not walk(path, &p, s):
                return NOT_CONVERGED
        write_state(path.model, &p, &out[i * STATE])
    return OK


cdef bint descend_by_strain(const Path* path, const Point* peak, int rows, double* out, Point* end) noexcept nogil:
    """From a column's peak to its strain limit, by prescribing the extreme strain.

    The strain under the load turns back on a steep descent, so s cannot be prescribed there.
    """
    cdef int i, steps = rows * ((200 + rows - 1) // rows)
    cdef double load = peak.load
    end[0] = peak[0]
    for i in range(1, steps + 1):
        if not land(path, end, peak.share + (AT_LIMIT - peak.share) * i / steps, 0) or end.load > load:
            return False
        if i % (steps // rows) == 0:
            write_state(path.model, end, &out[(i // (steps // rows) - 1) * STATE])
    return True


cdef void moment_curvature(const Model* model, const Bending* bending, int points, double* out) noexcept nogil:
    cdef Path path
    cdef Point start
    cdef Climb result
    cdef double utilisation
    result.whole = True
    cdef int status = bend(model, bending, &path, &start, &result, &utilisation)
    if status == OK:
        status = CAPACITY_EXCEEDED if opposed(&path, &result) else write_curve(&path, &start, &result, points, out)
    if status != OK:
        write_failures(status, utilisation, points + MARKS, out)


cdef void axial_curve(const Model* model, const double* load, int points, double* out) noexcept nogil:
    cdef Path path
    cdef Climb result
    cdef Point start, end
    cdef double utilisation
    cdef double marks[2 * STATE]
    cdef int rising
    result.whole = True
    cdef int status = exhaust(model, load, &path, &start, &result, &utilisation)
    if status == OK and not at_limit(&result.end) and result.best.share > 0 and points > 6:
        rising = max(5, min(points - 1, <int> (points * result.best.share)))
        end = result.end
        result.end = result.best
        status = write_curve(&path, &start, &result, rising, out)
        memcpy(marks, &out[rising * STATE], sizeof(marks))
        result.end = end
        if status == OK and descend_by_strain(&path, &result.best, points - rising, &out[rising * STATE], &end):
            memcpy(&out[points * STATE], marks, sizeof(marks))
            write_state(model, &result.best, &out[(points + 2) * STATE])
            write_state(model, &end, &out[(points + 3) * STATE])
            return
    if status == OK:
        status = write_curve(&path, &start, &result, points, out)
    if status != OK:
        write_failures(status, utilisation, points + MARKS, out)


cdef int find_pole(const Model* model, Bending bending, double sign, Point* p) noexcept nogil:
    """The end of an N-M diagram in compression (sign 1) or tension (-1)."""
    cdef Path path
    cdef Point trial
    cdef double unused, carried = 0, refused
    cdef int i, status = strain_uniformly(model, sign * INFINITY, p, &unused)
    if status == NOT_CONVERGED:
        return status
    refused = bending.N = p.f[0] * model.unit ** 2
    bending_path(model, &bending, &path)
    if fabs(surplus(p, path.base, path.q[1])) <= ROUGH_BALANCE * model.strength:
        return OK
    # Uniform strain has a moment out of the diagram's plane, so the diagram ends sooner.
    for i in range(41):
        bending.N = 0.5 * (carried + refused) if i else 0
        bending_path(model, &bending, &path)
        status = start_bending(&path, &bending, &trial, &unused)
        if status == NOT_CONVERGED or (status != OK and i == 0):
            return status
        if status == OK:
            carried, p[0] = bending.N, trial
        else:
            refused = bending.N
    if not at_limit(p):
        p.governs = PEAK
    return OK


cdef void interaction_diagram(const Model* model, Bending bending, int points, double* out) noexcept nogil:
    """From tension up the side of the direction, and back down the opposite side."""
    cdef Point pole[2]
    cdef Point p, start
    cdef Path path
    cdef Climb result
    cdef double utilisation, spacing, slack
    cdef int i, side, intervals, row = 0, status = OK
    cdef bint warm
    result.whole = False
    for side in range(2):
        if status == OK:
            status = find_pole(model, bending, 2 * side - 1, &pole[side])
    if status != OK:
        write_failures(status, INFINITY, points, out)
        return
    for side in range(2):
        intervals = (points - side) // 2
        spacing = (pole[1 - side].f[0] - pole[side].f[0]) / intervals
        # Any plane at the limit is an exact point of the diagram, so N need only be near its level.
        slack = 0.25 * fabs(spacing) if model.offset_x == 0 and model.offset_y == 0 else 0
        write_state(model, &pole[side], &out[row * STATE])
        warm = False
        for i in range(1, intervals):
            bending.N = (pole[side].f[0] + i * spacing) * model.unit ** 2
            bending_path(model, &bending, &path)
            status = OK
            if not (warm and land(&path, &p, AT_LIMIT, slack)):
                status = bend(model, &bending, &path, &start, &result, &utilisation)
                p = result.best
            warm = status == OK and model.monotone
            if status == OK:
                write_state(model, &p, &out[(row + i) * STATE])
            else:
                write_failure(status, utilisation, &out[(row + i) * STATE])
        row += intervals
        bending.c, bending.s = -bending.c, -bending.s
    memcpy(&out[row * STATE], out, STATE * sizeof(double))


cdef inline void unit_vector(double degrees, double* c, double* s) noexcept nogil:
    """Cosine and sine, exact at the quarter turns."""
    cdef double turn_ = degrees % 360.0
    cdef int quarter = <int> (turn_ / 90 + 4.5) - 4
    cdef double angle = (turn_ - 90 * quarter) * (M_PI / 180), x = cos(angle), y = sin(angle)
    if quarter & 1:
        x, y = -y, x
    c[0], s[0] = (-x, -y) if quarter & 2 else (x, y)


cdef void interaction_contour(const Model* model, double N, int directions, double* out) noexcept nogil:
    """Capacities on rays around the origin or, if N is barely carried there, around uniform strain."""
    cdef Bending bending = Bending(N / 0.9, 1, 0, False)
    cdef Path path
    cdef Point start, p
    cdef Climb result
    cdef double centre[3]
    cdef double utilisation, unused
    cdef int i, status
    cdef bint warm = False
    result.whole = False
    bending_path(model, &bending, &path)
    cdef bint around_origin = carry(model, path.base, &start, &utilisation) == OK
    bending.N = N
    bending_path(model, &bending, &path)
    memcpy(centre, path.base, sizeof(centre))
    if around_origin:
        status = carry(model, centre, &start, &utilisation)
    else:
        status = strain_uniformly(model, N, &start, &utilisation)
        if status == CAPACITY_EXCEEDED and carry(model, centre, &start, &unused) == OK:
            status = OK
        else:
            centre[1], centre[2] = start.f[1], start.f[2]
            if status == OK and strain_uniformly(model, copysign(INFINITY, N - 1e-300), &p, &unused) != NOT_CONVERGED:
                if fabs(p.f[0] - centre[0]) <= ROUGH_BALANCE * model.strength:
                    for i in range(directions):
                        write_state(model, &p, &out[i * STATE])
                    return
    if status != OK:
        write_failures(status, utilisation, directions, out)
        return
    for i in range(directions):
        unit_vector(360.0 * i / directions, &bending.c, &bending.s)
        bending_path(model, &bending, &path)
        memcpy(path.base, centre, sizeof(centre))
        status = OK
        if not (warm and land(&path, &p, AT_LIMIT, 0) and p.load > 0):
            status = climb_to_end(&path, &start, &result)
            p = result.best
        warm = status == OK and model.monotone
        if status == OK:
            write_state(model, &p, &out[i * STATE])
        else:
            write_failure(status, NAN, &out[i * STATE])
