/* A setting is an option's value. Flags and the members of a JSON track give the same settings. */
#ifndef KS_OPTIONS_SETTINGS_H
#define KS_OPTIONS_SETTINGS_H

#include <stdint.h>

#include "io/input.h"
#include "options/options.h"
#include "time/axis.h"

/* The most words that one value may list. */
enum { MAX_WORDS = 16 };

/* Which fields hold the value depends on the option's kind. */
typedef struct Setting {
    const char *text;         /* as it was typed */
    bool given;               /* for a switch, whether it is on */
    uint8_t words[MAX_WORDS]; /* indices into the option's words; a lone one is there twice */
    size_t word_count;        /* 0 where a number was given instead */
    double number;
    double second; /* a rate's denominator, or a cross-fade's last weight */
    List list;
    double *residues; /* of a file's list of times; NULL if it has none. See long_number.h */
    Moment *moments;  /* for an option whose values are times */
    size_t moment_count, moment_capacity;
    bool has_words_of_time; /* one of those has a unit, or is a date or a clock time */
    bool is_table;          /* its list came from a file of several rows and columns */
    const char *file;       /* the file that it names, to be read; NULL if there is none */
    Once *once;             /* for a file that is read when it is needed */
    struct Setting *next;   /* the next use of an option that adds up */
} Setting;

/* "Flags" are an array like this one: a setting for each option, most of them not given. */
struct ks_options {
    Pool pool;
    Setting settings[OPTION_COUNT];
    const char **files; /* those that the settings name */
    size_t file_count, file_capacity;
};

/* The options' settings; all absent for NULL. */
static inline const Setting *ks_flags(const ks_options *options)
{
    static const Setting none[OPTION_COUNT];
    return options ? options->settings : none;
}

/* Whether a setting is this one of its words, rather than another, a number, or absent. */
static inline bool ks_setting_is(const Setting *setting, int word)
{
    return setting->word_count > 0 && setting->words[0] == word;
}

/* The first use of an option that adds up; NULL if there is none. */
static inline const Setting *ks_first_use(const Setting *flags, OptionId id)
{
    return flags[id].given ? &flags[id] : NULL;
}

/* The type that a setting of "spline" names; SPLINE_NONE if it is not given. */
static inline SplineKind ks_setting_type(const Setting *spline)
{
    return spline->given ? (SplineKind)spline->words[0] : SPLINE_NONE;
}

/* The type that a word names in any spelling; SPLINE_NONE if it names none, or is NULL. */
SplineKind ks_spline_kind(const char *word);
/* A whole turn in the unit of --angle-unit. */
double ks_turn(const Setting *flags);
/* The threads that may be used: one, unless more were asked for. */
size_t ks_jobs(const Setting *flags);

#endif
