/* The shapes that people give a JSON file of keys. Values lie on lines, or on Penner's quad. */
#include "../support/support.h"

/* JSON with ' for ", which is easier to read in C. */
static const char *json(const char *text)
{
    char *copy = format("%s", text);
    for (char *mark; (mark = strchr(copy, '\'')) != NULL;)
        *mark = '"';
    return copy;
}

Test(json_shapes, keys_as_arrays)
{
    EXPECT_OUTPUTS(
        {json("[[0,0],[1,8,'quadIn'],[2,0]]"), "strict at=0.5,1.5", "t,value\n0.5,4\n1.5,6\n"},
        {json("[[0,[0,0],'step'],[1,[8,4]]]"), "strict at=0.5", "t,x,y\n0.5,0,0\n"},
        {json("[{'t':0,'v':0,'easing':'quadIn'},{'t':1,'v':8,'easing':[0,0,1,1]},{'t':2,'v':0}]"),
         "strict at=0.5,1.5", "t,v\n0.5,2\n1.5,4\n"});
    EXPECT_BAD_DATA({"[[0,0],[1,8,3]]", "", "has 3 values, and in earlier ones 2"},
                    {json("[{'t':0,'v':0},{'t':1,'v':[8,1]}]"), "", "is not a single value"});
}

Test(json_shapes, parts_are_matched_by_name)
{
    const char *in_place = json("[{'t':0,'n':[{'id':7,'x':0},{'id':9,'x':2}]},{'t':2,'n':[{'id':7,'"
                                "x':8},{'id':9,'x':4}]}]");
    EXPECT_OUTPUTS({json("[{'t':0,'n':[{'id':7,'x':0},{'id':9,'x':2}]},{'t':2,'n':[{'id':9,'x':4},{"
                         "'id':7,'x':8}]}]"),
                    "strict at=1", "t,n.7.x,n.9.x\n1,4,3\n"},
                   {json("[{'t':0,'n':[]},{'t':1,'n':[{'name':'a','x':0,'easing':'quadIn'}]},{'t':"
                         "2,'n':[{'name':'b','x':1}]},"
                         "{'t':3,'n':[{'name':'a','x':8}]}]"),
                    "strict at=2", "t,n.a.x,n.b.x\n2,2,1\n"},
                   {in_place, "strict at=1", "t,n.x.id,n.x.x,n.y.id,n.y.x\n1,7,4,9,3\n"},
                   {in_place, "strict full-names at=1", "t,n.7.x,n.9.x\n1,4,3\n"});
    EXPECT_NOTES({in_place, "", "--full-names calls them by their own names"});
}

Test(json_shapes, parts_that_move_late_in_a_long_file)
{
    Text keys = {0};
    for (int i = 0; i <= 20000; i++)
        append(&keys, "%c{\"t\":%d,\"n\":[{\"id\":%d,\"x\":%d},{\"id\":%d,\"x\":%d}]}",
               i ? ',' : '[', i, i == 15000 ? 2 : 1, i == 15000 ? -i : i, i == 15000 ? 1 : 2,
               i == 15000 ? i : -i);
    append(&keys, "]");
    EXPECT_OUTPUTS({keys.text, "strict jobs=2 at=15000", "t,n.1.x,n.2.x\n15000,15000,-15000\n"});
}
