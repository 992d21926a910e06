/* Rows at the times of a table's own, and the labels that come with them. */
#include "support/support.h"

#define HOUR "when,v\n2024-03-01T00:00:00Z,0\n2024-03-01T01:00:00Z,4\n"
#define RAMP "t,x\n1,0\n3,4\n"

Test(rows, come_from_the_table_or_from_another_file)
{
    const char *holes = "t,v\n-1,\n0,0\n1,NA\n2,4\n";
    EXPECT_OUTPUTS({holes, "at=rows no-header", "-1,0\n0,0\n1,2\n2,4\n"},
                   {holes, "at=rows speed=2 from=0 no-header", "0,0\n0.5,2\n1,4\n"},
                   {"x\n0\nNA\n4\n", "at=rows no-header", "0,0\n1,2\n2,4\n"});
    EXPECT_NOTES({holes, "at=keys", "2 rows with no value are left out; --at rows"});
    EXPECT_OUTPUTS(
        {RAMP, format("like=%s no-header", scratch_file("a", "time,label\n1.5,up\n2.5,down\n")),
         "1.5,1\n2.5,3\n"},
        {HOUR,
         format("like=%s no-time",
                scratch_file("b", "day,clock,y\n2024-03-01,00:15:00,1\n2024-03-01,00:30:00,1\n")),
         "v\n1\n2\n"},
        {"t,x\n1700000000000000000,0\n1700000000000000004,4\n",
         format("like=%s no-header",
                scratch_file("c", "1700000000000000001\n1700000000000000003\n")),
         "1700000000000000001,1\n1700000000000000003,3\n"});
    EXPECT_BAD_DATA(
        {RAMP, format("like=%s", scratch_file("d", "x,y\n3,1\n1,2\n")), "--like needs key times"});
}

Test(rows, keep_copies_labels_from_the_latest_row)
{
    const char *keys = "t,state,x,gear\n0,\"=idle, cold\",0,01\n1,,,2\n2,run,4,3\n";
    EXPECT_OUTPUTS({keys, "keep=state,gear at=-1,1.5,2",
                    "t,x,state,gear\n-1,0,\"'=idle, cold\",01\n1.5,3,,2\n2,4,run,3\n"},
                   {keys, "keep=state keep=gear at=0,2 no-time format=jsonl",
                    "{\"x\":0,\"state\":\"=idle, "
                    "cold\",\"gear\":\"01\"}\n{\"x\":4,\"state\":\"run\",\"gear\":3}\n"},
                   {keys, "keep=gear columns=x speed=-1 at=0,1.5 no-header", "0,4,3\n1.5,1,01\n"});
    EXPECT_BAD_DATA({keys, "keep=state format=f64", "raw numbers cannot hold"},
                    {keys, "keep=mood", "matches no column"});
}
