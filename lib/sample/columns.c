#include "sample/columns.h"

#include <stdlib.h>
#include <string.h>

#include "keys/subset.h"

/* A column on its way to its place. */
typedef struct {
    size_t order, track, index;
} Slot;

static int compare_slots(const void *left, const void *right)
{
    const Slot *a = left;
    const Slot *b = right;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    if (a->track != b->track)
        return a->track < b->track ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static size_t width_of(const Channel *channel)
{
    const Quantity *quantity = channel->quantity;
    if (quantity->suits && !quantity->suits(channel->curve))
        return 0;
    if (channel->form)
        return ks_rotation_width(channel->form);
    if (quantity->width == WIDTH_AXES)
        return 3;
    return quantity->width == WIDTH_ONE ? 1 : channel->curve->dimension;
}

/* A column that a rotation has in place of its components: after its track's name, or after what
 * leads those, as in head.qx. */
static const char *rotation_column(Pool *pool, const Track *track, const char *stem,
                                   const char *ending)
{
    const char *dot = strrchr(track->names[0], '.');
    if (*track->name)
        return ks_print(pool, "%s.%s%s", track->name, stem, ending);
    return ks_print(pool, "%.*s%s%s", dot ? (int)(dot + 1 - track->names[0]) : 0, track->names[0],
                    stem, ending);
}

static const char *form_column(Pool *pool, const Track *track, const RotationForm *form,
                               size_t index)
{
    if (form->names[0])
        return ks_column_name(pool, track->series ? track->series : track->name, form->names[index],
                              2);
    if (form->kind == ROTATION_AS_MATRIX)
        return rotation_column(
            pool, track, "m",
            (const char[]){(char)('0' + index / 3), (char)('0' + index % 3), '\0'});
    if (form->kind == ROTATION_AS_EULER)
        return rotation_column(pool, track, "euler_",
                               (const char[]){ks_lower(form->order[index]), '\0'});
    if (form->kind == ROTATION_AS_VECTOR)
        return rotation_column(pool, track, "vector_", (const char[]){"xyz"[index], '\0'});
    return ks_column_name(pool, track->name, track->names[track->curve->axes[index]], 4);
}

static const char *column_name(Pool *pool, const ks_clip *clip, const Channel *channel, Slot slot)
{
    const Track *track = &clip->tracks[slot.track];
    const Quantity *quantity = channel->quantity;
    if (quantity->width == WIDTH_ONE) {
        const bool is_alone = clip->track_count == 1 && !*track->name;
        return is_alone ? quantity->suffix
                        : ks_print(pool, "%s.%s", track->label, quantity->suffix);
    }
    if (quantity->width == WIDTH_AXES)
        return rotation_column(pool, track, quantity->suffix,
                               (const char[]){"xyz"[slot.index], '\0'});
    const char *name = channel->form ? form_column(pool, track, channel->form, slot.index)
                                     : ks_column_name(pool, track->name, track->names[slot.index],
                                                      track->curve->dimension);
    return name && *quantity->suffix ? ks_print(pool, "%s%s", name, quantity->suffix) : name;
}

/* The order of a track's first component that is not hidden. */
static size_t first_order(const Track *track)
{
    size_t c = 0;
    while (c + 1 < track->curve->dimension && track->orders[c] == HIDDEN_ORDER)
        c++;
    return track->orders[c];
}

/* Columns keep the order that their table had. Only a component's own column can be hidden. */
static size_t order_of(const Track *track, const Channel *channel, size_t index)
{
    if (channel->form)
        return first_order(track) + channel->form->places[index];
    const bool is_of_whole_track =
        channel->quantity->width == WIDTH_AXES || channel->quantity->width == WIDTH_ONE;
    return is_of_whole_track ? first_order(track) : track->orders[index];
}

bool ks_plan_channel(Pool *pool, const Track *track, const Quantity *quantity,
                     const ShowOptions *show, Channel *channel)
{
    *channel = (Channel){quantity, track->curve, .turn = show->form.turn};
    if (quantity->width == WIDTH_SHOWN && track->curve->is_rotation)
        channel->form = show->has_form ? &show->form : track->form;
    channel->width = width_of(channel);
    return (channel->columns = ks_alloc(pool, channel->width, sizeof(size_t))) != NULL;
}

bool ks_plan_columns(Pool *pool, const ks_clip *clip, const Quantity *quantity,
                     const ShowOptions *show, Channel *channels, Names *names)
{
    size_t count = 0;
    for (size_t i = 0; i < clip->track_count; i++) {
        if (!ks_plan_channel(pool, &clip->tracks[i], quantity, show, &channels[i]))
            return false;
        count += channels[i].width;
    }
    Slot *slots = ks_alloc(pool, count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0, filled = 0; i < clip->track_count; i++)
        for (size_t index = 0; index < channels[i].width; index++)
            slots[filled++] = (Slot){order_of(&clip->tracks[i], &channels[i], index), i, index};
    qsort(slots, count, sizeof *slots, compare_slots);
    for (const Slot *slot = slots; slot < slots + count; slot++) {
        const bool is_hidden = show->hides_columns && slot->order == HIDDEN_ORDER;
        channels[slot->track].columns[slot->index] = is_hidden ? HIDDEN_COLUMN : names->count;
        if (is_hidden)
            continue;
        if (!ks_names_claim(pool, names, column_name(pool, clip, &channels[slot->track], *slot),
                            names->count + 1))
            return false;
    }
    return true;
}

bool ks_place_hidden(const Channel *channels, size_t count, size_t place)
{
    bool has_any = false;
    for (const Channel *channel = channels; channel < channels + count; channel++)
        for (size_t i = 0; i < channel->width; i++)
            if (channel->columns[i] == HIDDEN_COLUMN) {
                channel->columns[i] = place;
                has_any = true;
            }
    return has_any;
}

bool ks_prepare_channel(Pool *pool, const Track *track, Channel *channel, ks_report *report)
{
    if (track->guesses_w && (channel->form || channel->quantity->width == WIDTH_AXES))
        ks_guess(report, 0, GUESSED_W, track->names[3]);
    return !channel->quantity->prepare || channel->quantity->prepare(pool, channel, report);
}
