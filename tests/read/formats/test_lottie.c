/* Lottie animations, worked out by lottie-web's rules. */
#include "support/support.h"
#include "support/targets.h"

/* Dot's path is symmetric, so it is at its top halfway. In has CSS's ease-in-out, 0.129162 at 0.25.
 */
Test(lottie, paths_holds_and_precompositions)
{
    const char *file = fixture("lottie-layers.json");
    EXPECT_OUTPUTS(
        {file, "at=0.75 digits=6",
         "t,Dot.position.x,Dot.position.y,Dot.opacity,Out/In.rotation\n0.75,4,3,100,0.129162\n"},
        {file, "track=*.opacity samples=3 no-header", "0,100\n1,50\n2,50\n"});
    EXPECT_NOTES(
        {replaced(file, "\"r\": {", "\"r\": {\"x\": \"wiggle(1, 2)\","), "", "expression"});
    EXPECT_BAD_DATA({replaced(file, "\"fr\": 10", "\"fr\": 0"), "", "fr"});
}

#define EVEN "'o':{'x':0.25,'y':0.25},'i':{'x':0.75,'y':0.75}"
#define RAMP "{'k':[{'t':0,'s':[0]," EVEN "},{'t':10,'s':[10]}]}"

/* Ten frames a second, for two seconds. */
static const char *animation(const char *members)
{
    return json(format("{'v':'5.7.0','fr':10,'ip':0,'op':20,%s}", members));
}

static const char *layer(const char *members)
{
    return animation(format("'layers':[{'nm':'L',%s}]", members));
}

static const char *position(const char *keys)
{
    return layer(format("'ks':{'p':{'k':[%s]}}", keys));
}

/* With x at thirds, the parameter is the time. Then y of 0 and 1/3 is u^2, and 2/3 and 1 is
 * u (2 - u). */
static const char *ease(const char *out, const char *in)
{
    return format("'o':{'x':%.17g,'y':%s},'i':{'x':%.17g,'y':%s}", 1.0 / 3, out, 2.0 / 3, in);
}

#define THIRD "0.3333333333333333"

/* An array that is too short falls back on its first element. */
Test(lottie, each_axis_has_its_own_ease)
{
    const char *by_axis = ease("[0,0.6666666666666666]", "[" THIRD ",1]");
    EXPECT_VALUES(position(format("{'t':0,'s':[0,0,0],%s},{'t':10,'s':[16,16,32]}", by_axis)),
                  "at=0.25", 1e-12, 1, 7, 2);
    EXPECT_VALUES(position("{'t':0,'s':[0,0],'o':{'x':[0.1,0.7],'y':0},'i':{'x':[0.2,0.9],'y':1}},"
                           "{'t':10,'s':[1,1]}"),
                  format("track=L.position.y at=%.17g", bezier(0, 0.7, 0.9, 1, 0.4)), 1e-12,
                  bezier(0, 0, 1, 1, 0.4));
}

Test(lottie, an_ease_belongs_to_the_key_that_it_leaves_and_may_overshoot)
{
    const char *keys = format("{'t':0,'s':[0],%s},{'t':10,'s':[1],%s},{'t':20,'s':[5]}",
                              ease("2", "3"), ease("0", THIRD));
    EXPECT_VALUES(position(keys), "at=0.5,1.5", 1e-12, bezier(0, 2, 3, 1, 0.5), 2);
}

Test(lottie, a_segment_ends_at_the_next_value_and_only_without_one_at_its_own_end)
{
    EXPECT_VALUES(
        position("{'t':0,'s':[0],'e':[99]," EVEN "},{'t':10,'s':[4],'e':[8]," EVEN "},{'t':20}"),
        "at=0.5,1.5,2", 1e-12, 2, 6, 8);
}

Test(lottie, of_keys_at_one_time_the_last_takes_over)
{
    EXPECT_VALUES(position("{'t':0,'s':[0]," EVEN "},{'t':10,'s':[2]," EVEN
                           "},{'t':10,'s':[99]," EVEN "},{'t':10,'s':[6],'h':1},{'t':20,'s':[8]}"),
                  "at=0.5,1,1.9,2", 1e-12, 1, 6, 6, 8);
}

