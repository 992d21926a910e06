/* Finding and reading the time. Seconds since 1970 are those of GNU date -u +%s. */
#include "support/support.h"

#define TWO(header, first, second) header "\n" first ",1\n" second ",2\n"

Test(times, columns_that_are_the_time_if_they_rise)
{
    static const char *const names[] = {"year",         "stamp",      "ts",     "epoch",
                                        "__time",       "%time",      "Frame#", "header.stamp",
                                        "elapsed_time", "elapsedTime"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const char *rising = format("%s,v\n10,0\n20,4\n", names[i]);
        EXPECT_OUTPUTS({rising, "at=15 no-header", "15,2\n"},
                       {rising, "time=none at=1 no-header", "1,20,4\n"},
                       {format("%s,v\n20,0\n10,4\n", names[i]), "at=1 no-header", "1,10,4\n"});
        EXPECT_NOTES({rising, "", "is read as the time"},
                     {rising, format("time=%s", names[i]), ""});
    }
    EXPECT_OUTPUTS({"T,time\n20,0\n30,4\n", "at=1", "time,T\n1,22.5\n"},
                   {"T,x\n30,0\n20,4\n", "time=none at=1", "t,T,x\n1,20,4\n"},
                   {"a.secs,a.nsecs,v\n10,0,0\n10,500000000,4\n", "at=10.25", "t,v\n10.25,2\n"},
                   {"id,year,v\na,1,0\nb,1,5\na,3,4\nb,3,7\n", "at=2", "year,a,b\n2,2,6\n"});
    EXPECT_BAD_DATA({"elapsed_time_ms,v\n0,0\n9,1\n", "fps=30", "--time-unit"});
}

Test(times, dates_as_people_spell_them)
{
    static const char *const spellings[] = {
        "2024/03/15 13:05",        "15.03.2024 13:05:00",
        "15/03/2024 1:05 PM",      "3/15/2024 1:05:00 pm",
        "15 Mar 2024 13:05",       "15-MAR-2024 13:05",
        "Mar 15 2024 13:05",       "\"March 15, 2024, 1:05\xE2\x80\xAFPM\"",
        "2024-03-15 14:05 +01:00", "\"Fri, 15 Mar 2024 13:05:00 GMT\"",
        "20240315T130500Z"};
    for (size_t i = 0; i < COUNT(spellings); i++) {
        const char *table = format("when,v\n%s,1\n", spellings[i]);
        EXPECT_OUTPUTS({table, "at=keys", "t,v\n1710507900,1\n"});
        EXPECT_NOTES({table, "at=keys", ""});
    }
    EXPECT_OUTPUTS(
        {TWO("d,v", "01/03/2024", "13/03/2024"), "at=keys", "t,v\n1709251200,1\n1710288000,2\n"},
        {TWO("d,v", "12:00 AM", "12:00 PM"), "at=keys", "t,v\n0,1\n43200,2\n"},
        {TWO("date,time,v", "01.03.2024,23:00", "02.03.2024,01:00"), "at=keys",
         "t,v\n82800,1\n90000,2\n"},
        {TWO("date,time,v", "01/03/2024,08:00:00", "01/03/2024,09:00:00"), "at=keys",
         "t,v\n28800,1\n32400,2\n"},
        {TWO("time,v", "23:59:00", "00:01:00"), "at=keys", "t,v\n86340,1\n86460,2\n"},
        {TWO("d,v", "2024-03-01/2024-03-02", "2024-03-02/2024-03-03"), "at=keys",
         "t,v\n1709251200,1\n1709337600,2\n"});
    EXPECT_BAD_DATA(
        {TWO("d,v", "13/03/2024", "03/14/2024"), "", "in:3: '03/14/2024' has the month first"},
        {TWO("d,v", "soon", "1 Mar 2024"), "", "in:2: 'soon'"},
        {"d,v\nMar 1 2024,4 kg\nMar 2 2024,5 kg\n", "", "no row of numbers"},
        {TWO("d,v", "1 Mar 2024", "30 Feb 2024"), "", "in:3: '30 Feb 2024'"},
        {TWO("d,v", "1 Mar 2024", "2 Mar 2024"), "time-in=%d/%m/%Y", "of the form %d/%m/%Y"});
    EXPECT_BAD_USAGE({"", "time-in=dd/mm/yyyy", "such as %d/%m/%Y"},
                     {"", "time-in=%Q", "strptime"});
}

