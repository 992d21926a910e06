/* What a program can get as numbers. Each expected value is a closed form. */
#include "support/zoo.h"

static const ks_curve *first_track(const ks_document *document, ks_clip **clip)
{
    cr_assert_eq(ks_clip_new(clip, document, 0, NULL, NULL), KS_OK);
    return ks_clip_track(*clip, 0);
}

static double value_at(const ks_curve *curve, const char *quantity, double t)
{
    ks_cursor *cursor;
    double row[4];
    cr_assert_eq(ks_cursor_new(&cursor, curve, quantity, NULL, NULL), KS_OK);
    ks_cursor_sample(cursor, t, row);
    ks_cursor_free(cursor);
    return row[0];
}

/* Tangents 4 and -4 make the parabola 4 t (1 - t), and quad-in plays it at t squared. */
Test(embedding, keys_with_tangents_and_eases)
{
    ks_document *document;
    ks_clip *clip;
    double times[3];
    double range[2];
    cr_assert_eq(ks_document_new(&document, (const double[]){0, 1}, (const double[]){0, 0}, 2, 1,
                                 NULL, NULL),
                 KS_OK);
    cr_assert_eq(ks_document_set(document, KS_KEY_OUT_TANGENTS, (const double[]){4, NAN}, NULL),
                 KS_OK);
    cr_assert_eq(ks_document_set(document, KS_KEY_IN_TANGENTS, (const double[]){NAN, -4}, NULL),
                 KS_OK);
    cr_assert_eq(ks_document_set_ease(document, 0, "quad-in", NULL), KS_OK);
    cr_expect_eq(ks_document_set_ease(document, 2, "quad-in", NULL), KS_ERROR_USAGE);
    cr_expect_eq(ks_document_set(document, KS_KEY_WEIGHTS, (const double[]){1, INFINITY}, NULL),
                 KS_ERROR_DATA);
    const ks_curve *curve = first_track(document, &clip);
    expect_near(value_at(curve, "points", 0.5), 0.75, 1e-15, "value");
    cr_assert_eq(ks_curve_bounds(curve, &range[0], &range[1], NULL), KS_OK);
    expect_near(range[1] - range[0], 1, 1e-15, "bounds");
    cr_expect(ks_clip_key_times(clip, 0, times, 3) == 2 && times[1] == 1 &&
              !ks_curve_is_rotation(curve, NULL));
    ks_clip_free(clip);
    ks_document_free(document);
}

Test(embedding, weights_make_a_quarter_circle)
{
    ks_document *document;
    ks_clip *clip;
    ks_curve *segments;
    double weights[3];
    double points[3][2];
    cr_assert_eq(
        ks_document_new(&document, NULL, (const double[]){1, 0, 1, 1, 0, 1}, 3, 2, NULL, NULL),
        KS_OK);
    cr_assert_eq(ks_document_set(document, KS_KEY_WEIGHTS, (const double[]){1, 1, 2}, NULL), KS_OK);
    const ks_curve *curve = first_track(document, &clip);
    expect_near(value_at(curve, "length", 1), M_PI / 2, 1e-10, "length");
    expect_near(value_at(curve, "curvature", 0.3), 1, 1e-12, "curvature");
    cr_expect(strcmp(ks_clip_component(clip, 0, 1), "y") == 0 && !ks_clip_component(clip, 0, 2));
    cr_assert_eq(ks_curve_bezier(&segments, curve, 0, NULL), KS_OK);
    cr_assert_eq(ks_curve_segment(segments, 0, NULL, weights, points[0]), 3);
    cr_expect(weights[2] == 2 * weights[0] && points[1][0] == 1 && points[1][1] == 1 &&
              !ks_curve_segment(segments, 1, NULL, NULL, NULL));
    ks_curve_free(segments);
    ks_clip_free(clip);
    ks_document_free(document);
}

Test(embedding, rotations_say_their_order)
{
    const char *text = "t,qw,qx,qy,qz\n0,1,0,0,0\n1,0,1,0,0\n";
    ks_document *document;
    ks_clip *clip;
    ks_curve *segments;
    ks_cursor *cursor;
    char order[5];
    cr_assert_eq(ks_document_parse(&document, text, strlen(text), NULL, NULL, NULL), KS_OK);
    const ks_curve *curve = first_track(document, &clip);
    cr_expect(ks_curve_is_rotation(curve, order) && strcmp(order, "wxyz") == 0);
    expect_near(value_at(curve, "angular-velocity", 0.5), M_PI, 1e-12, "omega");
    cr_expect(ks_curve_bezier(&segments, curve, 0, NULL) == KS_ERROR_DATA && !segments);
    cr_expect(ks_cursor_new(&cursor, curve, "integral", NULL, NULL) == KS_ERROR_DATA && !cursor);
    cr_expect_eq(ks_cursor_new(&cursor, curve, "sped", NULL, NULL), KS_ERROR_USAGE);
    ks_clip_free(clip);
    ks_document_free(document);
}

