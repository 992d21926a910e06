/* Biovision hierarchies: a tree of joints, and a row of all their channels for each frame. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "number/number.h"
#include "read/formats/formats.h"

typedef struct {
    Reader *reader;
    const char *at;
    size_t line;
    Span word; /* the last one */
    Scene *scene;
    Names names;
    size_t *first_columns; /* of each node's channels */
    size_t capacity, width;
} Bvh;

bool ks_is_bvh(const Input *input)
{
    const char *at = input->at + strspn(input->at, " \t\n");
    return ks_span_is((Span){at, strnlen(at, 9)}, "HIERARCHY") && ks_is_space(at[9]) &&
           ks_span_is((Span){at + 9 + strspn(at + 9, " \t\n"), 4}, "ROOT");
}

static Span next_word(Bvh *bvh)
{
    for (; ks_is_space(*bvh->at); bvh->at++)
        bvh->line += *bvh->at == '\n';
    const size_t size = *bvh->at == '{' || *bvh->at == '}' ? 1 : strcspn(bvh->at, " \t\n{}");
    bvh->word = (Span){bvh->at, size};
    bvh->at += size;
    return bvh->word;
}

static bool refuse_word(const Bvh *bvh, const char *wanted)
{
    if (bvh->word.size == 0)
        return FAIL(bvh->reader->report, bvh->line,
                    "the BVH ends where %s should come; check that the file is whole", wanted);
    return FAIL(bvh->reader->report, bvh->line,
                "'%.*s' is where %s should be; mend it, or export the file again",
                ks_excerpt(bvh->word), bvh->word.at, wanted);
}

static bool expect(Bvh *bvh, const char *word)
{
    return ks_span_is(next_word(bvh), word) || refuse_word(bvh, word);
}

static bool read_number(Bvh *bvh, double *number)
{
    return ks_span_number(next_word(bvh), number) || refuse_word(bvh, "a number");
}

/* The label may have its colon apart, or its number joined to it. */
static bool read_labelled(Bvh *bvh, const char *label, double *number)
{
    next_word(bvh);
    if (!ks_span_is((Span){bvh->word.at, strnlen(bvh->word.at, strlen(label))}, label))
        return refuse_word(bvh, label);
    bvh->at = bvh->word.at + strlen(label);
    bvh->at += strspn(bvh->at, " \t:");
    return read_number(bvh, number);
}

static bool read_channels(Bvh *bvh, size_t index)
{
    SceneNode *node = &bvh->scene->nodes[index];
    static const char *const words[] = {"Xposition", "Yposition", "Zposition", "Xrotation",
                                        "Yrotation", "Zrotation", NULL};
    double count;
    if (!read_number(bvh, &count))
        return false;
    if (count != floor(count) || count < 0 || count > MOST_BVH_CHANNELS || *node->channels)
        return refuse_word(bvh, "one count of channels, from 0 to 6");
    node->is_keyed = count > 0;
    bvh->first_columns[index] = bvh->width;
    bvh->width += (size_t)count;
    for (size_t i = 0; i < (size_t)count; i++) {
        const int word = ks_find_word(next_word(bvh), words);
        if (word < 0 || strchr(node->channels, "xyzXYZ"[word]))
            return refuse_word(bvh, "another channel, from Xposition to Zrotation");
        node->channels[i] = "xyzXYZ"[word];
    }
    return true;
}

/* A name runs to the end of its line, or to its brace. */
static bool open_node(Bvh *bvh, size_t parent, const SceneNode *above)
{
    Reader *reader = bvh->reader;
    const size_t index = bvh->scene->count;
    const bool is_end = ks_span_is(bvh->word, "End");
    const Span given = ks_trim((Span){bvh->at, strcspn(bvh->at, "{\n")});
    if (index == MAX_COLUMNS / 8)
        return FAIL(reader->report, bvh->line,
                    "there are more joints than the limit of %zu; split the file", index);
    bvh->at += strcspn(bvh->at, "{\n");
    const Span own = given.size ? given : ks_span("joint");
    Pool *pool = &reader->document->model->pool;
    const char *name =
        is_end && above ? ks_print(pool, "%.1000s/end", above->name) : ks_copy_span(pool, own);
    SceneNode *node =
        ks_scene_add(pool, bvh->scene, ks_names_claim(pool, &bvh->names, name, index), parent);
    bvh->first_columns =
        ks_reserve(&reader->scratch, bvh->first_columns, &bvh->capacity, index + 1, sizeof(size_t));
    if (!node || !bvh->first_columns)
        return false;
    bvh->first_columns[index] = 0;
    node->own_name = name;
    node->is_end_site = is_end;
    return expect(bvh, "{");
}

