/* Files that gzip or zip has packed. */
#include "support/support.h"

Test(packed, the_command_for_gzip_works)
{
    expect_shell("printf 't,x\\n0,1\\n2,5\\n' | gzip >'my keys.tgs'\n"
                 "sh -c \"$(keyspline 'my keys.tgs' 2>&1 | sed 's/.*with: //') --at 1\"",
                 0, "t,x\n1,3\n", "");
}

/* The error for a zip that has only a central directory, with these names. */
static const char *zip_error(const char *first, const char *second)
{
    const char *const names[] = {first, second};
    Text zip = {0};
    append(&zip, "PK\3\4");
    for (size_t i = 0; i < COUNT(names); i++) {
        char header[46] = "PK\1\2";
        header[28] = (char)strlen(names[i]);
        append_bytes(&zip, header, sizeof header);
        append(&zip, "%s", names[i]);
    }
    return run_bytes(zip.text, zip.size, "").error;
}

Test(packed, a_zip_is_known_by_what_it_holds)
{
    static const char *const cases[][3] = {
        {"manifest.json", "animations/b.json",
         "Lottie; unpack it with: unzip -p FILE animations/b.json |"},
        {"t/dark.json", "a/b.json", "unzip -p FILE a/b.json |"},
        {"__MACOSX/._b.json", "my [1].json", "unzip -p FILE 'my \\[1\\].json' |"},
        {"scene.usdc", "b.json", "USD"},
        {"[Content_Types].xml", "b.json", "workbook"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *error = zip_error(cases[i][0], cases[i][1]);
        cr_expect(strstr(error, cases[i][2]), "%s", error);
    }
}
