/* Four lanes for GCC and Clang on x86-64. See lanes.h.
 *
 * exp and log are written out because no vector maths library exists on every platform. Both are
 * plain Taylor series after an exact range reduction, good to about one ulp.
 */
#include <immintrin.h>

#define RC_LANES 4
typedef double vec __attribute__((vector_size(32), aligned(8), may_alias));
typedef uint64_t rc_bits __attribute__((vector_size(32)));

RC_INLINE vec rc_splat(double a) { return _mm256_set1_pd(a); }
RC_INLINE vec rc_less(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
RC_INLINE vec rc_at_most(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
RC_INLINE vec rc_equal(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
RC_INLINE vec rc_both(vec a, vec b) { return _mm256_and_pd(a, b); }
RC_INLINE vec rc_either(vec a, vec b) { return _mm256_or_pd(a, b); }
RC_INLINE vec rc_not(vec a) { return (vec)~(rc_bits)a; }
RC_INLINE vec rc_select(vec mask, vec a, vec b) { return _mm256_blendv_pd(b, a, mask); }
RC_INLINE int rc_any(vec mask) { return _mm256_movemask_pd(mask) != 0; }
RC_INLINE int rc_all(vec mask) { return _mm256_movemask_pd(mask) == 15; }
RC_INLINE int rc_lane_set(vec mask, int i) { return (_mm256_movemask_pd(mask) >> i) & 1; }
RC_INLINE double rc_lane(vec a, int i) { return a[i]; }
RC_INLINE vec vmin(vec a, vec b) { return _mm256_min_pd(a, b); }
RC_INLINE vec vmax(vec a, vec b) { return _mm256_max_pd(a, b); }
RC_INLINE vec vabs(vec a) { return _mm256_andnot_pd(rc_splat(-0.0), a); }
RC_INLINE vec vsqrt(vec a) { return _mm256_sqrt_pd(a); }
RC_INLINE vec rc_next_outward(vec a) { return (vec)((rc_bits)a + 1); }

/* The zero is hidden from the compiler, which would make this a slow string instruction. */
RC_INLINE void rc_clear(vec *a, int n) {
    __m256d zero = _mm256_setzero_pd();
    __asm__("" : "+x"(zero));
    for (int i = 0; i < n; i++) a[i] = zero;
}

RC_INLINE double rc_total(vec a) {
    __m128d pair = _mm256_castpd256_pd128(a) + _mm256_extractf128_pd(a, 1);
    return pair[0] + pair[1];
}

/* The total of each of n vectors, four at a time. */
RC_INLINE void rc_totals(const vec *a, int n, double *out) {
    int i = 0;
    for (; i + 4 <= n; i += 4) {
        __m256d first = _mm256_hadd_pd(a[i], a[i + 1]), second = _mm256_hadd_pd(a[i + 2], a[i + 3]);
        *(vec *)(out + i) = _mm256_permute2f128_pd(first, second, 0x21) + _mm256_blend_pd(first, second, 12);
    }
    for (; i < n; i++) out[i] = rc_total(a[i]);
}

RC_INLINE double rc_greatest(vec a) {
    __m128d pair = _mm_max_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return pair[0] > pair[1] ? pair[0] : pair[1];
}

/* ln 2 in two parts, the first short enough that its multiples are exact. */
#define RC_LN2_HIGH 0x1.62e42feep-1
#define RC_LN2_LOW 0x1.a39ef35793c76p-33
/* Adding this leaves a rounded integer in the low bits. */
#define RC_SHIFT 0x1.8p52

/* exp(a) = scale * (1 + result), for |a| <= 708. */
RC_INLINE vec rc_exp_parts(vec a, vec *scale) {
    vec shifted = a * 0x1.71547652b82fep0 + RC_SHIFT, k = shifted - RC_SHIFT;
    vec r = (a - k * RC_LN2_HIGH) - k * RC_LN2_LOW, r2 = r * r, r4 = r2 * r2;
    vec low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    vec middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    vec high = (1.0 / 3628800 + r * (1.0 / 39916800))
               + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800.0));
    *scale = (vec)(((rc_bits)shifted + 1023) << 52);
    return r + r2 * (low + r4 * (middle + r4 * high));
}

RC_INLINE vec rc_or_infinity(vec a, vec result) {
    return rc_select(rc_less(rc_splat(708.0), a), rc_splat(INFINITY), result);
}

RC_INLINE vec vexp(vec a) {
    vec scale, rest = rc_exp_parts(a, &scale);
    return rc_or_infinity(a, _mm256_andnot_pd(rc_less(a, rc_splat(-708.0)), scale + scale * rest));
}

RC_INLINE vec vexpm1(vec a) {
    vec scale, rest = rc_exp_parts(vmax(rc_splat(-40.0), a), &scale);
    return rc_or_infinity(a, (scale - 1.0) + scale * rest);
}

/* Subnormal arguments count as zero. */
RC_INLINE vec vlog(vec a) {
    /* a = 2^k (1 + f) with 1 + f between sqrt(1/2) and sqrt(2); log(1 + f) = 2 atanh(s). */
    const uint64_t root_half = 0x3fe6a09e667f3bcd, one = 0x3ff0000000000000;
    rc_bits exponent = ((rc_bits)a + (one - root_half)) >> 52;
    vec k = (vec)(exponent | (rc_bits)rc_splat(0x1p52)) - (0x1p52 + 1023);
    vec f = (vec)((rc_bits)a + one - (exponent << 52)) - 1.0;
    vec s = f / (2.0 + f), z = s * s, z2 = z * z, z4 = z2 * z2;
    vec low = (2.0 / 3 + z * (2.0 / 5)) + z2 * (2.0 / 7 + z * (2.0 / 9));
    vec middle = (2.0 / 11 + z * (2.0 / 13)) + z2 * (2.0 / 15 + z * (2.0 / 17));
    vec series = z * (low + z4 * (middle + z4 * (2.0 / 19 + z * (2.0 / 21))));
    vec result = k * RC_LN2_HIGH + ((f - s * (f - series)) + k * RC_LN2_LOW);
    vec tiny = rc_less(a, rc_splat(0x1p-1022));
    vec special = rc_select(rc_less(a, rc_splat(0.0)), rc_splat(NAN), rc_splat(-INFINITY));
    return rc_select(tiny, special, rc_select(rc_less(a, rc_splat(INFINITY)), result, a));
}

RC_INLINE vec rc_log1p(vec a) {
    vec sum = 1.0 + a, lost = (a - (sum - 1.0)) / sum;
    return vlog(sum) + rc_both(rc_equal(lost, lost), lost);
}

RC_INLINE vec rc_pow(vec base, vec exponent) {
    vec result = vexp(exponent * vlog(base)), negative = rc_less(base, rc_splat(0.0));
    if (rc_any(negative))
        for (int i = 0; i < RC_LANES; i++)
            if (base[i] < 0.0) result[i] = pow(base[i], exponent[i]);
    return rc_select(rc_equal(exponent, rc_splat(0.0)), rc_splat(1.0), result);
}
