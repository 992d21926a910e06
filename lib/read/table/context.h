/* What the object around a list of keys says of them: their names, their kind and their type. */
#ifndef KS_READ_TABLE_CONTEXT_H
#define KS_READ_TABLE_CONTEXT_H

#include "keys/keys.h"
#include "read/builder.h"

/* What is known of a table from where it stands in its file. Ready when zeroed. */
typedef struct {
    const char *name; /* of its track; NULL if it has none */
    const FileSetting *settings;
    bool is_rotation;
    bool has_kind;      /* the file says whether it is a rotation */
    const char *order;  /* of a rotation's components, as wxyz; NULL if it is not given */
    const char **names; /* of its components; NULL if they are not given */
    size_t name_count;
    const char *ease; /* the word of every key that has none; NULL if there is none */
    const char *type; /* a word that may name its spline; NULL likewise */
    bool loops;
    double length;          /* of a loop; 0 if it is not given */
    bool goes_straight_on;  /* outside its keys */
    size_t line;            /* of the object that says these things */
    bool is_in_track;       /* an object holds it as its keys */
    bool is_found;          /* by a search, so the members around it may mean anything */
    bool is_keyframes;      /* under that name */
    bool is_points;         /* or as its points, which need no time */
    bool is_one_of_several; /* so a flag may name columns that only others have */
} TableContext;

/* Adds the tracks of keys that are only values, with perhaps times and weights. */
bool ks_plain_tracks(Reader *reader, Keys *keys, const TableContext *context, ClipKeys *clip);
/* Keys with no arrays that have the context's name and settings. */
Keys ks_context_keys(const TableContext *context);

/* Gives keys the names and the order of components that the context has. */
bool ks_name_components(Reader *reader, const TableContext *context, Keys *keys);
/* With knots, a degree or weights, keys are a B-spline unless their file names a type. */
bool ks_imply_bspline(Reader *reader, Keys *keys);

/* Gives keys the type that the context names, unless they have one. Other programs say "bezier" and
 * "cubic" of any smooth keys, so those two do not hold for keys that `have_own_shape`. */
bool ks_take_named_type(Reader *reader, const TableContext *context, bool have_own_shape,
                        Keys *keys);
/* Applies what the context says of a loop to the clip's tracks from `first` on. */
bool ks_apply_loop(Reader *reader, const TableContext *context, ClipKeys *clip, size_t first);

#endif