/* The length of y = x^2 from 0. */
static double parabola_length(double x)
{
    return x * hypot(1, 2 * x) / 2 + asinh(2 * x) / 4;
}

/* These handles make that parabola. */
Test(lottie, an_ease_on_a_path_gives_a_share_of_its_length)
{
    const char *file = position(format(
        "{'t':0,'s':[0,0],'to':[1,0],'ti':[-1,-6],%s},{'t':10,'s':[3,9]}", ease("0", THIRD)));
    for (int x = 1; x <= 2; x++)
        EXPECT_VALUES(file, format("at=%.17g", sqrt(parabola_length(x) / parabola_length(3))), 1e-8,
                      x, x * x);
}

Test(lottie, handles_on_the_line_of_the_chord_are_dropped)
{
    EXPECT_VALUES(
        position("{'t':0,'s':[0,0],'to':[30,60],'ti':[30,60]," EVEN "},{'t':10,'s':[4,8]}"),
        "at=0.25,0.75", 1e-12, 1, 2, 3, 6);
}

/* A precomposition gives its layers the frame (f - st) / sr. At f = 16 that is (16 - 2) / 2 = 7,
 * and then (7 - 1) / 3 = 2. A layer's own st and sr do not move its keys. */
Test(lottie, precompositions_move_and_stretch_what_they_hold)
{
    const char *file = animation(
        "'assets':[{'id':'inner','layers':[{'nm':'C','st':4,'sr':5,'ks':{'r':" RAMP "}}]},"
        "{'id':'outer','layers':[{'nm':'B','ty':0,'refId':'inner','st':1,'sr':3}]}],"
        "'layers':[{'nm':'A','ty':0,'refId':'outer','st':2,'sr':2},"
        "{'nm':'Again','ty':0,'refId':'inner','st':11}]");
    EXPECT_OUTPUTS({file, "at=1.6 digits=9", "t,A/B/C.rotation,Again/C.rotation\n1.6,2,5\n"});
}

Test(lottie, the_range_is_from_ip_to_op)
{
    EXPECT_OUTPUTS({replaced(layer("'ks':{'r':" RAMP "}"), "\"ip\":0", "\"ip\":5"),
                    "samples=2 digits=9 no-header", "0.5,5\n2,10\n"});
}

Test(lottie, colours_of_old_versions_are_bytes)
{
    const char *file =
        layer("'shapes':[{'ty':'fl','nm':'F','c':{'k':[{'t':0,'s':[255,51,0,255]}]}}]");
    EXPECT_OUTPUTS({replaced(file, "5.7.0", "4.0.9"), "at=0",
                    "t,L.F.color.r,L.F.color.g,L.F.color.b,L.F.color.a\n0,1,0.2,0,1\n"},
                   {replaced(file, "5.7.0", "4.1.9"), "at=0 no-header", "0,255,51,0,255\n"},
                   {replaced(file, "5.7.0", "4.10.0"), "at=0 no-header", "0,255,51,0,255\n"},
                   {replaced(file, "5.7.0", "4.1.8"), "at=0 no-header", "0,1,0.2,0,1\n"},
                   {replaced(file, "5.7.0", "4.0"), "at=0 no-header", "0,1,0.2,0,1\n"},
                   {replaced(file, "5.7.0", "4.1.9-beta"), "at=0 no-header", "0,255,51,0,255\n"},
                   {replaced(file, "5.7.0", "v5.7.0"), "at=0 no-header", "0,255,51,0,255\n"});
}

Test(lottie, a_split_position_keeps_its_still_half)
{
    EXPECT_OUTPUTS({layer("'ks':{'p':{'s':true,'x':" RAMP ",'y':{'a':0,'k':7}}}"),
                    "at=0.5 digits=9", "t,L.position.x,L.position.y\n0.5,5,7\n"});
}

