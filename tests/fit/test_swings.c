/* Notes on curves that go where their keys do not. */
#include <string.h>

#include "support/support.h"

#define OUTAGE "t,wet\n0,40\n1,50\n2,60\n3,70\n4,80\n5,90\n6,95\n200,92\n201,88\n202,80\n203,70\n"

Test(swings, only_the_worst_is_told)
{
    /* In one track, and in two, since an empty cell parts them. */
    EXPECT_NOTES({"t,a,b\n0,0,0\n1,0,0\n2,1,9\n", "", "swings b by"},
                 {"t,a,b\n0,0,0\n1,0,0\n1.1,,1\n2,1,1\n", "",
                  "in:2: note: after this key the cubic takes b"});
    cr_expect_eq(occurrences(run("t,a,b\n0,0,0\n1,0,0\n1.1,,1\n2,1,1\n", "").notes, "note:"), 1);
}

Test(swings, of_a_component_that_hardly_moves_are_not_told)
{
    EXPECT_NOTES({"t,x,y\n0,0,1\n1,1,1\n2,4,1.001\n", "strict", ""},
                 {"t,y\n0,1\n1,1\n2,1.001\n", "", "swings y by"});
}

Test(swings, in_an_outage_name_a_gap_that_leaves_only_it_empty)
{
    EXPECT_NOTES({OUTAGE, "", "--max-gap 5 leaves"});
    EXPECT_OUTPUTS({OUTAGE, "strict max-gap=5 at=6,100,200", "t,wet\n6,95\n100,\n200,92\n"});
    EXPECT_NOTES({"t,v\n0,0\n1,1\n2,2\n3,3\n4,4\n200,200\n201,201\n", "", ""});
}

Test(swings, hermite_with_no_tangents_is_a_guess)
{
    EXPECT_NOTES({"t,p,m\n0,0,1\n1,1,0\n", "spline=hermite", "--tangents"},
                 {"t,p,p_tangent\n0,0,1\n1,1,0\n", "spline=hermite", ""});
    /* Halfway, a Hermite segment is (p0 + p1) / 2 + (m0 - m1) / 8. */
    EXPECT_VALUES("t,p,m\n0,0,1\n1,1,0\n", "strict spline=hermite tangents=m at=0.5", 1e-15, 0.625);
}

Test(swings, of_a_rotation_name_its_method)
{
    static const char jolt[] = "t,a,b,c\n0,0,0,0\n1,10,0,0\n1.01,20,0,0\n2,30,0,0\n";
    EXPECT_NOTES({jolt, "euler=ZYX:a,b,c", "--rotation slerp"},
                 {jolt, "euler=ZYX:a,b,c spline=pchip", "--rotation slerp"},
                 {jolt, "euler=ZYX:a,b,c rotation=squad", ""},
                 {"t,a,b,c\n0,0,0,0\n1,90,0,0\n2,90,60,0\n3,0,60,45\n", "euler=ZYX:a,b,c", ""});
    EXPECT_VALUES(jolt, "strict euler=ZYX:a,b,c rotation=slerp at=0.5", 1e-12, 5, 0, 0);
}

Test(swings, in_an_outage_among_dates_name_a_gap_in_days)
{
    EXPECT_NOTES({"d,v\n2024-01-01,0\n2024-01-02,1\n2024-01-03,2\n2024-01-04,3\n2024-06-01,3\n"
                  "2024-06-02,2\n",
                  "", "--max-gap 5d "});
}
