/* Times of day and timecode that pass midnight, and times of day with zones. */
#include "support/support.h"

Test(midnight, several_series_pass_it_in_any_layout)
{
    static const char *const tables[] = {
        "time,id,v\n23:59:00,a,0\n23:59:00,b,10\n00:01:00,a,2\n00:01:00,b,30\n",
        "time,id,v\n23:59:00,a,0\n00:01:00,a,2\n23:59:00,b,10\n00:01:00,b,30\n",
        "time,id,v\n23:58:00,a,-1\n23:59:00,a,0\n00:01:00,a,2\n23:58:00,b,0\n23:59:00,b,10\n"
        "00:01:00,b,30\n"};
    for (size_t i = 0; i < COUNT(tables); i++) {
        EXPECT_VALUES(tables[i], "spline=linear at=86400", 1e-12, 1, 20);
        EXPECT_VALUES(tables[i], "spline=linear at=86400 group=id", 1e-12, 1, 20);
        EXPECT_VALUES(replaced(tables[i], "id", "track"), "spline=linear at=86400", 1e-12, 1, 20);
    }
}

Test(midnight, a_series_may_start_after_it)
{
    EXPECT_VALUES("time,id,v\n23:00:00,a,0\n03:00:00,a,4\n01:00:00,b,0\n03:00:00,b,2\n",
                  "group=id at=93600", 1e-12, 3, 1);
}

Test(midnight, timecode_passes_it_after_its_own_day)
{
    EXPECT_OUTPUTS({"tc,v\n23:59:59:00,0\n00:00:01:00,2\n", "time-unit=25fps at=keys",
                    "t,v\n86399,0\n86401,2\n"});
    /* The last frame of a day and the first of the next are one frame apart. */
    static const char *const tables[] = {"tc,v\n23:59:59:29,0\n00:00:00:00,1\n",
                                         "tc,v\n\"23:59:59;29\",0\n\"00:00:00;00\",1\n"};
    for (size_t i = 0; i < COUNT(tables); i++) {
        const Numbers rows = sample(tables[i], "time-unit=30000/1001fps at=keys");
        expect_near(cell(rows, 1, 0) - cell(rows, 0, 0), 1001.0 / 30000, 1e-9, tables[i]);
    }
}

Test(midnight, a_day_ends_there)
{
    EXPECT_OUTPUTS({"time,v\n1970-01-01 24:00:00,1\n", "at=keys", "t,v\n86400,1\n"});
    EXPECT_BAD_DATA({"time,v\n2024-03-01 23:00:00,0\n2024-03-01 24:59:00,1\n", "", "is no time"},
                    {"time,v\n2024-03-01 23:00:00,0\n2024-03-01 24:00:00.5,1\n", "", "is no time"},
                    {"time,v\n2023-365,0\n2023-366,1\n", "time-in=%Y-%j", "is no time"});
}

Test(midnight, a_time_of_day_with_a_zone_is_counted_in_utc)
{
    static const char table[] = "time,v\n10:00+0100,0\n10:00+0000,6\n";
    EXPECT_OUTPUTS({table, "time-in=%H:%M%z at=keys", "t,v\n32400,0\n36000,6\n"},
                   {table, "time-in=%H:%M%z at=10:30:00", "time,v\n10:30+0100,3\n"},
                   {table, "time-in=%H:%M%z at=09:10+0000", "time,v\n10:10+0100,1\n"});
}
