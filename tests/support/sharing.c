#include "sharing.h"

#include <math.h>
#include <pthread.h>

#include "flags.h"

typedef struct {
    const ks_curve *curve;
    bool is_right;
} Sharer;

static void *sample_often(void *own)
{
    Sharer *sharer = own;
    for (int i = 0; i <= 1000; i++) {
        const double t = i / 500.0;
        double value;
        ks_curve_sample(sharer->curve, 0, &t, 1, &value);
        sharer->is_right &= fabs(value - 2 * t) < 1e-9;
    }
    return NULL;
}

static bool share(const char *flags)
{
    static const double times[] = {0, 1, 2};
    static const double values[] = {0, 2, 4};
    ks_options *options = ks_options_new();
    ks_curve *curve = NULL;
    bool ok = set_flags(options, flags, NULL) == KS_OK &&
              ks_curve_new(&curve, times, values, 3, 1, options, NULL) == KS_OK;
    Sharer sharers[] = {{curve, true}, {curve, true}};
    pthread_t thread;
    ok = ok && pthread_create(&thread, NULL, sample_often, &sharers[0]) == 0;
    if (ok) {
        sample_often(&sharers[1]);
        pthread_join(thread, NULL);
    }
    ks_curve_free(curve);
    ks_options_free(options);
    return ok && sharers[0].is_right && sharers[1].is_right;
}

bool threads_share_a_curve(void)
{
    return share("spline=linear") && share("spline=cubic constant-speed");
}
