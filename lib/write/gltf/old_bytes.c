/* Takes the old keys' bytes out of a model. Every other byte stays, as far from a multiple of 8 as
 * it was, since an extension may hold doubles. */
#include <assert.h>
#include <stdlib.h>

#include "write/gltf/asset.h"

enum { ALIGNMENT = 8 };

/* Some bytes of an old buffer, and where they are now. */
typedef struct {
    size_t buffer, start, end;
    size_t place;
} Run;

typedef struct {
    Run *items;
    size_t count, capacity;
} Runs;

typedef struct {
    Asset *asset;
    Run *views;       /* what each old view had, and then what it keeps */
    bool *is_trimmed; /* it keeps only the bytes of its remaining accessors */
    Runs kept;
    size_t *buffers; /* the new index of each old one; NOT_FOUND until a view needs it */
    Entries new_buffers;
} Moving;

/* The bytes that a view names, or an extension of one. */
static Run run_of(Span view)
{
    const size_t start = ks_text_index(view, "byteOffset", 0);
    return (Run){ks_text_index(view, "buffer", NOT_FOUND), start,
                 start + ks_text_index(view, "byteLength", 0)};
}

/* A buffer that only stands in for packed data has no bytes. */
static bool has_bytes(const Model *model, size_t buffer)
{
    return buffer < model->buffer_count && model->buffers[buffer].at;
}

static void add_run(Asset *asset, Runs *runs, Run run)
{
    if (!has_bytes(asset->model, run.buffer))
        return;
    run.end = ks_fewer(run.end, asset->model->buffers[run.buffer].size);
    Run *items = ks_editor_reserve(&asset->editor, runs->items, &runs->capacity, runs->count + 1,
                                   sizeof run);
    if (!items)
        return;
    runs->items = items;
    if (run.start <= run.end)
        items[runs->count++] = run;
}

/* Adds those of a view's packed forms. */
static void add_packed_runs(Asset *asset, Runs *runs, Span view)
{
    Entry packed;
    for (Span rest = ks_text_enter(ks_text_member(view, "extensions"));
         ks_text_next(&rest, &packed);)
        add_run(asset, runs, run_of(packed.value));
}

