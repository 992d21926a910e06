/* Names, made safe for each format. */
#include "support/support.h"

Test(quoting, names_stay_text)
{
    const char *names = "[{\"t\":0,\"=1+1\":1,\"a,\\\"b\\\"\":2,\"c\\nd\\u001b\":3,\"-1\":4}]";
    EXPECT_OUTPUTS({names, "at=0", "t,'=1+1,\"a,\"\"b\"\"\",\"c\nd\x1B\",-1\n0,1,2,3,4\n"},
                   {output(names, "at=0"), "at=0 format=jsonl",
                    "{\"t\":0,\"=1+1\":1,\"a,\\\"b\\\"\":2,\"c\\u000ad\\u001b\":3,\"-1\":4}\n"},
                   {"t,weight\n0,1\n1,2\n", "spline=linear emit=bezier",
                    "segment,t,weight#3\n0,0,1\n0,1,2\n"});
    cr_expect(strstr(output("t,<a&b>\n0,1\n", "format=svg"), ">&lt;a&amp;b&gt;</text>"));
}

Test(quoting, every_mark_that_starts_a_formula_is_defused)
{
    EXPECT_OUTPUTS({"t,=a,+b,-c,@d\n0,1,2,3,4\n", "at=0", "t,'=a,'+b,'-c,'@d\n0,1,2,3,4\n"});
}
