/* What only a terminal gets, and what it never does. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "support/support.h"

/* What a script's last command shows on a terminal. It must be less than the terminal buffers. */
static const char *on_terminal(const char *script)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    struct termios modes;
    cr_assert(tcgetattr(master, &modes) == 0);
    cfmakeraw(&modes);
    cr_assert(tcsetattr(master, TCSANOW, &modes) == 0);
    (void)shell(format("%s >%s 2>&1", script, ptsname(master)));
    Text shown = {0};
    char bytes[256];
    append_bytes(&shown, "", 0);
    for (ssize_t size; (size = read(master, bytes, sizeof bytes)) > 0;)
        append_bytes(&shown, bytes, (size_t)size);
    (void)close(master);
    return shown.text;
}

#define HOSTILE "printf 't,a\\033[2Jb,\"c\\nd\",e\\302\\233f\\n0,1,2,3\\n' >in; "

Test(terminal, controls_in_names_never_reach_it)
{
    cr_expect_str_eq(on_terminal(HOSTILE "keyspline --at 0 in"), "t,a?[2Jb,\"c?d\",e\xC2\xBF"
                                                                 "f\n0,1,2,3\n");
    static const char *const flags[] = {"-e info", "-e bezier", "-f tsv --at 0", "--long --at 0",
                                        "--stream --step 1"};
    for (size_t i = 0; i < COUNT(flags); i++) {
        const char *shown = on_terminal(format("%s keyspline %s in", HOSTILE, flags[i]));
        cr_expect(strstr(shown, "a?[2Jb") && !strpbrk(shown, "\x1B\x9B"), "%s", flags[i]);
    }
}

Test(terminal, pipes_keep_the_bytes)
{
    expect_shell(HOSTILE "keyspline --at 0 in | head -1", 0, "t,a\x1B[2Jb,\"c\n", "");
}

Test(terminal, gets_the_closing_line_of_a_quiet_batch)
{
    cr_expect_str_eq(on_terminal("printf 't,x\\n0,0\\n1,1\\n' | tee a >b; keyspline -O out a b"),
                     "keyspline: 2 files were written\n");
}

/* The hints that a table gets under some flags. A pipe must get none. */
static const char *hints_for(const char *table, const char *flags)
{
    const char *script = format("printf '%s' >in; keyspline %s -o out in", table, flags);
    cr_expect_null(strstr(shell(script).error, "hint"));
    const char *hints = strstr(on_terminal(script), "hint: ");
    return hints ? hints : "";
}

Test(terminal, gets_hints_until_their_flag_is_given)
{
    static const char *const cases[][3] = {
        {"d,v\\n2024-03-01,1\\n2024-03-02,2\\n", "", "--time-out input"},
        {"d,v\\n2024-03-01,1\\n2024-03-02,2\\n", "--stream --step 3600", "--time-out input"},
        {"0 1 2\\n1 2 3\\n", "", "--time none"},
        {"t,v\\n0,1\\n1,2\\n", "--reduce 0.1", "-e keys"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *table = cases[i][0];
        const char *advice = cases[i][2];
        cr_expect(strstr(hints_for(table, cases[i][1]), advice), "%s", advice);
        cr_expect_str_empty(hints_for(table, format("%s %s", cases[i][1], advice)));
    }
    cr_expect_str_empty(hints_for("0 1\\n1 2\\n", ""));
}
