/* Biovision hierarchies, worked out in closed form. */
#include "support/support.h"

/* Both joints turn 90 degrees about z, so halfway the tip is at 2 (cos 45, sin 45) + (0, 1). */
Test(bvh, local_and_world)
{
    const char *arm = fixture("bvh-arm.bvh");
    EXPECT_OUTPUTS(
        {arm, "at=0.5 decimals=4 no-header track=a",
         "0.5000,0.0000,0.0000,2.0000,0.0000,0.0000,0.3827,0.9239\n"},
        {arm, "world track=b/end.translation at=0.5 digits=5 no-header", "0.5,1.4142,2.4142,2\n"},
        {arm, "world track=b.rotation at=0.5 digits=4 no-header", "0.5,0,0,0.7071,0.7071\n"});
    /* b moves on a helix of radius 2 through a quarter turn, and rises by 4. */
    const Numbers b = sample(arm, "world track=b.translation at=1 emit=speed,length");
    expect_near(cell(b, 0, 1), hypot(M_PI, 4), 1e-9, "speed");
    expect_near(cell(b, 0, 2), hypot(M_PI, 4), 1e-9, "length");
    EXPECT_BAD_DATA({replaced(arm, "Frames: 2", "Frames: 4000000000"), "", "4000000000"},
                    {replaced(arm, "Xrotation", "Wrotation"), "", "Wrotation"},
                    {replaced(arm, "4 90", "4 9O"), "", ":20:"},
                    {"t,x\n0,0\n1,1\n", "world", "--world"});
}

/* One joint, with a row every second. */
static const char *joint(const char *channels, const char *rows)
{
    return format("HIERARCHY\nROOT j\n{\nOFFSET 7 8 9\nCHANNELS %zu %s\n}\nMOTION\nFrames: %zu\n"
                  "Frame Time: 1\n%s",
                  occurrences(channels, "tion"), channels, occurrences(rows, "\n"), rows);
}

/* q becomes q times a turn about an axis, by Hamilton's product. */
static void turn_about(double q[4], int axis, double degrees)
{
    const double s = sin(degrees * M_PI / 360);
    const double c = cos(degrees * M_PI / 360);
    const double p[] = {q[axis], q[(axis + 1) % 3], q[(axis + 2) % 3], q[3]};
    q[axis] = c * p[0] + s * p[3];
    q[(axis + 1) % 3] = c * p[1] + s * p[2];
    q[(axis + 2) % 3] = c * p[2] - s * p[1];
    q[3] = c * p[3] - s * p[0];
}

Test(bvh, rotations_multiply_as_they_are_listed)
{
    static const char *const orders[] = {"XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX", "ZX", "Y"};
    static const double angles[] = {20, -50, 70};
    for (size_t i = 0; i < COUNT(orders); i++) {
        Text channels = {0};
        Text row = {0};
        double q[] = {0, 0, 0, 1};
        for (size_t k = 0; k < COUNT(angles) && orders[i][k]; k++) {
            append(&channels, "%crotation ", orders[i][k]);
            append(&row, "%g ", angles[k]);
            turn_about(q, orders[i][k] - 'X', angles[k]);
        }
        expect_values(joint(channels.text, format("%s\n", row.text)), "at=0", 1e-15, q, 4);
    }
}

Test(bvh, positions_go_by_their_names_and_replace_the_offset)
{
    EXPECT_VALUES(joint("Zposition Xposition Yposition", "1 2 3\n"), "at=0", 0, 2, 3, 1);
    EXPECT_VALUES(joint("Xrotation Yposition Xposition Zposition", "60 1 2 3\n"), "at=0", 1e-15, 2,
                  1, 3, 0.5, 0, 0, sqrt(0.75));
    EXPECT_VALUES(joint("Yposition", "1\n"), "world track=j.translation at=0", 0, 7, 1, 9);
}

/* From 10 to 330 degrees is 40 backwards, so a quarter of the way there is no turn. */
Test(bvh, frames_are_slerped_the_short_way)
{
    EXPECT_VALUES(joint("Zrotation", "10\n330\n"), "at=0.25", 1e-15, 0, 0, 0, 1);
}

Test(bvh, the_frame_time_is_used_as_it_is_written)
{
    const char *file = replaced(joint("Xposition", "1\n2\n4\n"), "Time: 1", "Time: 0.008333");
    EXPECT_OUTPUTS({file, "at=keys no-header", "0,1,8,9\n0.008333,2,8,9\n0.016666,4,8,9\n"});
}

/* The hips turn a quarter about z, which takes (x, y) to (-y, x). */
Test(bvh, branches_and_roots_take_their_columns_in_turn)
{
    const char *file =
        "HIERARCHY\r\nROOT rig:Hips {\r\n\tOFFSET 0 0 1\r\n\tCHANNELS 1 Zrotation\r\n"
        "\tJOINT Left Leg { OFFSET 1 0 0 CHANNELS 1 Xposition }\r\n"
        "\tJOINT Tail { OFFSET 0 3 0 CHANNELS 0 End Site { OFFSET 0 1 0 } }\r\n}\r\n"
        "ROOT Prop { OFFSET 0 0 0 CHANNELS 1 Yposition }\r\n"
        "MOTION\r\nFrames:1\r\nFrame Time :\t0.1\r\n90\t2\t5\r\n";
    EXPECT_VALUES(file, "world track=Left?Leg.translation at=0", 1e-14, 0, 2, 1);
    EXPECT_VALUES(file, "world track=Tail/end.translation at=0", 1e-14, -4, 0, 1);
    EXPECT_VALUES(file, "world track=Prop.translation at=0", 0, 0, 5, 0);
    EXPECT_VALUES(file, "track=rig:Hips.rotation at=0", 1e-15, 0, 0, sqrt(0.5), sqrt(0.5));
}

Test(bvh, a_damaged_file_is_refused_at_its_fault)
{
    const char *file = joint("Xposition Yposition", "10 20\n30 40\n");
    EXPECT_BAD_DATA(
        {replaced(file, "10 20", "10 20 25"), "", "in:10: this row does not have the 2"},
        {replaced(file, "30 40", "30"), "", "the BVH ends where a number"},
        {replaced(file, "Yposition", "Xposition"), "", "in:5: 'Xposition' is where"},
        {replaced(file, "CHANNELS 2", "CHANNELS 7"), "", "from 0 to 6"},
        {replaced(file, "}\n", ""), "", "'MOTION' is where OFFSET"},
        {replaced(file, "Time: 1", "Time: 0"), "", "there is no motion"},
        {replaced(file, "Frames: 2", "Frames: 1.5"), "", "there is no motion"});
    EXPECT_NOTES({replaced(file, "Frames: 2", "Frames: 1"), "", "what follows frame 1 is left out"},
                 {file, "", ""});
}
