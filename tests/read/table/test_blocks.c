/* Data sets between blank lines. */
#include "support/support.h"

Test(blocks, whose_times_start_again_are_series)
{
    EXPECT_OUTPUTS({"0 0\n2 4\n\n0 10\n2 30\n", "strict at=1", "t,1,2\n1,2,20\n"},
                   {"0 0 1\n2 4 1\n\n\n# second\n0 10 3\n2 30 3\n\n3 7 7\n4 8 8\n", "strict at=1",
                    "t,1.x,1.y,2.x,2.y,3.x,3.y\n1,2,1,20,3,7,7\n"});
}

Test(blocks, are_one_series_where_the_time_goes_on_or_a_flag_says_so)
{
    EXPECT_OUTPUTS({"0 0\n2 4\n\n4 8\n", "at=3", "t,value\n3,6\n"},
                   {"1 2\n3 6\n\n0 0\n2 4\n", "sort at=2.5", "t,value\n2.5,5\n"});
    EXPECT_BAD_DATA({"t x\n0 0\n2 4\n\n0 10\n2 30\n", "", "the time falls"},
                    {"0 0\n2 4\n# no blank line\n0 10\n2 30\n", "", "the time falls"},
                    {"0 0\n2 4\n\n0 10\n2 30\n", "group=none", "the time falls"});
}
