#include "read/json/part_labels.h"

const char *ks_label_text(const cJSON *node, Shown *room)
{
    if (cJSON_IsString(node))
        return *node->valuestring ? node->valuestring : NULL;
    if (!cJSON_IsNumber(node))
        return NULL;
    *room = ks_show(node->valuedouble);
    return room->text;
}

const cJSON *ks_part_label(const cJSON *object)
{
    static const char *const names[] = {"id", "name", "track"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const cJSON *member = ks_json_get(object, names[i]);
        if (cJSON_IsNumber(member) || (cJSON_IsString(member) && *member->valuestring))
            return member;
    }
    return NULL;
}
