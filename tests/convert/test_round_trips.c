/* What is exported reads back as the curve that it came from. */
#include "support/zoo.h"

/* The greatest distance between a specimen and its export, over a range. */
static double round_trip_error(const Specimen *s, const char *range, const char *export,
                               const char *read_back)
{
    const char *stored = output(s->input, with(s, format("%s %s digits=exact", range, export)));
    const Numbers own = sample(s->input, with(s, format("%s samples=157", range)));
    const Numbers back = sample(stored, format("%s samples=157", read_back));
    double worst = own.columns == back.columns ? 0 : INFINITY;
    for (size_t i = 0; i < own.rows && isfinite(worst); i++) {
        const double *a = own.cells + i * own.columns;
        const double *b = back.cells + i * own.columns;
        worst =
            worse(worst, fabs(a[0] - b[0]) + row_distance(a, b, own.columns, s->traits & ROTATION));
    }
    return worst;
}

static const char *part_of(const Specimen *s, double from, double to)
{
    return format("from=%.17g to=%.17g", s->start + from * (s->end - s->start),
                  s->start + to * (s->end - s->start));
}

static const char *inserts_in(const Specimen *s)
{
    return format("insert=%.17g,%.17g", s->start + 0.63 * (s->end - s->start),
                  s->start + 0.37 * (s->end - s->start));
}

Test(round_trip, keys)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        const double allowed = s.traits & INEXACT ? 1e-8 : 1e-10;
        cr_expect_leq(round_trip_error(&s, "", "emit=keys", ""),
                      strstr(s.flags, "blend") ? allowed : 1e-10, "%s", s.name);
        cr_expect_leq(round_trip_error(&s, part_of(&s, 0.213, 0.871),
                                       format("emit=keys %s", inserts_in(&s)), ""),
                      allowed, "cut: %s", s.name);
    }
}

Test(round_trip, bezier)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        if (s.traits & INEXACT) {
            EXPECT_BAD_DATA({s.input, with(&s, "emit=bezier"), "--tolerance"});
            for (int digits = 1; digits <= 7; digits += 3)
                cr_expect_leq(round_trip_error(&s, "",
                                               format("emit=bezier tolerance=1e-%d", digits),
                                               "spline=bezier"),
                              pow(10, -digits), "%s", s.name);
            continue;
        }
        cr_expect_leq(round_trip_error(&s, "", "emit=bezier", "spline=bezier"), 1e-10, "%s",
                      s.name);
        cr_expect_leq(round_trip_error(&s, part_of(&s, 0.213, 0.871),
                                       format("emit=bezier format=json %s", inserts_in(&s)),
                                       "spline=bezier"),
                      1e-10, "cut: %s", s.name);
    }
}

Test(round_trip, bspline)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        if (s.traits & (INEXACT | PACED))
            continue;
        cr_expect_leq(round_trip_error(&s, "", "emit=bspline", ""), 1e-9, "%s", s.name);
        cr_expect_leq(round_trip_error(&s, part_of(&s, 0.213, 0.871),
                                       format("emit=bspline %s", inserts_in(&s)), ""),
                      1e-9, "cut: %s", s.name);
    }
}

Test(round_trip, past_the_ends)
{
    static const char *const modes[] = {"hold",  "linear",       "extend",
                                        "cycle", "cycle-offset", "ping-pong"};
    Specimen s;
    for (size_t i = 0; specimen_at(i, 3, &s); i++) {
        const char *mode = modes[i % COUNT(modes)];
        const bool repeats = i % COUNT(modes) >= 3;
        if (strstr(s.flags, "circ") && !repeats) /* it ends flat, but its pieces do not */
            mode = "hold";
        const char *range =
            format("extrapolate=%s %s", mode,
                   repeats ? part_of(&s, -1.317, 2.419) : part_of(&s, -0.031, 1.043));
        cr_expect_leq(round_trip_error(&s, range, "emit=keys", ""), 1e-8, "%s: %s", mode, s.name);
    }
}

Test(round_trip, keys_keep_extrapolation_and_names)
{
    const char *keys =
        output("{\"tracks\":[{\"name\":\"a "
               "b\",\"names\":[\"u\",\"v\"],\"spline\":\"linear\",\"extrapolate\":\"hold,cycle\","
               "\"keys\":[{\"frame\":0,\"value\":[0,4]},{\"frame\":2,\"value\":[2,0]}]}]}",
               "emit=keys");
    EXPECT_OUTPUTS({keys, "at=-1,3", "frame,a b.u,a b.v\n-1,0,4\n3,1,2\n"});
}

Test(round_trip, several_tracks_through_tables)
{
    const char *input = "t,x,y,fov,qx,qy,qz,qw\n0,0,1,30,0,0,0,1\n1,2,0,,,,,\n3,1,5,50,0,0.6,0,0."
                        "8\n4,0,0,45,0,1,0,0\n";
    const Numbers own = sample(input, "spline=linear");
    cr_expect_leq(
        largest_difference(
            own, sample(output(input, "spline=linear emit=keys format=csv digits=exact"), "")),
        1e-14);
    cr_expect_leq(
        largest_difference(
            own, sample(output(input, "spline=linear emit=bezier tolerance=1e-6 format=plain"),
                        "spline=bezier")),
        1e-6);
    const char *smooth = random_keys(5, 6, true, 1, 1);
    cr_expect_leq(largest_difference(
                      sample(smooth, "ease=ease"),
                      sample(output(smooth, "ease=ease emit=keys format=tsv digits=exact"), "")),
                  1e-13);
}

/* Removing knots is ill-conditioned at a high degree, and must not change the curve. */
Test(round_trip, high_degrees)
{
    static const int degrees[] = {7, 20, 64};
    const char *points = random_keys(9, 80, false, 1, 1);
    for (size_t i = 0; i < COUNT(degrees); i++) {
        const char *flags = format("spline=bspline degree=%d", degrees[i]);
        cr_expect_leq(
            largest_difference(
                sample(points, flags),
                sample(output(points, format("%s emit=bspline digits=exact", flags)), "")),
            1e-9, "%s", flags);
    }
}

Test(round_trip, jumps_at_the_very_ends)
{
    const char *input = "t,x\n0,9\n0,0\n1,1\n1,5\n";
    const char *expected = "t,x\n-1,9\n0,0\n0.5,0.5\n1,5\n2,5\n";
    EXPECT_OUTPUTS({input, "at=-1,0,0.5,1,2", expected},
                   {output(input, "emit=keys"), "at=-1,0,0.5,1,2", expected},
                   {output(input, "emit=bezier"), "spline=bezier at=-1,0,0.5,1,2", expected},
                   {output(input, "reduce=0.1 emit=keys"), "at=-1,0,0.5,1,2", expected});
}

Test(round_trip, blends_with_no_exact_keys)
{
    const char *other = scratch_file("other", "t,x\n0,1\n3,0\n4,5\n");
    const char *base = "t,x\n0,0\n1,2\n4,0\n";
    const char *flags[] = {"ease=cubic-bezier(1,0,0,1)", "ease=circ-in-out constant-speed",
                           "spline=cubic extrapolate=extend"};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        const char *own = format("%s blend=0..1:%s from=-1 to=4.3", flags[i], other);
        const char *stored = output(base, format("%s emit=keys digits=exact", own));
        cr_expect_leq(largest_difference(sample(base, format("%s samples=40", own)),
                                         sample(stored, "samples=40")),
                      1e-8, "%s", flags[i]);
    }
}
