/* -f chart: a plot in letters. */
#include "support/support.h"

/* A line that rises is at the left of the last row, and at the right of the first that it reaches.
 */
Test(chart, fits_the_terminal)
{
    expect_shell("printf 't,x\\n0,0\\n1,1\\n' | COLUMNS=50 keyspline -f chart >text; wc -L <text; "
                 "awk '/[|]/ && /[*]/ { at = index($0, \"*\"); if (n++ && at >= last) print "
                 "\"falls\"; last = at } END { print (n >= 14) }' text",
                 0, "50\n1\n", "");
}
