/* Guesses about columns that are a rotation in another form. */
#include <string.h>

#include "support/support.h"

/* From no turn at the origin, to a quarter turn about z at (2, 4, 6). */
#define BY_ROWS "0 1 0 0 0 0 1 0 0 0 0 1 0\n2 0 -1 0 2 1 0 0 4 0 0 1 6\n"
#define BY_COLUMNS "0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1\n2 0 1 0 0 -1 0 0 0 0 0 1 0 2 4 6 1\n"
#define TRANSPOSED "2,6,10,14,3,7,11,15,4,8,12,16,5,9,13,17"
#define HALF 0.70710678118654752

Test(likely_poses, get_a_guess_whose_flag_keeps_them_rigid)
{
    EXPECT_NOTES({BY_ROWS, "", "--matrix 2-13 "}, {BY_COLUMNS, "", "--matrix " TRANSPOSED},
                 {BY_ROWS, "strict role=2-13=value quaternion=none", ""});
    cr_expect_null(strstr(run(BY_ROWS, "").notes, "--quaternion"));
    EXPECT_VALUES(BY_ROWS, "strict matrix=2-13 at=1", 1e-15, HALF, -HALF, 0, 1, HALF, HALF, 0, 2, 0,
                  0, 1, 3);
    EXPECT_VALUES(BY_COLUMNS, "strict at=1 matrix=" TRANSPOSED, 1e-15, HALF, HALF, 0, 0, -HALF,
                  HALF, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1);
}

Test(likely_poses, with_no_time_get_an_error_that_names_the_flag)
{
    EXPECT_BAD_DATA({"1 0 0 0 0 1 0 0 0 0 1 0\n0 -1 0 2 1 0 0 4 0 0 1 6\n", "", "--matrix 1-12"});
}

Test(likely_poses, a_matrix_that_scales_gets_no_guess)
{
    EXPECT_NOTES({"0 2 0 0 0 2 0 0 0 2\n1 0 -2 0 2 0 0 0 0 2\n", "", ""});
}

Test(likely_poses, euler_angles_get_a_guess_only_where_they_lose_a_turn)
{
    EXPECT_NOTES({"t,a,b,c\n0,0,0,0\n2,0,0,360\n", "euler=XYZ:a,b,c", "c goes from 0 to 360"},
                 {"t,a,b,c\n0,0,0,0\n2,-7,0,0\n", "euler=XYZ:a,b,c angle-unit=rad", "--euler"},
                 {"t,a,b,c\n0,0,0,350\n2,0,0,370\n", "euler=XYZ:a,b,c", ""},
                 {"t,a,b,c\n0,0,0,179\n2,0,0,-179\n", "euler=XYZ:a,b,c", ""});
}
