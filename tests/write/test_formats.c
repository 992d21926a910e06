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

Test(formats, names_stay_text)
{
    const char *names = "[{\"t\":0,\"=1+1\":1,\"a,\\\"b\\\"\":2,\"c\\nd\\u001b\":3,\"-1\":4}]";
    EXPECT_OUTPUTS({names, "at=0", "t,'=1+1,\"a,\"\"b\"\"\",\"c\nd\x1B\",-1\n0,1,2,3,4\n"},
                   {output(names, "at=0"), "at=0 format=jsonl",
                    "{\"t\":0,\"=1+1\":1,\"a,\\\"b\\\"\":2,\"c\\u000ad\\u001b\":3,\"-1\":4}\n"},
                   {"t,weight\n0,1\n1,2\n", "spline=linear emit=bezier",
                    "segment,t,weight#3\n0,0,1\n0,1,2\n"});
    cr_expect(strstr(output("t,<a&b>\n0,1\n", "format=svg"), ">&lt;a&amp;b&gt;</text>"));
}

Test(formats, what_an_export_cannot_hold_is_refused)
{
    EXPECT_BAD_DATA(
        {"x,weight\n0,1\n1,2\n2,1\n", "spline=nurbs emit=coefficients", "because of weights"},
        {"[0,1]", "ease=ease emit=bspline", "bend time"},
        {"[0,1]", "spline=step emit=bspline", "jumps at its very end"},
        {"[0,1,0,1,0]", "spline=lagrange emit=keys format=csv", "use -f json"},
        {"[0,1,0,1]", "insert=1,1,1,1,1 emit=bspline", "degree 3 allows 4"},
        {"[0,1]", "format=svg plot=path", "two components"});
}
