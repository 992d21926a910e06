/* Tables as people save them. Most cases are one table of two keys, in another form. */
#include "support/support.h"

static const char plain[] = "t,x,y\n0,1.5,-2\n0.5,1234.5,3\n";

Test(table, ordinary_forms_read_alike)
{
    static const char *const forms[] = {
        "\xEF\xBB\xBFt,x,y\r\n0,1.5,-2\r\n0.5,1234.5,3\r\n",
        "t,x,y\r0,1.5,-2\r0.5,1234.5,3",
        "t,x,y\n0,1.5,-2\r\n \n0.5,1234.5,3\n\n\n\x1A",
        "t;x;y\n0;1,5;-2\n0,5;1234,5;3\n",
        "t\tx\ty\n0\t1,5\t-2\n0,5\t1.234,5\t3\n",
        "t;x;y\n0;1,5;-2\n0,5;1\xC2\xA0"
        "234,5;3\n",
        "t x y\n0 1,5 -2\n0,5 1234,5 3\n",
        "  t   x\ty\n  0   1.5\t-2\n  .5  1234.5\t+3.\n",
        "t|x|y\n0|1.5|-2\n0.5|1234.5|3\n",
        "t\tx\t\ty\n0\t\t1.5\t-2\n0.5\t1234.5\t\t\t3\n",
        "\"t\",\"x\",\"y\"\n\"0\",\"1,5\",\"-2\"\n\"0,5\",\"1234,5\",\"3\"\n",
        "t , x , y \n0 , 1.5 , -2\n5E-1 , \"1,234.5\" , 3\n",
        "t,x,y\n\xEF\xBC\x90,1.5,\xE2\x88\x92"
        "2\n0.5,1.2345D+03,3\n",
        "t,x,y\n0,1.5,(2)\n0.5,1'234.5,3\n",
        "t,x,y\n0,1.5,2-\n0.5,1234.5,3\n",
        "sep=;\nt;x;y\n0;1.5;-2\n0.5;1234.5;3\n",
        "t,x,y,\n0,1.5,-2,\n,,,\n0.5,1234.5,3,\n,,,\n",
        "t,x,y\n0,1.5,-2,\n0.5,1234.5,3,\n",
        "t,,x,y\n0,,1.5,-2\n0.5,,1234.5,3\n",
        "Take 3, final,\n\nRate,120,fps\nt,x,y\n0,1.5,-2\n0.5,1234.5,3\n",
        "Take 3\nRigid Body 1\t\t\nt\tx\ty\t\n0\t1.5\t-2\t\n0.5\t1234.5\t3\t\n",
        "[Data]\nt,x,y\n0,1.5,-2\n0.5,1234.5,3\n",
        "# made today\n# t x y\n0 1.5 -2 # start\n# 0.2 0 0\n0.5 1234.5 3\n",
        "\"# t\";\"x\";\"y\"\n0;1.5;-2\n0.5;1234.5;3\n",
        "t,x,y\n# one, two, three\n0,1.5,-2\n0.5,1234.5,3\n",
        "t,x,y\ns,m,m\n0,1.5,-2\n0.5,1234.5,3\n",
        ",t,x,y\n0,0,1.5,-2\n1,0.5,1234.5,3\n",
        "\"t\" \"x\" \"y\"\n\"1\" 0 1.5 -2\n\"2\" 0.5 1234.5 3\n",
        "x,y,t\n1.5,-2,0\n1234.5,3,0.5\n",
        "t,note,x,y\n0,\"two\nlines, \"\"quoted\"\"\",1.5,-2\n0.5,5\" nail,1234.5,3\n",
        "```csv\nt,x,y\n0,1.5,-2\n0.5,1234.5,3\n```\n",
        "0,1.5,-2\n0.5,1234.5,3\n",
        "Camera,,\n0,1.5,-2\n0.5,1234.5,3\n",
        "when,x,y\n0:00:00,1.5,-2\n0:00.5,1234.5,3\n",
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        EXPECT_OUTPUTS({forms[i], "at=keys", plain});
}

Test(table, encodings)
{
    static const char little[] = "\xFF\xFEt\0\t\0\xE9\0\x3D\xD8\x00\xDE\n\0"
                                 "0\0\t\0"
                                 "1\0";
    static const char big[] = "\0t\0,\0\xE9\xD8\x3D\xDE\x00\0\r\0"
                              "0\0,\0"
                              "1";
    cr_expect_str_eq(run_bytes(little, sizeof little - 1, "at=keys").out.text,
                     "t,\xC3\xA9\xF0\x9F\x98\x80\n0,1\n");
    cr_expect_str_eq(run_bytes(big, sizeof big - 1, "at=keys").out.text,
                     "t,\xC3\xA9\xF0\x9F\x98\x80\n0,1\n");
    EXPECT_OUTPUTS({"t;H\xF6he \x80\n0;1\n", "at=keys", "t,H\xC3\xB6he \xE2\x82\xAC\n0,1\n"});
    cr_expect(strstr(run_bytes("t,x\n0,1\0\n", 9, "").error, "in:2: there is a zero byte"));
    cr_expect(strstr(run_bytes("PK\3\4\0\0", 6, "").error, "workbook"));
}

Test(table, times)
{
    EXPECT_OUTPUTS(
        {"Frame,Time (s),x\n7,0,1\n8,2,1\n", "at=keys", "Time (s),Frame,x\n0,7,1\n2,8,1\n"},
        {"x,TIME\xEF\xBC\x88s\xEF\xBC\x89\n1,5\n", "at=keys no-header", "5,1\n"},
        {"time_ms,x,x_tangent\n0,0,0.002\n500,1,0.002\n",
         "time-unit=ms at=keys emit=points,tangents", "t,x,x_tangent\n0,0,2\n0.5,1,2\n"},
        {"frame,x\n0,0\n30000,1\n", "time-unit=30000/1001fps at=keys", "t,x\n0,0\n1001,1\n"},
        {"t,x\n1:02:03.5,0\n100:00:00,1\n", "at=keys", "t,x\n3723.5,0\n360000,1\n"},
        /* By date -u +%s. */
        {"at,x\n1999-12-31,0\n2024-02-29 12:00:00.25+01:00,1\n21000301T000000Z,2\n", "at=keys",
         "t,x\n946598400,0\n1709204400.25,1\n4107542400,2\n"},
        {"Timecode,x\n01:02:03:12.5,0\n", "time-unit=25fps at=keys", "t,x\n3723.5,0\n"},
        /* Drop-frame: frames 1799 and 1800, and 17982 in ten minutes. */
        {"00:00:59;29,0\n00:01:00;02,1\n00:10:00;00,2\n",
         "time-unit=30000/1001fps at=keys decimals=4 no-header",
         "60.0266,0.0000\n60.0600,1.0000\n599.9994,2.0000\n"});
    EXPECT_BAD_DATA(
        {"tc,x\n00:00:01:00,0\n", "", "in:2: the timecode 00:00:01:00 needs a frame rate"},
        {"tc,x\n00:00:00:00,0\n00:00:01:30,0\n", "time-unit=24fps", "in:3:"},
        {"time,x\n2023-02-28,0\n2023-02-29,1\n", "", "in:3: '2023-02-29'"},
        {"time,x\n12/01/2024,0\n", "", "--time-in %d/%m/%Y"},
        {"frame,x\n0,0\n", "fps=24", "--time-unit"},
        {"time,x\nms,m\n0,0\n", "fps=24", "--time-unit"},
        {"t,x\n0:01,0\n", "time-unit=ms", "are seconds"},
        {"t,x\n0,0\n,1\n", "", "in:3: this key has no time"});
}

Test(table, columns)
{
    const char *wide = "t,X,X,,pos_a,pos_b\n0,1,2,3,4,5\n";
    EXPECT_OUTPUTS({wide, "at=keys", "t,X,X#3,c4,pos_a,pos_b\n0,1,2,3,4,5\n"},
                   {wide, "columns=pos_*,3 at=keys", "t,pos_a,pos_b,X#3\n0,4,5,2\n"},
                   {wide, "time=pos_b columns=x at=keys", "pos_b,X\n5,1\n"},
                   {"0 1 2 3 4 5\n", "at=keys", "t,c1,c2,c3,c4,c5\n0,1,2,3,4,5\n"},
                   {"0 1 2 3 4 5\n", "columns=5 at=keys", "t,value\n0,4\n"},
                   {"5 1\n", "param=uniform at=keys", "t,x,y\n0,5,1\n"},
                   {"t,x,dx\n0,0,4\n2,0,0\n", "spline=hermite at=1", "t,x\n1,1\n"},
                   {"t,weight,track\n0,1,2\n", "at=keys", "t,weight,track\n0,1,2\n"},
                   {"t,a,b,c\n0,0,10,1\n1,NA,11,\n2,4,null,3\n4,0,20,5\n",
                    "spline=linear step=1 to=2", "t,a,b,c\n0,0,10,1\n1,2,11,2\n2,4,14,3\n"},
                   {"track,t,x,y\na,0,0,1\nb,0,5,\na,2,4,3\n", "at=1", "t,a.x,a.y,b\n1,2,2,5\n"},
                   {"track,t,x,y\na,0,0,1\nb,0,5,\n", "track=a at=0", "t,a.x,a.y\n0,0,1\n"},
                   {"a:b\n1:2\n", "delimiter=: at=keys", "t,a,b\n0,1,2\n"});
    EXPECT_NOTES({"t,label,x\n0,a,1\n", "", "column label"},
                 {"s,x\n0,5\n1,3\n", "", "column s rises"}, {"s,x\n0,5\n1,3\n", "time=none", ""},
                 {"track,t,x\ncam,0,1\nCam,1,1\n", "", "letter case"},
                 {"x\n1,5\n2,5\n", "", "read as a title"}, {"0 0 1 1 2 0\n", "", "only one key"},
                 {"t,x,y\n0,1,2\n1,2,", "", "check that it is whole"},
                 {"segment,t,x\n0,0,0\n1,1,1\n", "", "-s bezier"});
}

Test(table, nothing_is_misread)
{
    EXPECT_BAD_DATA(
        {"t,x,y\n0,1,2\n1,2", "", "in:3: this row has 2 cells, and the table has 3"},
        {"t,x,y\n0,1\n1,2,3\n", "", "in:2: this row has 2"},
        {"t,x\n0,1\n1,2,3\n2,3\n", "", "in:3: this row has 3"},
        {"t,x\n0,5,1,5\n1,5,2,5\n", "", "in:2: this row has 4"},
        {"0,1..5,2\n1,2,3\n2,3,4\n", "", "in:1: '1..5'"}, {"t,x\nabc,1\n1,2\n", "", "in:2: 'abc'"},
        {"1O\n2\n3\n", "", "in:1: '1O'"}, {"t,x\n0,0\n1,1O\n2,0\n", "", "in:3: '1O' in column x"},
        {"t,x\n0,0\n#REF!,1\n2,0\n", "", "in:3: '#REF!'"}, {"t,x\n0,1\nt,x\n2,3\n", "", "in:3:"},
        {"t,x\n0,1\n1,inf\n", "", "in:3: column x has a number that is infinite"},
        {"t,x\n0,1\n1,1e999\n", "", "in:3:"}, {"t,x\n0,1\n1,0x10\n", "", "in:3:"},
        {"t\tx\n0\t1,234\n", "", "in:2: in '1,234' the comma could mark"},
        {"t;x\n0,5;1.234\n", "", "in:2: in '1.234' the point could mark"},
        {"t,x\n0.5,\"1,234\"\n", "", "could mark"}, {"t,x\n", "", "no keys"}, {" \n", "", "empty"},
        {"t\n0\n", "", "no column of values"},
        {plain, "columns=z", "--columns 'z' matches no column"},
        {plain, "select=/a", "--select means nothing"},
        {"x,y\n0,0\n1,\n2,2\n", "param=chord", "in:3: y is empty"},
        {"t,x\n0,1\n1,\x1B[31m\n", "", "'?[31m'"});
}

Test(table, limits)
{
    Text wide = {0};
    Text long_line = {0};
    for (int i = 0; i < 65536; i++)
        append_bytes(&wide, i ? ",1" : "1", i ? 2 : 1);
    cr_expect_eq(sample(wide.text, "at=keys").columns, 65536);
    append(&long_line, "t,x\n0,%*s1\n", 1 << 24, "");
    EXPECT_BAD_DATA({format("%s,1", wide.text), "", "limit of 65,536"},
                    {format("[[%s,1]]", wide.text), "", "limit of 65,536"},
                    {long_line.text, "", "in:2: this line is over the limit of 16 MiB"});
}

/* Over a megabyte, so that it is read in chunks. */
Test(table, a_late_fault_has_its_line)
{
    Text rows = {0};
    for (int i = 0; i < 120000; i++)
        append(&rows, "%d %d.25 -1e-3\n", i, i % 7);
    EXPECT_OUTPUTS(
        {rows.text, "jobs=3 at=119999", "t,x,y\n119999,5.25,-0.001\n"},
        {format("%s\n120000 1,5 0\n", rows.text), "jobs=3 at=120000", "t,x,y\n120000,1.5,0\n"});
    EXPECT_BAD_DATA({format("%s5 0 0\n", rows.text), "jobs=3", "in:120001: the time falls"},
                    {format("%s120000 0", rows.text), "jobs=3", "in:120001: this row has 2"});
}

Test(delimited, a_rule_under_the_header_is_passed_over)
{
    EXPECT_OUTPUTS({"Time\t\tA\t\tB\n------\n0\t4\t5\n", "strict at=keys", "Time,A,B\n0,4,5\n"},
                   {"Time   A\n====   ===\n0      4\n", "strict at=keys", "Time,A\n0,4\n"},
                   {"| t | a |\n|---|--:|\n| 0 | 4 |\n", "strict at=keys", "t,a\n0,4\n"});
}
