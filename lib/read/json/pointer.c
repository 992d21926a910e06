#include "read/json/pointer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "read/json/members.h"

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

char *ks_write_pointer_step(char *out, const char *name)
{
    *out++ = '/';
    for (; *name; name++) {
        if (*name == '~')
            out = stpcpy(out, "~0");
        else if (*name == '/')
            out = stpcpy(out, "~1");
        else
            *out++ = *name;
    }
    *out = '\0';
    return out;
}

static bool refuse_step(const Json *json, const cJSON *node, const char *pointer, Span step)
{
    Listing members = {""};
    for (const cJSON *child = ks_json_members(node); child; child = child->next)
        ks_listing_add(&members, child->string);
    if (cJSON_IsArray(node))
        (void)snprintf(members.text, sizeof members.text, "an index below %zu",
                       ks_json_count(json, node));
    /* The pointer up to this step; at the top, its first slash. */
    const int reached = step.at > pointer + 1 ? (int)(step.at - pointer - 1) : 1;
    return FAIL(json->reader->report, ks_node_line(json->reader, node),
                "--select finds no '%.*s' in '%.*s'; give %s", ks_excerpt(step), step.at, reached,
                pointer, *members.text ? members.text : "a shorter pointer");
}

/* Selecting bare points leaves behind what their object says of them. */
static void note_left_behind(const Json *json, const cJSON *object, const cJSON *selected)
{
    const Reader *reader = json->reader;
    const size_t line = ks_node_line(json->reader, object);
    const char *shaping = cJSON_IsArray(selected) ? ks_shaping_member(object, selected) : NULL;
    const cJSON *degree = ks_json_get(object, "degree");
    const bool has_own_degree =
        ks_json_get(selected, "degree") || reader->options->given.has[OPT_DEGREE];
    const bool ignores_degree =
        reader->options->has_type && !ks_traits_of(reader->options->type).are_controls;
    if (shaping)
        ks_guess(reader->report, line,
                 "\"%s\" is beside these keys, and is not read; keyspline-formats(5) has the "
                 "members that shape a curve",
                 shaping);
    else if (cJSON_IsNumber(degree) && !has_own_degree && !ignores_degree)
        ks_guess(reader->report, line,
                 "\"degree\" is beside these points, and is not read; -s bspline --degree %s reads "
                 "them as control points, and -s cubic keeps this",
                 ks_show(degree->valuedouble).text);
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
        if (!step.at[step.size])
            note_left_behind(json, *node, child);
        *node = child;
        at = step.at + step.size;
    }
    return true;
}
