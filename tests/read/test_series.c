/* Rotations by their names, several series, and headers of several rows. */
#include "support/support.h"

/* Half way from no turn to half a turn about z, the short way, z and w are both sqrt(1/2). */
Test(series, rotations_by_their_usual_names)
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

Test(series, a_flags_order_of_a_rotation_is_kept_in_its_keys)
{
    const char *keys = output("t,a,b,c,d\n0,1,0,0,0\n1,0,0,1,0\n", "quaternion=b,c,d,a emit=keys");
    cr_expect(strstr(keys, "\"order\": \"wxyz\""));
    cr_expect(strstr(output(keys, "emit=keys"), "\"order\": \"wxyz\""));
}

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

Test(series, keys_at_one_time)
{
    const char *table = "t,v\n0,1\n0,2\n0,6\n1,4\n";
    EXPECT_OUTPUTS({table, "duplicates=first at=0", "t,v\n0,1\n"},
                   {table, "duplicates=last at=0", "t,v\n0,6\n"},
                   {table, "duplicates=mean at=0", "t,v\n0,3\n"},
                   {"t,a\n0,350\n0,20\n", "duplicates=mean angle=a at=0", "t,a\n0,365\n"},
                   {"t,qx,qy,qz,qw\n0,0,0,0.6,0.8\n0,0,0,0.6,-0.8\n",
                    "duplicates=mean at=0 no-header", "0,0,0,0,1\n"});
}

#define VICON(title, rate, rows)                                                                   \
    title ",,,\n" rate ",,,\n,,Sam:Hip,\nFrame,Sub Frame,X,Y\n,,mm,mm\n" rows

Test(series, headers_of_several_rows)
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

Test(series, morph_weights_have_full_names)
{
    const char *model =
        "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"face\",\"mesh\":0}],"
        "\"meshes\":[{\"extras\":{\"targetNames\":[\"smile\",\"blink\"]}}],"
        "\"animations\":[{\"samplers\":[{\"input\":0,\"output\":1}],"
        "\"channels\":[{\"sampler\":0,\"target\":{\"node\":0,\"path\":\"weights\"}}]}],"
        "\"accessors\":[{\"componentType\":5126,\"count\":1,\"type\":\"SCALAR\"},"
        "{\"componentType\":5126,\"count\":2,\"type\":\"SCALAR\"}]}";
    EXPECT_OUTPUTS({model, "full-names at=0", "t,face.weights.smile,face.weights.blink\n0,0,0\n"});
}

Test(series, other_text_is_refused_as_what_it_is)
{
    EXPECT_BAD_DATA({"<?xml version=\"1.0\"?>\n<a>\n1 2\n</a>\n", "", "this is XML"},
                    {"<svg>\n1 2\n</svg>", "", "this is SVG"},
                    {"<!DOCTYPE html>\n<p>1 2", "", "this is HTML"},
                    {"pose:\n  x: 1\n  y: 2\n---\n", "", "this is YAML"});
    EXPECT_OUTPUTS({"<T>,<V>\n0,1\n", "at=keys no-header", "0,0,1\n"},
                   {"---\nby: me\n---\nt,x\n0,1\n", "at=keys", "t,x\n0,1\n"});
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
