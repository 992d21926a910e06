/* The limits that the manual promises, in one place. */
#ifndef KS_BASE_LIMITS_H
#define KS_BASE_LIMITS_H

#include <stddef.h>

#define MAX_INPUT_BYTES ((size_t)1 << 31)
#define MAX_LINE_BYTES ((size_t)1 << 24)
#define MAX_COLUMNS ((size_t)65536)
#define MAX_JSON_DEPTH ((size_t)1000)
#define MAX_DEGREE ((size_t)64)
#define MAX_ROWS 1e9
/* Numbers that a file may expand to, through sparse JSON rows or shared glTF accessors. */
#define MAX_CELLS ((size_t)1 << 28)
/* Bytes that a glTF's packed keys may expand to. */
#define MAX_UNPACKED_BYTES ((size_t)1 << 28)
/* Segments that repeating or approximating one curve may produce. */
#define MAX_SEGMENTS ((size_t)20000000)
/* Segments beyond a curve's own that a plot, --tolerance or a length may repeat. */
#define MAX_REPEATS 100000
#define MAX_JOBS ((size_t)256)

/* The newest version of the JSON that -e keys and -e bspline write. */
#define FORMAT_VERSION 1

#endif
