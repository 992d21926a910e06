/* The shortcuts that use AVX2 are compiled on x86-64, and run where the CPU has it. */
#ifndef KS_BASE_AVX2_H
#define KS_BASE_AVX2_H

#include <stdbool.h>

#ifdef __x86_64__

#include <immintrin.h>

#define HAS_VECTOR_PATH
#define VECTOR __attribute__((target("avx2,bmi,fma")))

/* Whether a function that is marked VECTOR may be called. */
static inline bool ks_has_vectors(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("fma");
}

#endif
#endif
