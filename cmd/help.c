#include "help.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "messages.h"
#include "options.h"

enum { HELP_COLUMN = 30, PAGE_WIDTH = 80 };

static const char jobs[] =
    "Usage: keyspline [OPTION]... [FILE]...\n"
    "Build splines through keyframes (CSV, JSON, glTF), and sample or convert them.\n"
    "\n"
    "  keyspline --fps 30 camera.csv                   a row for each frame\n"
    "  keyspline -s pchip -n 500 readings.csv          smooth, with no overshoot\n"
    "  keyspline -p chord -c -e bezier outline.json    a loop as Bezier polygons\n"
    "  keyspline -e info fox.glb                       list clips and tracks\n"
    "  keyspline --clip Run --fps 60 -o run.csv fox.glb    bake one clip\n"
    "  keyspline --fps 24 -O baked/ exports/*.json     bake a folder\n"
    "  keyspline --reduce 0.01 -e keys take.csv        few keys from many\n"
    "  keyspline -o plot.svg camera.csv                draw it\n";

int finish_printing(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    print_write_error("<stdout>", errno);
    return EXIT_DATA;
}

int print_usage(void)
{
    (void)fprintf(stderr, "%s\nSee keyspline --help for the options.\n", jobs);
    return EXIT_USAGE;
}

/* Lists a flag's words, unless its value's name already does, or they would fill the screen. */
static void print_choices(const Flag *flag)
{
    enum { MOST = 24 };
    const char *word;
    if (!flag->value || strchr(flag->value, '|') || flag_choice(flag, MOST))
        return;
    size_t column = PAGE_WIDTH;
    for (size_t i = 0; (word = flag_choice(flag, i)) != NULL; i++) {
        if (column + 1 + strlen(word) >= PAGE_WIDTH) {
            column = HELP_COLUMN + 1;
            (void)printf("\n%*s", (int)column, "");
        }
        (void)printf(" %s", word);
        column += 1 + strlen(word);
    }
}

int print_help(const Flag *flags)
{
    (void)printf("%s\nWith no FILE, or -, standard input is read.\n", jobs);
    for (const Flag *flag = flags; flag->name; flag++) {
        if (flag == flags || strcmp(flag->group, flag[-1].group) != 0)
            (void)printf("\n%s:\n", flag->group);
        int used = flag->letter ? printf("  -%c, ", flag->letter) : printf("      ");
        used +=
            printf("--%s%s%s", flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
        (void)printf("%s%*s%s", used < HELP_COLUMN ? "" : "\n",
                     used < HELP_COLUMN ? HELP_COLUMN - used : HELP_COLUMN, "", flag->help);
        print_choices(flag);
        (void)printf("\n");
    }
    (void)printf("\nExit status: 0 done, 1 bad data or I/O, 2 bad usage.\n"
                 "See keyspline(1), keyspline-curves(7) and keyspline-formats(5).\n");
    return finish_printing();
}
