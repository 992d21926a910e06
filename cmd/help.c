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
    "  keyspline --fps 30 -e points,tangents move.csv      a row for each frame\n"
    "  keyspline -s catmull-rom -p chord -n 50 move.csv    a type, a spacing\n"
    "  keyspline -b clamped -e bezier move.csv             control polygons\n"
    "  keyspline --time none -c --constant-speed move.csv  a loop, at one speed\n"
    "  keyspline --step 15min -s pchip weather.csv         resample a dated log\n"
    "  keyspline --reduce 0.1% -o small.glb robot.glb      shrink a model's keys\n"
    "  keyspline --fps 24 -O baked robot.glb rig.json      bake every clip\n";
static const char common_flags[] =
    "  -s TYPE   cubic (the default), linear, hermite, catmull-rom, pchip, bezier...\n"
    "  -b ENDS   natural, clamped (at rest), not-a-knot; or --start-tangent X,Y\n"
    "  -p PARAM  how the keys are spaced: time, uniform, chord or centripetal\n"
    "  -n N      N rows (101); or --fps R, --step DT, --at T1,T2, --at keys\n"
    "  -e WHAT   points, tangents, speed, length...; or bezier, keys, info\n"
    "  -o FILE   write .csv, .json, .svg, .glb...; or -f json, -f chart; -O DIR\n"
    "  --ease ease-in-out, --smooth 2Hz, --cut 1..2, --loop, --world    to change it\n"
    "  --time COL, --columns COLS, --clip NAME, --track GLOB            what to read\n"
    "\n"
    "Keys are CSV such as t,x,y (and x_tangent, y_tangent, easing), or JSON such as\n"
    "[{\"t\": 0, \"value\": [0, 0], \"tangent\": [1, 0], \"easing\": \"ease-in\"}, ...].\n"
    "With no FILE, standard input is read. --help lists every option.\n"
    "man keyspline-tutorial is a first tour; man keyspline-recipes has more jobs.\n";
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
    (void)printf("\nExit status: 0 done, 1 bad data or I/O, 2 bad usage.\n"
                 "See keyspline(1), keyspline-tutorial(7), keyspline-recipes(7),\n"
                 "keyspline-curves(7) and keyspline-formats(5).\n");
    return finish_printing();
}
