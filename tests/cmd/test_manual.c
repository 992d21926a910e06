/* The manual is true: its examples run, and it has every option and function. */
#include "support/support.h"

/* A page without roff's escapes and font changes. */
static const char *plain_text(const char *path)
{
    static const char *const escapes[][2] = {{"\\-", "-"},   {"\\(aq", "'"}, {"\\(ha", "^"},
                                             {"\\(ti", "~"}, {"\\e", "\\"},  {"\\&", ""},
                                             {"\\fB", ""},   {"\\fI", ""},   {"\\fR", ""}};
    Text text = {0};
    for (const char *at = read_file(path).text; *at;) {
        size_t i = strstr(path, "man/") ? 0 : COUNT(escapes);
        while (i < COUNT(escapes) && strncmp(at, escapes[i][0], strlen(escapes[i][0])) != 0)
            i++;
        append_bytes(&text, i < COUNT(escapes) ? escapes[i][1] : at,
                     i < COUNT(escapes) ? strlen(escapes[i][1]) : 1);
        at += i < COUNT(escapes) ? strlen(escapes[i][0]) : 1;
    }
    return text.text;
}

/* Where a command that starts at `at` ends: lines go on after \ or |, and a here-document to END.
 */
static const char *command_end(const char *at)
{
    const char *end = strchr(at, '\n');
    while (end[-1] == '\\' || end[-1] == '|')
        end = strchr(end + 1, '\n');
    const bool has_document =
        strncmp(end - 5, "<<END", 5) == 0 || strncmp(end - 7, "<<'END'", 7) == 0;
    return has_document ? strstr(end, "\nEND\n") + 5 : end + 1;
}

static void copy_examples(void)
{
    expect_shell("rm -rf ./*; cp $ROOT/man/examples/* .", 0, "", "");
}

static size_t count_prompts(const char *text)
{
    size_t count = 0;
    for (; (text = strstr(text, "\n$ ")) != NULL; text++)
        count++;
    return count;
}

/* Runs each "$ command" between the marks, and returns how many. The page must have no others. */
static size_t run_examples(const char *path, const char *opening, const char *closing)
{
    const char *page = plain_text(path);
    size_t count = 0;
    for (const char *at = page; (at = strstr(at, opening)) != NULL;) {
        const char *block_end = strstr(at += strlen(opening), closing) + 1;
        while (at < block_end && strncmp(at, "$ ", 2) == 0) {
            const char *shown = command_end(at);
            const char *next = strstr(shown - 1, "\n$ ");
            next = next && next < block_end ? next + 1 : block_end;
            expect_shell(format("exec 2>&1; %.*s", (int)(shown - at - 2), at + 2), 0,
                         format("%.*s", (int)(next - shown), shown), "");
            at = next;
            count++;
        }
    }
    cr_expect_eq(count, count_prompts(page), "%s has commands that were not run", path);
    return count;
}

Test(manual, the_tutorial_runs_in_an_empty_folder)
{
    cr_expect_geq(run_examples("man/keyspline-tutorial.7", "\n.EX\n", "\n.EE"), 30);
}

Test(manual, readme_examples)
{
    copy_examples();
    cr_expect_geq(run_examples("README.md", "```console\n", "\n```"), 5);
}

Test(manual, page_examples)
{
    static const char *const pages[] = {"man/keyspline.1", "man/keyspline-formats.5",
                                        "man/keyspline-curves.7", "man/keyspline-recipes.7"};
    for (size_t i = 0; i < COUNT(pages); i++) {
        copy_examples();
        cr_expect_geq(run_examples(pages[i], "\n.EX\n", "\n.EE"), i ? 12 : 2, "%s", pages[i]);
    }
}

/* They run in the page's order, as one reads a file that another wrote. */
Test(manual, the_examples_of_options_run)
{
    size_t count = 0;
    copy_examples();
    for (const char *at = plain_text("man/keyspline.1"); (at = strstr(at, "\nkeyspline -")) != NULL;
         at++, count++) {
        const char *example = format("%.*s", (int)strcspn(at + 1, "\n"), at + 1);
        if (!strstr(example, " - build splines")) /* the page's NAME */
            expect_shell(format("%s --strict -q >/dev/null", example), 0, "", "");
    }
    cr_expect_geq(count, 45);
}

/* The first command under a heading of the recipes. */
static const char *recipe(const char *heading)
{
    const char *at = strstr(plain_text("man/keyspline-recipes.7"), format("\n.SS %s\n", heading));
    cr_assert_not_null(at, "there is no recipe '%s'", heading);
    at = strstr(at, "\n$ ") + 3;
    return format("%.*s", (int)(command_end(at) - at), at);
}

Test(manual, the_check_of_files_fails_on_a_fault_and_on_a_guess)
{
    const char *check = recipe("Check files in CI");
    copy_examples();
    expect_shell(format("printf 't,x\\n0,0\\n2,1\\n1,2\\n' >camera.csv; %s", check), 1, "",
                 "the time falls");
    expect_shell(format("printf 't,x,sky\\n0,0,fog\\n1,1,sun\\n' >camera.csv; %s", check), 1, "",
                 "sky");
}

