/* --missing, and the note that names it. */
#include "support/support.h"

#define GAPPED(mark) "t,temp\n0,4\n1,5\n2," mark "\n3,7\n"

Test(missing, numbers_and_words_become_empty_cells)
{
    EXPECT_VALUES(GAPPED("-9999"), "strict spline=linear at=2 missing=-9999", 0, 6);
    EXPECT_VALUES(GAPPED("-9999.00"), "strict spline=linear at=2 missing=M,-9999", 0, 6);
    EXPECT_VALUES(GAPPED("M"), "strict spline=linear at=2 missing=-1 missing=M", 0, 6);
    EXPECT_VALUES(GAPPED("inf"), "strict spline=linear at=2 missing=inf", 0, 6);
    EXPECT_VALUES(json("[{'t':1,'v':5},{'t':2,'v':'?'},{'t':3,'v':7}]"),
                  "strict spline=linear at=2 missing=?", 0, 6);
    EXPECT_VALUES(json("{'times':[1,2,3],'values':[5,-1,7]}"),
                  "strict spline=linear at=2 missing=-1", 0, 6);
}

Test(missing, a_word_in_the_first_row_does_not_make_it_a_header)
{
    EXPECT_OUTPUTS({"0,?,1\n1,5,2\n2,7,3\n", "strict missing=? at=0,2", "t,x,y\n0,5,1\n2,7,3\n"});
}

Test(missing, spares_the_time_and_the_labels_of_series)
{
    EXPECT_OUTPUTS({"t,v\n0,2\n1,0\n2,4\n", "spline=linear missing=0 at=0,1", "t,v\n0,2\n1,3\n"},
                   {"t,id,v\n1,0,2\n1,1,3\n", "group=id missing=0 at=1", "t,0,1\n1,2,3\n"});
}

Test(missing, a_column_of_nothing_else_is_left_out_with_a_note)
{
    EXPECT_NOTES({"t,a,b\n0,1,-1\n1,2,-1\n", "missing=-1", "left out: column b"});
}

Test(missing, only_a_mark_that_stands_apart_gets_the_note)
{
    EXPECT_NOTES({GAPPED("-9999"), "spline=linear strict", "in:4: note: temp is -9999"},
                 {GAPPED("-999.0"), "spline=linear", "--missing -999 "},
                 {GAPPED("-998"), "spline=linear", ""},
                 {"t,v\n0,-999\n1,-500\n2,0\n", "spline=linear", ""},
                 {"t,v\n0,-999\n1,-2000\n2,-2001\n", "spline=linear", ""});
}

Test(missing, a_word_is_empty_in_a_long_table_too)
{
    Text table = {0};
    append(&table, "t,v\n");
    for (int i = 0; i <= 40000; i++)
        append(&table, "%d,%s\n", i, i % 7 == 3 ? "none" : format("%d", 2 * i));
    EXPECT_VALUES(table.text, "strict spline=linear missing=none at=3,39994", 0, 6, 79988);
}
