# Following a load path to a given load, or to its first strain limit.

cpdef enum:  # Status
    OK
    CAPACITY_EXCEEDED
    NOT_CONVERGED

ctypedef struct Climb:
    Point best                  # the greatest load; or the goal, once reached
    Point end
    bint whole                  # locate the end even where it carries less, and the events
    bint found[3]               # by gauge
    Point event[3]

# A section that has opened, and carries less than this share of its strength, carries nothing.
cdef double NO_LOAD = 1e-8


cdef inline bint within(const Point* p) noexcept nogil:
    return p.outcome == SETTLED and p.share <= AT_LIMIT + LIMIT_TOLERANCE


cdef inline bint at_limit(const Point* p) noexcept nogil:
    return p.share >= 1 - 1e-9


cdef inline double extent(const Path* path, const Point* p) noexcept nogil:
    return size(p.e) + 1e-3 * path.model.feature


cdef inline bint endless(const Path* path, const Point* p) noexcept nogil:
    """The section has opened with no limit in sight, as plain concrete does under a load outside it."""
    cdef double opening = size(p.e)
    return opening > 1e4 or (p.share * path.model.reach < 1e-2 * opening
                             and size(p.f) + size(path.base) < NO_LOAD * force_scale(path.model, p.e))


cdef inline double measure(const Path* path, const Point* p, int gauge, double* rate) noexcept nogil:
    cdef Reading reading
    if p.outcome != SETTLED:
        rate[0] = NAN
        return INFINITY
    if gauge == LOAD:
        rate[0] = p.slope
        return p.load
    if gauge == LIMIT:
        rate[0] = p.share_rate
        return p.share
    read(path.model, p.e, gauge, &reading)
    rate[0] = dot(reading.gradient, p.tangent)
    return reading.share


cdef bint locate(const Path* path, int gauge, double target, double tolerance, bint hasty, Point* low, Point* high) noexcept nogil:
    """Narrow a bracket of a gauge's target: True with the root in low, False if it closes on a jump.

    A hasty search does not look closely at a part of the path where the load is falling.
    """
    cdef double rate_low, rate_high, below, above, width, s, from_low, from_high, nearest
    cdef double old_width = INFINITY, old_nearest = INFINITY
    cdef Point trial
    cdef int i
    for i in range(300):
        below = target - measure(path, low, gauge, &rate_low)
        above = measure(path, high, gauge, &rate_high) - target
        if above <= tolerance:
            low[0] = high[0]
        if min(below, above) <= tolerance:
            return True
        width, nearest = high.s - low.s, min(below, above)
        if width <= max((1e-3 if hasty and low.slope < 0 else 1e-15) * size(low.e), 1e-300):
            break
        from_low, from_high = low.s + below / rate_low, high.s - above / rate_high
        s = from_high if above < below else from_low
        if not low.s < s < high.s:
            s = from_low if above < below else from_high
        if not low.s < s < high.s and high.s <= from_low < high.s + 0.02 * width:
            s = high.s - 0.02 * width
        if not low.s < s < high.s or (width > 0.5 * old_width and nearest > 0.5 * old_nearest):
            s = 0.5 * (low.s + high.s)
        old_width, old_nearest = width, nearest
        # With softening or cracking, only the low end is known to be on this branch.
        if high.outcome == SETTLED and high.s - s < (0.5 if path.model.monotone else 1e-3) * width:
            advance(path, high, s, &trial)
        else:
            advance(path, low, s, &trial)
        if measure(path, &trial, gauge, &s) > target:
            high[0] = trial
        else:
            low[0] = trial
    return False


cdef inline double load_noise(const Path* path, const Point* p) noexcept nogil:
    return 20 * BALANCE * force_scale(path.model, p.e)


cdef inline bint past_peak(const Path* path, const Point* low, const Point* p) noexcept nogil:
    return not within(p) or p.slope <= 0 or p.load < low.load - load_noise(path, p)


cdef bint locate_peak(const Path* path, Point* low, Point* high) noexcept nogil:
    """Narrow a bracket of a peak: True with a smooth peak in low, False if it closes on a corner."""
    cdef double width, t, flat, earlier = INFINITY
    cdef Point trial
    cdef int i
    for i in range(300):
        width = high.s - low.s
        if width <= 1e-13 * size(low.e):
            break
        t = 0.5
        if within(high) and high.slope <= 0:
            # The tangents meet at a corner; if they meet midway the peak is smooth.
            t = ((high.load - low.load) / width - high.slope) / (low.slope - high.slope)
            if fabs(t - 0.5) < 0.1 or (low.slope - high.slope) * width < load_noise(path, low):
                t = low.slope / (low.slope - high.slope)
            t = max(1e-4, min(1 - 1e-4, t)) if -1e-3 < t < 1.001 else 0.5
        if i % 3 == 2:
            if width > 0.25 * earlier:
                t = 0.5
            earlier = width
        advance(path, low, low.s + t * width, &trial)
        flat = 1e-12 * force_scale(path.model, trial.e) / size(trial.e)
        if within(&trial) and fabs(trial.slope) <= flat and trial.load >= low.load - load_noise(path, low):
            low[0] = trial
            return True
        if past_peak(path, low, &trial):
            high[0] = trial
        else:
            low[0] = trial
    return False


