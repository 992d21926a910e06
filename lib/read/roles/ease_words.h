/* What a file's words for eases mean, and the notes on those that are in doubt. */
#ifndef KS_READ_ROLES_EASE_WORDS_H
#define KS_READ_ROLES_EASE_WORDS_H

#include "keys/keys.h"
#include "options/ease.h"
#include "read/builder.h"

typedef enum {
    WORD_KNOWN,
    WORD_UNKNOWN,
    WORD_DIRECTION, /* alone; its style is CSS's ease */
    WORD_FAMILY,    /* alone; it has no style until another column gives it a direction */
    WORD_AUTO       /* Blender's, for the usual direction of a family */
} WordKind;

typedef struct {
    const char *text;
    WordKind kind;
    Style style;
    EaseParts parts;
    bool is_own_spelling; /* it is spelled as we write it, and no flag defines it */
} EaseWord;

/* `text` is kept. With `says_mode`, it stands under a name such as "interpolation". */
EaseWord ks_read_ease_word(const Reader *reader, const char *text, bool says_mode);

/* The words that were read in doubt. Ready when zeroed. */
typedef struct {
    Names unknown, directions;
    size_t unknown_line, direction_line;
} EaseDoubts;

/* The style of a word that stands alone. What is not known is a line. */
bool ks_word_style(Reader *reader, const EaseWord *word, size_t line, EaseDoubts *doubts,
                   Style *style);
bool ks_note_ease_doubts(Reader *reader, const EaseDoubts *doubts);
/* Sets what the keys' styles imply: that eases warp lines unless they are all `are_own`, and the
 * spline type that they name. */
bool ks_finish_styles(Reader *reader, Keys *keys, bool are_own);
/* Gives one word to all keys, which have no styles yet. */
bool ks_style_all_keys(Reader *reader, const char *word, size_t line, Keys *keys);

#endif
