#include "maths/rotation.h"

#include <string.h>

size_t ks_rotation_width(const RotationForm *form)
{
    if (form->kind == ROTATION_AS_QUATERNION)
        return 4;
    return form->kind == ROTATION_AS_MATRIX ? 9 : 3;
}

bool ks_parse_euler_order(Span text, char order[4])
{
    if (text.size != 3)
        return false;
    memcpy(order, text.at, 3);
    order[3] = '\0';
    return (strspn(order, "xyz") == 3 || strspn(order, "XYZ") == 3) && order[0] != order[1] &&
           order[1] != order[2] && order[0] != order[2];
}

void ks_quaternion_product(const double a[4], const double b[4], double out[4])
{
    out[0] = a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1];
    out[1] = a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2];
    out[2] = a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0];
    out[3] = a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2];
}

void ks_quaternion_product_jets(const Jet a[4], const Jet b[4], Jet out[4])
{
    out[3] = ks_jet_multiply(a[3], b[3]);
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        const Jet cross = ks_jet_subtract(ks_jet_multiply(a[j], b[k]), ks_jet_multiply(a[k], b[j]));
        out[i] =
            ks_jet_add(ks_jet_add(ks_jet_multiply(a[3], b[i]), ks_jet_multiply(a[i], b[3])), cross);
        out[3] = ks_jet_subtract(out[3], ks_jet_multiply(a[i], b[i]));
    }
}

static size_t axis_of(char letter)
{
    return (size_t)(ks_lower(letter) - 'x');
}

void ks_quaternion_of_euler(const char *order, const double *angles, double turn, double q[4])
{
    q[0] = q[1] = q[2] = 0;
    q[3] = 1;
    for (size_t i = 0; order[i]; i++) {
        const double half = PI * (angles[i] / turn);
        const bool is_fixed = order[i] == ks_lower(order[i]);
        const double before[4] = {q[0], q[1], q[2], q[3]};
        double own[4] = {0, 0, 0, cos(half)};
        own[axis_of(order[i])] = sin(half);
        ks_quaternion_product(is_fixed ? own : before, is_fixed ? before : own, q);
    }
}

static void as_matrix(const Jet q[4], Jet out[9])
{
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        const Jet both = ks_jet_multiply(q[i], q[j]);
        const Jet twist = ks_jet_multiply(q[k], q[3]);
        out[4 * i] =
            ks_jet_scale(ks_jet_add(ks_jet_multiply(q[j], q[j]), ks_jet_multiply(q[k], q[k])), -2);
        out[4 * i].value += 1;
        out[3 * i + j] = ks_jet_scale(ks_jet_subtract(both, twist), 2);
        out[3 * j + i] = ks_jet_scale(ks_jet_add(both, twist), 2);
    }
}

/* The quaternion of the nearest rotation is the leading eigenvector of a symmetric matrix, which
 * for an exact one is 4 q q' (Bar-Itzhack, 2000). Its longest column starts the power method. */
double ks_quaternion_of_matrix(const double m[9], double q[4])
{
    const double trace = m[0] + m[4] + m[8];
    double outer[4][4] = {[3][3] = 1 + trace};
    size_t longest = 3;
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        outer[i][i] = 1 + 2 * m[4 * i] - trace;
        outer[i][j] = outer[j][i] = m[3 * i + j] + m[3 * j + i];
        outer[i][3] = outer[3][i] = m[3 * k + j] - m[3 * j + k];
        longest = outer[i][i] > outer[longest][longest] ? i : longest;
    }
    memcpy(q, outer[longest], sizeof outer[longest]);
    for (int round = 0; round < 3; round++) {
        double next[4] = {0};
        for (size_t i = 0; i < 16; i++)
            next[i / 4] += outer[i / 4][i % 4] * q[i % 4];
        const double size = ks_norm(next, 4);
        for (size_t c = 0; c < 4; c++)
            q[c] = next[c] / size;
    }
    Jet back[9];
    double miss = 0;
    as_matrix((const Jet[]){{q[0]}, {q[1]}, {q[2]}, {q[3]}}, back);
    for (size_t i = 0; i < 9; i++)
        miss = ks_max(miss, fabs(back[i].value - m[i]));
    return miss;
}

