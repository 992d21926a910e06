#include "options/options.h"

#include <assert.h>

#include "base/limits.h"
#include "maths/rotation.h"
#include "number/number.h"
#include "options/ease.h"
#include "options/values.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define NUMBERS(...) ((const double[]){__VA_ARGS__})

static const Option options[OPTION_COUNT] = {
#define OPTION(id, ...) [id] = {__VA_ARGS__},
#include "options/options.def"
#undef OPTION
};

const Option *ks_option(OptionId id)
{
    assert(id > OPT_NONE && id < OPTION_COUNT);
    return &options[id];
}

OptionId ks_option_find(Span name)
{
    FOR_EACH_OPTION (id)
        if (ks_span_is(name, options[id].name))
            return id;
    return OPT_NONE;
}

bool ks_option_is_listed(const OptionId *list, OptionId id)
{
    for (; list && *list != OPT_NONE; list++)
        if (*list == id)
            return true;
    return false;
}
