/* Finding the four columns that are a rotation. */
#include "support/support.h"

/* Half way from no turn to half a turn about z, the short way, z and w are both sqrt(1/2). */
Test(rotation_names, rotations_by_their_usual_names)
{
    static const char *const headers[] = {
        "q_x,q_y,q_z,q_w",
        "q[0],q[1],q[2],q[3]",
        "q1,q2,q3,q4",
        "QuatX,QuatY,QuatZ,QuatW",
        "pose.orientation.x,pose.orientation.y,pose.orientation.z,pose.orientation.w",
        "q_RS_x [],q_RS_y [],q_RS_z [],q_RS_w []"};
    for (size_t i = 0; i < COUNT(headers); i++) {
        const char *table = format("t,%s\n0,0,0,0,1\n2,0,0,1,0\n", headers[i]);
        EXPECT_OUTPUTS({table, "at=1 digits=4 no-header", "1,0,0,0.7071,0.7071\n"},
                       {table, "at=1 quaternion=none no-header", "1,0,0,0.5,0.5\n"});
        EXPECT_NOTES({table, "", ""});
    }
    EXPECT_OUTPUTS({"{\"name\":\"rotation\",\"times\":[0,2],\"values\":[[0,0,0,1],[0,0,1,0]]}",
                    "at=1 digits=4 no-header", "1,0,0,0.7071,0.7071\n"},
                   {output("t,qx,qy,qz,qw\n0,0,0,0,1\n2,0,0,1,0\n", "quaternion=none emit=keys"),
                    "at=1 no-header", "1,0,0,0.5,0.5\n"});
    EXPECT_NOTES({"t,q_x,q_y,q_z,q_w\n0,0,0,0,2\n1,0,0,2,0\n", "", "not of unit length"},
                 {"t,q0,q1,q2,q3\n0,1,0,0,0\n1,0,0,1,0\n", "extrapolate=cycle-offset",
                  "q3 is taken to be the rotation's w"},
                 {"t,q0,q1,q2,q3\n0,1,0,0,0\n1,0,0,1,0\n",
                  "extrapolate=cycle-offset quaternion=q1,q2,q3,q0", ""});
}

Test(rotation_names, a_flags_order_of_a_rotation_is_kept_in_its_keys)
{
    const char *keys = output("t,a,b,c,d\n0,1,0,0,0\n1,0,0,1,0\n", "quaternion=b,c,d,a emit=keys");
    cr_expect(strstr(keys, "\"order\": \"wxyz\""));
    cr_expect(strstr(output(keys, "emit=keys"), "\"order\": \"wxyz\""));
}