/* atan2, with derivatives of 0 where it has none. */
static Jet angle_of(Jet y, Jet x)
{
    const double square = x.value * x.value + y.value * y.value;
    if (square == 0)
        return (Jet){0};
    const double d1 = (x.value * y.d1 - y.value * x.d1) / square;
    return (Jet){atan2(y.value, x.value), d1,
                 (x.value * y.d2 - y.value * x.d2 - 2 * d1 * (x.value * x.d1 + y.value * y.d1)) /
                     square};
}

static Jet length_of(const Jet *parts, size_t count)
{
    Jet square = {0};
    for (size_t i = 0; i < count; i++)
        square = ks_jet_add(square, ks_jet_multiply(parts[i], parts[i]));
    const double root = sqrt(square.value);
    return root > 0 ? ks_jet_chain((Jet){root, 0.5 / root, -0.25 / (root * square.value)}, square)
                    : (Jet){0};
}

/* Bernardes and Viollet (2022): two pairs of sums of components have the half sum and the half
 * difference of the outer angles. At gimbal lock one pair vanishes, and the last angle is made 0.
 */
static void as_euler(const RotationForm *form, const Jet q[4], Jet out[3])
{
    const bool is_fixed = form->order[0] == ks_lower(form->order[0]);
    const size_t first = is_fixed ? 0 : 2;
    const size_t i = axis_of(form->order[first]);
    const size_t j = axis_of(form->order[1]);
    const double sign = j == (i + 1) % 3 ? 1 : -1;
    const Jet third = ks_jet_scale(q[3 - i - j], sign);
    const Jet low[] = {ks_jet_subtract(q[3], q[j]), ks_jet_add(q[i], third)};
    const Jet high[] = {ks_jet_add(q[3], q[j]), ks_jet_subtract(third, q[i])};
    const Jet sizes[] = {length_of(low, 2), length_of(high, 2)};
    Jet sum = angle_of(low[1], low[0]);
    Jet difference = angle_of(high[1], high[0]);
    if (sizes[0].value < 1e-12)
        sum = ks_jet_scale(difference, is_fixed ? -1 : 1);
    if (sizes[1].value < 1e-12)
        difference = ks_jet_scale(sum, is_fixed ? -1 : 1);
    out[first] = ks_jet_subtract(sum, difference);
    out[1] = ks_jet_scale(
        angle_of(ks_jet_subtract(sizes[1], sizes[0]), ks_jet_add(sizes[1], sizes[0])), 2);
    out[2 - first] = ks_jet_scale(ks_jet_add(sum, difference), sign);
    for (size_t k = 0; k < 3; k++) {
        const double angle = remainder(out[k].value, 2 * PI);
        out[k].value = fabs(angle) < 8 * DBL_EPSILON ? 0 : angle;
        out[k] = ks_jet_scale(out[k], form->turn / (2 * PI));
    }
}

/* The axis times the angle, the short way round. */
static void as_vector(const Jet q[4], Jet out[3])
{
    const double side = q[3].value < 0 ? -1 : 1;
    const Jet cosine = ks_jet_scale(q[3], side);
    const Jet sine = length_of(q, 3);
    /* Near no turn, angle / sine is 1 + (1 - cosine) / 3, which has derivatives there too. */
    const Jet ratio = sine.value > 1e-4 ? ks_jet_divide(angle_of(sine, cosine), sine)
                                        : ks_jet_scale(ks_jet_subtract((Jet){4}, cosine), 1.0 / 3);
    for (size_t c = 0; c < 3; c++)
        out[c] = ks_jet_scale(ks_jet_multiply(ratio, q[c]), 2 * side);
}

void ks_rotation_as(const RotationForm *form, const Jet q[4], Jet *out)
{
    switch (form->kind) {
    case ROTATION_AS_QUATERNION:
        memcpy(out, q, 4 * sizeof *out);
        break;
    case ROTATION_AS_EULER:
        as_euler(form, q, out);
        break;
    case ROTATION_AS_MATRIX:
        as_matrix(q, out);
        break;
    case ROTATION_AS_VECTOR:
        as_vector(q, out);
    }
}