Test(times, large_ones_lose_nothing)
{
    const char *stamps =
        "t,v\n9223372036854775001,0\n9223372036854775003,1\n9223372036854775807,3\n";
    const char *close = "t,v\n1700000000.000000001,0\n1700000000.000000005,8\n";
    EXPECT_OUTPUTS(
        {stamps, "at=keys", stamps}, {close, "at=keys", close},
        {stamps, "spline=linear at=9223372036854775002", "t,v\n9223372036854775002,0.5\n"},
        {close, "samples=3",
         "t,v\n1700000000.000000001,0\n1700000000.000000003,4\n1700000000.000000005,8\n"},
        {"t,v\n-1700000000000000005,0\n-1700000000000000001,8\n", "samples=3 no-header",
         "-1700000000000000005,0\n-1700000000000000003,4\n-1700000000000000001,8\n"},
        {"t,v\n1700000000.1,0\n1700000000.102,4\n", "step=0.001 no-header",
         "1700000000.1,0\n1700000000.101,2\n1700000000.102,4\n"},
        {"[{\"t\":1700000000000000001,\"v\":0},{\"t\":1700000000000000003,\"v\":1}]",
         "time-unit=ns at=keys emit=tangents no-header",
         "1700000000.000000001,500000000\n1700000000.000000003,500000000\n"},
        {output(close, "emit=keys"), "at=keys", close},
        {output(close, "spline=linear emit=bspline"), "at=keys", close});
    EXPECT_BAD_DATA({"t,v\n1700000000000000005,0\n1700000000000000001,8\n", "",
                     "from 1700000000000000005 to 1700000000000000001"});
}

/* Python's repr of 1700000000 + 2^-12, whose last digit only names that double. */
Test(times, a_printed_double_is_that_double)
{
    EXPECT_OUTPUTS({"t,v\n1700000000,0\n1700000000.0002441,1\n", "at=keys emit=tangents no-header",
                    "1700000000,4096\n1700000000.0002441,4096\n"});
}

Test(times, the_library_takes_and_gives_whole_times)
{
    const char text[] = "t,v\n1700000000.1,1\n1700000000.2,2\n1700000000.3,3\n";
    ks_options *options = ks_options_new();
    ks_document *document = NULL;
    ks_clip *clip = NULL;
    cr_assert(set_flags(options, "spline=step extrapolate=error", NULL) == KS_OK &&
              ks_document_parse(&document, text, sizeof text - 1, "in", options, NULL) == KS_OK &&
              ks_clip_new(&clip, document, 0, options, NULL) == KS_OK);
    const ks_curve *curve = ks_clip_track(clip, 0);
    const double at[] = {ks_curve_start(curve), 1700000000.2, ks_curve_end(curve)};
    double rows[3];
    ks_curve_sample(curve, 0, at, 3, rows);
    cr_expect(at[0] == 1700000000.1 && rows[0] == 1 && rows[1] == 2 && rows[2] == 3);
    ks_clip_free(clip);
    ks_document_free(document);
    ks_options_free(options);
}

Test(times, stamps_that_happen_to_be_doubles_keep_their_digits)
{
    static const char *const tables[] = {"t,x\n1403636579763555584,0\n1403636579813555712,1\n",
                                         "t,x\n1700000000000000000,0\n1700000000100000000,1\n"};
    for (size_t i = 0; i < COUNT(tables); i++)
        EXPECT_OUTPUTS({tables[i], "at=keys", tables[i]});
}

Test(times, a_ros_trajectory_goes_by_its_time_from_start)
{
    EXPECT_OUTPUTS({"stamp.sec,stamp.nanosec,time_from_start.sec,time_from_start.nanosec,p\n"
                    "7,5,0,0,1\n7,5,2,500000000,3\n",
                    "strict at=keys columns=p", "t,p\n0,1\n2.5,3\n"},
                   {json("[{'p':1,'time_from_start':0},{'p':3,'time_from_start':2.5}]"),
                    "strict at=keys", "time_from_start,p\n0,1\n2.5,3\n"});
}

Test(times, that_are_far_apart_make_fps_a_guess)
{
    static const char table[] = "t,x\n0,0\n1000,1\n";
    EXPECT_NOTES({table, "fps=30 to=1", "30000 rows between keys; --time-unit"},
                 {table, "fps=9 to=1", ""}, {table, "fps=30 duration=1", ""},
                 {table, "fps=30 to=1 time-unit=s", ""},
                 {"time (s),x\n0,0\n1000,1\n", "fps=30 to=1", ""});
}
