/* --constant-speed, against rows that are evenly spaced. */
#include "support/zoo.h"

Test(constant_speed, is_constant_and_keeps_the_path)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 7, &s); i++) {
        const double total =
            cell(sample(s.input, with(&s, format("emit=length at=%.17g", s.end))), 0, 1);
        if (total == 0)
            continue;
        const Numbers paced =
            sample(s.input, with(&s, "constant-speed samples=41 emit=points,speed,length"));
        const Numbers spaced = sample(s.input, with(&s, format("spacing=%.17g", total / 40)));
        cr_assert_eq(spaced.rows, 41, "%s", s.name);
        for (size_t row = 0; row < paced.rows; row++) {
            expect_near(cell(paced, row, paced.columns - 2), total / (s.end - s.start),
                        1e-9 * total, s.name);
            expect_near(cell(paced, row, paced.columns - 1), total * (double)row / 40, 1e-9 * total,
                        s.name);
            expect_near(row_distance(paced.cells + row * paced.columns,
                                     spaced.cells + row * spaced.columns, spaced.columns, false),
                        0, 1e-8 * total, s.name);
        }
    }
}
