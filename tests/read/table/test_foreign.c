/* Text that is no table. */
#include "support/support.h"

Test(foreign, other_text_is_refused_as_what_it_is)
{
    EXPECT_BAD_DATA({"<?xml version=\"1.0\"?>\n<a>\n1 2\n</a>\n", "", "this is XML"},
                    {"<svg>\n1 2\n</svg>", "", "this is SVG"},
                    {"<!DOCTYPE html>\n<p>1 2", "", "this is HTML"},
                    {"pose:\n  x: 1\n  y: 2\n---\n", "", "this is YAML"});
    EXPECT_OUTPUTS({"<T>,<V>\n0,1\n", "at=keys no-header", "0,0,1\n"},
                   {"---\nby: me\n---\nt,x\n0,1\n", "at=keys", "t,x\n0,1\n"});
}
