#include "read/json/pointer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "read/json/keys.h"

/* One step of an RFC 6901 pointer, where ~1 is a slash and ~0 a tilde. */
static bool is_step(Span step, const char *name)
{
    for (size_t i = 0; i < step.size; i++, name++) {
        const bool is_escape =
            step.at[i] == '~' && (step.at[i + 1] == '0' || step.at[i + 1] == '1');
        if (*name != (is_escape ? "~/"[step.at[++i] - '0'] : step.at[i]))
            return false;
    }
    return !*name;
}

static bool refuse_step(const Json *json, const cJSON *node, const char *pointer, Span step)
{
    Listing members = {""};
    for (const cJSON *child = cJSON_IsObject(node) ? node->child : NULL; child; child = child->next)
        ks_listing_add(&members, child->string);
    if (cJSON_IsArray(node))
        (void)snprintf(members.text, sizeof members.text, "an index below %zu",
                       ks_json_count(json, node));
    return FAIL(json->reader->report, ks_json_line(node),
                "--select finds no '%.*s' in '%.*s'; give %s", ks_excerpt(step), step.at,
                step.at > pointer + 1 ? (int)(step.at - pointer - 1) : 1, pointer,
                *members.text ? members.text : "a shorter pointer");
}

bool ks_follow_pointer(Json *json, const char *pointer, cJSON **node)
{
    for (const char *at = pointer; *at;) {
        const Span step = {at + 1, strcspn(at + 1, "/")};
        if (!ks_json_load(json, *node, false))
            return false;
        cJSON *child = (*node)->child;
        if (cJSON_IsArray(*node) && step.size && strspn(step.at, "0123456789") == step.size)
            for (unsigned long long skipped = strtoull(step.at, NULL, 10); child && skipped;
                 skipped--)
                child = child->next;
        else
            while (child && !(child->string && is_step(step, child->string)))
                child = child->next;
        if (!child)
            return refuse_step(json, *node, pointer, step);
        *node = child;
        at = step.at + step.size;
    }
    return true;
}

/* The search for the likeliest place of keys. */
typedef struct {
    const Json *json;
    char path[240], best[240];
    size_t score;
} Guess;

static bool holds_number(const cJSON *node)
{
    bool found = cJSON_IsNumber(node);
    for (const cJSON *child = node->child; child && !found; child = child->next)
        found = holds_number(child);
    return found;
}

static void guess_below(Guess *guess, const cJSON *node, size_t used)
{
    size_t score = 0, index = 0;
    if (cJSON_IsArray(node) && node->child && holds_number(node->child))
        score = ks_json_count(guess->json, node) * (node->child->child ? 4 : 1);
    else if (used && cJSON_IsObject(node) && ks_holds_tracks(node))
        score = SIZE_MAX / 2;
    if (used && score > guess->score) {
        guess->score = score;
        memcpy(guess->best, guess->path, used);
        guess->best[used] = '\0';
    }
    for (const cJSON *child = node->child; child; child = child->next, index++) {
        const Shown number = child->string ? (Shown){""} : ks_show((double)index);
        const char *name = child->string ? child->string : number.text;
        size_t size = used;
        if (!child->child || used + 2 * strlen(name) + 2 > sizeof guess->path)
            continue;
        for (guess->path[size++] = '/'; *name; name++) {
            const bool is_special = *name == '~' || *name == '/';
            const char escaped = *name == '~' ? '0' : '1';
            if (is_special)
                guess->path[size++] = '~';
            guess->path[size++] = (char)(is_special ? escaped : *name);
        }
        guess_below(guess, child, size);
    }
}

bool ks_refuse_document(const Json *json, const cJSON *node)
{
    const Setting *select = &json->reader->flags[OPT_SELECT];
    Guess guess = {.json = json};
    guess_below(&guess, node, 0);
    return FAIL(json->reader->report, ks_json_line(node),
                "there are no keys here: looked for an array of rows, \"tracks\", \"keys\", "
                "\"times\" and \"values\", \"points\", and for glTF, three.js, Unity, geomdl and "
                "tinyspline exports; %s%.200s%s",
                guess.score ? "try --select " : "point at them with --select",
                guess.score && select->given ? select->text : "", guess.best);
}
