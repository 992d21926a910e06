#include "support/support.h"

Test(json, forms_read_alike)
{
    static const char *const forms[] = {
        "[[0,1,2],[1,3,4]]",
        "[{\"t\":0,\"x\":1,\"y\":2},{\"y\":4,\"t\":1,\"x\":3}]",
        "{\"t\":0,\"x\":1,\"y\":2}\n{\"t\":1,\"x\":3,\"y\":4}\n",
        "[0,1,2]\n[1,3,4]",
        "{\"keys\":[{\"t\":0,\"value\":[1,2]},{\"t\":1,\"value\":[3,4]}]}",
        "{\"Keyframes\":[{\"t\":0,\"Value\":{\"x\":1,\"y\":2}},{\"t\":1,\"Value\":{\"y\":4,\"x\":3}"
        "}]}",
        "[{\"t\":0,\"value\":[1,2]},{\"t\":1,\"value\":[3,4]}]",
        "{\"times\":[0,1],\"values\":[[1,2],[3,4]]}",
        "{\"times\":[0,1],\"names\":[\"x\",\"y\"],\"values\":[1,2,3,4]}",
        "{\"points\":[{\"x\":1,\"y\":2},{\"x\":3,\"y\":4}]}",
        "{\"keys\":[[0,1,2],[1,3,4]]}",
        "{\"t\":[0,1],\"x\":[1,3],\"y\":[2,4]}",
        "{\"tracks\":[{\"points\":[[1,2],[3,4]]}]}",
        "\xEF\xBB\xBF// keys\r\n[[\"0\", \" 1 \", 2e0], /* last */ [1, \"3,0\", 4,],]",
        "```json\n[[0,1,2],[1,3,4]]\n```",
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        EXPECT_OUTPUTS({forms[i], "at=keys", "t,x,y\n0,1,2\n1,3,4\n"});
}

Test(json, members_and_options)
{
    const char *track =
        "{\"name\":\"a\",\"spline\":\"catmull-rom\",\"tension\":1,\"keys\":[{\"t\":0,\"value\":0},{"
        "\"t\":4,\"value\":32,\"interp\":\"step\"},{\"t\":5,\"value\":0}]}";
    EXPECT_OUTPUTS(
        {"{\"spline\":\"step\",\"time\":[0,1],\"bias\":[4,5]}", "at=0.5", "time,bias\n0.5,4\n"},
        {"{\"keys\":[{\"at\":5,\"value\":1}]}", "time=at at=keys", "at,value\n5,1\n"},
        {track, "at=1", "t,a\n1,5\n"}, {track, "tension=0 at=1", "t,a\n1,14\n"},
        {track, "spline=linear at=1,4.5", "t,a\n1,8\n4.5,32\n"},
        {"{\"a/b\":[0,{\"~\":[{\"time\":2,\"p\":{\"x\":1},\"v\":[1,2],\"n\":null}]}]}",
         "select=/a~1b/1/~0 at=keys", "time,p.x,v.x,v.y\n2,1,1,2\n"},
        {"[[0,1,NaN],[1,null,2],[2,3,4]]", "at=1", "t,x,y\n1,2,2\n"},
        {"{\"t\":3,\"x\":1}", "at=keys", "t,x\n3,1\n"},
        {"{\"spline\":\"step\",\"tracks\":[{\"name\":\"a\",\"values\":[1,2]},{\"name\":"
         "\"a\",\"values\":[3,4]}]}",
         "at=0.5", "t,a,a#2\n0.5,1,3\n"},
        {"{\"keys\":[{\"frame\":0,\"value\":0,\"out\":1},{\"frame\":24,\"value\":24}]}",
         "time-unit=24fps at=0 emit=tangents", "t,value_tangent\n0,24\n"});
    EXPECT_NOTES({"{\"keys\":[{\"t\":0,\"value\":1},\n{\"t\":1,\"value\":1,\"tangnet\":2}]}", "",
                  "in:2: note: these are not read: \"tangnet\" (is it \"tangent\"?)"},
                 {"{\"keys\":[{\"at\":5,\"value\":1}]}", "", "if \"at\" is the time"},
                 {"{\"splin\":\"step\",\"values\":[1]}", "", "is it \"spline\"?"},
                 {"{\"author\":\"x\",\"values\":[1,2]}", "", ""},
                 {"{\"bias\":1,\"values\":[1]}", "", "\"bias\" means nothing"});
}

Test(json, faults_have_their_lines)
{
    Text deep = {0};
    for (int i = 0; i < 1001; i++)
        append(&deep, "[");
    EXPECT_BAD_DATA(
        {"{\"keys\":\n[{\"t\":0,\"value\":1},\n{\"t\":1,\"value\":}]}", "",
         "in:3: this is not valid JSON"},
        {"[[0,1],\n[1,2]]\nx", "", "in:3: this is not valid"},
        {"[[0,1],\n[1,", "", "in:2: the JSON ends too early"},
        {"{\"t\":0,\"x\":1}\n{\"t\":1,\"x\"", "", "in:2:"}, {"[[0,0],\n[1,1e999]]", "", "in:2:"},
        {"[[0,0],\n[1,2,3]]", "", "in:2: the array in element 2 has 3 values"},
        {"[{\"t\":0,\"x\":1},\n{\"t\":1,\"x\":[1]}]", "",
         "in:2: x in element 2 is not a single value"},
        {"[{\"t\":0,\"x\":1,\"x\":2}]", "", "\"x\" twice"},
        {"{\"values\":[1],\"values\":[2]}", "", "here twice"},
        {"{\"keys\":[{\"t\":0,\"value\":1},\n{\"t\":1}]}", "", "in:2: key 2 has no \"value\""},
        {"{\"keys\":[{\"t\":0,\"value\":[1,2],\"in\":1}]}", "", "\"in\" has 1 values, and needs 2"},
        {"{\"times\":[0,1],\"values\":[1,2,3,4]}", "", "2 times for 4 values"},
        {"{\"values\":[1],\n\"tension\":\"a\"}", "", "in:2: in \"tension\""},
        {"{\"values\":[1],\"spline\":\"catmul\"}", "", "catmull-rom"},
        {"{\"values\":[1,2],\"knots\":\"@/etc/passwd\"}", "", "'?' is not a number"},
        {"{\"a\":{\"b\":[[0,1]]}}", "", "try --select /a/b"},
        {"{\"a\":1}", "select=/b", "finds no 'b'"}, {"[]", "", "no keys"},
        {"{\"keyspline\":2,\"values\":[1]}", "", "install a newer one"},
        {deep.text, "", "limit of 1,000"}, {"[1]", "input-format=gltf", "this is not gltf"});
}

/* Long arrays are parsed in chunks, apart from the rest of the document. */
Test(json, long_arrays)
{
    Text keys = {0};
    Text lines = {0};
    Text numbers = {0};
    for (int i = 0; i < 20000; i++) {
        append(&keys, "{\"t\": %d, \"value\": %d, \"id\": [\"],\"]%s},\n", i, i % 5,
               i == 15000 ? ", \"interp\": \"step\"" : "");
        append(&lines, "{\"t\": %d, \"x\": %d}\n", i, i % 5);
        append(&numbers, "%d.000000000000,", i);
    }
    const char *track =
        format("{\"keys\": [%s%%s], \"spline\": \"linear\",\n\"bias\": %%s}", keys.text);
    const int head = (int)(strstr(track, "%s") - track);
#define TRACK(last, bias)                                                                          \
    format("%.*s%s], \"spline\": \"linear\",\n\"bias\": %s}", head, track, last, bias)
    EXPECT_OUTPUTS(
        {TRACK("", "0"), "jobs=3 at=15000.5,19998.5", "t,value\n15000.5,0\n19998.5,3.5\n"},
        {lines.text, "jobs=3 at=19999", "t,x\n19999,4\n"},
        {format("{\"tracks\":[{\"times\":[%s],\"values\":[%s]},%s]}", numbers.text, numbers.text,
                TRACK("", "0")),
         "at=19999 no-header", "19999,19999,4\n"},
        {TRACK("", "0"), "select=/keys/19999 at=keys no-header", "19999,4\n"});
    EXPECT_BAD_DATA(
        {TRACK("{\"t\": 5, \"value\": 0}", "0"), "jobs=3", "in:20001: the time falls"},
        {TRACK("{\"t\": 5 \"value\": 0}", "0"), "jobs=3", "in:20001: this is not valid"},
        {TRACK("", "\"a\""), "", "in:20002: in \"bias\""},
        {TRACK("", "}"), "", "in:20002: this is not valid"},
        {format("[%s", keys.text), "", "brackets are closed"},
        {format("%s{\"t\": 1e9, \"x\": \"a\"}", lines.text), "jobs=3", "in:20001: 'a'"});
}

Test(json, a_null_in_the_first_record_keeps_its_place)
{
    EXPECT_OUTPUTS({json("[{'t':0,'a':null,'p':null,'b':1},{'t':1,'a':2,'p':{'x':3,'y':4},'b':5}]"),
                    "at=1", "t,a,p.x,p.y,b\n1,2,3,4,5\n"},
                   {json("[{'t':0,'p':{'x':null,'y':1}},{'t':1,'p':{'x':2,'y':3}}]"), "at=1",
                    "t,p.x,p.y\n1,2,3\n"});
}

Test(json, only_what_may_hold_keys_gets_a_note_beside_them)
{
    static const char file[] = "{'keys':[{'t':0,'value':1},{'t':1,'value':2}],'more':[{'a':%s}]}";
    EXPECT_NOTES({json(replaced(file, "%s", "[{'id':1,'x':2}]")), "", ""},
                 {json(replaced(file, "%s", "[{'t':1,'x':2}]")), "", "\"more\""});
}
