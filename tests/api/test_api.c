#include <locale.h>
#include <stdlib.h>

#include "support/sharing.h"
#include "support/support.h"

static const double times[] = {0, 1, 2}, values[] = {0, 0, 1, 3, 4, 4};

static ks_curve *curve_with(const char *flags)
{
    ks_options *options = ks_options_new();
    ks_curve *curve = NULL;
    cr_assert(set_flags(options, flags, NULL) == KS_OK &&
              ks_curve_new(&curve, times, values, 3, 2, options, NULL) == KS_OK);
    ks_options_free(options);
    return curve;
}

/* The parabolas t^2 and 4t - t^2. */
Test(api, from_arrays_to_samples)
{
    static const double at[] = {1.5, NAN, 0.5, 3};
    static const double expected[3][4] = {{2.25, 3.75, 0.25, 1.75}, {3, 1, 1, 3}, {2, -2, 2, -2}};
    ks_curve *curve = curve_with("boundary=not-a-knot extrapolate=error");
    double rows[8];
    cr_expect(ks_curve_dimension(curve) == 2 && ks_curve_start(curve) == 0 &&
              ks_curve_end(curve) == 2);
    for (unsigned order = 0; order < 3; order++) {
        ks_curve_sample(curve, order, at, 4, rows);
        for (size_t i = 0; i < 4; i++)
            expect_near(rows[i < 2 ? i : i + 2], expected[order][i], 1e-14, "sample");
        cr_expect(isnan(rows[2]) && isnan(rows[7]));
    }
    ks_curve_sample(curve, 3, at, 1, rows);
    cr_expect(isnan(rows[0]));
    ks_curve_free(curve);
}

Test(api, errors_are_reported_and_free_takes_null)
{
    ks_report *report = ks_report_new();
    ks_curve *curve = NULL;
    ks_document *document = NULL;
    cr_expect_eq(ks_curve_new(&curve, (const double[]){0, 2, 1}, values, 3, 2, NULL, report),
                 KS_ERROR_DATA);
    cr_expect(!curve && strstr(ks_report_error(report), "keys:3: the time falls"));
    cr_expect_eq(ks_curve_new(&curve, NULL, (const double[]){INFINITY}, 1, 1, NULL, NULL),
                 KS_ERROR_DATA);
    cr_expect_eq(ks_curve_new(&curve, NULL, values, 0, 1, NULL, NULL), KS_ERROR_USAGE);
    cr_expect_eq(ks_document_read(&document, "tests/data/none", NULL, report), KS_ERROR_IO);
    cr_expect_eq(ks_curve_new(&curve, (const double[]){0, 1, 1}, values, 3, 2, NULL, report),
                 KS_OK);
    cr_expect(!*ks_report_error(report) && strstr(ks_report_note(report, 0), "cut") &&
              !ks_report_note(report, 1));
    ks_curve_free(curve);
    ks_report_free(report);
    ks_curve_free(NULL);
    ks_document_free(document);
    ks_clip_free(NULL);
    ks_options_free(NULL);
    ks_report_free(NULL);
}

static int refuse(void *calls, const void *bytes, size_t size, double done)
{
    (void)bytes, (void)size, (void)done;
    return ++*(int *)calls;
}

Test(api, documents_and_clips)
{
    ks_document *document;
    ks_clip *clip;
    ks_options *options = ks_options_new();
    int calls = 0;
    cr_assert_eq(ks_document_read(&document, "tests/data/glb-wave.glb", NULL, NULL), KS_OK);
    cr_expect(strcmp(ks_document_clip(document, 0), "Wave") == 0 && !ks_document_clip(document, 1));
    cr_expect_eq(ks_clip_new(&clip, document, 1, NULL, NULL), KS_ERROR_USAGE);
    cr_assert_eq(ks_clip_new(&clip, document, 0, NULL, NULL), KS_OK);
    ks_document_free(document);
    cr_expect(strcmp(ks_clip_track_name(clip, 1), "arm.rotation") == 0 &&
              ks_curve_dimension(ks_clip_track(clip, 1)) == 4 && !ks_clip_track(clip, 5));
    cr_assert_eq(set_flags(options, "samples=1e9 jobs=4", NULL), KS_OK);
    cr_expect(ks_write(&clip, 1, options, refuse, &calls, NULL) == KS_ERROR_IO && calls == 1);
    ks_options_free(options);
    ks_clip_free(clip);
}

Test(api, threads_share_a_curve)
{
    cr_expect(threads_share_a_curve());
}

Test(api, options_describe_themselves)
{
    ks_options *options = ks_options_new();
    const char *list = scratch_file("times", "1\n2\n");
    cr_assert_eq(
        set_flags(options, format("fps=24 time=@x insert=@%s blend=1:b.glb#Run", list), NULL),
        KS_OK);
    cr_expect_str_eq(ks_options_get(options, "fps"), "24");
    cr_expect(!ks_options_get(options, "step") && !ks_options_get(options, "unknown"));
    cr_expect_str_eq(ks_options_file(options, 0), list);
    cr_expect_str_eq(ks_options_file(options, 1), "b.glb");
    cr_expect_null(ks_options_file(options, 2));
    cr_expect_str_eq(ks_options_describe(0, KS_OPTION_NAME), "spline");
    cr_expect_str_eq(ks_options_describe(0, KS_OPTION_LETTER), "s");
    cr_expect_null(ks_options_describe(SIZE_MAX, KS_OPTION_NAME));
    ks_options_free(options);
}

/* The test builds a locale with a decimal comma, since a machine need not have one. */
Test(api, the_locale_does_not_matter)
{
    scratch_file("charmap",
                 "<code_set_name> TINY\n<escape_char> /\nCHARMAP\n<U002C> /x2c\nEND CHARMAP\n");
    scratch_file(
        "source",
        "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    shell("localedef -c -f ../charmap -i ../source ./comma");
    cr_assert_eq(setenv("LOCPATH", format("%s/work", scratch_folder()), 1), 0);
    if (!setlocale(LC_NUMERIC, "comma"))
        cr_skip_test("localedef could not build a locale");
    cr_assert_str_eq(format("%.1f", 0.5), "0,5");
    EXPECT_OUTPUTS(
        {"t,x\n0,0.12500000000000000000000001\n1,1.5\n", "at=0 digits=2", "t,x\n0,0.12\n"},
        {"[[0,0.125]]", "at=0.5 decimals=2", "t,value\n0.50,0.12\n"});
    (void)setlocale(LC_NUMERIC, "C");
}

Test(api, options_for_tables_hold_for_arrays)
{
    static const double turns[] = {0, 0, 0, 1, 0, 0, 1, 0};
    double row[4];
    ks_curve *curve = curve_with("time-unit=ms columns=2 spline=linear");
    ks_curve_sample(curve, 0, &(double){0.0005}, 1, row);
    cr_expect(ks_curve_dimension(curve) == 1 && ks_curve_end(curve) == 0.002 && row[0] == 1.5);
    ks_curve_free(curve);
    curve = curve_with("time=1");
    cr_expect(ks_curve_end(curve) == 4);
    ks_curve_free(curve);
    ks_options *options = ks_options_new();
    cr_assert(set_flags(options, "quaternion=1,2,3,4", NULL) == KS_OK &&
              ks_curve_new(&curve, NULL, turns, 2, 4, options, NULL) == KS_OK);
    ks_curve_sample(curve, 0, &(double){0.5}, 1, row);
    expect_near(row[3], sqrt(0.5), 1e-15, "w");
    ks_curve_free(curve);
    ks_options_free(options);
}