static bool read_hierarchy(Bvh *bvh)
{
    size_t open = NOT_FOUND;
    bool ok = expect(bvh, "HIERARCHY");
    while (ok && !(ks_span_is(next_word(bvh), "MOTION") && open == NOT_FOUND)) {
        SceneNode *node = open == NOT_FOUND ? NULL : &bvh->scene->nodes[open];
        if (node ? ks_span_is(bvh->word, "JOINT") || ks_span_is(bvh->word, "End")
                 : ks_span_is(bvh->word, "ROOT")) {
            ok = open_node(bvh, open, node);
            open = bvh->scene->count - 1;
        } else if (node && ks_span_is(bvh->word, "OFFSET")) {
            ok = read_number(bvh, &node->rest.translation[0]) &&
                 read_number(bvh, &node->rest.translation[1]) &&
                 read_number(bvh, &node->rest.translation[2]);
        } else if (node && ks_span_is(bvh->word, "CHANNELS")) {
            ok = read_channels(bvh, open);
        } else if (node && ks_span_is(bvh->word, "}")) {
            open = node->parent;
        } else {
            ok = refuse_word(bvh,
                             node ? "OFFSET, CHANNELS, JOINT, End Site or }" : "ROOT or MOTION");
        }
    }
    return ok;
}

/* Gives a node a track, which starts out at its own transform. */
static Keys *add_track(const Bvh *bvh, size_t index, Path path, const Keys *like, ClipKeys *clip)
{
    Pool *pool = bvh->reader->pool;
    const SceneNode *node = &bvh->scene->nodes[index];
    const bool is_rotation = path == PATH_ROTATION;
    Keys *keys = ks_keys_new(pool, ks_print(pool, "%s.%s", node->name, ks_path_names[path]),
                             like->count, is_rotation ? 4 : 3);
    if (!keys || !ks_keys_fill(pool, keys, PART_VALUE,
                               is_rotation ? node->rest.rotation : node->rest.translation, 0))
        return NULL;
    memcpy(keys->fields, like->fields, sizeof keys->fields);
    keys->indices[KEY_LINE] = like->indices[KEY_LINE];
    keys->is_rotation = is_rotation;
    if (!ks_drive_target(pool, clip, keys, (Target){path, 0, node->name, true, index}))
        return NULL;
    keys->settings = like->settings;
    return ks_clip_keys_add(pool, clip, keys) ? keys : NULL;
}

/* Positions replace the offset, and rotations multiply in the order in which they are listed. */
static bool add_joint(const Bvh *bvh, size_t index, const double *rows, const Keys *like,
                      ClipKeys *clip)
{
    const char *channels = bvh->scene->nodes[index].channels;
    const Keys *position = NULL;
    const Keys *rotation = NULL;
    if ((strpbrk(channels, "xyz") &&
         !(position = add_track(bvh, index, PATH_TRANSLATION, like, clip))) ||
        (strpbrk(channels, "XYZ") &&
         !(rotation = add_track(bvh, index, PATH_ROTATION, like, clip))))
        return false;
    for (size_t row = 0; row < like->count; row++) {
        const double *cells = rows + row * bvh->width + bvh->first_columns[index];
        char order[4] = "";
        double angles[3];
        double q[4];
        for (size_t i = 0, turns = 0; channels[i]; i++) {
            const char axis = channels[i];
            if (position && axis == ks_lower(axis)) {
                position->components[axis - 'x'].parts[PART_VALUE][row] = cells[i];
            } else {
                angles[turns] = cells[i];
                order[turns++] = axis;
            }
        }
        ks_quaternion_of_euler(order, angles, 360, q);
        for (size_t c = 0; rotation && c < 4; c++)
            rotation->components[c].parts[PART_VALUE][row] = q[c];
    }
    return true;
}

