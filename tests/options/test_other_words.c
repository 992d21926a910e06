/* The words that people try first, and what is offered for a wrong one. */
#include "support/support.h"

static const char keys[] = "t,x\n0,0\n1,4\n2,4\n3,0\n5,1\n";

Test(other_words, mean_the_same_as_our_own)
{
    static const char *const pairs[][2] = {
        {"spline=natural", "spline=cubic"},
        {"spline=Monotone", "spline=pchip"},
        {"spline=catmullrom", "spline=catmull-rom"},
        {"spline=cardinal tension=0.5", "spline=catmull-rom tension=0.5"},
        {"spline=b-spline", "spline=bspline"},
        {"emit=points,velocity,acceleration", "emit=points,tangents,accel"},
        {"emit=polygon", "emit=bezier"}};
    for (size_t i = 0; i < COUNT(pairs); i++)
        EXPECT_OUTPUTS({keys, pairs[i][0], output(keys, pairs[i][1])});
}

Test(other_words, a_wrong_word_is_offered_the_nearest_or_its_own_option)
{
    EXPECT_BAD_USAGE(
        {keys, "spline=catmul", "is it catmull-rom?"}, {keys, "spline=lienar", "is it linear?"},
        {keys, "emit=points,tangent", "is it tangents?"},
        {keys, "boundary=natural,not_a_knot", "is it not-a-knot?"},
        {keys, "param=centripedal", "is it centripetal?"}, {keys, "role=x=vlaue", "is it value?"},
        {keys, "spline=slerp", "is it --rotation slerp?"},
        {keys, "spline=centripetal", "is it --param centripetal?"},
        {keys, "format=keys", "is it --emit keys?"}, {keys, "emit=svg", "is it --format svg?"},
        {keys, "spline=wobbly", "'wobbly'; give step, linear"});
}

Test(other_words, a_wrong_option_is_offered_the_one_that_does_its_job)
{
    static const char *const pairs[][2] = {{"--bc natural", "is it --boundary?"},
                                           {"--bc-type=natural", "is it --boundary?"},
                                           {"--arc-length", "is it --constant-speed?"},
                                           {"--tolerence 1", "is it --tolerance?"},
                                           {"--rot x", "give one of --rotation, --rotation-out"},
                                           {"--FPS 3", "is it --fps?"},
                                           {"--outptu x", "is it --output?"},
                                           {"--wobbly", "no option --wobbly; see"}};
    for (size_t i = 0; i < COUNT(pairs); i++)
        expect_shell(format("keyspline %s </dev/null", pairs[i][0]), 2, "", pairs[i][1]);
}
