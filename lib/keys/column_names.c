#include "keys/column_names.h"

#include <string.h>

static bool is_separator(char c)
{
    return c && strchr(" _-./()[]", c);
}

static Span strip_separators(Span span)
{
    while (span.size && is_separator(*span.at))
        span = (Span){span.at + 1, span.size - 1};
    while (span.size && is_separator(span.at[span.size - 1]))
        span.size--;
    return span;
}

static const char *const seconds[] = {"s", "sec", "secs", "second", "seconds", NULL};
static const char *const other_units[] = {
    "ms",        "msec",        "millis", "milliseconds", "us", "\xC2\xB5s",
    "\xCE\xBCs", "usec",        "micros", "microseconds", "ns", "nsec",
    "nanos",     "nanoseconds", "frame",  "frames",       NULL};

/* Splits "Time (ms)" into the rank of its word, and its unit. */
static int split_time_name(Span name, Span *unit)
{
    static const char *const words[] = {"t",        "time",  "timestamp", "seconds",
                                        "timecode", "frame", "frames"};
    static const char *const long_units[] = {"min", "minutes", "hours", "days", "utc", NULL};
    for (int rank = 0; rank < (int)(sizeof words / sizeof *words); rank++) {
        const size_t size = strlen(words[rank]);
        if (name.size < size || !ks_span_is((Span){name.at, size}, words[rank]))
            continue;
        const Span rest = ks_trim((Span){name.at + size, name.size - size});
        /* Chinese and Japanese headers have full-width brackets, of three bytes each. */
        const bool in_wide_brackets = rest.size >= 6 && memcmp(rest.at, "\xEF\xBC\x88", 3) == 0;
        *unit = in_wide_brackets ? (Span){rest.at + 3, rest.size - 6} : strip_separators(rest);
        /* What is in brackets is a unit, whatever it says. */
        if (rest.size == 0 || *rest.at == '(' || *rest.at == '[' || in_wide_brackets)
            return rank;
        /* Otherwise it must be a known unit, and a word of its own, as in time_ms or timeMs. */
        const bool camel_case = rank > 0 && rest.size > 1 && *rest.at != ks_lower(*rest.at);
        const bool is_unit = ks_find_word(*unit, seconds) >= 0 ||
                             ks_find_word(*unit, other_units) >= 0 ||
                             ks_find_word(*unit, long_units) >= 0;
        if (is_unit && (camel_case || is_separator(name.at[size])))
            return rank;
    }
    return -1;
}

int ks_time_rank(Span name)
{
    Span unit;
    return split_time_name(name, &unit);
}

bool ks_names_frame_number(Span name)
{
    static const char *const names[] = {"frameindex", "framenumber", "frameno",
                                        "framenum",   "frameidx",    NULL};
    return ks_find_folded(name, names) >= 0;
}

bool ks_names_frames(Span name)
{
    static const char *const words[] = {"frame", "frames", NULL};
    return ks_names_frame_number(name) || (ks_has_word(name, words) && ks_names_other_unit(name));
}

bool ks_names_progress(Span name)
{
    static const char *const names[] = {"offset", "progress", "at", "percent", NULL};
    return ks_find_folded(name, names) >= 0;
}

bool ks_names_other_unit(Span name)
{
    if (ks_names_frame_number(name))
        return true;
    Span unit = {name.at, 0};
    const int rank = split_time_name(name, &unit);
    /* The name is not a time's own, so its last word may be the unit. */
    if (rank < 0) {
        const Span bare = strip_separators(name);
        size_t start = bare.size;
        while (start > 0 && !is_separator(bare.at[start - 1]))
            start--;
        unit = (Span){bare.at + start, bare.size - start};
    }
    if (rank < 0 && ks_has_word(name, other_units) && ks_weak_time_rank(name) >= 0)
        return true;
    return ks_find_word(unit, other_units) >= 0 ||
           (rank >= FRAME_RANK && ks_find_word(unit, seconds) < 0);
}

int ks_weak_time_rank(Span name)
{
    static const char *const words[] = {"time",  "times",    "timestamp", "timestamps",
                                        "stamp", "datetime", "date",      "ts",
                                        "epoch", "year",     "frame",     NULL};
    static const char *const endings[] = {"time", "timestamp", "stamp", "datetime", "date", NULL};
    const char *bracket = name.size > 1 ? strpbrk(name.at + 1, "([") : NULL;
    if (bracket && bracket < name.at + name.size)
        name.size = (size_t)(bracket - name.at);
    /* The last word decides, not counting units, as in sample_time_ms. */
    Span last = {0};
    size_t count = 0;
    for (Span word; ks_next_word(&name, &word);) {
        const bool is_unit =
            ks_find_word(word, seconds) >= 0 || ks_find_word(word, other_units) >= 0;
        if (count > 0 && is_unit)
            continue;
        last = word;
        count++;
    }
    if (count == 1 && ks_find_word(last, words) >= 0)
        return ks_span_is(last, "frame") || ks_span_is(last, "year") ? 2 : 0;
    return count > 1 && ks_find_word(last, endings) >= 0 ? 1 : -1;
}

bool ks_names_shaping(const char *name)
{
    static const char *const words[] = {
        "handle",     "handles", "control", "controls", "tangent",       "tangents", "slope",
        "slopes",     "ease",    "easing",  "interp",   "interpolation", "knot",     "knots",
        "knotvector", "bezier",  "ctrl",    "tween",    "curve",         NULL};
    return name && ks_has_word(ks_span(name), words);
}

bool ks_names_duration(const char *name)
{
    static const char *const words[] = {"duration", "delay", "dt", NULL};
    return name && ks_has_word(ks_span(name), words);
}

bool ks_names_rotation(const char *name, size_t place)
{
    static const char *const words[] = {"q",           "quat",        "quaternion", "rot",
                                        "rotation",    "orientation", "attitude",   "rotations",
                                        "quaternions", NULL};
    return ks_has_word((Span){name, place}, words) ||
           (name[place] && ks_has_word(ks_span(name + place + 1), words));
}

bool ks_names_plain_quaternion(const char *name)
{
    const size_t size = strlen(name);
    if (size < 2 || ks_lower(name[size - 2]) != 'q' || !strchr("xyzw", ks_lower(name[size - 1])))
        return false;
    /* The q must start a word, as in cam.qx. */
    return size == 2 || strchr("._ ", name[size - 3]);
}

/* Takes the axes from each name's letter that is `back` from its end. False unless x, y, z and w
 * are all there. */
static bool take_axes(const char *const names[4], size_t back, uint8_t axes[4])
{
    static const char letters[] = "xyzw";
    unsigned found = 0;
    for (uint8_t c = 0; c < 4; c++) {
        const size_t size = strlen(names[c]);
        const char *letter = back <= size ? strchr(letters, ks_lower(names[c][size - back])) : NULL;
        if (letter) {
            axes[letter - letters] = c;
            found |= 1U << (letter - letters);
        }
    }
    return found == 15;
}

bool ks_find_axes(const char *const names[4], uint8_t axes[4])
{
    for (size_t back = 1; back <= strlen(names[0]); back++)
        if (take_axes(names, back, axes))
            return true;
    for (uint8_t c = 0; c < 4; c++)
        axes[c] = c;
    return false;
}
