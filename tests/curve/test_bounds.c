/* The extremes of every kind of curve, against its own points. */
#include "support/zoo.h"

Test(bounds, bounds_hold_and_are_reached)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 8, &s); i++) {
        const Numbers info = sample(s.input, with(&s, "emit=info"));
        const Numbers rows = sample(s.input, with(&s, "per-segment=600"));
        for (size_t c = 0; c < info.rows; c++) {
            double low = INFINITY;
            double high = -INFINITY;
            for (size_t row = 0; row < rows.rows; row++) {
                low = fmin(low, cell(rows, row, c + 1));
                high = fmax(high, cell(rows, row, c + 1));
            }
            const double reach = s.traits & JUMPS ? 0.1 : 1e-3;
            expect_near(low - cell(info, c, 8), reach / 2, reach / 2 + 1e-12, s.name);
            expect_near(cell(info, c, 9) - high, reach / 2, reach / 2 + 1e-12, s.name);
        }
    }
}
