#include "help.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "messages.h"
#include "options.h"

enum { HELP_COLUMN = 30, PAGE_WIDTH = 80 };

/* clang-format off */
static const char jobs[] =
    "Usage: keyspline [OPTION]... [FILE]...\n"
    "Build splines through keyframes (CSV, JSON, glTF, BVH...); sample or convert.\n"
    "\n"
    "  keyspline --fps 30 camera.csv                   a row for each frame\n"
    "  keyspline -s pchip -n 500 readings.csv          fill in, with no overshoot\n"
    "  keyspline --step 15min weather.csv              resample a dated log\n"
    "  keyspline -e info robot.glb                     list clips and tracks\n"
    "  keyspline --fps 24 -O baked robot.glb rig.json  bake every clip of each file\n"
    "  keyspline --reduce 0.01 -o small.glb robot.glb  the same model, fewer keys\n"
    "  keyspline --world --fps 30 walk.bvh             where each joint is\n"
    "  keyspline --smooth 2Hz -f chart noisy.csv       take out noise, and draw it\n";
static const char common_flags[] =
    "  -s TYPE      linear, cubic (the default), pchip, catmull-rom, bspline...\n"
    "  -c           close the curve into a loop\n"
    "  -n N         N rows (101); or --fps R, --step DT, --at T1,T2\n"
    "  -e WHAT      points, tangents, speed, length...; or bezier, keys, info\n"
    "  -f FORMAT    csv, json, npy, svg, chart, glb...\n"
    "  -o FILE      write a file, in the format of its ending; -O DIR for many\n"
    "  --time COL, --columns COLS, --clip NAME, --track GLOB     what to read\n"
    "\n"
    "With no FILE, standard input is read. --help lists every option, and\n"
    "man keyspline-recipes has more jobs.\n";
/* clang-format on */

int finish_printing(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    print_write_error("<stdout>", errno);
    return EXIT_DATA;
}

int print_short_help(void)
{
    (void)printf("%s\n%s", jobs, common_flags);
    return finish_printing();
}

int print_usage(void)
{
    (void)fprintf(stderr, "%s\n%s", jobs, common_flags);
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
    (void)printf(
        "\nExit status: 0 done, 1 bad data or I/O, 2 bad usage.\n"
        "See keyspline(1), keyspline-recipes(7), keyspline-curves(7) and\nkeyspline-formats(5).\n");
    return finish_printing();
}
