/* A clip by what it drives: a property is one target, with all the components that drive it. */
#ifndef KS_WRAP_PROPERTIES_H
#define KS_WRAP_PROPERTIES_H

#include "wrap/vector.h"

typedef struct {
    Target target;
    const Track *track; /* the first that drives it */
    VectorSlot *slots;  /* one for each of the target's numbers */
    bool is_whole;      /* it is that track, and nothing else */
} Property;

typedef struct {
    Property *items;
    size_t count, capacity;
} Properties;

/* Puts every component of every track in one property: that of its target. */
bool ks_list_properties(Pool *pool, const ks_clip *clip, Properties *properties);
/* A property as an engine has it: in its units, and with angles as a rotation. Unless that is a
 * track's own curve, it covers `range`. */
const ks_curve *ks_property_curve(Pool *pool, const Property *property, const double range[2],
                                  ks_report *report);

#endif
