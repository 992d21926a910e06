/* What a model keeps when its animations are replaced. */
#include "support/gltf_input.h"
#include "support/player.h"

static const char *slide(const char *members)
{
    return GLTF_MODEL(members, {0, "translation", "0 1 2", "0 0 0  1 0 0  2 0 0"},
                      {0, "scale", "0 0.55 2", "1 1 1  4 4 4  2 2 2", "STEP"});
}

static GltfFile written(const char *input, const char *flags)
{
    const Result result = run(input, flags);
    cr_assert_eq(result.status, KS_OK, "%s: %s", flags, result.error);
    return open_gltf(result.out);
}

static int count_of(const cJSON *object, const char *array)
{
    return cJSON_GetArraySize(json_member(object, array));
}

Test(gltf_model, what_is_not_rewritten_keeps_its_text)
{
    const char *extras = json("'extras':{'id':76561198012345679,'mass':2.0,'s':'a\\u0000 \\\" b'}");
    const char *model = slide(format("'nodes':[{'name':'a',%s}]", extras));
    model = replaced(model, "\"input\":0", format("%s,\"input\":0", extras));
    cr_expect_eq(occurrences(output(model, "speed=2 format=gltf"), extras), 2);
}

Test(gltf_model, an_unchanged_channel_keeps_its_accessors)
{
    const char *model = slide("'nodes':[{'name':'a'}]");
    const cJSON *old = parse_json(model, strlen(model));
    const GltfFile file = written(model, "format=glb");
    cr_expect(
        cJSON_Compare(json_member(old, "accessors"), json_member(file.root, "accessors"), true));
    cr_expect(
        cJSON_Compare(json_member(old, "animations"), json_member(file.root, "animations"), true));
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 0.5), 0, 0.5, 0, 0);
}

Test(gltf_model, under_a_rate_steps_stay_steps_and_the_end_has_a_key)
{
    const GltfFile file = written(slide("'nodes':[{'name':'a'}]"), "step=0.75 format=glb");
    EXPECT_PLAYED(play_gltf(file, "a", "scale", 0.54), 0, 1, 1, 1);
    EXPECT_PLAYED(play_gltf(file, "a", "scale", 0.56), 0, 4, 4, 4);
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 2), 0, 2, 0, 0);
    const GltfFile cut =
        written(slide("'nodes':[{'name':'a'}]"), "step=0.75 endpoint=grid format=glb");
    EXPECT_PLAYED(play_gltf(cut, "a", "translation", 2), 0, 1.5, 0, 0);
}

Test(gltf_model, a_dropped_channel_takes_its_sampler_and_accessors_along)
{
    const GltfFile file = written(slide("'nodes':[{'name':'a'}]"), "track=a.scale format=glb");
    cr_expect_eq(count_of(gltf_item(file, "animations", 0), "samplers"), 1);
    cr_expect_eq(count_of(file.root, "accessors"), 2);
    cr_expect_leq(file.buffer.size, (3 + 9) * sizeof(float) + 8);
    EXPECT_PLAYED(play_gltf(file, "a", "scale", 1), 0, 4, 4, 4);
}

Test(gltf_model, an_extension_keeps_what_it_may_name)
{
    const char *model = replaced(slide("'nodes':[{'name':'a'}]"), "\"samplers\"",
                                 json("'extensions':{'ACME_events':{'times':2}},'samplers'"));
    const GltfFile dropped = written(model, "track=a.scale format=glb");
    const cJSON *animation = gltf_item(dropped, "animations", 0);
    cr_expect_eq(count_of(animation, "samplers"), 2);
    cr_expect_eq(json_number(cJSON_GetArrayItem(json_member(animation, "channels"), 0), "sampler"),
                 1);
    const GltfFile faster = written(model, "speed=2 format=glb");
    expect_near(cell(gltf_floats(faster, 2), 1, 0), 0.55, 1e-7, "the old times");
    EXPECT_PLAYED(play_gltf(faster, "a", "scale", 0.28), 0, 4, 4, 4);
}

Test(gltf_model, a_further_chunk_stays_in_a_glb)
{
    static const char chunk[] = "\x08\0\0\0XTRApayload!";
    Text model = run(slide("'nodes':[{'name':'a'}]"), "format=glb").out;
    append_bytes(&model, chunk, sizeof chunk - 1);
    model.text[8] = (char)(model.size & 255);
    model.text[9] = (char)(model.size >> 8);
    const Text out = run_bytes(model.text, model.size, "fps=5 format=glb").out;
    cr_expect_arr_eq(out.text + out.size - (sizeof chunk - 1), chunk, sizeof chunk - 1);
    cr_expect_not_null(strstr(run_bytes(model.text, model.size, "format=gltf").notes, "chunks"));
}

/* The buffer has the times 0, 1 and 2, then the bytes 1, 0 and 1, and then the double 1.5. */
static const char lamp[] =
    "{'asset':{'version':'2.0'},'nodes':[{'name':'lamp'}],'extensions':{'ACME_table':{'values':2}},"
    "'buffers':[{'byteLength':24,'uri':'data:application/"
    "octet-stream;base64,AAAAAAAAgD8AAABAAQABAAAAAAAAAPg/'}],"
    "'bufferViews':[{'buffer':0,'byteLength':12},{'buffer':0,'byteOffset':12,'byteLength':3},"
    "{'buffer':0,'byteOffset':16,'byteLength':8}],"
    "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'SCALAR','min':[0],'max':["
    "2]},"
    "{'bufferView':1,'componentType':5121,'count':3,'type':'SCALAR'}],"
    "'animations':[{'samplers':[{'input':0,'output':1,'interpolation':'STEP'}],'channels':[{'"
    "sampler':0,"
    "'target':{'path':'pointer','extensions':{'KHR_animation_pointer':{'pointer':'/nodes/0/"
    "extensions/"
    "KHR_node_visibility/visible'}}}}]}]}";

Test(gltf_model, a_boolean_stays_a_byte_and_a_double_stays_aligned)
{
    expect_shell(
        format("keyspline -s linear --fps 1 --speed 0.5 -f gltf %s >out.gltf\n"
               "jq -c '.animations[0].samplers[0] as $s | [$s.interpolation, "
               ".accessors[$s.output].componentType, (.bufferViews[2].byteOffset // 0)]' out.gltf\n"
               "jq -r '.buffers[0].uri | sub(\".*,\"; \"\")' out.gltf | base64 -d | "
               "od -An -tf8 -N8 | tr -d ' '",
               scratch_file("lamp.gltf", json(lamp))),
        0, "[\"STEP\",5121,0]\n1.5\n", "");
}

Test(gltf_model, a_cut_may_not_take_the_name_of_a_clip_that_stays)
{
    expect_shell("keyspline --clip Wave --cut Hop=0..1 -o a.glb $ROOT/man/examples/robot.glb", 1,
                 "", "has a clip 'Hop' already");
}
