/* The keys that glTF and three.js both get. */
#include "support/support.h"

Test(engine_keys, exact_curves_come_back_to_float32)
{
    static const char *const types[] = {"step", "linear", "cubic", "pchip", "akima"};
    uint64_t seed = 16;
    for (size_t i = 0; i < 4 * COUNT(types); i++) {
        Text table = {0};
        append(&table, "t,x,y,z\n");
        for (int key = 0; key < 8; key++)
            append(&table, "%d,%g,%d,1\n", key, random_between(&seed, -1, 1), key % 3);
        const char *type = format("spline=%s", types[i % COUNT(types)]);
        const char *written =
            output(table.text, format("%s format=%s", type, i % 2 ? "gltf" : "three"));
        expect_near(largest_difference(sample(written, ""), sample(table.text, type)), 0, 2e-6,
                    type);
    }
}

Test(engine_keys, what_it_cannot_hold_is_named)
{
    EXPECT_BAD_DATA({"t,x,y,z\n-1,0,0,0\n1,1,1,1\n", "format=glb", "--start"},
                    {"t,x,y,z\n0,0,0,0\n1,1,1,1\n", "format=glb ease=sine-in", "--tolerance"});
    EXPECT_NOTES({"t,x,y,z,fov\n0,0,0,0,1\n1,1,1,1,2\n", "format=gltf", "fov"});
}
