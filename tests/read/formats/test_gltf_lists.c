/* The shortcut for plain records, beside cJSON. One odd element at the end of an array makes the
 * shortcut decline all of it. */
#include <stdlib.h>

#include "keys/keys.h"
#include "read/formats/gltf.h"
#include "support/support.h"

/* Enough for each of the three arrays to have a backlog. */
enum { CLIPS = 900, RECORDS = 2200 };

/* What comes last in a model's arrays, but for an element that is not read. Each is with ' for ".
 */
typedef struct {
    const char *accessor, *view, *sampler, *channel, *name;
} Last;

static const Last usual = {
    "{'bufferView':2200,'byteOffset':2,'componentType':5122,'normalized':true,'count':2,\n"
    "'type':'VEC3', 'min':[-1.5e+0, 0,2],'max':[ 1E-2,3,4 ],'name':'a b'}",
    "{ 'buffer' : 0,\n'byteOffset':8,'byteLength':24,'byteStride':12,'target':34962,'name':'v'}",
    "{'interpolation':'STEP','input':0,\n'output':2200}",
    "{'sampler':1,\n'target':\n{'node':1,'path':'scale'}}", "'name':'last'"};

/* The buffer has the floats 0, 1, 1, 1, 1, 2, 3 and 4. */
static const char *model_of(Last last, bool is_declined)
{
    /* A member that it does not know makes the shortcut decline. */
    const char *odd = is_declined ? "'note':''" : "'name':''";
    Text text = {0};
    append(
        &text,
        "{'asset':{'version':'2.0'},'nodes':[{'name':'a'},{'name':'b','mesh':0}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':2200}}]}],'buffers':[{'byteLength':32,"
        "'uri':'data:;base64,AAAAAAAAgD8AAIA/AACAPwAAgD8AAABAAABAQAAAgEA='}],'accessors':[");
    for (int i = 0; i < RECORDS; i++)
        append(&text,
               "{'bufferView':%d,'byteOffset':%d,'componentType':5126,'count':2,'type':'%s'},\n", i,
               i ? 8 : 0, i ? "VEC3" : "SCALAR");
    append(&text, "%s,{'componentType':5126,'count':1,'type':'SCALAR',%s}],\n'bufferViews':[",
           last.accessor, odd);
    for (int i = 0; i < RECORDS; i++)
        append(&text, "{'buffer':0,'byteOffset':0,'byteLength':32,'name':'the view %d'},\n", i);
    append(&text, "%s,{'buffer':0,'byteLength':4,%s}],\n'animations':[", last.view, odd);
    for (int i = 1; i < CLIPS; i++)
        append(&text,
               "{'name':'the animation with the number %d','samplers':[{'input':0,'output':%d}],"
               "'channels':[{'sampler':0,'target':{'node':0,'path':'translation'}}]},\n",
               i, i);
    append(&text,
           "{%s,'samplers':[{'input':0,'output':2199},%s],'channels':[{'target':{'path':"
           "'translation','node':0},'sampler':0},%s]},{%s}]}",
           last.name, last.sampler, last.channel, odd);
    return json(text.text);
}

/* How many of the three arrays had their last element taken by the shortcut. */
static int plain_arrays(const char *model)
{
    ks_report *report = ks_report_new();
    Reader reader = {.report = report};
    Input input;
    Json text;
    Gltf gltf = {&text};
    cr_assert(ks_input_copy(&reader.scratch, model, strlen(model), &input, report));
    cr_assert(ks_json_open(&reader, &input, false, &text) && ks_gltf_load(&gltf, text.root));
    const int count = !gltf.accessors.items[RECORDS].node + !gltf.views.items[RECORDS].node +
                      !gltf.animations[CLIPS - 1].channels.items->node;
    cJSON_Delete(text.root);
    ks_pool_free(&reader.scratch);
    ks_report_free(report);
    return count;
}

