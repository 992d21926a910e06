#include "targets.h"

#include "keys/keys.h"
#include "support.h"

/* NULL if no column drives that number. */
static const char *find_column(Pool *pool, const ClipKeys *clip, Drive wanted)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        const Keys *keys = clip->tracks[i];
        for (size_t c = 0; c < keys->dimension; c++) {
            const Component *component = &keys->components[c];
            if (component->drive.target == wanted.target && component->drive.slot == wanted.slot)
                return ks_column_name(pool, keys->name, component->name, keys->dimension);
        }
    }
    return NULL;
}

static void describe(Pool *pool, const ClipKeys *clip, uint32_t number, Text *text)
{
    const Target *target = &clip->targets.items[number - 1];
    append(text, "%s %s", target->name,
           target->path == PATH_NONE ? "numbers" : ks_path_names[target->path]);
    if (*target->order)
        append(text, " %s", target->order);
    if (target->unit != 0)
        append(text, " by %g", target->unit);
    append(text, "%s:", target->is_discrete ? " discrete" : "");
    for (uint32_t slot = 0; slot < target->width; slot++) {
        const char *column = find_column(pool, clip, (Drive){number, slot});
        if (!column)
            column = target->has_still ? format("%g", target->still[slot]) : "-";
        append(text, " %s", column);
    }
    append(text, "\n");
}

void expect_targets(const char *input, const char *expected)
{
    ks_report *report = ks_report_new();
    ks_document *document = NULL;
    cr_assert_eq(ks_document_parse(&document, input, strlen(input), "in", NULL, report), KS_OK,
                 "%s", ks_report_error(report));
    Text text = {0};
    append_bytes(&text, "", 0);
    for (uint32_t number = 1; number <= document->clips->targets.count; number++)
        describe(&document->pool, document->clips, number, &text);
    cr_expect_str_eq(text.text, expected);
    ks_document_free(document);
    ks_report_free(report);
}
