/* Models whose keys are packed with meshopt. */
#include "keys/keys.h"
#include "support/support.h"

/* The file is from gltfpack 0.18 with -cc -kn. Its source had a triangle, and 31 keys over a second
 * of the translation (t^2, 1 - 2 t, 3), and of a turn by 3 t^2 about (0, 0.6, 0.8). gltfpack keeps
 * 16 bits of a translation and 12 of a rotation. */
Test(gltf_meshopt, gltfpacks_keys_are_those_that_it_was_given)
{
    const Text file = read_file("tests/data/glb-gltfpack.glb");
    const Result result = run_bytes(file.text, file.size, "at=keys");
    cr_assert_eq(result.status, KS_OK, "%s", result.error);
    const Numbers rows = numbers_of(result.out.text);
    cr_assert_eq(rows.rows, 31);
    for (size_t row = 0; row < rows.rows; row++) {
        const double t = (double)row / 30;
        const double half = 1.5 * t * t;
        const double expected[] = {t, t * t,           1 - 2 * t,       3,
                                   0, 0.6 * sin(half), 0.8 * sin(half), cos(half)};
        for (size_t c = 0; c < COUNT(expected); c++)
            expect_near(cell(rows, row, c), expected[c], c < 4 ? 1e-4 : 5e-4, "a key");
    }
}

/* meshoptimizer 1.3.0 packed these numbers in version 1: the translations as a sparse accessor in
 * the mode INDICES and the filter EXPONENTIAL, and the colours in the filter COLOR. */
Test(gltf_meshopt, the_khronos_extension_is_read)
{
    EXPECT_VALUES(fixture("gltf-meshopt.gltf"), "at=keys", 2e-5, //
                  0, 0, 0, 1, 0, 0, 1,                           //
                  1, 2, 3, 0.2, 0.4, 0.6, 1,                     //
                  -0.5, 0.25, 8, 0, 0, 1, 0);
}

Test(gltf_meshopt, a_fallback_with_bytes_is_read_in_place_of_the_packed_ones)
{
    const char *model = fixture("gltf-wave.gltf");
    const char *packed =
        replaced(model, "\"byteLength\": 12",
                 "\"extensions\": {\"EXT_meshopt_compression\": {}}, \"byteLength\": 12");
    cr_expect_str_eq(output(packed, "samples=5"), output(model, "samples=5"));
}

static const char *with_count(const char *model, size_t count)
{
    return replaced(replaced(model, "\"byteLength\":12,", format("\"byteLength\":%zu,", 4 * count)),
                    "4,\"count\":3", format("4,\"count\":%zu", count));
}

Test(gltf_meshopt, damage_is_refused)
{
    const char *model = fixture("gltf-meshopt.gltf");
#define BROKEN(from, to, error) {replaced(model, json(from), json(to)), "", error}
    EXPECT_BAD_DATA(
        BROKEN("'byteLength':29", "'byteLength':28", "28 packed bytes of bufferView 0 are damaged"),
        BROKEN("base64,oe", "base64,ou", "bufferView 0 are damaged"),
        BROKEN("'byteLength':7", "'byteLength':8", "bufferView 2 are damaged"),
        BROKEN("'byteLength':29", "'byteLength':141", "do not fit their buffer of 140 bytes"),
        BROKEN("'buffer':0", "'buffer':1", "buffer 1 has 0 bytes"),
        BROKEN("'byteLength':12,", "'byteLength':16,", "is packed as 3 elements of 4"),
        BROKEN("'byteStride':4", "'byteStride':6", "a byteStride of 6"),
        BROKEN("'ATTRIBUTES'", "'TRIANGLES'", "the mode 'TRIANGLES'"),
        BROKEN("'EXPONENTIAL'", "'QUATERNION'", "'QUATERNION' and a byteStride of 12"),
        BROKEN("'EXPONENTIAL'", "'FANCY'", "the filter 'FANCY'"),
        BROKEN("'EXPONENTIAL'", "3", "the filter ''"),
        {with_count(model, 60000000), "", "are not its 60000000 elements"},
        {with_count(model, 1000000000), "", "the limit of 268435456 bytes"});
}

Test(gltf_meshopt, a_kept_model_has_the_size_of_a_buffer_with_no_bytes)
{
    ks_options *options = ks_options_new();
    ks_document *document = NULL;
    cr_assert_eq(set_flags(options, "format=glb", NULL), KS_OK);
    cr_assert_eq(ks_document_read(&document, "tests/data/gltf-meshopt.gltf", options, NULL), KS_OK);
    cr_assert_eq(document->model->buffer_count, 2);
    cr_expect_null(document->model->buffers[1].at);
    cr_expect_eq(document->model->buffers[1].size, 64);
    ks_document_free(document);
    ks_options_free(options);
}
