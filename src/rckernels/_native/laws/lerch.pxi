# Φ(a, z) = ∫₀¹ t^(a-1) / (1 + z·t) dt for a > 0 and z ≥ 0.
#
# With 1/(1 + y) = Σ w_k·y^k on [0, 1]:
#   z ≤ 1:  Φ = Σ w_k·z^k / (a + k)
#   z > 1:  Φ = z^-a·(Φ(a, 1) + Σ w_k·(z^δ_k - 1)/δ_k),  δ_k = a - 1 - k.
# Apart from the δ nearest zero, which goes through expm1, the second is a polynomial in 1/z and a
# constant. A table holds both polynomials, then that constant, that δ and w/δ.

cdef enum:
    LERCH_TABLE = 2 * LERCH_TERMS + 3


cdef inline void lerch_prepare(vec a, vec* table) noexcept nogil:
    cdef vec constant = splat(0.0), pole = splat(-1.0), residue = splat(0.0), delta, near, shared
    cdef int k
    for k in range(LERCH_TERMS):
        delta = a - (k + 1.0)
        near = both(greater(delta, splat(-0.5)), at_most(delta, splat(0.5)))
        pole = select(near, delta, pole)
        residue = select(near, splat(RECIPROCAL[k]), residue)
        delta = select(near, splat(1.0), delta)
        shared = splat(RECIPROCAL[k]) / ((a + <double> k) * delta)  # one division for both polynomials
        table[k] = shared * delta
        table[LERCH_TERMS + k] = only(unless(near), shared * (a + <double> k))
        constant += table[k] - table[LERCH_TERMS + k]
    pole = select(equal(pole, splat(0.0)), splat(1e-100), pole)
    table[2 * LERCH_TERMS] = constant
    table[2 * LERCH_TERMS + 1] = pole
    table[2 * LERCH_TERMS + 2] = residue / pole


cdef inline vec lerch_polynomial(const vec* c, vec y) noexcept nogil:
    """Four interleaved Horner chains, which the processor overlaps."""
    cdef vec chain[4]
    cdef vec y2 = y * y, y4 = y2 * y2
    cdef int k
    for k in range(LERCH_TERMS - 4, LERCH_TERMS):
        chain[k % 4] = c[k]
    for k in range(LERCH_TERMS - 5, -1, -1):
        chain[k % 4] = chain[k % 4] * y4 + c[k]
    return (chain[0] + y * chain[1]) + y2 * (chain[2] + y * chain[3])


cdef inline vec lerch(const vec* table, vec y, vec log_z, vec z_to_minus_a) noexcept nogil:
    """y is the lesser of z and 1/z."""
    cdef vec beyond = greater(log_z, splat(0.0)), value = lerch_polynomial(table, y)
    cdef const vec* rest = table + 2 * LERCH_TERMS
    if not any_lane(beyond):
        return value
    y = y * lerch_polynomial(table + LERCH_TERMS, y) + z_to_minus_a * (rest[0] + rest[2] * vexpm1(rest[1] * log_z))
    return select(beyond, y, value)
