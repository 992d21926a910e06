/* One random animation, written in each shape and spelling, must give the samples that Penner's
 * formulas give. */
#include "support/support.h"

enum { KEYS = 6, FAMILIES = 4, TRACKS = 2 };

typedef struct {
    double t[KEYS], x[TRACKS][KEYS];
    int power[KEYS];     /* from 2 to 5; 0 for a step, and 1 for a line */
    int direction[KEYS]; /* in, out, or both */
} Animation;

static Animation draw_animation(uint64_t *seed)
{
    Animation drawn = {{0}};
    for (size_t i = 0; i < KEYS; i++) {
        drawn.t[i] = i ? drawn.t[i - 1] + 2 + (double)(random_bits(seed) % 9) : 0;
        drawn.power[i] = i ? (int)(random_bits(seed) % (FAMILIES + 2)) : 2;
        drawn.direction[i] = (int)(random_bits(seed) % 3);
        for (size_t c = 0; c < TRACKS; c++)
            drawn.x[c][i] = (double)(random_bits(seed) % 2000) / 8 - 100;
    }
    return drawn;
}

static double true_value(const Animation *drawn, size_t c, double t)
{
    size_t i = 0;
    while (drawn->t[i + 1] <= t)
        i++;
    const double u = (t - drawn->t[i]) / (drawn->t[i + 1] - drawn->t[i]);
    const int power = drawn->power[i];
    const double both = u < 0.5 ? pow(2 * u, power) / 2 : 1 - pow(2 - 2 * u, power) / 2;
    const double eased[] = {pow(u, power), 1 - pow(1 - u, power), both};
    return drawn->x[c][i] +
           (drawn->x[c][i + 1] - drawn->x[c][i]) * (power ? eased[drawn->direction[i]] : 0);
}

static const char *spell(const Animation *drawn, size_t i, size_t spelling)
{
    static const char *const steps[] = {"step", "CONSTANT", "Hold", "stepped", "discrete"};
    static const char *const families[] = {"Quad", "Cubic", "Quart", "Quint"};
    static const char *const long_families[] = {"Quadratic", "Cubic", "Quartic", "Quintic"};
    static const char *const directions[] = {"In", "Out", "InOut"};
    const int power = drawn->power[i];
    if (power < 2)
        return power ? "linear" : steps[spelling];
    const char *direction = directions[drawn->direction[i]];
    const char *spellings[] = {format("ease%s%s", direction, families[power - 2]),
                               format("%s.ease%s", families[power - 2], direction),
                               format("%s_%s", direction, families[power - 2]),
                               format("%s.%s", long_families[power - 2], direction),
                               format("power%d.%s", power - 1, direction)};
    return spellings[spelling];
}

/* A shape is text around and between its keys. In a key, T is the time, D the duration, X and Y the
 * values, E the ease, and B that of the key before. ' is a quote. A shape with a second half
 * lists the keys twice. */
typedef struct {
    const char *before, *key, *between, *middle, *second_key, *after, *flags;
} Shape;

static const Shape shapes[] = {
    {"time,x,y,easing\n", "T,X,Y,E", "\n"},
    {"interpolation;x;y;frame_no\n", "E;X;Y;T", "\n"},
    {"", "T X Y E", "\n", .flags = "role=4=ease"},
    {"wait,x,y,arrival\n", "D,X,Y,B", "\n", .flags = "role=wait=duration role=arrival=ease-before"},
    {"o,c,t,v,easing\n", "a,x,T,X,E", "\n", "\n", "a,y,T,Y,E", .flags = "group=o,c"},
    {"[", "{'time':T,'x':X,'y':Y,'easing':'E'}", ",", .after = "]"},
    {"", "{'t':T,'position':{'x':X,'y':Y},'timing-function':'E'}", "\n"},
    {"{'keys':[", "{'t':T,'value':[X,Y],'ease_type':'E'}", ",", .after = "]}"},
    {"{'keyframes':[", "{'at':T,'a':{'v':X,'easing':'E'},'b':{'v':Y,'easing':'E'}}", ",",
     .after = "]}"},
    {"[", "[T,[X,Y],'E']", ",", .after = "]"},
    {"{", "'T':{'p':[X,Y],'easing':'E'}", ",", .after = "}"},
    {"[", "{'t':T,'parts':[{'id':1,'v':X},{'id':2,'v':Y}],'easing':'E'}", ",", .after = "]",
     .flags = "full-names"},
    {"{'x':[", "{'t':T,'v':X,'easing':'E'}", ",", "],'y':[", "[T,Y,'E']", "]}"},
    {"{'f':[{'id':'x','keyframe_points':[", "{'co':[T,X],'easing':'E'}", ",",
     "]},{'id':'y','keyframe_points':[", "{'co':[T,Y],'easing':'E'}", "]}]}"},
};

static void write_key(Text *text, const char *pattern, const Animation *drawn, size_t i,
                      size_t spelling)
{
    for (const char *at = pattern; *at; at++) {
        if (*at == 'T' || *at == 'D')
            append(text, "%g", *at == 'T' ? drawn->t[i] : drawn->t[(i + 1) % KEYS] - drawn->t[i]);
        else if (*at == 'X' || *at == 'Y')
            append(text, "%.3f", drawn->x[*at == 'Y'][i]);
        else if (*at == 'E' || *at == 'B')
            append(text, "%s", spell(drawn, *at == 'E' ? i : (i + KEYS - 1) % KEYS, spelling));
        else
            append(text, "%c", *at);
    }
}

static const char *write_animation(const Shape *shape, const Animation *drawn, size_t spelling)
{
    Text text = {0};
    append(&text, "%s", shape->before);
    for (size_t i = 0; i < (size_t)KEYS * (shape->middle ? 2 : 1); i++) {
        if (i > 0)
            append(&text, "%s", i == KEYS ? shape->middle : shape->between);
        write_key(&text, i < KEYS ? shape->key : shape->second_key, drawn, i % KEYS, spelling);
    }
    append(&text, "%s\n", shape->after ? shape->after : "");
    for (char *mark; (mark = strchr(text.text, '\'')) != NULL;)
        *mark = '"';
    return text.text;
}

Test(same_animation, in_each_shape_and_spelling)
{
    uint64_t seed = 21;
    for (size_t draw = 0; draw < 20; draw++) {
        const Animation drawn = draw_animation(&seed);
        for (const Shape *shape = shapes; shape < shapes + COUNT(shapes); shape++) {
            const char *text = write_animation(shape, &drawn, draw % 5);
            const Numbers rows = sample(text, format("strict step=0.75 endpoint=exclude %s",
                                                     shape->flags ? shape->flags : ""));
            double error = 0;
            cr_assert_eq(rows.columns, 1 + TRACKS, "%s", text);
            for (size_t row = 0; row < rows.rows; row++)
                for (size_t c = 0; c < TRACKS; c++)
                    error = worse(error, fabs(cell(rows, row, 1 + c) -
                                              true_value(&drawn, c, cell(rows, row, 0))));
            expect_near(error, 0, 1e-11, text);
        }
    }
}

Test(same_animation, the_example_needs_no_flag_and_gets_no_note)
{
    expect_shell(
        "for job in '--fps 30' '-e tangents' '-e bezier'; do "
        "keyspline $job $ROOT/man/examples/flight.json | sed -n 3p; done",
        0, "0.0333333333333,0.00888888888889,1.00444444444\n0.03,0.48,0.24\n0,0.333333333333,0,1\n",
        "");
}
