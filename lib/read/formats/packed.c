#include "read/formats/packed.h"

#include <string.h>

#include "maths/maths.h"

/* The input as a word of a command. Bytes from a pipe have no name, so the user puts one in. */
static const char *file_word(Reader *reader)
{
    if (!reader->path)
        return "FILE";
    const char *lead = *reader->path == '-' ? "./" : ""; /* or it would be an option */
    return ks_shell_word(&reader->scratch, ks_print(&reader->scratch, "%s%s", lead, reader->path));
}

static bool refuse_gzip(Reader *reader)
{
    const char *file = file_word(reader);
    return file && FAIL(reader->report, 0,
                        "this is packed with gzip; unpack it with: gzip -dc %s | keyspline", file);
}

/* Cuts the next entry's name from what is left of a zip. False when none is left. The names are in
 * the central directory's headers (PKWARE's APPNOTE.TXT, 4.3.12). */
static bool next_entry(Span *rest, Span *name)
{
    enum { NAME_SIZE_AT = 28, NAME_AT = 46 };
    const char *end = rest->at + rest->size;
    const char *header = memmem(rest->at, rest->size, "PK\1\2", 4);
    if (!header || end - header < NAME_AT)
        return false;
    const unsigned char *size = (const unsigned char *)header + NAME_SIZE_AT;
    const char *text = header + NAME_AT;
    *name = (Span){text, ks_fewer(size[0] + 256U * size[1], (size_t)(end - text))};
    *rest = (Span){text, (size_t)(end - text)};
    return true;
}

static bool has_ending(Span name, const char *ending)
{
    const size_t size = strlen(ending);
    return name.size >= size && ks_span_is((Span){name.at + name.size - size, size}, ending);
}

static bool is_in_folder(Span name, const char *folder)
{
    return name.size > strlen(folder) && memcmp(name.at, folder, strlen(folder)) == 0;
}

/* An entry's name as a word for unzip, which would take some characters for wildcards. */
static const char *entry_word(Pool *pool, Span name)
{
    char *text = ks_alloc(pool, 2 * name.size + 2, 1);
    char *out = text;
    for (size_t i = 0; text && i < name.size; i++) {
        if (strchr("[]*?\\", name.at[i]) || (i == 0 && name.at[i] == '-'))
            *out++ = '\\';
        *out++ = name.at[i];
    }
    return ks_shell_word(pool, text);
}

static bool refuse_entry(Reader *reader, const char *kind, Span name)
{
    const char *file = file_word(reader);
    const char *entry = entry_word(&reader->scratch, name);
    return file && entry &&
           FAIL(reader->report, 0,
                "this is a zip file that holds %s; unpack it with: unzip -p %s %s | keyspline",
                kind, file, entry);
}

/* A .lottie file has its animations in a folder of their own, and other JSON beside it. */
static bool refuse_zip(Reader *reader, Span rest)
{
    Span other_json = {0};
    for (Span name; next_entry(&rest, &name);) {
        if (ks_span_is(name, "[Content_Types].xml")) /* a workbook */
            return true;
        if (has_ending(name, ".usdc") || has_ending(name, ".usda") || has_ending(name, ".usd"))
            return FAIL(reader->report, 0,
                        "this is a zip file of USD, which keyspline does not read; export the "
                        "animation as glTF");
        if (!has_ending(name, ".json") || is_in_folder(name, "__MACOSX/"))
            continue;
        if (is_in_folder(name, "animations/") || is_in_folder(name, "a/"))
            return refuse_entry(reader, "Lottie", name);
        if (!other_json.at && !has_ending(name, "manifest.json"))
            other_json = name;
    }
    return !other_json.at || refuse_entry(reader, "Lottie or other JSON", other_json);
}

bool ks_refuse_packed(Reader *reader, const Input *input)
{
    if (memcmp(input->at, "\x1F\x8B", 2) == 0)
        return refuse_gzip(reader);
    if (memcmp(input->at, "PK\3\4", 4) == 0)
        return refuse_zip(reader, (Span){input->at, input->size});
    return true;
}
