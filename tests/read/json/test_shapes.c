/* The shapes that people give a JSON file of keys. Values lie on lines, or on Penner's quad. */
#include "support/support.h"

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

Test(json_shapes, times_as_the_names_of_members)
{
    const char *arrays = json("{'0':[0,4],'10':[8,0]}");
    EXPECT_OUTPUTS(
        {json("{'10':8,'0':0,'2.5':2}"), "strict at=keys", "t,value\n0,0\n2.5,2\n10,8\n"},
        {json("{'100%':{'o':8},'0%':{'o':0,'easing':'quadIn'}}"), "strict at=50", "t,o\n50,2\n"},
        {json("{'10':{'x':8},'0':{'x':0}}"), "strict at=5", "t,x\n5,4\n"},
        {json("{'keys':{'10':8,'0':0}}"), "strict at=5", "t,value\n5,4\n"},
        {json("{'7':{'t':0,'p':[0]},'3':{'t':2,'p':[8]}}"), "strict at=1", "t,p\n1,4\n"},
        {arrays, "strict time=index at=5", "index,x,y\n5,4,2\n"},
        {arrays, "strict time=none at=keys", "t,0,10\n0,0,8\n1,4,0\n"});
    EXPECT_NOTES({arrays, "", "--time none reads them as columns"});
}

Test(json_shapes, lists_lower_down_are_tracks)
{
#define UP "[{'t':0,'v':0},{'t':2,'v':8}]"
#define DOWN "[[0,8],[4,0]]"
    EXPECT_OUTPUTS(
        {json("{'anim':{'cam':{'zoom':{'keyframes':" UP "}},'sun':{'height':" DOWN "}}}"),
         "strict at=1", "t,cam.zoom,sun.height\n1,4,6\n"},
        {json("[{'target':'a','property':'x','data':" UP "},{'target':'b','property':'x','data':" UP
              "}]"),
         "strict at=1", "t,a.x,b.x\n1,4,4\n"},
        {json("{'fcurves':[{'data_path':'scale','array_index':0,'keyframe_points':" UP "},"
              "{'data_path':'scale','array_index':2,'keyframe_points':" UP "}]}"),
         "strict at=1", "t,scale.0,scale.2\n1,4,4\n"},
        {json("{'tracks':{'a':{'easing':'quadIn','keys':" UP
              "},'b':{'times':[0,2],'values':[0,2]}}}"),
         "strict at=1", "t,a,b\n1,2,1\n"},
        {json("{'tracks':[{'id':'a','keys':[]},{'id':'b','keys':" UP "},{'id':'c','keys':" DOWN
              "}]}"),
         "strict at=1", "t,b,c\n1,4,6\n"},
        {json("{'3':" UP ",'5':" UP "}"), "strict at=1", "t,3,5\n1,4,4\n"},
        {json("{'a':[{'d':2,'v':0},{'v':8}],'b':[{'d':4,'v':0},{'v':8}]}"),
         "strict role=d=duration at=1", "t,a,b\n1,4,2\n"},
        {json("{'tracks':[{'id':'a','keys':" UP "},{'id':'b','keys':" UP "}]}"),
         "strict full-names at=1", "t,a,b\n1,4,4\n"});
    const char *events = json("{'a':" UP ",'b':" UP ",'cues':[{'t':1,'say':'hi'}]}");
    EXPECT_NOTES({events, "", "left out: /cues"}, {json("{'a':" UP "}"), "", "--select /a says so"},
                 {json("{'a':" UP ",'b':[{'frame':0,'v':1}]}"), "", "their units differ"},
                 {json("{'a':" UP ",'b':" UP ",'tangentScale':2}"), "", "\"tangentScale\""});
    EXPECT_OUTPUTS({events, "strict track=* at=1", "t,a,b\n1,4,4\n"});
    EXPECT_BAD_DATA({json("{'knots':[0,0,1,1],'ctrlpts':" DOWN "}"), "", "\"knots\" shapes them"});
}

