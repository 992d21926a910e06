/* The choices that options make, as types. options.def has their words. */
#ifndef KS_OPTIONS_CHOICES_H
#define KS_OPTIONS_CHOICES_H

/* The spline types. fit/types.c has a row for each. */
typedef enum {
    SPLINE_STEP,
    SPLINE_LINEAR,
    SPLINE_HERMITE,
    SPLINE_CATMULL_ROM,
    SPLINE_TCB,
    SPLINE_CUBIC,
    SPLINE_PCHIP,
    SPLINE_STEFFEN,
    SPLINE_AKIMA,
    SPLINE_MAKIMA,
    SPLINE_LAGRANGE,
    SPLINE_BEZIER,
    SPLINE_BSPLINE,
    SPLINE_NURBS,
    SPLINE_QUINTIC,
    SPLINE_NONE /* no type is named */
} SplineKind;

/* The condition at one end of a spline. */
typedef enum {
    BOUNDARY_NATURAL,
    BOUNDARY_NOT_A_KNOT,
    BOUNDARY_CLAMPED,
    BOUNDARY_PARABOLIC,
    BOUNDARY_SECANT,
    BOUNDARY_DUPLICATE,
    BOUNDARY_TRIM,
    BOUNDARY_PERIODIC
} Boundary;

typedef enum {
    PARAM_TIME,
    PARAM_UNIFORM,
    PARAM_CHORD,
    PARAM_CHORD_LENGTH,
    PARAM_CENTRIPETAL
} Param;

typedef enum { ROTATION_SLERP, ROTATION_NLERP, ROTATION_SQUAD } RotationMethod;

typedef enum { ANGLE_DEGREES, ANGLE_RADIANS } AngleUnit;

/* What a curve does outside its keys. */
typedef enum {
    OUTSIDE_HOLD,
    OUTSIDE_LINEAR,
    OUTSIDE_EXTEND,
    OUTSIDE_CYCLE,
    OUTSIDE_CYCLE_OFFSET,
    OUTSIDE_PING_PONG,
    OUTSIDE_ERROR,
    OUTSIDE_EMPTY
} Outside;

/* The axes of --orient. An axis and its opposite are AXIS_MINUS_X apart. */
typedef enum { AXIS_X, AXIS_Y, AXIS_Z, AXIS_MINUS_X, AXIS_MINUS_Y, AXIS_MINUS_Z } Axis;

typedef enum { REDUCE_TO_HERMITE, REDUCE_TO_LINEAR } ReduceTo;

/* What a table's column, or a JSON key's member, holds. */
typedef enum {
    ROLE_VALUE,
    ROLE_NONE,
    ROLE_TIME,
    ROLE_DURATION,
    ROLE_DURATION_BEFORE,
    ROLE_POINT,
    ROLE_EASE,
    ROLE_EASE_BEFORE,
    ROLE_IN,
    ROLE_OUT,
    ROLE_TANGENT,
    ROLE_IN_HANDLE,
    ROLE_OUT_HANDLE,
    ROLE_IN_OFFSET,
    ROLE_OUT_OFFSET
} Role;

/* What keys at one time become. */
typedef enum { DUPLICATES_CUT, DUPLICATES_FIRST, DUPLICATES_LAST, DUPLICATES_MEAN } Duplicates;

/* How the rows' times are chosen. */
typedef enum {
    GRID_DEFAULT, /* no option chooses */
    GRID_SAMPLES,
    GRID_STEP,
    GRID_FPS,
    GRID_PER_SEGMENT,
    GRID_LIST,
    GRID_KEYS,
    GRID_ROWS,
    GRID_LIKE,
    GRID_WHERE,
    GRID_SPACING,
    GRID_TOLERANCE
} GridKind;

typedef enum { ENDPOINT_GRID, ENDPOINT_INCLUDE, ENDPOINT_EXCLUDE } Endpoint;

/* How the time column is written. */
typedef enum {
    TIME_OUT_SECONDS,
    TIME_OUT_INPUT,
    TIME_OUT_ISO,
    TIME_OUT_CLOCK,
    TIME_OUT_TIMECODE
} TimeOut;

typedef enum { PLOT_PATH, PLOT_GRAPH } PlotKind;

/* What an option may need of the output. Formats, quantities and exports each say which of these
 * they lack, and such an option is refused beside them. */
typedef enum {
    OUTPUT_GRID = 1 << 0,         /* rows at times of the user's choice */
    OUTPUT_TOLERANCE = 1 << 1,    /* something to approximate */
    OUTPUT_BREAKS = 1 << 2,       /* breaks, to which more can be added */
    OUTPUT_SPARE_HEADER = 1 << 3, /* a header that it can do without */
    OUTPUT_SPARE_TIME = 1 << 4,   /* likewise, a time column */
    OUTPUT_FILE_COLUMN = 1 << 5,  /* room for a file's name in each row */
    OUTPUT_DIGITS = 1 << 6,       /* numbers as text */
    OUTPUT_PICTURE = 1 << 7,
    OUTPUT_SAMPLES = 1 << 8,        /* a table of samples */
    OUTPUT_TEXT = 1 << 9,           /* cells that may hold any text */
    OUTPUT_LETTERS = 1 << 10,       /* a picture that is made of them */
    OUTPUT_ROTATION_FORMS = 1 << 11 /* sampled rotations, which can be shown in any form */
} OutputFeature;

#endif
