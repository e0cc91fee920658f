/* `vec` holds LANES doubles that are computed side by side.
 *
 * Cython takes it for a double, so one source serves every processor path: four lanes with AVX2 or
 * AVX-512, and a plain double for any C99 compiler. A comparison gives a mask for select().
 * No lane's result ever depends on its neighbours, so results do not depend on how work is batched.
 */
#ifndef RCKERNELS_LANES_H
#define RCKERNELS_LANES_H

#include <math.h>
#include <stdint.h>

#if defined(__GNUC__)
#define RC_INLINE static inline __attribute__((always_inline))
#else
#define RC_INLINE static __inline
#endif

#ifdef RC_VECTOR
#include "lanes_x86.h"
#else

#define RC_LANES 1
typedef double vec;

#define RC_UNARY(name, expr) RC_INLINE vec name(vec a) { return expr; }
#define RC_BINARY(name, expr) RC_INLINE vec name(vec a, vec b) { return expr; }
RC_UNARY(rc_splat, a)
RC_INLINE void rc_clear(vec *a, int n) { while (n--) a[n] = 0.0; }
RC_UNARY(rc_total, a)
RC_INLINE void rc_totals(const vec *a, int n, double *out) { while (n--) out[n] = a[n]; }
RC_UNARY(rc_not, a == 0.0)
RC_UNARY(vabs, fabs(a))
RC_UNARY(vsqrt, sqrt(a))
RC_UNARY(vexp, exp(a))
RC_UNARY(vexpm1, expm1(a))
RC_UNARY(vlog, log(a))
RC_UNARY(rc_log1p, log1p(a))
RC_BINARY(rc_less, a < b)
RC_BINARY(rc_at_most, a <= b)
RC_BINARY(rc_equal, a == b)
RC_BINARY(rc_both, a != 0.0 && b != 0.0)
RC_BINARY(rc_either, a != 0.0 || b != 0.0)
RC_BINARY(vmin, a < b ? a : b)
RC_BINARY(vmax, a > b ? a : b)
RC_BINARY(rc_pow, pow(a, b))
RC_UNARY(rc_next_outward, nextafter(a, a * INFINITY))
RC_INLINE vec rc_select(vec mask, vec a, vec b) { return mask != 0.0 ? a : b; }
RC_INLINE int rc_any(vec mask) { return mask != 0.0; }
RC_INLINE int rc_all(vec mask) { return mask != 0.0; }
RC_INLINE double rc_greatest(vec a) { return a; }
RC_INLINE double rc_lane(vec a, int i) { (void)i; return a; }
RC_INLINE int rc_lane_set(vec mask, int i) { (void)i; return mask != 0.0; }

#endif

RC_INLINE vec rc_greater(vec a, vec b) { return rc_less(b, a); }
RC_INLINE vec rc_at_least(vec a, vec b) { return rc_at_most(b, a); }
RC_INLINE vec rc_finite(vec a) { return rc_less(vabs(a), rc_splat(INFINITY)); }
RC_INLINE vec rc_only(vec mask, vec a) { return rc_select(mask, a, rc_splat(0.0)); }
RC_INLINE vec rc_clamp(vec a, vec low, vec high) { return vmin(vmax(a, low), high); }
RC_INLINE void rc_put(vec *a, int i, double value) { ((double *)a)[i] = value; }

RC_INLINE vec vsign(vec a) {
    const vec zero = rc_splat(0.0), one = rc_splat(1.0);
    return rc_only(rc_less(zero, a), one) - rc_only(rc_less(a, zero), one);
}

/* At the end of a branch rounding can put an argument just outside its domain. */
RC_INLINE vec rc_onto(vec a, double edge) {
    vec just_below = rc_both(rc_less(a, rc_splat(edge)), rc_less(rc_splat(edge - 1e-14), a));
    return rc_select(just_below, rc_splat(edge), a);
}
RC_INLINE vec vlog1p(vec a) { return rc_log1p(rc_onto(a, -1.0)); }
RC_INLINE vec vpow(vec base, vec exponent) { return rc_pow(rc_onto(base, 0.0), exponent); }

RC_INLINE vec vpow_over_base(vec base, vec exponent, vec power) {
    const vec one = rc_splat(1.0);
    vec at_zero = rc_select(rc_less(exponent, one), rc_splat(INFINITY),
                            rc_only(rc_equal(exponent, one), one));
    return rc_select(rc_at_most(base, rc_splat(0.0)), at_zero, power / base);
}

RC_INLINE vec vpow_times_log(vec base, vec power) {
    return rc_only(rc_greater(base, rc_splat(0.0)), power * vlog(base));
}

/* Rarer functions go through the C library, a lane at a time. */
#define RC_BY_LANE(name)                                                     \
    RC_INLINE vec v##name(vec a) {                                           \
        vec out = a;                                                         \
        for (int i = 0; i < RC_LANES; i++) rc_put(&out, i, name(rc_lane(a, i))); \
        return out;                                                          \
    }
RC_BY_LANE(sin) RC_BY_LANE(cos) RC_BY_LANE(tan) RC_BY_LANE(asin) RC_BY_LANE(acos) RC_BY_LANE(atan)
RC_BY_LANE(sinh) RC_BY_LANE(cosh) RC_BY_LANE(tanh) RC_BY_LANE(asinh) RC_BY_LANE(acosh)
RC_BY_LANE(atanh) RC_BY_LANE(erf) RC_BY_LANE(erfc)

RC_INLINE vec vatan2(vec a, vec b) {
    vec out = a;
    for (int i = 0; i < RC_LANES; i++) rc_put(&out, i, atan2(rc_lane(a, i), rc_lane(b, i)));
    return out;
}

#endif
