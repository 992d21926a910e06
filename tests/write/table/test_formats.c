/* Rows as text and as raw numbers. */
#include "support/support.h"

static const char line[] = "t,x,y\n0,-0.0,1e-7\n3,1,-0.0001\n";

Test(formats, tables)
{
    EXPECT_OUTPUTS(
        {line, "at=keys format=tsv", "t\tx\ty\n0\t0\t1e-07\n3\t1\t-0.0001\n"},
        {line, "at=keys format=plain decimals=2", "# t x y\n0.00 0.00 0.00\n3.00 1.00 0.00\n"},
        {line, "at=0,1 columns=x format=json",
         "[\n{\"t\":0,\"x\":0},\n{\"t\":1,\"x\":0.333333333333}\n]\n"},
        {line, "at=keys from=1 to=2 format=json", "[]\n"},
        {line, "at=0,1 columns=x format=jsonl no-time digits=exact",
         "{\"x\":0}\n{\"x\":0.3333333333333333}\n"},
        {line, "at=3 columns=x file-column format=jsonl", "{\"file\":\"in\",\"t\":3,\"x\":1}\n"},
        {"t,a,b\n0,0,0\n1,1,\n2,0,4\n", "spline=linear emit=bezier",
         "track,segment,t,a,b\na,0,0,0,\na,0,1,1,\na,1,1,1,\na,1,2,0,\nb,0,0,,0\nb,0,2,,4\n"},
        {"t,x\n0,0\n1,1\n2,5\n", "spline=step emit=bezier",
         "segment,t,x\n0,0,0\n0,1,0\n1,1,1\n1,2,1\n2,2,5\n"},
        {"t,x\n0,0\n1,3\n3,3\n", "spline=lagrange emit=info",
         "clip,track,type,keys,from,to,length,component,min,max\n0,x,lagrange,3,0,3,5,x,0,4\n"},
        {"{\"name\":\"a\",\"values\":[[0,0],[3,4]]}", "at=0 emit=length,direction",
         "t,a.length,a.x_dir,a.y_dir\n0,0,0.6,0.8\n"});
}

Test(formats, raw_numbers)
{
    const Result singles = run(line, "at=3 format=f32 columns=x");
    const Result doubles = run(line, "at=keys format=f64 columns=x no-time");
    cr_expect(singles.out.size == 8 &&
              memcmp(singles.out.text, "\0\0\x40\x40\0\0\x80\x3F", 8) == 0);
    cr_expect(doubles.out.size == 16 &&
              memcmp(doubles.out.text, "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xF0\x3F", 16) == 0);
    EXPECT_BAD_DATA({"t,x\n0,0\n1,1e39\n", "format=f32", "overflows"},
                    {"t,a,b\n0,0,0\n1,1,\n", "emit=bezier format=f64", "cannot name their tracks"});
}

Test(formats, a_column_named_file_keeps_apart_from_the_files_name)
{
    EXPECT_OUTPUTS({"t,file\n0,4\n", "file-column at=0 format=jsonl",
                    "{\"file\":\"in\",\"t\":0,\"file#3\":4}\n"});
}

Test(formats, the_long_form_has_each_series_in_turn)
{
    const char *keys = "t,id,x,y,state\n0,p,0,0,a\n1,q,5,1,b\n1.5,p,3,,c\n2,p,4,2,c\n2,q,6,3,d\n";
    EXPECT_OUTPUTS({keys, "spline=linear group=id long step=1 keep=state",
                    "track,t,x,y,state\np,0,0,0,a\np,1,2,1,a\np,2,4,2,c\nq,1,5,1,b\nq,2,6,3,d\n"},
                   {keys, "spline=linear group=id long at=0.5,2 keep=state track=q format=jsonl",
                    "{\"track\":\"q\",\"t\":2,\"x\":6,\"y\":3,\"state\":\"d\"}\n"},
                   {keys, "spline=linear group=id at=2 keep=state",
                    "t,p.x,p.y,q.x,q.y,p.state,q.state\n2,4,2,6,3,c,d\n"});
    EXPECT_BAD_DATA({"t,x,u\n0,0,\n1,1,1\n", "long", "--long needs tracks of the same components"});
}
