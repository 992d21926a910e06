/* One pass over the brackets and commas of a JSON text. Whether it is valid is cJSON's to say. */
#include <string.h>

#include "base/limits.h"
#include "read/json/json.h"

enum { CHUNK_BYTES = 1 << 17 };

/* An array or object that is open. Level 0 is the text itself. */
typedef struct {
    size_t start, last_cut; /* offsets */
    size_t commas, first_chunk, first_backlog;
    bool may_cut;
    size_t first_comma, first_comma_line;
} Level;

typedef struct {
    Json *json;
    Level *levels;
    size_t depth, line;
} Scanner;

static bool start_chunk(const Scanner *scanner, Level *level, size_t offset)
{
    Json *json = scanner->json;
    if (!(json->chunks = ks_reserve(&json->reader->scratch, json->chunks, &json->chunk_capacity,
                                    json->chunk_count + 1, sizeof(JsonChunk))))
        return false;
    json->chunks[json->chunk_count++] = (JsonChunk){
        .array = level->start, .begin = offset, .first = level->commas, .line = scanner->line};
    level->last_cut = offset;
    return true;
}

/* Counts a comma, and cuts a long array there. */
static bool pass_comma(const Scanner *scanner, Level *level, size_t offset)
{
    Json *json = scanner->json;
    level->commas += scanner->depth > 0;
    if (!level->may_cut)
        return true;
    if (level->commas == 1) {
        level->first_comma = offset;
        level->first_comma_line = scanner->line;
    }
    if (offset - level->last_cut <= CHUNK_BYTES)
        return true;
    const bool is_first_cut = level->last_cut == level->start;
    if (!start_chunk(scanner, level, offset))
        return false;
    /* What an array holds is guessed from its elements in the tree. Nothing is guessed in a GLB,
     * so there the backlog starts after the first. */
    if (is_first_cut && json->reader->attachment.at)
        json->chunks[json->chunk_count - 1] = (JsonChunk){.array = level->start,
                                                          .begin = level->first_comma,
                                                          .first = 1,
                                                          .line = level->first_comma_line};
    return true;
}

/* Makes a backlog of a level's chunks. Backlogs do not nest, so if an array inside it has one, that
 * is kept and the level's later chunks are dropped. */
static bool close_level(const Scanner *scanner, const Level *level, size_t total, size_t end)
{
    Json *json = scanner->json;
    const bool has_inner = json->backlog_count > level->first_backlog;
    if (has_inner)
        json->chunk_count = json->backlogs[json->backlog_count - 1].first_chunk +
                            json->backlogs[json->backlog_count - 1].chunk_count;
    /* A chunk that was started at a trailing comma has no elements. */
    while (!has_inner && json->chunk_count > level->first_chunk &&
           json->chunks[json->chunk_count - 1].first >= total)
        json->chunk_count--;
    if (has_inner || json->chunk_count == level->first_chunk)
        return true;
    for (size_t i = level->first_chunk; i < json->chunk_count; i++) {
        JsonChunk *chunk = &json->chunks[i];
        const bool is_last = i + 1 == json->chunk_count;
        chunk->end = is_last ? end : chunk[1].begin;
        chunk->count = (is_last ? total : chunk[1].first) - chunk->first;
    }
    if (!(json->backlogs =
              ks_reserve(&json->reader->scratch, json->backlogs, &json->backlog_capacity,
                         json->backlog_count + 1, sizeof(JsonBacklog))))
        return false;
    json->backlogs[json->backlog_count++] = (JsonBacklog){
        level->first_chunk, json->chunk_count - level->first_chunk, total, scanner->line};
    return true;
}

static bool open_bracket(Scanner *scanner, const char *at)
{
    const Json *json = scanner->json;
    const size_t offset = (size_t)(at - json->text);
    Level *outer = &scanner->levels[scanner->depth];
    if (scanner->depth == MAX_JSON_DEPTH)
        return FAIL(json->reader->report, scanner->line,
                    "the JSON is nested deeper than the limit of 1,000; flatten it");
    /* JSON Lines has no commas between its values, so it is cut where one opens. */
    const bool opens_line = scanner->depth == 0 && json->is_lines;
    const bool is_chunk_due = outer->commas == 0 || offset - outer->last_cut > CHUNK_BYTES;
    if (opens_line && is_chunk_due && !start_chunk(scanner, outer, offset))
        return false;
    outer->commas += scanner->depth == 0;
    scanner->levels[++scanner->depth] = (Level){
        offset, offset, 0, json->chunk_count, json->backlog_count, *at == '[' && !json->is_lines};
    return true;
}

