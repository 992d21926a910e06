/* Shell completions, from the table of flags. */
#include <stdio.h>
#include <string.h>

#include "help.h"
#include "messages.h"
#include "options.h"

static void print_words(const Flag *flag)
{
    const char *word;
    for (size_t i = 0; (word = flag_choice(flag, i)) != NULL; i++)
        (void)printf("%s%s", i ? " " : "", word);
}

/* Inside single quotes. zsh also gives brackets and colons a meaning. */
static void print_description(const Flag *flag, bool for_zsh)
{
    for (const char *at = flag->help; *at; at++)
        if (*at == '\'')
            (void)printf("'\\''");
        else
            (void)printf("%s%c", for_zsh && strchr("[]:", *at) ? "\\" : "", *at);
}

static void print_bash(const Flag *flag)
{
    if (!flag->value || flag->takes_path)
        return;
    (void)printf("    --%s", flag->name);
    if (flag->letter)
        (void)printf("|-%c", flag->letter);
    (void)printf(") words='");
    print_words(flag);
    (void)printf("' ;;\n");
}

static void print_name(const Flag *flag)
{
    (void)printf(" --%s", flag->name);
}

static void print_zsh(const Flag *flag)
{
    if (flag->letter)
        (void)printf("  '*'{-%c%s,--%s%s}'[", flag->letter, flag->value ? "+" : "", flag->name,
                     flag->value ? "=" : "");
    else
        (void)printf("  '*--%s%s[", flag->name, flag->value ? "=" : "");
    print_description(flag, true);
    (void)printf("]");
    if (flag->value) {
        const char *words = flag_choice(flag, 0) ? "(" : " ";
        (void)printf(":%s:%s", flag->name, flag->takes_path ? "_files" : words);
        print_words(flag);
        (void)printf("%s", flag_choice(flag, 0) ? ")" : "");
    }
    (void)printf("' \\\n");
}

static void print_fish(const Flag *flag)
{
    (void)printf("complete -c keyspline -l %s", flag->name);
    if (flag->letter)
        (void)printf(" -s %c", flag->letter);
    if (flag->value)
        (void)printf("%s", flag->takes_path ? " -r" : " -x");
    (void)printf(" -d '");
    print_description(flag, false);
    (void)printf("%s", flag_choice(flag, 0) ? "' -a '" : "");
    print_words(flag);
    (void)printf("'\n");
}

static void print_each(const Flag *flags, const char *before, void (*print)(const Flag *),
                       const char *after)
{
    (void)printf("%s", before);
    for (const Flag *flag = flags; flag->name; flag++)
        print(flag);
    (void)printf("%s", after);
}

int print_completions(const Flag *flags, const char *shell)
{
    if (strcmp(shell, "bash") == 0) {
        print_each(flags, "_keyspline() {\n  local word=$2 words=\n  case $3 in\n", print_bash, "");
        print_each(flags, "    *) [[ $word == -* ]] && words='", print_name,
                   "' ;;\n  esac\n  COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n}\ncomplete "
                   "-o default -F _keyspline keyspline\n");
    } else if (strcmp(shell, "zsh") == 0) {
        print_each(flags, "#compdef keyspline\n_arguments -s \\\n", print_zsh,
                   "  '*:file:_files'\n");
    } else if (strcmp(shell, "fish") == 0) {
        print_each(flags, "", print_fish, "");
    } else {
        print_error("--completions cannot be '%.60s'; give bash, zsh or fish", shell);
        return EXIT_USAGE;
    }
    return finish_printing();
}