Test(json_shapes, what_stands_beside_the_keys)
{
    EXPECT_OUTPUTS(
        {json("{'interpolation':'step','points':[[0,0],[8,8]]}"), "strict at=0.5",
         "t,x,y\n0.5,0,0\n"},
        {json("{'ease':'easeInQuad','keys':[[0,0],[1,8,'linear'],[2,0]]}"), "strict at=0.5,1.5",
         "t,value\n0.5,2\n1.5,4\n"},
        {json("{'curveType':'B_Spline','points':[[0],[8],[0]],'degree':2}"), "strict at=0.5",
         "t,value\n0.5,4\n"},
        {json("{'type':'camera','rotation':[0,90,0],'keys':" UP "}"), "strict at=1", "t,v\n1,4\n"},
        {json("{'type':'bezier','keys':[{'t':0,'v':0},{'t':1,'v':8},{'t':2,'v':0}]}"),
         "strict at=1", "t,v\n1,8\n"},
        {json("{'isClosed':true,'type':'linear','points':[{'x':0},{'x':8}]}"), "strict at=keys",
         "t,x\n0,0\n1,8\n2,0\n"},
        {json("{'loop':true,'length':6,'type':'linear','keys':" UP "}"), "strict at=3,7",
         "t,v\n3,6\n7,4\n"},
        {json("{'loop':true,'duration':2,'keys':" UP "}"), "strict at=3", "t,v\n3,4\n"},
        {json("{'loop':false,'extrapolation':'LINEAR','keys':" UP "}"), "strict at=3",
         "t,v\n3,12\n"});
}

Test(json_shapes, the_rate_is_used_where_seconds_are_needed)
{
    const char *keys =
        json("{'meta':{'frame_rate':4},'keys':[{'frame':0,'v':0},{'frame':8,'v':8}]}");
    EXPECT_OUTPUTS({keys, "strict fps=1", "t,v\n0,0\n1,4\n2,8\n"},
                   {keys, "strict step=4", "frame,v\n0,0\n4,4\n8,8\n"},
                   {keys, "strict at=500ms time-out=seconds", "t,v\n0.5,2\n"},
                   {json("{'fps':4,'keys':" UP "}"), "strict fps=1", "t,v\n0,0\n1,4\n2,8\n"});
    cr_expect(strstr(output(keys, "format=three"), "\"duration\": 2") ||
              strstr(output(keys, "format=three"), "\"duration\":2"));
    EXPECT_NOTES({json("{'fps':4,'keys':" DOWN "}"), "fps=1", "--time-unit 4fps keeps this"});
}

Test(json_shapes, what_is_not_read_is_named)
{
    const char *short_names =
        json("{'c':[{'name':'a','keys':[{'k':[0,0],'i':'CONSTANT'},{'k':[2,8],'i':'LINEAR'}]},"
             "{'name':'b','keys':[{'k':[0,0],'i':'LINEAR'},{'k':[2,8],'i':'LINEAR'}]}]}");
    EXPECT_BAD_DATA({short_names, "", "--role k=point reads all the lists"});
    EXPECT_NOTES({short_names, "role=k=point", "--role i=ease reads them"},
                 {json("{'keys':" UP ",'post':'cycle'}"), "", "not read beside the keys: \"post\""},
                 {json("{'blend':'linear','on':{'a':" UP ",'b':" UP "}}"), "", "\"blend\""},
                 {json("{'keys':[{'t':0,'a':{'v':0,'mode':2}}]}"), "", "--role mode=value"});
    EXPECT_OUTPUTS(
        {short_names, "strict role=k=point role=i=ease at=1", "t,a,b\n1,0,4\n"},
        {json("{'a':[[0,0,2,[0.5,0,0.5,1]],[64,32,0],[70,0]],'b':[[0,0,0],[64,1,0]]}"),
         "strict role=1=time role=3=ease role=4-7=ease ease=0=step ease=2=bezier at=19,65",
         "t,a,b\n19,5,0\n65,32,1\n"},
        {json("{'a':{'ease':'linear','keys':[[0,0],[1,8],[2,0]]},'b':" UP "}"), "strict at=0.5",
         "t,a,b\n0.5,4,2\n"});
}
