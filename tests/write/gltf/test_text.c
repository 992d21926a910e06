/* JSON that is edited as text. cJSON is the judge of what an edit means. */
#include "support/player.h"
#include "write/gltf/text.h"

static const char *compact(Editor *editor, Span text)
{
    Bytes bytes = {0};
    ks_add_compact(editor, &bytes, text);
    return format("%.*s", (int)bytes.size, bytes.at);
}

Test(gltf_text, an_edit_touches_only_its_member)
{
    Pool pool = {0};
    Editor editor = {&pool};
    const Span text =
        ks_span(json(" { 'a' : [ 1.0, { 'b' : '} \\\\' } ] , 'b':2, 'c':{ }, 'b':3 }"));
    cr_expect_eq(ks_text_index(text, "b", 9), 2);
    cr_expect_eq(ks_text_index(text, "a", 9), 9);
    cr_expect_eq(ks_text_entries(&editor, ks_text_member(text, "c")).count, 0);
    cr_expect_str_eq(compact(&editor, ks_text_with_index(&editor, text, "b", 7)),
                     json("{'a':[1.0,{'b':'} \\\\'}],'b':7,'c':{}}"));
    cr_expect_str_eq(compact(&editor, ks_text_with(&editor, text, "a", (Span){0})),
                     json("{'b':2,'c':{},'b':3}"));
    ks_pool_free(&pool);
}

Test(gltf_text, a_text_that_is_cut_short_is_not_read_past_its_end)
{
    const char *whole = json("{'a':[1,{'b':'x\\\"'}],'c':12}");
    for (size_t size = 0; size < strlen(whole); size++) {
        const Span text = {memcpy(keep(size + 1), whole, size), size};
        const Span found = ks_text_member(text, "c");
        cr_expect(!found.at || found.at + found.size <= text.at + size);
    }
}
