#include <keyspline.h>
#include <stdio.h>

int main(void)
{
    const double times[] = {0, 1, 3}, at[] = {0.5, 2};
    const double values[] = {0, 0, 2, 1, 3, 5};
    double rows[2][2];
    ks_curve *curve;
    if (ks_curve_new(&curve, times, values, 3, 2, NULL, NULL) != KS_OK)
        return 1;
    ks_curve_sample(curve, 0, at, 2, rows[0]);
    for (int i = 0; i < 2; i++)
        printf("%g: %g, %g\n", at[i], rows[i][0], rows[i][1]);
    ks_curve_free(curve);
    return 0;
}
