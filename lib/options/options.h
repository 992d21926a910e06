/* The table of options: what a row of options.def says, and how to look one up. */
#ifndef KS_OPTIONS_OPTIONS_H
#define KS_OPTIONS_OPTIONS_H

#include "base/text.h"
#include "options/choices.h"

typedef enum {
    OPT_NONE, /* no option; it ends a list of them */
#define OPTION(id, ...) id,
#include "options/options.def"
#undef OPTION
    OPTION_COUNT
} OptionId;

#define FOR_EACH_OPTION(id) for (OptionId id = OPT_NONE + 1; (id) < OPTION_COUNT; (id)++)
/* A list of options, for a table's row. */
#define OPTIONS(...) ((const OptionId[]){__VA_ARGS__, OPT_NONE})

/* Ready when zeroed. */
typedef struct {
    bool has[OPTION_COUNT];
} OptionSet;

/* The part of the work that an option steers. */
typedef enum {
    STAGE_READ,
    STAGE_TRACK, /* fitting one track; a JSON file may give these options too */
    STAGE_CLIP,  /* the steps on a fitted clip */
    STAGE_SAMPLE,
    STAGE_WRITE,
    STAGE_GENERAL
} Stage;

/* How a value is spelled. The kinds are in values.h. */
typedef struct ValueKind ValueKind;
/* Gives words from index 0, and NULL after the last. */
typedef const char *Vocabulary(size_t index);

typedef struct {
    const char *name;
    char letter[2];    /* of its short flag; "" if it has none */
    const char *value; /* what --help calls its value; NULL for a switch */
    const char *help;
    Stage stage;
    const ValueKind *kind;

    /* Its value. */
    const char *const *words;   /* what it takes, or what may stand in for a number */
    Vocabulary *vocabulary;     /* in place of `words`, where another table has them */
    const double *word_numbers; /* the number that each word stands for */
    double low, high;           /* the range of its number; any, if they are equal */
    int time_power;             /* its unit has the unit of time to this power */
    bool adds_up;               /* a second use adds to the first, and does not replace it */

    /* What it goes with. */
    const OptionId *excludes;
    const OptionId *displaces; /* the options of a file that this flag overrides, beside itself */
    OptionId depends_on;       /* it means nothing without this one */
    GridKind grid;             /* the options that choose a grid exclude each other */
    unsigned needs;            /* some of OutputFeature */
    bool needs_times;          /* it contradicts --time none */
    bool needs_whole_curve;    /* it contradicts --stream */
    bool suits_every_type;     /* of spline */
    bool must_apply;           /* a file whose reader has no use for it is refused */
} Option;

const Option *ks_option(OptionId id);
/* The option of this long name, in any letter case; OPT_NONE if there is none. */
OptionId ks_option_find(Span name);
/* Whether a list, which may be NULL, has the option. */
bool ks_option_is_listed(const OptionId *list, OptionId id);

#endif
