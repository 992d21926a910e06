/* Where a glTF's bytes come from: a GLB's chunks, data URIs, and files beside the model. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "read/formats/gltf.h"

bool ks_is_glb(const Input *input)
{
    return input->size >= 8 && memcmp(input->at, "glTF", 4) == 0 && input->at[7] == 0;
}

bool ks_unwrap_glb(Reader *reader, Input *input)
{
    enum { HEADER = 12, CHUNK_HEADER = 8 };
    const size_t version = ks_little_endian(input->at + 4, 4);
    const size_t length = ks_little_endian(input->at + 8, 4);
    if (version != 2)
        return FAIL(reader->report, 0, "this is GLB version %zu; export it as glTF 2.0", version);
    if (input->size < HEADER || length > input->size)
        return FAIL(reader->report, 0,
                    "the GLB is cut short, at %zu bytes of %zu; copy the whole file again",
                    input->size, length);
    Span text = {0};
    Span buffer = {0};
    char *chunks = NULL;
    for (size_t at = HEADER; at + CHUNK_HEADER <= length;) {
        const Span chunk = {input->at + at + CHUNK_HEADER, ks_little_endian(input->at + at, 4)};
        if (chunk.size > length - at - CHUNK_HEADER)
            return FAIL(reader->report, 0,
                        "the GLB's chunk at byte %zu runs past its end; export it again", at);
        Span *further = &reader->further_chunks;
        if (!text.at && memcmp(chunk.at - 4, "JSON", 4) == 0) {
            text = chunk;
        } else if (!buffer.at && memcmp(chunk.at - 4, "BIN", 4) == 0) {
            buffer = chunk;
        } else {
            char *grown =
                ks_resize(&reader->scratch, chunks, further->size + CHUNK_HEADER + chunk.size, 1);
            if (!grown)
                return false;
            memcpy(grown + further->size, input->at + at, CHUNK_HEADER + chunk.size);
            chunks = grown;
            *further = (Span){chunks, further->size + CHUNK_HEADER + chunk.size};
        }
        at += CHUNK_HEADER + chunk.size;
    }
    while (text.size && text.at[text.size - 1] == '\0') /* some exporters pad with zeros */
        text.size--;
    if (text.size == 0)
        return FAIL(reader->report, 0, "the GLB has no JSON chunk; export it again");
    reader->attachment = buffer;
    return ks_input_copy(&reader->scratch, text.at, text.size, input, reader->report);
}

static int digit_value(char c, const char *digits)
{
    const char *found = c ? strchr(digits, c) : NULL;
    return found ? (int)(found - digits) : -1;
}

static bool has_scheme(const char *uri)
{
    return uri[strcspn(uri, ":/")] == ':';
}

bool ks_is_relative_uri(const char *uri)
{
    return *uri && *uri != '/' && !has_scheme(uri);
}

size_t ks_percent_decode(char *text)
{
    static const char hex[] = "0123456789abcdef";
    size_t size = 0;
    for (const char *at = text; *at;) {
        const int high = *at == '%' ? digit_value(ks_lower(at[1]), hex) : -1;
        const int low = high >= 0 ? digit_value(ks_lower(at[2]), hex) : -1;
        text[size++] = (char)(low >= 0 ? 16 * high + low : *at);
        at += low >= 0 ? 3 : 1;
    }
    text[size] = '\0';
    return size;
}

static int base64_value(char c)
{
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (ks_is_digit(c))
        return c - '0' + 52;
    if (c == '+' || c == '-') /* the second of each pair is the form for URLs */
        return 62;
    return c == '/' || c == '_' ? 63 : -1;
}

static bool read_data_uri(Reader *reader, const cJSON *uri, Span *bytes)
{
    const char *comma = strchr(uri->valuestring, ',');
    char *data = ks_copy_text(&reader->scratch, comma ? comma + 1 : "");
    if (!data)
        return false;
    *bytes = (Span){data, ks_percent_decode(data)};
    if (!comma || comma - uri->valuestring < 7 || !ks_span_is((Span){comma - 7, 7}, ";base64"))
        return true;
    size_t size = 0;
    uint32_t bits = 0;
    uint32_t held = 0;
    for (const char *at = data; *at && *at != '='; at++) {
        const int value = base64_value(*at);
        if (value < 0 && !ks_is_space(*at))
            return FAIL(reader->report, ks_node_line(reader, uri),
                        "a buffer's data URI is not valid base64; export the model again");
        if (value < 0)
            continue;
        bits = (bits & 0xFF) << 6 | (uint32_t)value;
        if ((held += 6) >= 8)
            data[size++] = (char)(bits >> (held -= 8));
    }
    bytes->size = size;
    return true;
}

