/* The kinds of value that options take, and their parsers. */
#ifndef KS_OPTIONS_VALUES_H
#define KS_OPTIONS_VALUES_H

#include "options/settings.h"

/* One value that is being parsed. */
typedef struct {
    Pool *pool;
    const Option *option;
    Span text;
    Setting *setting;
    ks_report *report;
} Parse;

struct ValueKind {
    /* False for a bad value. Unless the kind has `wanted`, it words the error itself. */
    bool (*parse)(const Parse *parse);
    const char *wanted; /* what the error asks for */
    bool reads_later;   /* its file is read when it is needed, perhaps by several threads */
    bool is_words;      /* the option's words are its values, and do not stand in for numbers */
};

/* Adds the item of a list that starts `item`, which it may lengthen. If it is not of the kind,
 * *is_bad is set. False when out of memory. */
typedef bool AddItem(const Parse *parse, Span *item, bool *is_bad);
/* Parses a list, or @FILE. */
bool ks_parse_list(const Parse *parse, AddItem *add);

extern const ValueKind ks_switch_value, ks_file_value, ks_text_value;
/* One of the option's words; one or two of them; any of them, each once. */
extern const ValueKind ks_word_value, ks_word_pair_value, ks_word_set_value;
/* Any number in the option's range; one above 0; a whole one; a list, or @FILE. */
extern const ValueKind ks_number_value, ks_nonzero_value, ks_positive_value, ks_whole_value,
    ks_list_value;
/* E or P%; also E,A, with the angle as `second`. They are in bounds.c. */
extern const ValueKind ks_tolerance_value, ks_reduction_value;
/* 30 or 30000/1001, as `number` over `second`; the same with "fps" after it. */
extern const ValueKind ks_rate_value, ks_time_unit_value;
/* A time, a list of them, or a duration above 0, as `moments`. They are in time_values.c. */
extern const ValueKind ks_duration_value, ks_period_value, ks_time_value, ks_times_value;
extern const ValueKind ks_time_format_value, ks_ease_value, ks_delimiter_value, ks_blend_value,
    ks_pointer_value, ks_euler_value, ks_rotation_form_value, ks_equation_value,
    ks_four_columns_value;
/* COLS=ROLE, with the role as its word; WORD=EASE. */
extern const ValueKind ks_role_value, ks_ease_word_value;
/* [NAME=]FROM..TO, as two `moments`; one that is left out has no text. One or two of Axis, as
 * `words`. They are in edit_values.c. */
extern const ValueKind ks_cut_value, ks_axes_value;

/* The error for a cut, which it takes as typed. Dates are put in order only when a clip is built.
 */
#define BACKWARD_CUT                                                                               \
    "--cut %s runs backwards; put the earlier time first, and give --speed -1 to play it "         \
    "backwards"

/* What a value has before its last =. */
Span ks_before_equals(const char *text);

/* An option's words, from 0; NULL after the last. */
const char *ks_option_word(const Option *option, size_t index);
/* The index of one of those, or of another word for it; NOT_FOUND if it is neither. */
size_t ks_find_option_word(const Option *option, Span word);
/* Fails for a bad value, with what the option takes. `offer` is what was likely meant, or NULL. */
bool ks_refuse_value(const Option *option, const char *value, const char *offer, ks_report *report);

/* Parses `value`, which is NULL for a switch that is on, into *setting. A bad value is a usage
 * error. */
bool ks_setting_parse(Pool *pool, const Option *option, const char *value, Setting *setting,
                      ks_report *report);

#endif