/* A cross-fade from t to 0 over [0, 2] is t (1 - t / 2), which one segment holds. */
Test(embedding, blends_and_reduces_in_memory)
{
    const double times[] = {1700000000, 1700000001, 1700000002};
    ks_curve *curves[4];
    double ends[4];
    cr_assert_eq(ks_curve_new(&curves[0], times, (const double[]){0, 1, 2}, 3, 1, NULL, NULL),
                 KS_OK);
    cr_assert_eq(ks_curve_new(&curves[1], NULL, (const double[]){0, 0}, 2, 1, NULL, NULL), KS_OK);
    cr_expect_eq(ks_curve_blend(&curves[2], curves[0], curves[1], 0, 2, NULL), KS_ERROR_USAGE);
    cr_assert_eq(ks_curve_blend(&curves[2], curves[0], curves[1], 0, 1, NULL), KS_OK);
    cr_assert_eq(ks_curve_reduce(&curves[3], curves[2], 1e-6, NULL, NULL), KS_OK);
    expect_near(value_at(curves[3], "points", times[0] + 0.5), 0.375, 1e-6, "value");
    cr_expect(ks_curve_segment(curves[3], 0, ends, NULL, NULL) == 4 && ends[3] == times[2]);
    for (size_t i = 4; i-- > 0;)
        ks_curve_free(curves[i]);
}

Test(embedding, a_cursor_agrees_with_blocks_in_any_order)
{
    static const char *const quantities[] = {"points", "tangents", "accel"};
    uint64_t seed = 18;
    Specimen s;
    for (size_t index = 0; specimen_at(index, 9, &s); index++) {
        ks_options *options = ks_options_new();
        ks_document *document;
        ks_clip *clip;
        ks_cursor *cursor;
        cr_assert_eq(set_flags(options, with(&s, ""), NULL), KS_OK);
        cr_assert_eq(ks_document_parse(&document, s.input, strlen(s.input), NULL, options, NULL),
                     KS_OK);
        cr_assert_eq(ks_clip_new(&clip, document, 0, options, NULL), KS_OK);
        const ks_curve *curve = ks_clip_track(clip, 0);
        cr_assert_eq(ks_cursor_new(&cursor, curve, quantities[index % 3], NULL, NULL), KS_OK);
        for (int i = 0; i < 100; i++) {
            const double t =
                random_between(&seed, ks_curve_start(curve) - 1, ks_curve_end(curve) + 1);
            double rows[2][8];
            ks_cursor_sample(cursor, t, rows[0]);
            ks_curve_sample(curve, (unsigned)(index % 3), &t, 1, rows[1]);
            for (size_t c = 0; c < ks_cursor_width(cursor); c++)
                expect_near(rows[0][c], rows[1][c], 1e-12 * (1 + fabs(rows[1][c])), with(&s, ""));
        }
        ks_cursor_free(cursor);
        ks_clip_free(clip);
        ks_document_free(document);
        ks_options_free(options);
    }
}

/* So many keys are freed while their curve is built, which the sanitizers watch. Key i is (i, 2i,
 * 3i + 1), on a line that every type reproduces. */
Test(embedding, a_clip_takes_its_document)
{
    static const char *const jobs[] = {"spline=cubic", "spline=linear", "spline=quintic",
                                       "smooth=5"};
    Text table = {0};
    for (int i = 0; i < 140000; i++)
        append(&table, "%d %d %d\n", i, 2 * i, 3 * i + 1);
    for (size_t i = 0; i < COUNT(jobs); i++) {
        ks_options *options = ks_options_new();
        ks_document *document;
        ks_clip *clip;
        const double t = 1000.25;
        double point[2];
        cr_assert_eq(set_flags(options, jobs[i], NULL), KS_OK);
        cr_assert_eq(ks_document_parse(&document, table.text, table.size, NULL, options, NULL),
                     KS_OK, "%s", jobs[i]);
        cr_assert_eq(ks_clip_take(&clip, document, KS_ONLY_CLIP, options, NULL), KS_OK);
        ks_curve_sample(ks_clip_track(clip, 0), 0, &t, 1, point);
        expect_near(point[0], 2000.5, 1e-9, jobs[i]);
        expect_near(point[1], 3001.75, 1e-9, jobs[i]);
        ks_clip_free(clip);
        ks_options_free(options);
    }
}