/* Whether the real path of `file` is in or below that of `folder`. */
static bool is_inside(const char *file, const char *folder)
{
    const size_t size = strlen(folder);
    return strncmp(file, folder, size) == 0 && (file[size] == '/' || size == 1);
}

static bool read_file_uri(Reader *reader, const cJSON *uri, Span *bytes)
{
    const size_t line = ks_node_line(reader, uri);
    const char *text = uri->valuestring;
    if (!reader->path)
        return FAIL(reader->report, line,
                    "the buffer '%.200s' is a file, and this input has no folder; name the .gltf "
                    "as a FILE, or use a .glb",
                    text);
    const char *slash = strrchr(reader->path, '/');
    char *name = ks_copy_text(&reader->scratch, text);
    const char *folder =
        slash ? ks_copy_span(&reader->scratch,
                             (Span){reader->path, (size_t)(slash - reader->path) + 1})
              : "./";
    if (!name || !folder)
        return false;
    const size_t size = ks_percent_decode(name);
    const bool is_relative = size == strlen(name) && *name != '/' && !has_scheme(text);
    const char *path = ks_print(&reader->scratch, "%s%s", folder, name);
    if (!path)
        return false;
    char real_file[PATH_MAX];
    char real_folder[PATH_MAX];
    struct stat status;
    if (is_relative && (!realpath(path, real_file) || !realpath(folder, real_folder)))
        return errno != ENOMEM &&
               FAIL(reader->report, line,
                    "the buffer '%.200s' is not in the model's folder; copy it there", name);
    if (!is_relative || !is_inside(real_file, real_folder) || stat(real_file, &status) != 0 ||
        !S_ISREG(status.st_mode))
        return FAIL(reader->report, line,
                    "the buffer '%.200s' is no regular file in or below the model's folder; put it "
                    "there, or use a .glb",
                    text);
    if (ks_names_add(reader->pool, &reader->document->files, ks_span(path)) == NOT_FOUND)
        return false;
    Input input;
    const char *model = reader->report->source;
    reader->report->source = path;
    const bool ok =
        ks_input_read(&reader->scratch, real_file, reader->options->jobs, &input, reader->report);
    reader->report->source = model;
    *bytes = ok ? (Span){input.at, input.size} : (Span){0};
    return ok;
}

bool ks_gltf_image(Reader *reader, const cJSON *image, Span *bytes)
{
    const cJSON *uri = ks_json_get(image, "uri");
    *bytes = (Span){0};
    if (!cJSON_IsString(uri) || has_scheme(uri->valuestring) || read_file_uri(reader, uri, bytes))
        return true;
    if (reader->report->status != KS_ERROR_DATA && reader->report->status != KS_ERROR_IO)
        return false;
    reader->report->status = KS_OK;
    reader->report->error[0] = '\0';
    ks_guess(reader->report, ks_node_line(reader, uri),
             "the image '%.200s' is not in the model's folder, so it is only named in the output; "
             "copy it beside the model",
             uri->valuestring);
    return true;
}

bool ks_gltf_has_bytes(const Gltf *gltf, size_t index)
{
    const bool is_in_glb = index == 0 && gltf->json->reader->attachment.at;
    return is_in_glb || gltf->loaded[index].checked.at ||
           ks_json_get(gltf->buffers.items[index], "uri");
}

static bool load_buffer(Gltf *gltf, size_t index)
{
    Reader *reader = gltf->json->reader;
    const cJSON *buffer = gltf->buffers.items[index];
    const cJSON *uri = ks_json_get(buffer, "uri");
    Span *loaded = &gltf->loaded[index].all;
    size_t length = NOT_FOUND;
    if (!ks_json_index(gltf->json, buffer, "byteLength", &length))
        return false;
    if (!loaded->at && uri && cJSON_IsString(uri)) {
        const bool is_data =
            ks_span_is((Span){uri->valuestring, strnlen(uri->valuestring, 5)}, "data:");
        const bool ok =
            is_data ? read_data_uri(reader, uri, loaded) : read_file_uri(reader, uri, loaded);
        if (!ok)
            return false;
    } else if (!loaded->at && index == 0) {
        *loaded = reader->attachment;
    }
    if (!loaded->at || loaded->size < length)
        return FAIL(
            reader->report, ks_node_line(reader, buffer),
            "buffer %zu has %zu bytes, and its byteLength is %zu; copy the whole model again",
            index, loaded->size, length);
    gltf->loaded[index].checked = (Span){loaded->at, length};
    return true;
}

bool ks_gltf_buffer(Gltf *gltf, size_t index, Span *bytes)
{
    if (!gltf->loaded[index].checked.at && !load_buffer(gltf, index))
        return false;
    *bytes = gltf->loaded[index].checked;
    return true;
}
