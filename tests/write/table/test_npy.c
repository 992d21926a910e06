/* -f npy. */
#include "support/support.h"

/* By NumPy's description of its format 1.0. */
Test(npy, is_a_header_and_then_the_raw_rows)
{
    static const Case cases[] = {{"samples=7", "", "(7, 3)"}, {"emit=bezier", "", "(4, 4)"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Text array =
            run("t,x,y\n0,0,1\n1,2,3\n", format("format=npy %s", cases[i].input)).out;
        const Text raw = run("t,x,y\n0,0,1\n1,2,3\n", format("format=f64 %s", cases[i].input)).out;
        cr_assert_eq(array.size, 128 + raw.size);
        cr_expect(memcmp(array.text, "\x93NUMPY\x01\x00\x76\x00{'descr': '<f8'", 25) == 0 &&
                  array.text[127] == '\n');
        cr_expect(strstr(array.text + 10, cases[i].expected) &&
                  memcmp(array.text + 128, raw.text, raw.size) == 0);
    }
}
