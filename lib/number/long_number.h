/* Numbers with more digits than a double holds, such as nanoseconds since 1970. Such a number is a
 * double and its "residue": what rounding to that double left out. */
#ifndef KS_NUMBER_LONG_NUMBER_H
#define KS_NUMBER_LONG_NUMBER_H

#include "number/number.h"

/* Below this size a time has no residue, and no origin. */
#define LARGE_TIME 0x1p20

/* The residue of a number that was read from `text` as `value`. */
double ks_number_residue(Span text, double value);
/* Whether a time has at most this many significant digits, for a count up to 17. */
bool ks_fits_digits(double value, double residue, int digits);
/* Whether a time is a double that was printed in full. Its last digit then only tells that double
 * from its neighbours, and its residue means nothing. Short times may be either. */
typedef enum { PRINTED_EITHER, PRINTED_DOUBLE, PRINTED_DECIMAL } Printed;
Printed ks_how_printed(double value, double residue);

/* Writes origin + offset with all of the origin's digits, and the offset's as `format` has them. */
char *ks_write_from_origin(char *out, double origin, double offset, NumberFormat format);

#endif
