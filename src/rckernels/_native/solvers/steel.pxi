# The least amount of a pattern of bars that carries a load.

cdef double margin_with(Model* model, double factor, const double* load) noexcept nogil:
    """With the bars' areas times this factor: the capacity over the load, less one. NaN if unknown."""
    cdef Rig rig
    cdef Path path
    cdef Point start, p
    cdef double utilisation
    model.steel_factor = factor
    load_bars(model)
    set_rig(model, NULL, &rig)
    return NAN if exhaust(&rig, load, &path, &start, &p, &utilisation) == NOT_CONVERGED else 1 / utilisation - 1


cdef double climb_hump(Model* model, const double* load, double low, double* best, double most, double high) noexcept nogil:
    """The margin is `most` at `best`, and less at low and high: raise it until it is enough or at its top."""
    cdef double factor, found
    while most < 0 and high - low > WINDOW * high:
        factor = best[0] + GOLDEN * (high - best[0] if high - best[0] > best[0] - low else low - best[0])
        found = margin_with(model, factor, load)
        if found > most:
            low, high = (best[0], high) if factor > best[0] else (low, best[0])
            best[0], most = factor, found
        else:
            low, high = (low, factor) if factor > best[0] else (factor, high)
    return most


cdef int least_steel(Model* model, const double* load, double most, double* factor, double* utilisation) noexcept nogil:
    """The least factor on the bars' areas, up to `most`, with which the section carries the load."""
    cdef double before = 0, low = 0, high = 0, short = -1, earlier = -1, margin, surplus_, trial, width = INFINITY
    cdef int i, side = 0
    model.steel_factor = 1
    load_bars(model)
    cdef double growth = PRESTRESS_GROWTH if model.prestress > 0 else STEEL_GROWTH
    margin = margin_with(model, 0, load)
    utilisation[0] = INFINITY
    while margin < 0:
        utilisation[0] = min(utilisation[0], 1 / (1 + margin))
        if earlier < short > margin + SAME and low > 0:
            trial = low
            surplus_ = climb_hump(model, load, before, &trial, short, high)
            if surplus_ >= 0:
                low, short, high, margin = before, earlier, trial, surplus_
                break
        if high >= most:
            return CAPACITY_EXCEEDED
        before, earlier, low, short = low, short, high, margin
        high = min(most, max(growth * high, LEAST_STEEL_SHARE * most))
        if low < 1 < high:      # the section's own bars are always tried
            high = 1
        margin = margin_with(model, high, load)
    surplus_ = margin
    for i in range(MAX_NARROWINGS):
        factor[0] = high
        if isnan(margin):
            break
        if 0 <= margin <= LOAD_NOISE or high - low <= PEAK_CLOSED * high or high <= CLOSED * most:
            return OK
        trial = low + (high - low) * (0.5 if lagging(i, high - low, &width) else clear_of_ends(short / (short - surplus_), CLEARANCE))
        margin = margin_with(model, trial, load)
        if margin >= 0:         # false position, with the Illinois halving
            high, surplus_, short, side = trial, margin, short * (0.5 if side > 0 else 1), 1
        else:
            low, short, surplus_, side = trial, margin, surplus_ * (0.5 if side < 0 else 1), -1
    return NOT_CONVERGED
