/* Formats that are known and not read. Each sample has the shape that its own exporter gives. */
#include "support/support.h"

#define RAMP "[{'time':0,'x':1},{'time':2,'x':5}]"
#define SPINE "{'skeleton':{'spine':'4.2'},'animations':{'a':{'bones':{'b':{'scale':" RAMP "}}}}}"

Test(refused, json_by_its_name)
{
    static const char *const files[][2] = {
        {SPINE, "a Spine file"},
        {"{'slots':[{'bone':'b'}],'skins':{},'animations':{'a':{'bones':{}}}}", "a Spine file"},
        {"{'format_version':'1.8.0','animations':{'a':{'bones':{'b':{'position':{'0.0':[0,0,0]}}}}}"
         "}",
         "Bedrock"},
        {"{'__type__':'cc.AnimationClip','curveData':{'props':{'x':" RAMP "}}}", "Cocos"},
        {"[{'__type__':'cc.AnimationClip'},{'__type__':'cc.RealCurve','_times':[0,1]}]", "Cocos"},
        {"{'armature_data':[],'animation_data':[]}", "Cocos"},
        {"{'frameRate':24,'armature':[{'bone':[{'name':'root'}]}]}", "DragonBones"},
        {"{'sheetsById':{},'definitionVersion':'0.4.0'}", "Theatre.js"},
        {"{'Version':3,'Meta':{},'Curves':[{'Id':'A','Segments':[0,0,0,1,1]}]}", "Live2D"}};
    for (size_t i = 0; i < COUNT(files); i++)
        EXPECT_BAD_DATA({json(files[i][0]), "", files[i][1]});
}

Test(refused, text_by_its_name)
{
    EXPECT_BAD_DATA({"[gd_resource type=\"Animation\" format=3]\n0 1\n1 2\n", "", "Godot"},
                    {"\n[gd_scene format=3]\n", "", "Godot"},
                    {"#usda 1.0\ndef Xform \"a\"\n{\n}\n", "", "USD"},
                    {"//Maya ASCII 2020 scene\nrequires maya \"2020\";\n", "", "Maya"},
                    {"animVersion 1.1;\nkeys {\n1 0 auto auto 1 1 0;\n}\n", "", "Maya"},
                    {"/* a */\n.a{top:0}@keyframes b{0%{top:0}to{top:4px}}\n", "", "CSS"});
}

Test(refused, bytes_by_their_name)
{
    static const char *const files[][2] = {
        {"PXR-USDC", "USD"}, {"FOR8", "Maya"}, {"RSRC", "Godot"}, {"DBDT", "DragonBones"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        char bytes[32] = "";
        memcpy(bytes, files[i][0], strlen(files[i][0]));
        const Result result = run_bytes(bytes, sizeof bytes, "");
        cr_expect(strstr(result.error, files[i][1]), "%s", result.error);
    }
}

Test(refused, select_reads_a_list_with_a_note)
{
    const char *flags = "strict select=/animations/a/bones/b/scale at=1";
    EXPECT_VALUES(json(SPINE), flags, 0, 3);
    EXPECT_NOTES({json(SPINE), flags, "this is a Spine file"});
}

Test(refused, what_only_shares_some_words_is_read)
{
    const char *const files[] = {
        json("{'bones':['b'],'animations':{'a':{'bones':{'b':" RAMP "}}}}"),
        json("{'format_version':2,'__type__':'Clip','skeleton':'man','keys':" RAMP "}"),
        "t,x,note\n0,1,@keyframes a {\n2,5,b\n", "RSRC time,x\n0,1\n2,5\n"};
    for (size_t i = 0; i < COUNT(files); i++)
        EXPECT_VALUES(files[i], "at=1", 0, 3);
}
