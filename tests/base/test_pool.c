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
