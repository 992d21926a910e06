#include "gltf_input.h"

#include <stdlib.h>

/* Adds little-endian floats to a buffer, and returns the accessor of them. */
static const char *add_floats(Text *buffer, const char *numbers, size_t width)
{
    const size_t start = buffer->size;
    for (char *end; *numbers; numbers = end) {
        const float number = strtof(numbers, &end);
        uint32_t bits;
        cr_assert(end > numbers, "no number at %s", numbers);
        memcpy(&bits, &number, sizeof bits);
        for (int k = 0; k < 4; k++)
            append_bytes(buffer, &(unsigned char){bits >> 8 * k & 255}, 1);
    }
    return format("{'bufferView':0,'byteOffset':%zu,'componentType':5126,'count':%zu,'type':'%s'}",
                  start, (buffer->size - start) / 4 / width,
                  width == 1 ? "SCALAR" : format("VEC%zu", width));
}

/* An input must state its first and last time. */
static const char *add_times(Text *buffer, const char *times)
{
    const char *last = strrchr(times, ' ');
    return replaced(add_floats(buffer, times, 1), "}",
                    format(",'min':[%.9g],'max':[%.9g]}", strtof(times, NULL),
                           strtof(last ? last : times, NULL)));
}

static size_t width_of(const char *path)
{
    if (strcmp(path, "weights") == 0)
        return 1;
    return strcmp(path, "rotation") == 0 ? 4 : 3;
}

const char *gltf_model(const char *members, const ModelChannel *channels, size_t count)
{
    Text buffer = {0};
    Text accessors = {0};
    Text samplers = {0};
    Text targets = {0};
    Text uri = {0};
    for (size_t i = 0; i < count; i++) {
        const ModelChannel *own = &channels[i];
        const char *comma = i ? "," : "";
        append(&accessors, "%s%s,", comma, add_times(&buffer, own->times));
        append(&accessors, "%s", add_floats(&buffer, own->values, width_of(own->path)));
        append(&samplers, "%s{'input':%zu,'output':%zu%s}", comma, 2 * i, 2 * i + 1,
               own->interpolation ? format(",'interpolation':'%s'", own->interpolation) : "");
        append(&targets, "%s{'sampler':%zu,'target':{'node':%d,'path':'%s'}}", comma, i, own->node,
               own->path);
    }
    for (size_t i = 0; i < buffer.size; i++)
        append(&uri, "%%%02X", (unsigned char)buffer.text[i]);
    return json(format("{'asset':{'version':'2.0'},%s,"
                       "'animations':[{'name':'Act','channels':[%s],'samplers':[%s]}],"
                       "'accessors':[%s],'bufferViews':[{'buffer':0,'byteLength':%zu}],"
                       "'buffers':[{'byteLength':%zu,'uri':'data:application/octet-stream,%s'}]}",
                       members, targets.text, samplers.text, accessors.text, buffer.size,
                       buffer.size, uri.text));
}