cdef inline double stride(const Path* path, const Point* p) noexcept nogil:
    """The next step in s. It aims straight at the limit, or at where something starts to soften."""
    cdef const Model* model = path.model
    cdef double ds, here = size(p.e)
    cdef double leap = (2 * here + 2 * model.feature) / size(p.tangent)
    if p.share_rate > 0:
        leap = min(leap, (AT_LIMIT * model.safe_share - p.share) / p.share_rate)
    if model.monotone:
        ds = leap
    else:
        ds = 0.3 * (here + model.feature) / size(p.tangent)
        if p.share_rate > 0:
            ds = max(leap, min(ds, 0.15 / p.share_rate))
    return max(ds, 1e-9 * extent(path, p))


cdef inline bint may_hide_peak(const Path* path, const Point* a, const Point* b, double best) noexcept nogil:
    """Whether the slopes at both ends leave room for a peak, above the best, that they do not show."""
    cdef double width = b.s - a.s, change = b.load - a.load, noise = 10 * load_noise(path, b)
    cdef double highest = max(a.load, b.load), rate
    if highest + 2 * max(fabs(a.slope), fabs(b.slope)) * width < best:
        return False
    if b.slope < 0 and a.slope * width < noise < change:  # it has snapped up onto a falling branch
        return width > 1e-11 * extent(path, a)
    if width <= 1e-4 * extent(path, a):
        return False
    # Cracks that start at several corners can make several peaks close together.
    if path.model.cracks and fabs(a.slope - b.slope) * width > 0.01 * fabs(highest) + noise:
        if width > 1e-3 * extent(path, a) and measure(path, b, CRACKING, &rate) > 1:
            return True
    if a.slope > 0 and b.slope > 0:
        # Flattening towards the limit, it may dip and rise again, with nothing later to outdo that peak.
        if b.share > 0.9 and b.slope < 0.6 * a.slope and width > 1e-2 * extent(path, a):
            return True
        return -noise < change < 0.8 * min(a.slope, b.slope) * width - noise
    return a.slope < 0 and b.slope < 0 and change > 0.5 * max(a.slope, b.slope) * width + noise


cdef inline bint may_hide_limit(const Path* path, const Point* a, const Point* b) noexcept nogil:
    """Whether the path may have left the limits and come back, as it can close to the squash load.

    The share of the limit is convex in e, and the path stays within the reach of its end tangents.
    """
    cdef double width = b.s - a.s
    if width <= 1e-4 * extent(path, a):
        return False
    return outside(path.model, b.e, b.tangent, -0.5 * width) or outside(path.model, a.e, a.tangent, 0.5 * width)


cdef bint bridge(const Path* path, Point* low, const Point* high) noexcept nogil:
    """Without softening, a jump in e at one s is a line of equal equilibria: go along it to the limit."""
    cdef double step[3]
    cdef double t, near = 0, far = 1
    cdef Reading reading
    cdef Point trial
    cdef int i, j
    for j in range(3):
        step[j] = high.e[j] - low.e[j]
    for i in range(60):
        t = 0.5 * (near + far)
        for j in range(3):
            trial.e[j] = low.e[j] + t * step[j]
        read(path.model, trial.e, LIMIT, &reading)
        near, far = (t, far) if reading.share <= AT_LIMIT else (near, t)
    move(path.model, &trial, low.e, step, near)
    if imbalance(path, &trial, step) > ROUGH_BALANCE * force_scale(path.model, trial.e):
        return False
    describe(path, &trial)
    low[0] = trial
    return True


cdef void note_events(const Path* path, const Point* a, const Point* b, Climb* out) noexcept nogil:
    cdef Point low, high
    cdef double rate, share
    cdef int gauge
    for gauge in range(CRACKING, YIELDING + 1):
        share = measure(path, b, gauge, &rate)
        if out.found[gauge] or share < 1 - 1e-9:
            continue
        low, high = a[0], b[0]
        if not locate(path, gauge, AT_LIMIT, LIMIT_TOLERANCE, False, &low, &high):
            if gauge == YIELDING and within(&high) and measure(path, &low, gauge, &rate) < 1 - 1e-9:
                low = high      # the bar yields as the section snaps
        out.found[gauge], out.event[gauge] = True, low


