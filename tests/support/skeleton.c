#include "skeleton.h"

#include "gltf_input.h"

static const char *const paths[] = {"translation", "rotation", "scale"};

/* One part of a node's transform at time t: waves round its rest, which is at amplitude 0. */
static void append_value(Text *to, size_t path, const double wave[4], double t, const char *between)
{
    const double x = wave[0] * sin(wave[1] * t + wave[2]);
    const double y = wave[0] * cos(0.7 * wave[1] * t);
    if (path == 0)
        append(to, "%.7g%s%.7g%s%.7g", 0.3 * x, between, wave[3] + 0.2 * y, between, 0.1);
    else if (path == 1)
        append(to, "%.8f%s%.8f%s%.8f%s%.8f", sin(x) * cos(y), between, sin(x) * sin(y), between,
               cos(x) * sin(wave[3]), between, cos(x) * cos(wave[3]));
    else
        append(to, "%.7g%s%.7g%s%.7g", wave[3] * (1 + 0.3 * x), between, 1 + 0.2 * y, between,
               1 / wave[3]);
}

static ModelChannel random_channel(uint64_t *seed, int node, size_t path, const double wave[4],
                                   double length)
{
    static const char *const styles[] = {"STEP", "CUBICSPLINE", "LINEAR", "LINEAR", "LINEAR"};
    const size_t style = random_bits(seed) % COUNT(styles);
    const size_t count = 2 + random_bits(seed) % (style == 0 ? 5 : 40);
    const char *slope = path == 1 ? "0.1 -0.2 0 0" : "0.1 -0.2 0";
    Text times = {0};
    Text values = {0};
    for (size_t i = 0; i < count; i++) {
        const double jitter = i > 0 && i + 1 < count ? random_between(seed, -0.3, 0.3) : 0;
        const double t = length * ((double)i + jitter) / (double)(count - 1);
        append(&times, "%s%.6f", i ? " " : "", t);
        append(&values, " %s ", style == 1 ? slope : "");
        append_value(&values, path, wave, t, " ");
        if (style == 1)
            append(&values, " %s", slope);
    }
    return (ModelChannel){node, paths[path], times.text, values.text, styles[style]};
}

static const char *children_of(const Skeleton *skeleton, int node)
{
    Text list = {0};
    for (int child = node + 1; child < (int)skeleton->count; child++)
        if (skeleton->parents[child] == node)
            append(&list, "%s%d", list.size ? "," : ",'children':[", child);
    return list.size ? format("%s]", list.text) : "";
}

Skeleton random_skeleton(uint64_t *seed)
{
    Skeleton skeleton = {
        .count = 2 + random_bits(seed) % (MOST_BONES - 1), .parents = {-1}, .length = 2};
    ModelChannel channels[3 * MOST_BONES];
    size_t count = 0;
    Text nodes = {0};
    for (int i = 1; i < (int)skeleton.count; i++)
        skeleton.parents[i] =
            random_bits(seed) % 5 ? i - 1 : (int)(random_bits(seed) % (uint64_t)i);
    for (int i = 0; i < (int)skeleton.count; i++) {
        append(&nodes, "%s{'name':'n%d'%s", i ? "," : "", i, children_of(&skeleton, i));
        for (size_t path = 0; path < 3; path++) {
            double wave[4] = {0, random_between(seed, 0.5, 6), random_between(seed, 0, 6),
                              random_between(seed, 0.6, 1.6)};
            append(&nodes, ",'%s':[", paths[path]);
            append_value(&nodes, path, wave, 0, ",");
            append(&nodes, "]");
            wave[0] = random_bits(seed) % 4 ? pow(10, random_between(seed, -3, 0)) : 0;
            if (random_bits(seed) % 4 < (path == 1 ? 3 : 1) || (i == 0 && path == 1))
                channels[count++] = random_channel(seed, i, path, wave, skeleton.length);
        }
        append(&nodes, "}");
    }
    skeleton.text = gltf_model(format("'nodes':[%s]", nodes.text), channels, count);
    return skeleton;
}