Test(manual, the_check_of_speed_fails_on_a_fast_camera)
{
    const char *check = recipe("Fail a build if the camera is too fast");
    /* Its speed is 50 throughout, and so never crosses the limit. */
    expect_shell(format("printf 't,x\\n0,0\\n1,50\\n2,100\\n' >camera.csv; %s", check), 1,
                 "too fast at t = 0\n", "");
    /* It goes 5 in a thousandth of a second, and is still otherwise. */
    expect_shell(format("printf 't,x,interp\\n0,0,linear\\n1,0,linear\\n1.001,5,linear\\n"
                        "9,5,linear\\n' >camera.csv; %s",
                        check),
                 1, "too fast at t = 1\n", "");
    expect_shell(format("rm camera.csv; %s", check), 1, "", "camera.csv");
}

Test(manual, the_check_of_a_model_fails_on_a_coarse_copy)
{
    copy_examples();
    expect_shell(format("keyspline -q --reduce 5%% -o small.glb robot.glb || exit 9; %s",
                        recipe("Fail a build if a model has moved too far")),
                 1, "", "above the tolerance");
}

Test(manual, the_makefile_recipe_redoes_only_what_changed)
{
    expect_shell(
        "mkdir sources; cp $ROOT/man/examples/*.csv sources; cp $ROOT/man/examples/bake.mk .; "
        "touch -d 2000-01-01 bake.mk sources/*; make -sf bake.mk 2>/dev/null; "
        "touch -d 2001-01-01 baked/.*.done; touch sources/camera.csv; make -f bake.mk",
        0, "keyspline --fps 24 -O baked sources/camera.csv\n", "");
}

Test(manual, the_pictures_are_current)
{
    expect_shell("cp $ROOT/man/examples/* .; rm ./*.svg; sh pictures.sh; for f in "
                 "$ROOT/man/examples/*.svg; do cmp $f ${f##*/}; done",
                 0, "", "");
}

static bool has_word(const char *text, const char *word)
{
    const size_t size = strlen(word);
    for (; (text = strstr(text, word)) != NULL; text++)
        if (!strchr("abcdefghijklmnopqrstuvwxyz-_", text[size]))
            return true;
    return false;
}

/* Each name in `text` that starts with `lead` must be in `other`. Returns how many there are. */
static size_t expect_names(const char *text, const char *lead, const char *other, const char *where)
{
    size_t count = 0;
    for (; (text = strstr(text, lead)) != NULL; text += strlen(lead), count++) {
        const char *name = format("%.*s", (int)strspn(text, "abcdefghijklmnopqrstuvwxyz-_"), text);
        cr_expect(has_word(other, name), "%s is not in %s", name, where);
    }
    return count;
}

Test(manual, has_the_options_and_their_words)
{
    const char *help = shell("keyspline --help").out.text;
    const char *page = plain_text("man/keyspline.1");
    Text headings = {0};
    for (const char *at = page; (at = strstr(at, "\n.TP\n")) != NULL; at++)
        append(&headings, "%.*s\n", (int)strcspn(at + 5, "\n"), at + 5);
    cr_expect_geq(expect_names(help, "--", headings.text, "the page's options"), 55);
    expect_names(page, "--", help, "--help");
    for (const char *at = help; (at = strstr(at, " --")) != NULL; at++) {
        const char *name = format("%.*s", (int)strcspn(at + 3, " \n"), at + 3);
        const char *word;
        for (size_t i = 0; strcmp(name, "ease") != 0 && (word = ks_options_choice(name, i)) != NULL;
             i++)
            cr_expect(has_word(page, word), "--%s %s is not in the page", name, word);
    }
}

Test(manual, has_the_library)
{
    const char *header = read_file("lib/keyspline.h").text;
    const char *page = plain_text("man/keyspline.3");
    cr_expect_geq(expect_names(header, "ks_", page, "the page"), 26);
    expect_names(page, "ks_", header, "the header");
    cr_expect(strstr(page, read_file("man/examples/sample.c").text),
              "the page's program is not sample.c");
}

/* A table that has lost its markup, or is too wide, shows in the rendered page. */
Test(manual, pages_and_tables_fit_80_columns)
{
    expect_shell("for page in $ROOT/man/*.[1-8]; do mandoc -Tascii -Owidth=78 $page | sed "
                 "'s/.\\x08//g' >text; "
                 "awk 'length > 80 || /===|T[{}]|\\t/' text; "
                 "! grep -q '^\\.TS' $page || head -n 1 $page | grep -q '\" t$' || echo $page "
                 "needs tbl; done; "
                 "mandoc -Tascii $ROOT/man/keyspline-curves.7 | grep -cE '^ +(step|pchip|nurbs) "
                 "+(jumps|C1|C\\(p-1\\)) '",
                 0, "3\n", "");
}

Test(manual, short_help_fits_a_screen_and_its_jobs_run)
{
    expect_shell(
        "cp $ROOT/man/examples/* .; keyspline -h >help; awk 'NR > 24 || length > 79' help; "
        "keyspline --help | awk 'length > 80'; "
        "sed -n 's/^  \\(keyspline .*[^ ]\\)   *[a-z].*/\\1 -q/p' help >jobs; sh -e jobs "
        ">/dev/null && wc -l <jobs",
        0, "7\n", "");
}