cdef int reach_goal(const Path* path, double goal, Point* low, Point* high) noexcept nogil:
    """The goal lies between the loads of low and high: leave its point in low."""
    cdef double scale = force_scale(path.model, high.e)
    cdef Path back
    cdef Climb result
    cdef int i
    if locate(path, LOAD, goal, BALANCE * min(scale, fabs(goal) + size(path.base) + path.model.prestress), False, low, high):
        return OK if within(low) else CAPACITY_EXCEEDED
    if goal - low.load <= ROUGH_BALANCE * scale:
        return OK
    if high.outcome == STUCK or path.turns >= 3:
        return NOT_CONVERGED
    if not within(high):
        return CAPACITY_EXCEEDED
    # The section snaps over the goal, so it is met, if at all, back along the new branch.
    back = path[0]
    back.turns += 1
    for i in range(3):
        back.d[i] = -path.d[i]
    result.whole = False
    i = climb(&back, high, -goal, &result)
    if i == OK:
        low[0] = result.best
        describe(path, low)
    return i


cdef int climb(const Path* path, const Point* start, double goal, Climb* out) noexcept nogil:
    """Follow the path until its load first reaches the goal (OK), or to its end (CAPACITY_EXCEEDED)."""
    cdef const Model* model = path.model
    cdef Point a = start[0], b, beyond, low, high
    cdef double ds = INFINITY
    cdef bint ended, resume = False, rising, hasty = not (out.whole or model.monotone)
    cdef int step, status
    describe(path, &a)
    out.best = out.end = a
    out.found[CRACKING] = out.found[YIELDING] = False
    if a.share > AT_LIMIT + LIMIT_TOLERANCE:
        out.best.load = 0
        return CAPACITY_EXCEEDED
    if a.load >= goal:
        return OK
    if out.whole:
        note_events(path, &a, &a, out)
    for step in range(3000):
        ended = False
        if resume:              # just across a jump
            b, resume = beyond, False
            ended = b.share >= AT_LIMIT - LIMIT_TOLERANCE
        else:
            ds = min(stride(path, &a), 3 * ds)
            while True:
                advance(path, &a, a.s + ds, &b)
                ended, resume = b.share >= AT_LIMIT - LIMIT_TOLERANCE, False
                if not within(&b):
                    high, b = b, a
                    if not locate(path, LIMIT, AT_LIMIT, LIMIT_TOLERANCE, hasty, &b, &high) and not at_limit(&b):
                        if not model.monotone:
                            b.slope = -fabs(b.slope)  # the branch ends here, so it has had its peak
                        advance(path, &b, high.s + 1e-10 * extent(path, &b), &beyond)
                        resume = within(&beyond)
                        ended = not resume
                        if ended and (beyond.outcome == STUCK or (model.monotone and not (
                                high.outcome == SETTLED and bridge(path, &b, &high)))):
                            return NOT_CONVERGED
                if not (may_hide_limit(path, &a, &b) or (not model.monotone and may_hide_peak(path, &a, &b, out.best.load))):
                    break
                ds = 0.5 * (b.s - a.s)
            rising = a.slope * extent(path, &a) > load_noise(path, &a)
            if not model.monotone and rising and b.s > a.s and past_peak(path, &a, &b):
                low, high = a, b
                if locate_peak(path, &low, &high):
                    b, ended, resume = low, False, False
                    b.slope = 0
                else:
                    advance(path, &low, high.s + 1e-10 * extent(path, &low), &beyond)
                    if beyond.outcome == STUCK:
                        return NOT_CONVERGED
                    b, resume = low, within(&beyond)
                    ended = not resume

        if out.whole:
            note_events(path, &a, &b, out)
        if b.load >= goal:
            status = reach_goal(path, goal, &a, &b)
            out.best = a
            return status
        if model.monotone or b.load > out.best.load or (at_limit(&b) and b.load >= out.best.load - load_noise(path, &b)):
            out.best = b
        out.end = a = b
        if ended or endless(path, &b):
            if not ended:
                if out.best.load <= NO_LOAD * force_scale(model, out.best.e):
                    out.best = start[0]
                    describe(path, &out.best)
                out.end = out.best
            if not at_limit(&out.best):
                out.best.governs = PEAK
            if not at_limit(&out.end):
                out.end.governs = PEAK
            return OK if out.best.load >= goal - ROUGH_BALANCE * force_scale(model, out.best.e) else CAPACITY_EXCEEDED
    return NOT_CONVERGED
