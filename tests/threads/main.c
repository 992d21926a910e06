/* Runs the library's shared-curve test as a plain program, for ThreadSanitizer. */
#include "support/sharing.h"

int main(void)
{
    return threads_share_a_curve() ? 0 : 1;
}
