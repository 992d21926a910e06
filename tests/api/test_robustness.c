/* Every fixture under every failure. The sanitizers watch these in `make test-sanitized`. */
#include <glob.h>

#include "support/allocator.h"
#include "support/support.h"

static glob_t files_matching(const char *pattern)
{
    glob_t found;
    cr_assert_eq(glob(pattern, 0, NULL, &found), 0, "no files match %s", pattern);
    return found;
}

static int count_bytes(void *count, const void *bytes, size_t size, double done)
{
    (void)bytes, (void)done;
    *(size_t *)count += size;
    return 0;
}

/* Runs a job, checks that nothing leaks, and gives the number of its allocations. */
static size_t run_watched(Text input, const char *flags, size_t failing, ks_status *status,
                          ks_report *report)
{
    size_t written = 0;
    watch_allocations(failing);
    *status = process(input.text, input.size, flags, count_bytes, &written, report, NULL, 0);
    const Allocations allocations = stop_watching();
    if (allocations.unfreed != 0 || (*status == KS_ERROR_DATA && written > 0))
        cr_assert_fail("%s, failing %zu: %ld blocks leak, %zu bytes out: %s\n%.*s", flags, failing,
                       allocations.unfreed, written, ks_report_error(report), (int)input.size,
                       input.text);
    return allocations.made;
}

static void fail_each_allocation(Text input, const char *flags, ks_report *report)
{
    ks_status status;
    for (size_t failing = run_watched(input, flags, 0, &status, report); failing > 0; failing--) {
        run_watched(input, flags, failing, &status, report);
        if (status != KS_ERROR_MEMORY)
            cr_assert_fail("%s, failing %zu: status %d, %s\n%.200s", flags, failing, status,
                           ks_report_error(report), input.text);
    }
}

Test(robustness, each_allocation_may_fail_in_reading)
{
    glob_t found = files_matching("tests/data/*-*.*");
    ks_report *report = ks_report_new();
    for (size_t i = 0; i < found.gl_pathc; i++)
        fail_each_allocation(read_file(found.gl_pathv[i]), job_at(0), report);
    ks_report_free(report);
    globfree(&found);
}

Test(robustness, each_allocation_may_fail_in_each_job)
{
    const Text keys = read_file("tests/data/json-rows.json");
    const Text points = read_file("tests/data/table-points.csv");
    const Text tracks = read_file("tests/data/table-tracks.csv");
    ks_report *report = ks_report_new();
    for (size_t i = 0; job_at(i); i++) {
        fail_each_allocation(keys, job_at(i), report);
        fail_each_allocation(points, job_at(i), report);
    }
    fail_each_allocation(keys, "blend=0..1:tests/data/json-rows.json angle=x emit=bezier", report);
    fail_each_allocation(tracks, "spacing=4 track=cam,fov", report);
    fail_each_allocation(tracks, "track=fov emit=keys format=csv", report);
    ks_report_free(report);
}

Test(robustness, each_fixture_may_be_cut_at_any_byte)
{
    glob_t found = files_matching("tests/data/*-*.*");
    ks_report *report = ks_report_new();
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Text whole = read_file(found.gl_pathv[i]);
        /* Formats of lines may be a file at any length. Those with brackets or sizes never are. */
        const bool has_end = strstr(".json .gltf .glb", strrchr(found.gl_pathv[i], '.')) != NULL;
        for (size_t size = 0; size <= whole.size; size++) {
            ks_status status;
            run_watched((Text){whole.text, size, 0}, job_at(0), 0, &status, report);
            const bool is_whole = size + (whole.text[size] == '\n') == whole.size;
            if (is_whole ? status != KS_OK
                         : status != KS_ERROR_DATA && (has_end || status != KS_OK))
                cr_assert_fail("%s at %zu bytes: status %d, %s", found.gl_pathv[i], size, status,
                               ks_report_error(report));
        }
    }
    ks_report_free(report);
    globfree(&found);
}

Test(robustness, what_the_fuzzers_found_stays_mended)
{
    glob_t found = files_matching("tests/data/fuzz/*");
    ks_report *report = ks_report_new();
    size_t jobs = 1;
    while (job_at(jobs))
        jobs++;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Text input = read_file(found.gl_pathv[i]);
        const char *reader = strstr(found.gl_pathv[i], "/table-")  ? "input-format=table"
                             : strstr(found.gl_pathv[i], "/json-") ? "input-format=json"
                                                                   : "";
        ks_status status;
        run_watched(input, format("%s %s", reader, job_at(input.size % jobs)), 0, &status, report);
        cr_expect(status == KS_OK || status == KS_ERROR_DATA, "%s: %s", found.gl_pathv[i],
                  ks_report_error(report));
    }
    ks_report_free(report);
    globfree(&found);
}
