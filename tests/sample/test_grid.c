/* The times of the rows. */
#include "support/support.h"

static const char peak[] = "t,x\n0,0\n1,3\n2,4\n";

#define TIMES(input, flags, expected)                                                              \
    {                                                                                              \
        input, "spline=linear no-header columns=x " flags, expected                                \
    }

Test(grid, rows)
{
    EXPECT_OUTPUTS(
        TIMES(peak, "samples=3", "0,0\n1,3\n2,4\n"), TIMES(peak, "samples=1", "0,0\n"),
        TIMES(peak, "samples=2 endpoint=exclude", "0,0\n1,3\n"),
        TIMES(peak, "step=1.5", "0,0\n1.5,3.5\n"),
        TIMES(peak, "step=1.5 endpoint=include", "0,0\n1.5,3.5\n2,4\n"),
        TIMES(peak, "step=1 endpoint=include", "0,0\n1,3\n2,4\n"),
        TIMES(peak, "fps=1 endpoint=exclude", "0,0\n1,3\n"),
        TIMES(peak, "fps=2/3 from=-1", "-1,0\n0.5,1.5\n2,4\n"),
        TIMES(peak, "per-segment=2 from=0.5", "0.5,1.5\n0.75,2.25\n1,3\n1.5,3.5\n2,4\n"),
        TIMES(peak, "at=2,0,2", "2,4\n0,0\n2,4\n"), TIMES(peak, "at=keys from=0.5", "1,3\n2,4\n"),
        TIMES(peak, "at=keys from=0.2 to=0.4", ""),
        TIMES(peak, "spacing=1.5 endpoint=include", "0,0\n0.5,1.5\n1,3\n2,4\n"),
        TIMES("t,x\n0,0\n1,1\n5,1\n6,2\n", "spacing=1", "0,0\n1,1\n6,2\n"),
        {peak, format("spline=linear at=@%s", scratch_file("times", "time\r\n0.5 # first\n1.5\n")),
         "t,x\n0.5,1.5\n1.5,3.5\n"});
    cr_expect_eq(sample(peak, "").rows, 101);
    cr_expect_eq(sample("t,x\n0,0\n4.1,1\n", "fps=30").rows, 124);
    cr_expect_eq(cell(sample("t,x\n0,0\n1e4,1\n", "step=0.1"), 99999, 0), 99999 * 0.1);
}

Test(grid, rounding_does_not_move_keys_or_jumps)
{
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n0.10000000149011612,1\n0.20000000298023224,2\n", "spline=step fps=10",
         "t,x\n0,0\n0.1,1\n0.2,2\n"},
        {"t,x\n0,0\n0.10000000149011612,1\n0.2,2\n", "spline=step at=0.1", "t,x\n0.1,0\n"},
        /* The last row is a hair past the end, and must not start the next lap. */
        {"t,x\n0,0\n0.699999988079071,7\n", "extrapolate=cycle step=0.7", "t,x\n0,0\n0.7,7\n"},
        {"t,x\n0,1\n0.3,0\n0.4,1\n", "spline=linear step=0.1 emit=points,tangents digits=3",
         "t,x,x_tangent\n0,1,-3.33\n0.1,0.667,-3.33\n0.2,0.333,-3.33\n0.3,0,10\n0.4,1,10\n"},
        {"t,x\n1700000000,0\n1700000001.4,1\n1700000002,2\n", "spline=step step=1",
         "t,x\n1700000000,0\n1700000001,0\n1700000002,2\n"},
        {"t,x\n1305031098.5,0\n1305031098.501,4\n",
         "step=0.0005 digits=12 no-header columns=x to=1305031098.5", "1305031098.5,0\n"});
    cr_expect(strstr(output("t,x\n1305031098.5,0\n1305031098.502,4\n", "step=0.0005"),
                     "\n1305031098.5005,"));
}

Test(grid, ends_on_the_last_key_within_rounding)
{
    EXPECT_OUTPUTS({"t,x\n0.2,0\n0.3,1\n", "step=0.1 digits=exact", "t,x\n0.2,0\n0.3,1\n"});
}
