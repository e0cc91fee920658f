"""Which processor paths this machine can run."""

cdef extern from *:
    """
    #if defined(__GNUC__) && defined(__x86_64__)
    #define RC_AVX2 (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    #define RC_AVX512 (RC_AVX2 && __builtin_cpu_supports("avx512f") \
        && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq"))
    #else
    #define RC_AVX2 0
    #define RC_AVX512 0
    #endif
    """
    bint RC_AVX2, RC_AVX512

supported = ["avx512"] * RC_AVX512 + ["avx2"] * RC_AVX2 + ["portable"]
