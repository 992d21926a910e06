/* Several series in one table. */
#include "support/support.h"

Test(series, a_column_splits_the_rows)
{
    EXPECT_OUTPUTS(
        {"t,bone,x\n0,hip,0\n2,hip,4\n0,head,10\n2,head,20\n", "at=1", "t,hip,head\n1,2,15\n"},
        {"t,id,x\n0,007,0\n0,7,10\n2,007,4\n2,7,20\n", "group=id at=1", "t,007,7\n1,2,15\n"},
        {"t,state,x\n0,a,0\n1,a,1\n1,b,5\n2,b,6\n", "at=2", "t,x\n2,6\n"},
        {"track,t,x\nK\xC3\xB6pf,0,0\nKo\xCC\x88pf,2,4\n", "at=1 track=Ko\xCC\x88pf",
         "t,K\xC3\xB6pf\n1,2\n"},
        {"track,t,x\n\xE1\xBB\x87,0,0\n\xC3\xAA\xCC\xA3,2,4\n", "at=1 no-header", "1,2\n"},
        {"track,t,x\n\xC3\xA9,0,0\n\xC3\xA8,0,4\n", "at=0 no-header", "0,0,4\n"});
    EXPECT_NOTES(
        {"track,t,x\na,0,1\na,1,2\nb,0,\n", "", "track b"},
        {"t,x,gone\n0,1,\n1,2,\n", "", "column gone"},
        {"track,t,x\na,0,0\na,0,1\nb,0,0\nb,0,1\nc,0,0\nc,0,1\n", "", "(and 2 more like it)"});
}

Test(series, two_columns_are_a_group)
{
    const char *rows = "obj,ch,t,v\nA,x,0,0\nA,x,2,8\nA,y,0,0\nA,y,2,4\nB,x,0,6\nB,x,3,0\n";
    const char *in_turn = "obj,ch,t,v\nA,x,0,0\nA,x,2,8\nA,y,0,0\nA,y,2,4\nB,x,3,6\nB,x,5,0\n";
    const char *indexed = "path,index,t,v\na,0,0,0\na,0,2,8\na,1,0,0\na,1,2,4\nb,0,0,6\nb,0,3,0\n";
    EXPECT_OUTPUTS({rows, "at=1", "t,A.x,A.y,B.x\n1,4,2,4\n"},
                   {replaced(rows, "obj", "track"), "at=1", "t,A.x,A.y,B.x\n1,4,2,4\n"},
                   {rows, "strict group=ch,obj at=1", "t,x.A,y.A,x.B\n1,4,2,4\n"},
                   {in_turn, "strict group=obj,ch at=4", "t,A.x,A.y,B.x\n4,8,4,3\n"},
                   {indexed, "strict group=path,index at=1", "t,a.0,a.1,b.0\n1,4,2,4\n"});
    EXPECT_NOTES({rows, "", "--group obj,ch keeps this"},
                 {in_turn, "", "--group obj,ch splits them further"});
    EXPECT_BAD_DATA({indexed, "", "in:4: the time falls here, but not within one pair"},
                    {indexed, "", "--group path,index"});
}
