/* Follows the advice of messages, through the command. The cases are in remedies/, and their values
 * are worked out by hand. Each has these lines:
 *
 *   keys:  the file "in", with \n and \t as in C. With no such line, the last case's is used
 *   make:  or else a script that prints it
 *   run:   what follows "keyspline in" to get the message
 *   says:  the message's advice
 *   then:  what follows "keyspline in --strict" when that advice is taken
 *   gives: the output, with spaces for its line ends
 */
#include <string.h>

#include "support/support.h"

typedef struct {
    const char *script; /* prints the input */
    const char *run, *says, *then;
} Advice;

static const char *on_one_line(const char *text)
{
    char *line = format("%s", text);
    for (char *end; (end = strchr(line, '\n')) != NULL;)
        *end = end[1] ? ' ' : '\0';
    return line;
}

static void follow(const Advice *advice, const char *gives)
{
    const char *start = format(
        "exec </dev/null; rm -rf in* out* a a.* b c; { %s; } >in; keyspline in", advice->script);
    const Result first = shell(format("%s %s", start, advice->run));
    cr_expect(strstr(first.error, advice->says), "%s\nsays \"%s\", and not \"%s\"", advice->run,
              first.error, advice->says);
    const Result second = shell(format("%s --strict %s", start, advice->then));
    cr_expect(second.status == 0 && strcmp(on_one_line(second.out.text), gives) == 0,
              "%s\ngives\n%s%s\nand not\n%s", advice->then, second.out.text, second.error, gives);
}

static void follow_all(const char *name)
{
    char *rest = read_file(format("tests/combinations/remedies/%s.txt", name)).text;
    Advice advice = {"", "", "", ""};
    size_t count = 0;
    for (char *line; (line = strsep(&rest, "\n")) != NULL;) {
        if (!*line || *line == '#')
            continue;
        const char *field = strsep(&line, ":");
        cr_assert(line, "%s has no colon", field);
        const char *value = line + (*line == ' ');
        if (strcmp(field, "keys") == 0) {
            advice.script = format("printf %%b \"$(cat %s)\"", scratch_file("keys", value));
        } else if (strcmp(field, "make") == 0) {
            advice.script = value;
        } else if (strcmp(field, "run") == 0) {
            advice.run = value;
        } else if (strcmp(field, "says") == 0) {
            advice.says = value;
        } else if (strcmp(field, "then") == 0) {
            advice.then = value;
        } else {
            cr_assert_str_eq(field, "gives");
            follow(&advice, value);
            count++;
        }
    }
    cr_expect(count > 0, "%s has no cases", name);
}

Test(advice, on_flags_works)
{
    follow_all("flags");
}

Test(advice, on_tables_works)
{
    follow_all("tables");
}

Test(advice, on_poses_works)
{
    follow_all("poses");
}

Test(advice, on_json_works)
{
    follow_all("json");
}

Test(advice, on_roles_works)
{
    follow_all("roles");
}

Test(advice, on_curves_works)
{
    follow_all("curves");
}

Test(advice, on_streams_works)
{
    follow_all("streams");
}

Test(advice, on_outputs_works)
{
    follow_all("outputs");
}

Test(advice, on_models_works)
{
    follow_all("models");
}
