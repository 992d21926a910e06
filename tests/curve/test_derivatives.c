/* The derivatives of every kind of curve, against its own points. */
#include "support/zoo.h"

/* Central differences, whose error falls as the square of the step. */
Test(derivatives, derivatives_match_finite_differences)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        uint64_t seed = zoo_index;
        const double h = 1e-6;
        for (int trial = 0; trial < 6; trial++) {
            const double t = random_between(&seed, s.start, s.end);
            const Numbers rows =
                sample(s.input, with(&s, format("emit=points,tangents,accel at=%.17g,%.17g,%.17g",
                                                t - h, t, t + h)));
            const size_t dimension = (rows.columns - 1) / 3;
            for (size_t c = 1; c <= 2 * dimension; c++) {
                const double derivative = cell(rows, 1, c + dimension);
                expect_near((cell(rows, 2, c) - cell(rows, 0, c)) / (2 * h), derivative,
                            2e-5 * (1 + fabs(derivative)), s.name);
            }
        }
    }
}