/* A matrix of three rows: a point p is at m p plus the last column. */
typedef struct {
    double m[3][4];
} Place;

/* At rest if t is NaN. */
static void read_part(GltfFile file, size_t node, size_t path, double t, double *part)
{
    const char *name = format("n%zu", node);
    const bool plays = !isnan(t) && gltf_sampler(file, name, paths[path]);
    const Numbers row = plays ? play_gltf(file, name, paths[path], t) : (Numbers){0};
    const cJSON *rest = json_member(gltf_item(file, "nodes", (double)node), paths[path]);
    for (size_t c = 0; c < (path == 1 ? 4 : 3); c++)
        part[c] = plays ? cell(row, 0, c) : cJSON_GetNumberValue(cJSON_GetArrayItem(rest, (int)c));
}

static void place_all(const Skeleton *skeleton, GltfFile file, double t, Place *places)
{
    for (size_t node = 0; node < skeleton->count; node++) {
        double parts[3][4];
        for (size_t path = 0; path < 3; path++)
            read_part(file, node, path, t, parts[path]);
        const double x = parts[1][0], y = parts[1][1], z = parts[1][2], w = parts[1][3];
        const double k = 2 / (x * x + y * y + z * z + w * w);
        const double turn[3][3] = {
            {1 - k * (y * y + z * z), k * (x * y - z * w), k * (x * z + y * w)},
            {k * (x * y + z * w), 1 - k * (x * x + z * z), k * (y * z - x * w)},
            {k * (x * z - y * w), k * (y * z + x * w), 1 - k * (x * x + y * y)}};
        const Place above =
            node ? places[skeleton->parents[node]] : (Place){{{1}, {0, 1}, {0, 0, 1}}};
        for (size_t i = 0; i < 3; i++)
            for (size_t j = 0; j < 4; j++) {
                places[node].m[i][j] = j == 3 ? above.m[i][3] : 0;
                for (size_t c = 0; c < 3; c++)
                    places[node].m[i][j] +=
                        above.m[i][c] * (j == 3 ? parts[0][c] : turn[c][j] * parts[2][j]);
            }
    }
}

static double size_of(const Skeleton *skeleton, const Place *rest)
{
    double size = 0;
    for (size_t c = 0; c < 3; c++) {
        double side = 0;
        for (size_t a = 0; a < skeleton->count; a++)
            for (size_t b = 0; b < a; b++)
                side = fmax(side, fabs(rest[a].m[c][3] - rest[b].m[c][3]));
        size = hypot(size, side);
    }
    return size;
}

double scene_error(const Skeleton *skeleton, GltfFile original, GltfFile other, uint64_t *seed)
{
    Place rest[MOST_BONES];
    Place a[MOST_BONES];
    Place b[MOST_BONES];
    place_all(skeleton, original, NAN, rest);
    const double size = size_of(skeleton, rest);
    double largest = 0;
    for (int i = 0; i < 150; i++) {
        const double t = random_between(seed, 0, skeleton->length);
        place_all(skeleton, original, t, a);
        place_all(skeleton, other, t, b);
        for (size_t node = 0; node < skeleton->count; node++)
            for (size_t axis = 0; axis < 4; axis++) { /* the last is the origin */
                const Place *own = &rest[node];
                const double scale =
                    hypot(hypot(own->m[0][axis], own->m[1][axis]), own->m[2][axis]);
                const double reach = axis < 3 ? 0.03 * size / scale : 0;
                double distance = 0;
                for (size_t c = 0; c < 3; c++)
                    distance =
                        hypot(distance, a[node].m[c][3] - b[node].m[c][3] +
                                            reach * (a[node].m[c][axis] - b[node].m[c][axis]));
                largest = worse(largest, distance);
            }
    }
    return largest / size;
}