/* The whole R for which a frame time is 1/R, rounded to three or more significant digits; 0 if
 * there is none. */
static double whole_rate_of(double step)
{
    const double rate = round(1 / step);
    for (int digits = 3; rate >= 1 && isfinite(rate) && digits <= DBL_DECIMAL_DIG; digits++) {
        char text[NUMBER_BYTES];
        double rounded;
        const char *end = ks_write_number(text, 1 / rate, (NumberFormat){STYLE_DIGITS, digits});
        text[end - text] = '\0';
        if (ks_span_number(ks_span(text), &rounded) && rounded == step)
            return rate;
    }
    return 0;
}

static bool read_row(Bvh *bvh, size_t row, double *cells, const Keys *like)
{
    for (size_t c = 0; c < bvh->width; c++) {
        if (!read_number(bvh, &cells[c]))
            return false;
        if (c == 0)
            like->indices[KEY_LINE][row] = (uint32_t)bvh->line;
    }
    return strchr("\n", bvh->at[strspn(bvh->at, " \t")]) ||
           FAIL(bvh->reader->report, (size_t)like->indices[KEY_LINE][row],
                "this row does not have the %zu numbers of the channels; mend it, or export the "
                "file again",
                bvh->width);
}

bool ks_read_bvh(Reader *reader, Input *input)
{
    if (!(reader->document->model = ks_model_new()))
        return false;
    Bvh bvh = {reader, input->at, 1, .scene = &reader->document->model->scene};
    ClipKeys *clip = ks_open_clip(reader, "");
    double frames;
    double step;
    if (!clip || !read_hierarchy(&bvh) || !read_labelled(&bvh, "Frames", &frames) ||
        !expect(&bvh, "Frame") || !read_labelled(&bvh, "Time", &step))
        return false;
    if (frames < 1 || frames != floor(frames) || bvh.width == 0 || (step <= 0 && frames > 1))
        return FAIL(reader->report, bvh.line,
                    "there is no motion: it needs channels, a whole number of frames and a frame "
                    "time above 0; export it with them");
    if (2 * frames * (double)bvh.width > (double)(input->at + input->size - bvh.at))
        return FAIL(
            reader->report, bvh.line,
            "there are too few numbers for %s frames of %zu channels; check that the file is whole",
            ks_show(frames).text, bvh.width);
    Keys like = {.count = (size_t)frames};
    double *rows = ks_doubles(&reader->scratch, like.count * bvh.width);
    if (!rows || !(like.fields[KEY_TIME] = ks_doubles(reader->pool, like.count)) ||
        !(like.indices[KEY_LINE] = ks_indices(reader->pool, like.count)) ||
        !ks_state_type(reader->pool, &like, SPLINE_LINEAR))
        return false;
    /* Under --fps, rows are to fall on the frames, from which a rounded frame time drifts. */
    const double rate = reader->options->given.has[OPT_FPS] ? whole_rate_of(step) : 0;
    for (size_t row = 0; row < like.count; row++) {
        like.fields[KEY_TIME][row] = rate > 0 ? (double)row / rate : (double)row * step;
        if (!read_row(&bvh, row, rows + row * bvh.width, &like))
            return false;
    }
    reader->document->model->frame_time = step > 0 ? step : 1; /* a lone frame may have none */
    if (next_word(&bvh).size > 0)
        ks_guess(reader->report, bvh.line,
                 "what follows frame %zu is left out; raise the number after Frames: to read it",
                 like.count);
    clip->in_seconds = true;
    for (size_t i = 0; i < bvh.scene->count; i++)
        if (!add_joint(&bvh, i, rows, &like, clip))
            return false;
    return true;
}
