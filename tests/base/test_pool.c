/* Pools. */
#include "base/pool.h"
#include "support/support.h"

Test(pool, what_is_adopted_outlives_its_first_pool)
{
    enum { LARGE = 10000 };
    Pool pool = {0};
    Pool other = {0};
    double *own = ks_doubles(&pool, LARGE);
    double *small = ks_copy_doubles(&other, (const double[]){7}, 1);
    double *large = ks_doubles(&other, LARGE);
    ks_pool_adopt(&pool, &other);
    cr_expect_not(ks_pool_has(&other, large, LARGE * sizeof(double)));
    ks_pool_free(&other);
    cr_expect_eq(*small, 7);
    cr_expect(ks_pool_has(&pool, large, LARGE * sizeof(double)));
    ks_release(&pool, large);
    cr_expect(ks_pool_has(&pool, own, LARGE * sizeof(double)));
    ks_pool_free(&pool);
}

typedef struct {
    unsigned char *bytes;
    size_t size;
} Held;

static bool is_all(Held held, unsigned char byte)
{
    for (size_t i = 0; i < held.size; i++)
        if (held.bytes[i] != byte)
            return false;
    return true;
}

/* Each allocation is filled with its own number, so an overlap or a lost byte shows. */
Test(pool, allocations_are_zeroed_aligned_and_apart)
{
    uint64_t seed = 5;
    Pool pool = {0};
    Held held[200] = {{0}};
    for (size_t draw = 0; draw < 20000; draw++) {
        const unsigned char index = (unsigned char)(random_bits(&seed) % COUNT(held));
        const size_t size = random_bits(&seed) % (draw % 3 ? 70 : 1500);
        Held *own = &held[index];
        cr_assert(is_all(*own, index));
        if (draw % 2) {
            ks_release(&pool, own->bytes);
            *own = (Held){ks_alloc(&pool, size, 1), size};
            cr_assert(is_all(*own, 0));
        } else {
            own->bytes = ks_resize(&pool, own->bytes, size, 1);
            cr_assert(is_all((Held){own->bytes, size < own->size ? size : own->size}, index));
            own->size = size;
        }
        cr_assert_eq((uintptr_t)own->bytes % _Alignof(max_align_t), 0);
        memset(own->bytes, index, size);
    }
    ks_pool_free(&pool);
}
