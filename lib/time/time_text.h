/* Dates, clock times and timecode, from text into seconds. Nothing here uses the locale. */
#ifndef KS_TIME_TIME_TEXT_H
#define KS_TIME_TIME_TEXT_H

#include "base/text.h"

typedef enum { TIME_NUMBER, TIME_DATE, TIME_CLOCK, TIME_TIMECODE } TimeKind;

/* Of the day and the month, in a date such as 01/03/2024. */
typedef enum { ORDER_UNKNOWN, ORDER_DAY_FIRST, ORDER_MONTH_FIRST } DateOrder;

/* The fields that may be written with one digit. */
enum { SHORT_DAY = 1 << 0, SHORT_MONTH = 1 << 1, SHORT_HOUR = 1 << 2, SHORT_MINUTE = 1 << 3 };

/* How a time is spelled: enough to write others like it. */
typedef struct {
    TimeKind kind;
    char format[64];     /* in strptime's codes */
    unsigned unpadded;   /* the fields that were seen with one digit */
    bool has_long_month; /* March, and not Mar */
    int decimals;        /* of the seconds */
    char point;          /* before those; 0 if there are none */
    int zone;            /* in seconds east of UTC */
    char zone_text[8];   /* what %z stands for */
    bool drops_frames;
    bool is_unsure;         /* the date, which is the same in all rows, could be either of two */
    double frames, seconds; /* timecode's rate, as their ratio */
} Spelling;

/* What is known beforehand of the times that are to be read. Ready when zeroed. */
typedef struct {
    const char *format; /* in strptime's codes; NULL to go by the text */
    DateOrder order;
    double frames, seconds; /* the frame rate, as their ratio; 0 if there is none */
    int zone;               /* of a date that names none */
} TimeHints;

/* What keeps a time that is spelled well from having a value. */
typedef enum {
    TIME_IS_SURE,
    TIME_HAS_TWO_ORDERS, /* its value is the one with the month first */
    TIME_NEEDS_RATE,
    TIME_NEEDS_HIGHER_RATE,
    TIME_CANNOT_DROP, /* drop-frame timecode, at a rate that has none */
    TIME_WAS_DROPPED  /* a label that drop-frame timecode skips */
} TimeDoubt;

typedef struct {
    double whole, fraction; /* the seconds are their sum; for a date, since 1970 */
    Spelling spelling;
    TimeDoubt doubt;
    DateOrder order;   /* the one that this text proves, if it does */
    bool is_plain;     /* ISO 8601, a 24-hour clock or timecode, which no one reads otherwise */
    bool has_clock;    /* a date with a time of day */
    bool is_interval;  /* START/END, of which this is the start */
    bool may_be_hours; /* 08:00, which is read as minutes and seconds */
    int frame;         /* a timecode's last field */
} ParsedTime;

/* False if the whole text is no time. */
bool ks_parse_time(Span text, const TimeHints *hints, ParsedTime *time);
/* The seconds after which such times start again from 0; 0 if they never do. A day of timecode is
 * a little longer or shorter than 24 hours where its rate is not whole. */
double ks_day_length(const Spelling *spelling);
/* Whether a format has only codes that are known, and at least one. */
bool ks_is_time_format(const char *format);

#endif
