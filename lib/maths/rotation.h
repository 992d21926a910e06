/* The ways to write a rotation, to and from a unit quaternion in the order x, y, z, w. */
#ifndef KS_MATHS_ROTATION_H
#define KS_MATHS_ROTATION_H

#include "base/text.h"
#include "maths/maths.h"

typedef enum {
    ROTATION_AS_QUATERNION,
    ROTATION_AS_EULER,
    ROTATION_AS_MATRIX,
    ROTATION_AS_VECTOR
} RotationKind;

enum { MOST_ROTATION_NUMBERS = 9 };

typedef struct {
    RotationKind kind;
    char order[4]; /* of Euler angles: XYZ turns about the body's axes, and xyz about fixed ones */
    double turn;   /* their unit: 360, or 2 pi */
    /* For a form that a file had: its columns, and how far each is after the first. */
    const char *names[MOST_ROTATION_NUMBERS];
    size_t places[MOST_ROTATION_NUMBERS];
} RotationForm;

size_t ks_rotation_width(const RotationForm *form);
/* Takes a permutation of XYZ or of xyz. */
bool ks_parse_euler_order(Span text, char order[4]);

/* The Hamilton product: the turn b, and then a. */
void ks_quaternion_product(const double a[4], const double b[4], double out[4]);
void ks_quaternion_product_jets(const Jet a[4], const Jet b[4], Jet out[4]);
void ks_quaternion_of_euler(const char *order, const double *angles, double turn, double q[4]);
/* From nine numbers, row by row. Returns how far they are from a rotation's. */
double ks_quaternion_of_matrix(const double m[9], double q[4]);
/* Writes ks_rotation_width numbers, with their derivatives. Angles are principal values. */
void ks_rotation_as(const RotationForm *form, const Jet q[4], Jet *out);

#endif
