/* What messages keep whole. */
#include <string.h>

#include "io/report.h"
#include "support/support.h"

Test(report, a_long_pointer_is_whole_and_works_in_a_shell)
{
    const char *name = format("the rig's %0300d", 7);
    const char *path = scratch_file(
        "in.json", format("{\"%s\": [{\"x\": 5, \"y\": 1}], \"z\": [{\"x\": 6, \"y\": 2}]}", name));
    expect_shell(format("pointer=$(keyspline %s 2>&1 | sed 's/.*--select //; s/, .z.*//'); "
                        "eval keyspline --select \"$pointer\" --at keys %s",
                        path, path),
                 0, "t,x,y\n0,5,1\n", "");
}

Test(report, a_huge_name_does_not_push_the_remedy_out)
{
    EXPECT_BAD_DATA({format("t,x%09000d\n0,1\n1,one\n", 7), "", "leave the column out with"});
}

Test(report, durations_have_the_units_that_people_use)
{
    cr_expect_str_eq(ks_show_duration(259200, true).text, "3d");
    cr_expect_str_eq(ks_show_duration(259200, false).text, "259200");
    cr_expect_str_eq(ks_show_duration(5400, true).text, "1.5h");
    cr_expect_str_eq(ks_show_duration(2700, true).text, "45min");
    cr_expect_str_eq(ks_show_duration(0.123456, true).text, "0.123");
}