Test(gltf_lists, usual_records_are_plain)
{
    cr_expect_eq(plain_arrays(model_of(usual, false)), 3);
    cr_expect_eq(plain_arrays(model_of(usual, true)), 0);
    /* The shorts at bytes 10 and 22 are halves of floats: 0x3F80 0 0x3F80, and 0x4000 0 0x4040. */
    EXPECT_VALUES(model_of(usual, false), "clip=last at=0.5,1", 1e-12, //
                  1.5, 2, 2.5, 0x3F80 / 32767.0, 0, 0x3F80 / 32767.0,  //
                  2, 3, 4, 0x4000 / 32767.0, 0, 0x4040 / 32767.0);
}

Test(gltf_lists, plain_records_give_a_scene_its_keyed_nodes_and_boxes)
{
    const char *model = model_of(usual, false);
    ks_document *document = NULL;
    cr_assert_eq(ks_document_parse(&document, model, strlen(model), "in", NULL, NULL), KS_OK);
    const SceneNode *node = &document->model->scene.nodes[1];
    cr_expect(node->is_keyed && node->has_box);
    cr_expect_eq(node->box[0][0], -1.5 / 32767);
    cr_expect_eq(node->box[1][2], 4.0 / 32767);
    ks_document_free(document);
}

static void append_word(Text *to, size_t word)
{
    for (size_t byte = 0; byte < 4; byte++)
        append_bytes(to, &(unsigned char){(unsigned char)(word >> 8 * byte)}, 1);
}

/* A GLB's arrays have more of their elements in their backlogs. */
Test(gltf_lists, a_glb_reads_as_its_text_does)
{
    const char *model = model_of(usual, false);
    Text glb = {0};
    append(&glb, "glTF");
    append_word(&glb, 2);
    append_word(&glb, 28 + strlen(model));
    append_word(&glb, strlen(model));
    append(&glb, "JSON%s", model);
    append_word(&glb, 0);
    append_bytes(&glb, "BIN", 4);
    static const char *const jobs[] = {"clip=0 at=1", "clip=1 at=1", "clip=last at=1"};
    for (size_t i = 0; i < COUNT(jobs); i++)
        cr_expect_str_eq(run_bytes(glb.text, glb.size, jobs[i]).out.text,
                         output(model_of(usual, true), jobs[i]));
}

/* With one character changed, or a member dropped or doubled. Brackets and quotes are left, so that
 * the arrays end where they did. */
static const char *mutated(const char *text, uint64_t *seed)
{
    static const char *const parts[] = {"",   "0", "9", "-",       ".5",   "e1",        " ",
                                        "\n", ",", "T", "\\u0061", "null", "4294967296"};
    size_t at = random_bits(seed) % strlen(text);
    const char *first = strchr(text, ',');
    if (first && random_bits(seed) % 6 == 0)
        return at % 2 ? format("{%s", first + 1)
                      : format("%.*s,%s", (int)(first - text), text, text + 1);
    const bool is_kept = strchr("{}[]'", text[at]) || random_bits(seed) % 2;
    return format("%.*s%s%s", (int)at, text, parts[random_bits(seed) % COUNT(parts)],
                  text + at + !is_kept);
}

Test(gltf_lists, the_shortcut_gives_the_same_keys_and_errors_as_cjson)
{
    const char *draws = getenv("KEYSPLINE_DRAWS");
    uint64_t seed = 11;
    for (long draw = 0; draw < (draws ? strtol(draws, NULL, 10) : 20); draw++) {
        Last last = usual;
        const char **parts[] = {&last.accessor, &last.view, &last.sampler, &last.channel,
                                &last.name};
        const char **part = parts[draw % 5];
        *part = mutated(*part, &seed);
        const Result quick = run(model_of(last, false), "clip=899 samples=3");
        const Result general = run(model_of(last, true), "clip=899 samples=3");
        cr_assert_eq(quick.status, general.status, "%s", *part);
        /* A syntax error quotes the text after it, where the two models differ. */
        const char *quote = strstr(quick.error, ", near");
        const size_t size = quote ? (size_t)(quote - quick.error) : strlen(quick.error) + 1;
        cr_assert(strncmp(quick.error, general.error, size) == 0, "%s: %s", *part, quick.error);
        cr_assert_str_eq(quick.notes, general.notes, "%s", *part);
        if (quick.status == KS_OK)
            cr_assert_str_eq(quick.out.text, general.out.text, "%s", *part);
    }
}
