/* The first and last equations of the C2 cubic, which its boundaries give. */
#include "fit/cubic.h"

EndRow ks_end_row(const Run *run, size_t end)
{
    const ptrdiff_t count = (ptrdiff_t)run->count;
    const ptrdiff_t near = end ? count - 1 : 0;
    const ptrdiff_t far = end ? count - 2 : 1;
    const double h = ks_step(run, near);
    const double secant = ks_secant(run, near);
    const bool both_alike = run->ends[0].boundary == run->ends[1].boundary;
    Boundary boundary = run->ends[end].boundary;
    if (boundary == BOUNDARY_CLAMPED)
        return (EndRow){1, 0, ks_end_value(run, end, 1)};
    if (boundary == BOUNDARY_NATURAL)
        return (EndRow){2, 1, 3 * secant + (end ? 1 : -1) * ks_end_value(run, end, 2) * h / 2};
    /* Too few keys for the condition: two make a line, and three a parabola. */
    if (count == 1 && (boundary == BOUNDARY_NOT_A_KNOT || both_alike))
        return (EndRow){1, 0, secant};
    /* A parabola's two end slopes have its secant as their mean. */
    if (boundary == BOUNDARY_PARABOLIC || (count == 2 && both_alike))
        return (EndRow){1, 1, 2 * secant};
    /* Not-a-knot: the two end segments are one cubic. The third slope is eliminated with the
     * neighbour's own equation, so that the system stays tridiagonal. */
    const double sum = h + ks_step(run, far);
    const double near_share = h / sum;
    const double far_share = ks_step(run, far) / sum;
    return (EndRow){far_share, 1,
                    (2 + near_share) * far_share * secant +
                        near_share * near_share * ks_secant(run, far)};
}
