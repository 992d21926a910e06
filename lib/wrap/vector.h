/* Curves that put components of others together: as a vector, and as the angles of a rotation. */
#ifndef KS_WRAP_VECTOR_H
#define KS_WRAP_VECTOR_H

#include "wrap/wrap.h"

/* One number of a vector: a component of a curve, or with no curve a constant. */
typedef struct {
    const ks_curve *curve;
    size_t component;
    double still;
} VectorSlot;

typedef struct {
    const VectorSlot *slots; /* at least one has a curve. They are not copied */
    size_t width;
    double unit;     /* every number is multiplied by it */
    double range[2]; /* what it covers beside its curves' own ranges, where one does not hold */
} VectorPlan;

const ks_curve *ks_join_vector(Pool *pool, const VectorPlan *plan, ks_report *report);
/* The rotation whose angles in degrees are a curve's components. For `order`, see Target. */
const ks_curve *ks_join_angles(Pool *pool, const ks_curve *angles, const char *order,
                               ks_report *report);

#endif