static bool close_bracket(Scanner *scanner, char *at)
{
    const Json *json = scanner->json;
    if (scanner->depth == 0)
        return true;
    const Level *level = &scanner->levels[scanner->depth--];
    char *before = at - 1;
    while (ks_is_space(*before))
        before--;
    const bool has_trailing_comma = *before == ',';
    if (has_trailing_comma)
        *before = ' ';
    return json->chunk_count == level->first_chunk || json->is_lines ||
           close_level(scanner, level, level->commas + !has_trailing_comma,
                       (size_t)(at - json->text));
}

/* Whether an escape is one of a surrogate pair's halves, whose third digit is among `thirds`. */
static bool is_surrogate(const char *at, const char *thirds)
{
    if (at[0] != '\\' || at[1] != 'u' || ks_lower(at[2]) != 'd')
        return false;
    return at[3] && strchr(thirds, ks_lower(at[3])) &&
           strspn(at + 4, "0123456789abcdefABCDEF") >= 2;
}

/* Moves past an escape. Half a surrogate pair, which cJSON would refuse, becomes U+FFFD. */
static char *skip_escape(char *at)
{
    if (is_surrogate(at, "89ab") && is_surrogate(at + 6, "cdef"))
        return at + 12;
    if (is_surrogate(at, "89abcdef"))
        memcpy(at + 2, (const char[]){'f', 'f', 'f', 'd'}, 4);
    return at + (at[1] && at[1] != '\n' ? 2 : 1);
}

static char *skip_string(char *at)
{
    for (at++; *at != '"'; at = *at == '\\' ? skip_escape(at) : at + 1)
        if (!*at || *at == '\n')
            return at;
    return at + 1;
}

/* Turns a comment into spaces, and returns where to go on. */
static char *blank_comment(char *at)
{
    const char *end = at[1] == '*' ? strstr(at + 2, "*/") : NULL;
    if (at[1] == '/')
        end = at + strcspn(at, "\n");
    if (!end)
        return at + 1;
    end += at[1] == '*' ? 2 : 0;
    for (char *p = at; p < end; p++)
        *p = *p == '\n' ? '\n' : ' ';
    return at;
}

static void respell(char *at, const char *word, const char *spelling)
{
    const size_t size = strlen(word);
    if (strncmp(at, word, size) == 0)
        memcpy(at, spelling, size);
}

static bool scan_text(Scanner *scanner)
{
    static const bool stops[256] = {
        [0] = 1,   ['"'] = 1, ['\n'] = 1, ['['] = 1, ['{'] = 1, [']'] = 1,
        ['}'] = 1, [','] = 1, ['/'] = 1,  ['I'] = 1, ['N'] = 1};
    Json *json = scanner->json;
    for (char *at = json->text;;) {
        while (!stops[(unsigned char)*at])
            at++;
        Level *level = &scanner->levels[scanner->depth];
        if (*at == '"') {
            at = skip_string(at);
        } else if (*at == ',') {
            if (!pass_comma(scanner, level, (size_t)(at++ - json->text)))
                return false;
        } else if (*at == '[' || *at == '{') {
            if (scanner->depth == 0 && level->commas == 1 && !json->is_lines) {
                /* A second value at the top shows JSON Lines, so the caller starts again. */
                json->is_lines = true;
                return true;
            }
            if (!open_bracket(scanner, at++))
                return false;
        } else if (*at == ']' || *at == '}') {
            if (!close_bracket(scanner, at++))
                return false;
        } else if (*at == '\n') {
            scanner->line++;
            at++;
        } else if (*at == '/') {
            at = blank_comment(at);
        } else if (*at) {
            /* Both spellings keep their size, so that no offset moves. */
            respell(at, "Infinity", "1e999   ");
            respell(at, "NaN", "\"\" ");
            at += *at != '"';
        } else {
            return true;
        }
    }
}

bool ks_json_scan(Json *json)
{
    Level *levels = ks_resize(&json->reader->scratch, NULL, MAX_JSON_DEPTH + 1, sizeof *levels);
    Scanner scanner;
    bool was_lines;
    do {
        was_lines = json->is_lines;
        json->chunk_count = json->backlog_count = 0;
        scanner = (Scanner){json, levels, 0, 1};
        if (!levels)
            return false;
        levels[0] = (Level){0};
        if (!scan_text(&scanner))
            return false;
    } while (json->is_lines != was_lines);
    if (json->is_lines)
        return close_level(&scanner, levels, levels->commas, json->size);
    /* A short text goes to cJSON, which finds the exact place. */
    return scanner.depth == 0 || json->chunk_count == 0 ||
           FAIL(json->reader->report, scanner.line,
                "the JSON ends before its brackets are closed; check that the file is whole");
}
