/* Lottie animations, worked out by lottie-web's rules. */
#include "support/support.h"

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
