/* Tables of motion capture, and others whose headers are not one plain row. */
#include "support/support.h"

#define VICON(title, rate, rows)                                                                   \
    title ",,,\n" rate ",,,\n,,Sam:Hip,\nFrame,Sub Frame,X,Y\n,,mm,mm\n" rows

Test(mocap, headers_of_several_rows)
{
    const char *sections = VICON("Devices", "200", "1,0,1,2\n1,1,3,4\n2,0,5,6\n\n")
        VICON("Trajectories", "100", "2,0,1,2\n3,0,3\n");
    const char *motive = "Format "
                         "Version,1.2,Take,a\n\n,Type,Body,Body,Body\n,Name,Hat,Hat,Cup\n,ID,1A,1A,"
                         "2B\n,,Spin,Place,Place\nFrame,Time,X,X,X\n0,0,1,2,3\n";
    EXPECT_OUTPUTS(
        {sections, "clip=Devices at=keys", "t,Sam:Hip.X,Sam:Hip.Y\n0,1,2\n0.005,3,4\n0.01,5,6\n"},
        {sections, "clip=Trajectories at=keys", "t,Sam:Hip.X,Sam:Hip.Y\n0.01,1,2\n0.02,3,2\n"},
        {"PathFileType,4\nRate\n10\nFrame#,Time,Hip,,\n,,X1,Y1,Z1\n\n1,0.5,1,2,3\n", "at=keys",
         "Time,Hip.X,Hip.Y,Hip.Z\n0.5,1,2,3\n"},
        {motive, "full-names at=keys",
         "Time,Frame,Hat.Spin.X,Hat.Place.X,Cup.Place.X\n0,0,1,2,3\n"},
        {"Time\t\tJoint angle\t\tRate\n0\t4\t5\n", "at=keys", "Time,Joint angle,Rate\n0,4,5\n"},
        {"[{\"Name\":\"Hp\",\"1\":5,\"3\":7}]", "transpose at=2", "t,Hp\n2,6\n"});
    EXPECT_BAD_DATA({sections, "", "Devices, Trajectories"});
}