/* A member's meaning depends on its object's type: s is a scale, a size or the start of a trim. */
Test(lottie, properties_are_found_and_named_at_any_depth)
{
    EXPECT_OUTPUTS({layer("'shapes':[{'ty':'gr','nm':'G','it':[{'ty':'el','nm':'E','s':" RAMP "},"
                          "{'ty':'tm','nm':'T','s':" RAMP "},{'ty':'tr','s':" RAMP "}]}]"),
                    "at=0", "t,L.G.E.size,L.G.T.start,L.G.3.scale\n0,0,0,0\n"},
                   {animation("'slots':{'spin':{'p':" RAMP "}},"
                              "'layers':[{'ks':{'r':{'sid':'spin','k':0}}}]"),
                    "at=0.5 digits=9", "t,layer1.rotation\n0.5,5\n"});
}

Test(lottie, what_is_not_played_is_named)
{
    const char *nested = animation("'assets':[{'id':'c','layers':[{'ks':{'r':" RAMP "}}]}],"
                                   "'layers':[{'nm':'P','refId':'c','ks':{'o':" RAMP "}}]");
    EXPECT_NOTES(
        {nested, "", ""},
        {replaced(nested, "\"refId\"", json("'tm':" RAMP ",'refId'")), "", "within P are left out"},
        {layer("'ks':{'r':" RAMP "},'shapes':[{'ty':'sh','nm':'S','ks':{'k':["
               "{'t':0,'s':[{'v':[[0,0]]}]},{'t':9,'s':[{'v':[[1,1]]}]}]}}]"),
         "", "L.S.path is not played"});
    EXPECT_BAD_DATA({replaced(nested, "{\"ks\"", json("{'refId':'c','ks'")), "", "holds itself"},
                    {position("{'t':0},{'t':1,'s':[1]}"), "", "a key of L.position has no value"},
                    {position("{'t':0,'s':[0]},{'t':1,'s':['far']}"), "", "is not of numbers"});
}

#define PAIR                                                                                       \
    "{'k':[{'t':0,'s':[0,0],'o':{'x':[0.1,0.7],'y':0},'i':{'x':1,'y':1}},{'t':10,'s':[1,1]}]}"

Test(lottie, a_transform_is_a_nodes)
{
    expect_targets(layer("'ks':{'s':" PAIR ",'r':" RAMP ",'o':" RAMP ","
                         "'p':{'s':true,'y':" RAMP ",'x':{'k':7}}}"),
                   "L scale by 0.01: L.scale.x L.scale.y 100\n"
                   "L rotation XYZXYZ: 0 0 0 0 0 L.rotation\n"
                   "L translation: L.position.x L.position.y 0\n"
                   "L.opacity numbers: L.opacity\n");
}

Test(lottie, a_layer_in_space_has_its_orientation_and_then_three_angles)
{
    expect_targets(layer("'ks':{'rx':{'k':30},'ry':" RAMP ",'rz':{'k':[40]},'or':{'k':[1,2,3]},"
                         "'r':" RAMP "}"),
                   "L rotation XYZXYZ: 1 2 3 30 L.rotation-y 40\nL.rotation numbers: L.rotation\n");
}

Test(lottie, groups_of_one_name_are_nodes_apart)
{
    const char *group = "{'ty':'gr','nm':'G','it':[{'ty':'tr','nm':'T','r':" RAMP "}]}";
    expect_targets(layer(format("'shapes':[%s,%s]", group, group)),
                   "L.G.T rotation XYZXYZ: 0 0 0 0 0 L.G.T.rotation\n"
                   "L.G.T#2 rotation XYZXYZ: 0 0 0 0 0 L.G.T.rotation#2\n");
}

/* A position with these keys, in a precomposition with this start and stretch. */
static const char *stretched(const char *keys, double start, double stretch)
{
    return animation(format("'assets':[{'id':'c','layers':[{'ks':{'p':{'k':[%s]}}}]}],"
                            "'layers':[{'refId':'c','st':%g,'sr':%g}]",
                            keys, start, stretch));
}

/* The inner frame is (f - 20) / -2. The ease is u^2, and the hold lasts from 4 to just before 10.
 */
Test(lottie, a_precomposition_may_play_backwards)
{
    const char *keys =
        format("{'t':0,'s':[0],%s},{'t':4,'s':[16],'h':1},{'t':10,'s':[7]}", ease("0", THIRD));
    EXPECT_VALUES(stretched(keys, 20, -2), "strict at=-1,0,0.001,1.2,1.4,1.8,2,3", 1e-12, 7, 7, 16,
                  16, 9, 1, 0, 0);
}

