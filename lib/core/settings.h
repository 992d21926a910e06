/* Options by their long names. Flags and the members of a JSON track go through the same parser. */
#ifndef KS_CORE_SETTINGS_H
#define KS_CORE_SETTINGS_H

#include <stdint.h>

#include "core/ease.h"

typedef enum {
    /* What a file may also say of a track. */
    OPT_SPLINE,
    OPT_BOUNDARY,
    OPT_START_TANGENT,
    OPT_END_TANGENT,
    OPT_START_ACCEL,
    OPT_END_ACCEL,
    OPT_CLOSED,
    OPT_PERIOD,
    OPT_TENSION,
    OPT_CONTINUITY,
    OPT_BIAS,
    OPT_DEGREE,
    OPT_KNOTS,
    OPT_PARAM,
    OPT_EASE,
    OPT_ROTATION,
    OPT_EXTRAPOLATE,
    OPT_CONSTANT_SPEED,
    TRACK_OPTION_COUNT,
    /* Reading. */
    OPT_INPUT_FORMAT = TRACK_OPTION_COUNT,
    OPT_DELIMITER,
    OPT_SELECT,
    OPT_TIME,
    OPT_TIME_UNIT,
    OPT_COLUMNS,
    OPT_QUATERNION,
    OPT_ANGLE,
    OPT_SORT,
    OPT_CLIP,
    OPT_TRACK,
    /* Changing a clip. */
    OPT_BLEND,
    OPT_REDUCE,
    OPT_REDUCE_TO,
    /* Sampling. The first six exclude each other. */
    OPT_SAMPLES,
    OPT_STEP,
    OPT_FPS,
    OPT_PER_SEGMENT,
    OPT_AT,
    OPT_SPACING,
    OPT_TOLERANCE,
    OPT_FROM,
    OPT_TO,
    OPT_ENDPOINT,
    /* Writing. */
    OPT_EMIT,
    OPT_INSERT,
    OPT_FORMAT,
    OPT_NO_HEADER,
    OPT_NO_TIME,
    OPT_DIGITS,
    OPT_DECIMALS,
    OPT_PLOT,
    OPT_FILE_COLUMN,
    OPT_JOBS,
    OPT_NO_VECTOR,
    OPTION_COUNT
} OptionId;

#define BIT(n) ((uint64_t)1 << (n))

/* The words of each option, in the order of its list in settings.c. */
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
typedef enum {
    OUTSIDE_HOLD,
    OUTSIDE_LINEAR,
    OUTSIDE_EXTEND,
    OUTSIDE_CYCLE,
    OUTSIDE_CYCLE_OFFSET,
    OUTSIDE_PING_PONG,
    OUTSIDE_ERROR
} Outside;
typedef enum {
    INPUT_TABLE,
    INPUT_CSV,
    INPUT_TSV,
    INPUT_PLAIN,
    INPUT_JSON,
    INPUT_JSONL,
    INPUT_GLTF,
    INPUT_GLB,
    INPUT_THREE,
    INPUT_UNITY,
    INPUT_GEOMDL,
    INPUT_TINYSPLINE
} InputFormat;
typedef enum { REDUCE_TO_HERMITE, REDUCE_TO_LINEAR } ReduceTo;
typedef enum { ENDPOINT_GRID, ENDPOINT_INCLUDE, ENDPOINT_EXCLUDE } Endpoint;
typedef enum {
    EMIT_POINTS,
    EMIT_TANGENTS,
    EMIT_ACCEL,
    EMIT_DIRECTION,
    EMIT_SPEED,
    EMIT_CURVATURE,
    EMIT_LENGTH,
    QUANTITY_COUNT,
    EMIT_BEZIER = QUANTITY_COUNT,
    EMIT_COEFFICIENTS,
    EMIT_BSPLINE,
    EMIT_KEYS,
    EMIT_JOINTS,
    EMIT_INFO
} Emit;
typedef enum {
    FORMAT_CSV,
    FORMAT_TSV,
    FORMAT_PLAIN,
    FORMAT_JSON,
    FORMAT_JSONL,
    FORMAT_F32,
    FORMAT_F64,
    FORMAT_SVG
} Format;
typedef enum { PLOT_PATH, PLOT_GRAPH } Plot;

/* One option's value. Which fields hold it depends on the option. */
typedef struct Setting {
    const char *text;
    bool given;                /* for a switch, whether it is on */
    int words[QUANTITY_COUNT]; /* indices into the option's words; -1 for a number in their place */
    size_t word_count;
    double number;
    double second; /* a rate's denominator, or a cross-fade's last weight */
    List list;
    struct Setting *next; /* the next use of an option that may be repeated */
} Setting;

struct ks_options {
    Pool pool;
    Setting settings[OPTION_COUNT];
};

/* OPTION_COUNT for an unknown name. */
OptionId ks_option_find(Span name);
const char *ks_option_name(OptionId id);
/* An option's words, from 0; NULL after the last. The spline types are in fit/types.c. */
const char *ks_option_word(OptionId id, size_t index);

/* Parses `value`, which is NULL for a switch that is on. A bad value is a usage error. */
bool ks_setting_parse(Pool *pool, OptionId id, const char *value, Setting *setting,
                      ks_report *report);

/* Whether a setting is one of its words, rather than a number or absent. */
static inline bool ks_setting_is(const Setting *setting, int word)
{
    return setting->word_count > 0 && setting->words[0] == word;
}

/* The first use of an option that may be repeated; NULL if there is none. */
static inline const Setting *ks_first_use(const Setting *settings, OptionId id)
{
    return settings[id].given ? &settings[id] : NULL;
}

/* Whether -e asks for this. */
bool ks_emits(const Setting *settings, Emit emit);
/* The threads that may be used: one, unless more were asked for. */
size_t ks_jobs(const Setting *settings);
Format ks_output_format(const Setting *settings);

#endif
