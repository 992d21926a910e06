/* The rules of the calendar, and of time zones. */
#include "support/support.h"

/* The seconds are those of GNU date -u +%s. */
Test(calendar, leap_centuries_and_zones_with_minutes)
{
    EXPECT_OUTPUTS({"t,x\n2000-02-29T00:00:00Z,1\n", "at=keys", "t,x\n951782400,1\n"},
                   {"t,x\n2024-01-01T05:30:00+05:30,1\n", "at=keys", "t,x\n1704067200,1\n"});
    EXPECT_BAD_DATA({"t,x\n1900-02-28,1\n1900-02-29,1\n", "", "'1900-02-29'"});
}
