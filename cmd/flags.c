#include "flags.h"

#include <assert.h>
#include <string.h>

#include "keyspline.h"

/* Each follows the library's options of its group. */
static const Flag own_flags[] = {
    {"output", 'o', "FILE", "write to FILE, whole or not at all", "What to write", true},
    {"output-dir", 'O', "DIR", "write a file for each input and clip", "What to write", true},
    {"quiet", 'q', NULL, "no notes and no progress", "General"},
    {"completions", 0, "SHELL", "print completions for a shell", "General"},
    {"help", 'h', NULL, "print every option; -h prints the common ones", "General"},
    {"version", 'V', NULL, "print the version", "General"},
};

enum { OWN_COUNT = sizeof own_flags / sizeof *own_flags };

static Flag library_flag(size_t index)
{
    const char *value = ks_options_describe(index, KS_OPTION_VALUE);
    return (Flag){ks_options_describe(index, KS_OPTION_NAME),
                  *ks_options_describe(index, KS_OPTION_LETTER), *value ? value : NULL,
                  ks_options_describe(index, KS_OPTION_HELP),
                  ks_options_describe(index, KS_OPTION_GROUP)};
}

size_t flag_count(void)
{
    size_t count = 0;
    while (ks_options_describe(count, KS_OPTION_NAME))
        count++;
    return count + OWN_COUNT;
}

void list_flags(Flag *flags)
{
    size_t own = 0;
    const char *group;
    for (size_t i = 0; (group = ks_options_describe(i, KS_OPTION_GROUP)) != NULL; i++) {
        *flags++ = library_flag(i);
        const char *next = ks_options_describe(i + 1, KS_OPTION_GROUP);
        const bool ends_group = !next || strcmp(next, group) != 0;
        for (; ends_group && own < OWN_COUNT && strcmp(own_flags[own].group, group) == 0; own++) {
            *flags = own_flags[own];
            flags->is_own = true;
            flags++;
        }
    }
    assert(own == OWN_COUNT);
}

const char *flag_choice(const Flag *flag, size_t index)
{
    static const char *const shells[] = {"bash", "zsh", "fish"};
    if (strcmp(flag->name, "completions") == 0)
        return index < sizeof shells / sizeof *shells ? shells[index] : NULL;
    return ks_options_choice(flag->name, index);
}