static int compare_runs(const void *left, const void *right)
{
    const Run *a = left;
    const Run *b = right;
    if (a->buffer != b->buffer)
        return a->buffer < b->buffer ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

/* Sorts runs, and joins those that have no more than padding between them. */
static void merge_runs(Runs *runs)
{
    if (runs->count == 0)
        return;
    qsort(runs->items, runs->count, sizeof(Run), compare_runs);
    Run *last = runs->items;
    for (const Run *run = last + 1; run < runs->items + runs->count; run++) {
        if (run->buffer != last->buffer || run->start >= last->end + ALIGNMENT)
            *++last = *run;
        else if (run->end > last->end)
            last->end = run->end;
    }
    runs->count = (size_t)(last + 1 - runs->items);
}

/* Keeps the bytes that no view names, since something else may. */
static void keep_unnamed(Moving *moving)
{
    Asset *asset = moving->asset;
    Runs named = {0};
    for (size_t i = 0; i < asset->views.old_count; i++) {
        add_run(asset, &named, moving->views[i]);
        add_packed_runs(asset, &named, ks_slot_text(&asset->views, i));
    }
    for (size_t i = 0; i < asset->model->buffer_count; i++) {
        const size_t size = asset->model->buffers[i].size;
        add_run(asset, &named, (Run){i, 0, 0});
        add_run(asset, &named, (Run){i, size, size});
    }
    merge_runs(&named);
    for (size_t i = 1; i < named.count; i++)
        if (named.items[i].buffer == named.items[i - 1].buffer)
            add_run(asset, &moving->kept,
                    (Run){named.items[i].buffer, named.items[i - 1].end, named.items[i].start});
}

/* An accessor's own view, and those of its sparse indices and values. */
static void list_views(Span accessor, size_t views[3])
{
    const Span sparse = ks_text_member(accessor, "sparse");
    views[0] = ks_text_index(accessor, "bufferView", NOT_FOUND);
    views[1] = ks_text_index(ks_text_member(sparse, "indices"), "bufferView", NOT_FOUND);
    views[2] = ks_text_index(ks_text_member(sparse, "values"), "bufferView", NOT_FOUND);
}

/* A view stays if a remaining accessor is in it, or if no accessor ever was. */
static void claim_views(const Moving *moving)
{
    const Slots *accessors = &moving->asset->accessors;
    const Slots *views = &moving->asset->views;
    for (size_t i = 0; i < accessors->old_count; i++) {
        size_t own[3];
        list_views(ks_slot_text(accessors, i), own);
        const Use use = accessors->uses[i];
        for (size_t k = 0; k < 3; k++) {
            if (own[k] < views->old_count && use == USE_NONE)
                moving->is_trimmed[own[k]] = true;
            ks_claim(views, own[k], k > 0 && use != USE_NONE ? USE_PINNED : use);
        }
    }
    for (size_t i = 0; i < views->old_count; i++) {
        if (views->uses[i] == USE_NONE && !moving->is_trimmed[i])
            views->uses[i] = USE_PINNED;
        /* Packed bytes cannot be cut. */
        if (moving->is_trimmed[i])
            moving->is_trimmed[i] = views->uses[i] != USE_PINNED &&
                                    has_bytes(moving->asset->model, moving->views[i].buffer) &&
                                    !ks_text_member(ks_slot_text(views, i), "extensions").at;
    }
}

/* The trimmed view that a remaining accessor is in; NOT_FOUND if there is none. */
static size_t trimmed_view(const Moving *moving, size_t accessor)
{
    const Asset *asset = moving->asset;
    if (asset->accessors.uses[accessor] == USE_NONE)
        return NOT_FOUND;
    const size_t view =
        ks_text_index(ks_slot_text(&asset->accessors, accessor), "bufferView", NOT_FOUND);
    return view < asset->views.old_count && moving->is_trimmed[view] ? view : NOT_FOUND;
}

/* The bytes of an accessor in a view. They start at a multiple of 4 from the view's start. */
static Run accessor_run(Span accessor, Span view)
{
    const Run whole = run_of(view);
    const size_t offset =
        ks_fewer(ks_text_index(accessor, "byteOffset", 0), whole.end - whole.start);
    const size_t stride = ks_text_index(view, "byteStride", ks_element_size(accessor));
    const size_t size = stride * ks_text_index(accessor, "count", 0);
    return (Run){whole.buffer, whole.start + offset / 4 * 4,
                 whole.start + offset + ks_fewer(size, whole.end - whole.start - offset)};
}

static void list_kept(Moving *moving)
{
    Asset *asset = moving->asset;
    keep_unnamed(moving);
    for (size_t i = 0; i < asset->views.old_count; i++) {
        if (moving->is_trimmed[i]) {
            moving->views[i].start = SIZE_MAX;
            moving->views[i].end = 0;
        } else if (asset->views.uses[i] != USE_NONE) {
            add_run(asset, &moving->kept, moving->views[i]);
            add_packed_runs(asset, &moving->kept, ks_slot_text(&asset->views, i));
        }
    }
    for (size_t i = 0; i < asset->accessors.old_count; i++) {
        const size_t index = trimmed_view(moving, i);
        if (index == NOT_FOUND)
            continue;
        const Run run =
            accessor_run(ks_slot_text(&asset->accessors, i), ks_slot_text(&asset->views, index));
        Run *view = &moving->views[index];
        add_run(asset, &moving->kept, run);
        view->start = ks_fewer(view->start, run.start);
        view->end = run.end > view->end ? run.end : view->end;
    }
    merge_runs(&moving->kept);
}

/* Where a byte that is kept is now. */
static size_t moved(const Moving *moving, size_t buffer, size_t offset)
{
    const Run wanted = {buffer, offset};
    size_t low = 0;
    size_t high = moving->kept.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (compare_runs(&moving->kept.items[middle], &wanted) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0) /* a view that lies outside its buffer */
        return 0;
    const Run *run = &moving->kept.items[low - 1];
    return run->place + (ks_fewer(offset, run->end) - run->start);
}

static Span with_offset(Editor *editor, Span object, size_t offset)
{
    if (offset == ks_text_index(object, "byteOffset", 0))
        return object;
    return ks_text_with(editor, object, "byteOffset",
                        offset > 0 ? ks_text_count(editor, offset) : (Span){0});
}

/* Points a view, or its packed form, at the new place of a run. */
static Span point_at(Moving *moving, Span view, Run run)
{
    Asset *asset = moving->asset;
    Editor *editor = &asset->editor;
    if (run.buffer >= asset->buffers.count)
        return view;
    if (!has_bytes(asset->model, run.buffer)) {
        if (moving->buffers[run.buffer] == NOT_FOUND) {
            moving->buffers[run.buffer] = moving->new_buffers.count;
            ks_add_element(editor, &moving->new_buffers, asset->buffers.items[run.buffer].value);
        }
        return ks_text_with_index(editor, view, "buffer", moving->buffers[run.buffer]);
    }
    const size_t start = moved(moving, run.buffer, run.start);
    view = with_offset(editor, ks_text_with_index(editor, view, "buffer", 0), start);
    return ks_text_with_index(editor, view, "byteLength",
                              moved(moving, run.buffer, run.end) - start);
}

static Span move_view(Moving *moving, Span view, Run run)
{
    Editor *editor = &moving->asset->editor;
    view = point_at(moving, view, run);
    if (!ks_text_member(view, "extensions").at)
        return view;
    Entries forms = ks_text_entries(editor, ks_text_member(view, "extensions"));
    for (size_t i = 0; i < forms.count; i++)
        forms.items[i].value = point_at(moving, forms.items[i].value, run_of(forms.items[i].value));
    return ks_text_with(editor, view, "extensions", ks_text_object(editor, &forms));
}

static void move_all(Moving *moving)
{
    Asset *asset = moving->asset;
    for (size_t i = 0; i < asset->accessors.old_count; i++) {
        const size_t index = trimmed_view(moving, i);
        if (index == NOT_FOUND)
            continue;
        Span *accessor = &asset->accessors.list.items[i].value;
        const Run view = moving->views[index];
        const size_t old = run_of(ks_slot_text(&asset->views, index)).start +
                           ks_text_index(*accessor, "byteOffset", 0);
        *accessor =
            with_offset(&asset->editor, *accessor,
                        moved(moving, view.buffer, old) - moved(moving, view.buffer, view.start));
    }
    for (size_t i = 0; i < asset->views.old_count; i++)
        if (asset->views.uses[i] != USE_NONE)
            asset->views.list.items[i].value =
                move_view(moving, ks_slot_text(&asset->views, i), moving->views[i]);
}

void ks_keep_old_bytes(Asset *asset)
{
    Editor *editor = &asset->editor;
    Moving moving = {asset, ks_editor_alloc(editor, asset->views.old_count, sizeof(Run)),
                     ks_editor_alloc(editor, asset->views.old_count, sizeof(bool)),
                     .buffers = ks_editor_alloc(editor, asset->buffers.count, sizeof(size_t))};
    if (!moving.views || !moving.is_trimmed || !moving.buffers)
        return;
    assert(asset->bytes.size == 0);
    for (size_t i = 0; i < asset->views.old_count; i++)
        moving.views[i] = run_of(ks_slot_text(&asset->views, i));
    claim_views(&moving);
    list_kept(&moving);
    for (size_t i = 0; i < moving.kept.count; i++) {
        Run *run = &moving.kept.items[i];
        ks_align(asset, &asset->bytes, ALIGNMENT, run->start % ALIGNMENT);
        run->place = asset->bytes.size;
        ks_bytes_add(editor, &asset->bytes, asset->model->buffers[run->buffer].at + run->start,
                     run->end - run->start);
    }
    /* All buffers with bytes become the first, and the stand-ins that are still used follow it. */
    const bool keeps_first = asset->buffers.count > 0 && has_bytes(asset->model, 0);
    ks_add_element(editor, &moving.new_buffers,
                   keeps_first ? asset->buffers.items->value : ks_span("{}"));
    for (size_t i = 0; i < asset->buffers.count; i++)
        moving.buffers[i] = NOT_FOUND;
    move_all(&moving);
    asset->buffers = moving.new_buffers;
}
