#include "options/bounds.h"

#include <string.h>

#include "maths/maths.h"
#include "number/number.h"

/* A number above 0 with this unit after it, which is multiplied by `factor`. */
static bool parse_amount(Span text, const char *unit, double factor, double *amount)
{
    const size_t size = strlen(unit);
    if (text.size < size || !ks_span_is((Span){text.at + text.size - size, size}, unit))
        return false;
    if (!ks_span_number((Span){text.at, text.size - size}, amount))
        return false;
    *amount *= factor;
    return *amount > 0;
}

static bool parse_tolerance(const Parse *parse)
{
    double *number = &parse->setting->number;
    return parse_amount(parse->text, "", 1, number) || parse_amount(parse->text, "%", 0.01, number);
}

static bool parse_reduction(const Parse *parse)
{
    Setting *setting = parse->setting;
    const char *comma = memchr(parse->text.at, ',', parse->text.size);
    if (!comma)
        return parse_tolerance(parse);
    const Span bound = {parse->text.at, (size_t)(comma - parse->text.at)};
    const Span angle = {comma + 1, parse->text.size - bound.size - 1};
    if (!parse_amount(bound, "", 1, &setting->number))
        return false;
    return parse_amount(angle, "", 1, &setting->second) ||
           parse_amount(angle, "rad", 1, &setting->second) ||
           parse_amount(angle, "deg", PI / 180, &setting->second);
}

const ValueKind ks_tolerance_value = {parse_tolerance, "a number above 0"};
const ValueKind ks_reduction_value = {
    parse_reduction,
    "a number above 0, a share such as 0.1%, or a number and an angle such as 0.01,0.5deg"};

bool ks_is_share(const Setting *setting)
{
    return setting->given && ks_ends_with(setting->text, "%");
}

Allowance ks_allowance(const Setting *flags)
{
    const Setting *reduce = &flags[OPT_REDUCE];
    const Setting *kind = &flags[OPT_REDUCE_TO];
    return (Allowance){reduce->number, reduce->second > 0 ? reduce->second : reduce->number,
                       ks_is_share(reduce), !ks_setting_is(kind, REDUCE_TO_HERMITE),
                       !ks_setting_is(kind, REDUCE_TO_LINEAR)};
}
