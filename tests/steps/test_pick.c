/* Picking columns and tracks by name. */
#include "support/support.h"

Test(pick, globs_have_single_characters_and_sets)
{
    const char *keys = "t,a1,a2,b1,\xC3\xA9"
                       "1,a10\n0,1,2,3,4,5\n";
    EXPECT_OUTPUTS({keys, "at=0 columns=a?", "t,a1,a2\n0,1,2\n"},
                   {keys, "at=0 columns=?1",
                    "t,a1,b1,\xC3\xA9"
                    "1\n0,1,3,4\n"},
                   {keys, "at=0 columns=[ab]1", "t,a1,b1\n0,1,3\n"},
                   {keys, "at=0 columns=a[2-9]", "t,a2\n0,2\n"},
                   {keys, "at=0 columns=[a-b][!2]", "t,a1,b1\n0,1,3\n"},
                   {keys, "at=0 columns=a[^1]", "t,a2\n0,2\n"});
}
