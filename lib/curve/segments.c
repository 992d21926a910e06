#include "curve/segments.h"

bool ks_breaks_differ(const ks_curve *curve, size_t a, size_t b)
{
    for (size_t c = 0; c < curve->dimension; c++)
        if (ks_points(curve, c)[a * curve->degree] != ks_points(curve, c)[b * curve->degree])
            return true;
    return false;
}

size_t ks_next_lasting(const ks_curve *curve, size_t segment)
{
    while (segment < curve->count && ks_duration(curve, segment) == 0)
        segment++;
    return segment;
}

static bool is_flat(const ks_curve *curve, size_t segment)
{
    for (size_t c = 0; c < curve->dimension; c++) {
        double offsets[MAX_POINTS];
        for (size_t j = ks_segment_offsets(curve, segment, c, offsets); j > 0; j--)
            if (offsets[j] != 0)
                return false;
    }
    return true;
}

SegmentStyle ks_segment_style(const ks_curve *curve, size_t segment)
{
    const Form form = ks_form(curve, segment);
    if (form == FORM_HOLD)
        return SEGMENT_STEP;
    const bool ends_in_jump =
        ks_breaks_differ(curve, segment + 1, ks_next_lasting(curve, segment + 1));
    if (ends_in_jump && is_flat(curve, segment))
        return SEGMENT_STEP;
    if (form == FORM_LINE || form == FORM_SLERP)
        return SEGMENT_LINE;
    return curve->degree == 1 && !curve->is_rotation ? SEGMENT_LINE : SEGMENT_CURVE;
}

bool ks_has_edge_jump(const ks_curve *curve, bool at_end)
{
    if (!at_end)
        return ks_breaks_differ(curve, 0, ks_next_lasting(curve, 0));
    size_t inner = curve->count;
    while (inner > 0 && ks_duration(curve, inner - 1) == 0)
        inner--;
    return inner == 0 ||
           ks_breaks_differ(curve, inner - (ks_form(curve, inner - 1) == FORM_HOLD), curve->count);
}

size_t ks_count_keys(const ks_curve *curve)
{
    size_t count = 1 + (size_t)ks_has_edge_jump(curve, false);
    for (size_t i = ks_next_lasting(curve, 0); i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        const bool is_cut = ks_segment_style(curve, i) != SEGMENT_STEP &&
                            ks_breaks_differ(curve, i + 1, ks_next_lasting(curve, i + 1));
        count += is_cut ? 2 : 1;
    }
    return count;
}