Test(lottie, backwards_is_forwards_from_the_other_end)
{
    static const char *const kinds[] = {"'h':1,", "", "'to':[3,-1],'ti':[2,5],"};
    uint64_t seed = 23;
    for (int draw = 0; draw < 30; draw++) {
        Text keys = {0};
        for (int frame = 0; frame <= 20; frame += 5) {
            double r[6];
            for (size_t i = 0; i < COUNT(r); i++)
                r[i] = random_between(&seed, 0.1, 0.9);
            append(&keys, "%s{%s't':%d,'s':[%g,%g],'o':{'x':%g,'y':%g},'i':{'x':%g,'y':%g}}",
                   frame ? "," : "", kinds[random_bits(&seed) % COUNT(kinds)], frame, 9 * r[0],
                   9 * r[1], r[2], r[3], r[4], r[5]);
        }
        const Numbers forwards = sample(stretched(keys.text, 0, 1), "samples=17 no-time");
        const Numbers backwards = sample(stretched(keys.text, 20, -1), "samples=17 no-time");
        for (size_t row = 0; row < 17; row++)
            for (size_t c = 0; c < 2; c++)
                expect_near(cell(backwards, 16 - row, c), cell(forwards, row, c), 1e-7, keys.text);
    }
}

/* Each level holds two layers of the next, and the last holds `leaf`. */
static const char *doubling(int levels, const char *name, const char *leaf)
{
    Text assets = {0};
    for (int i = 0; i < levels; i++)
        append(&assets, "{'id':'%d','layers':[{'nm':'%s','refId':'%d'},{'refId':'%d'}]},", i, name,
               i + 1, i + 1);
    return animation(format("'assets':[%s{'id':'%d','layers':[%s]}],"
                            "'layers':[{'refId':'0','ks':{'r':" RAMP "}}]",
                            assets.text, levels, leaf));
}

Test(lottie, what_expands_too_far_is_refused_by_its_limit)
{
    Text keys = {0};
    for (int frame = 0; frame < 1000; frame++)
        append(&keys, "%s{'t':%d,'s':[1]}", frame ? "," : "", frame);
    EXPECT_VALUES(doubling(16, "a", ""), "at=0.5", 1e-12, 5);
    EXPECT_BAD_DATA(
        {doubling(22, "a", ""), "", "the limit of 262,144 layers"},
        {doubling(32, "a", ""), "", "deeper than the limit of 32"},
        {doubling(16, "a", "{'ks':{'r':" RAMP "}}"), "", "the limit of 65,536 tracks"},
        {doubling(15, "a", "{'ks':{'r':{'k':[{'t':0,'s':[1,2,3,4,5,6,7,8,9]}]}}}"), "",
         "262,144 columns"},
        {doubling(14, "a", format("{'ks':{'r':{'k':[%s]}}}", keys.text)), "", "2^24 values"},
        {doubling(15, format("%0200d", 0), "{'ks':{'r':" RAMP "}}"), "", "32 MiB in all"});
}

/* lottie-web slerps it, with no ease. */
Test(lottie, an_orientation_turns_evenly_and_the_short_way)
{
    const char *file = layer(format("'ks':{'rx':{'k':0},'or':{'k':[{'t':0,'s':[0,0,350],%s},"
                                    "{'t':10,'s':[0,0,10]}]}}",
                                    ease("0", THIRD)));
    EXPECT_VALUES(file, "strict at=0.25", 1e-12, 0, 0, 355);
    EXPECT_NOTES({replaced(file, "[0,0,10]", "[9,0,10]"), "", "a player slerps it"});
}

Test(lottie, a_layer_that_turns_along_its_path_is_named)
{
    EXPECT_NOTES({layer("'ao':1,'ks':{'p':" PAIR "}"), "", "L turns along its path"},
                 {layer("'ao':1,'ks':{'s':" PAIR "}"), "", ""},
                 {layer("'ao':0,'ks':{'p':" PAIR "}"), "", ""});
}
