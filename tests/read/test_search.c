/* The search for keys below the top of a document. */
#include "support/support.h"

Test(search, a_name_that_is_given_twice_leads_to_no_keys)
{
    EXPECT_BAD_DATA({json("{'k':true,'k':[{'a':0,'b':1},{'a':1,'b':2}]}"), "", "no keys"});
}
