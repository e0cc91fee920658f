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

# Without a limit in sight (plain concrete loaded outside its outline) a path stops at this strain.
cdef double ENDLESS = 1e4


cdef inline bint within(const Point* p) noexcept nogil:
    return p.outcome == SETTLED and p.share <= AT_LIMIT + LIMIT_TOLERANCE


cdef inline bint at_limit(const Point* p) noexcept nogil:
    return p.share >= 1 - 1e-9


cdef inline double extent(const Path* path, const Point* p) noexcept nogil:
    return size(p.e) + 1e-3 * path.model.feature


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


cdef bint locate(const Path* path, int gauge, double target, double tolerance, double precision, Point* low, Point* high) noexcept nogil:
    """Narrow a bracket of a gauge's target: True with the root in low, False if it closes on a jump."""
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
        if width <= max(precision * size(low.e), 1e-300):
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
    """The next step in s. Without peaks to look for, it aims straight at the limit."""
    cdef const Model* model = path.model
    cdef double ds, here = size(p.e)
    if model.monotone:
        ds = (2 * here + 2 * model.feature) / size(p.tangent)
    else:
        ds = 0.3 * (here + model.feature) / size(p.tangent)
    if p.share_rate > 0:
        ds = min(ds, (AT_LIMIT - p.share if model.monotone else 0.15) / p.share_rate)
    return max(ds, 1e-9 * extent(path, p))


cdef inline bint may_hide_peak(const Path* path, const Point* a, const Point* b) noexcept nogil:
    """Whether the load changed less than the slopes at both ends would have it."""
    cdef double width = b.s - a.s, change = b.load - a.load, noise = 10 * load_noise(path, b)
    if width <= 1e-4 * extent(path, a):
        return False
    if a.slope > 0 and b.slope > 0:
        return -noise < change < 0.8 * min(a.slope, b.slope) * width - noise
    return a.slope < 0 and b.slope < 0 and change > 0.5 * max(a.slope, b.slope) * width + noise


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
        if not locate(path, gauge, AT_LIMIT, LIMIT_TOLERANCE, 1e-15, &low, &high):
            if gauge == YIELDING and within(&high) and measure(path, &low, gauge, &rate) < 1 - 1e-9:
                low = high      # the bar yields as the section snaps
        out.found[gauge], out.event[gauge] = True, low


cdef int reach_goal(const Path* path, double goal, Point* low, Point* high) noexcept nogil:
    """The goal lies between the loads of low and high: leave its point in low."""
    cdef double scale = force_scale(path.model, high.e)
    cdef Point trial
    cdef int i
    if locate(path, LOAD, goal, BALANCE * min(scale, fabs(goal) + size(path.base) + path.model.prestress), 1e-15, low, high):
        return OK if within(low) else NOT_CONVERGED
    if goal - low.load <= ROUGH_BALANCE * scale:
        return OK
    # The section snaps over the goal, so it is met a little way back along the new branch.
    for i in range(40):
        if not within(high) or high.slope <= 0:
            break
        if fabs(high.load - goal) <= ROUGH_BALANCE * scale:
            low[0] = high[0]
            return OK
        advance(path, high, high.s + (goal - high.load) / high.slope, &trial)
        high[0] = trial
    return NOT_CONVERGED


cdef int climb(const Path* path, const Point* start, double goal, Climb* out) noexcept nogil:
    """Follow the path until its load first reaches the goal (OK), or to its end (CAPACITY_EXCEEDED)."""
    cdef const Model* model = path.model
    cdef Point a = start[0], b, beyond, low, high
    cdef double ds, precision
    cdef bint ended, resume = False, rising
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
            ds = stride(path, &a)
            while True:
                advance(path, &a, a.s + ds, &b)
                ended, resume = b.share >= AT_LIMIT - LIMIT_TOLERANCE, False
                if not within(&b):
                    high, b = b, a
                    precision = 1e-15 if out.whole or model.monotone or a.slope >= 0 else 1e-3
                    if not locate(path, LIMIT, AT_LIMIT, LIMIT_TOLERANCE, precision, &b, &high) and not at_limit(&b):
                        advance(path, &b, high.s + 1e-10 * extent(path, &b), &beyond)
                        resume = within(&beyond)
                        ended = not resume
                        if ended and (beyond.outcome == STUCK or (model.monotone and not (
                                high.outcome == SETTLED and bridge(path, &b, &high)))):
                            return NOT_CONVERGED
                if model.monotone or not may_hide_peak(path, &a, &b):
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
        if ended or size(b.e) > ENDLESS:
            if not ended:
                if out.best.load <= ROUGH_BALANCE * model.strength:
                    out.best = start[0]
                    describe(path, &out.best)
                out.end = out.best
            if not at_limit(&out.best):
                out.best.governs = PEAK
            if not at_limit(&out.end):
                out.end.governs = PEAK
            return OK if out.best.load >= goal - ROUGH_BALANCE * force_scale(model, out.best.e) else CAPACITY_EXCEEDED
    return NOT_CONVERGED
