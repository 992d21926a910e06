#include <string.h>

#include "options.h"

static const Flag flags[] = {
    {NULL, 0, NULL, "The curve"},
    {"spline", 's', "TYPE", "the kind of spline; by default the file's, or cubic"},
    {"boundary", 'b', "START[,END]", "the end conditions"},
    {"start-tangent", 0, "LIST", "clamp the start to this tangent"},
    {"end-tangent", 0, "LIST", "clamp the end to this tangent"},
    {"start-accel", 0, "LIST", "the second derivative at the start"},
    {"end-accel", 0, "LIST", "the second derivative at the end"},
    {"closed", 'c', NULL, "make a smooth loop"},
    {"period", 0, "T", "the whole length of a loop of timed keys"},
    {"param", 'p', "P", "how keys are spaced, or an exponent from 0 to 1"},
    {"tension", 0, "T", "for catmull-rom and tcb (0)"},
    {"continuity", 0, "C", "for tcb (0)"},
    {"bias", 0, "B", "for tcb (0)"},
    {"degree", 0, "N|all", "for bezier, bspline and nurbs (3)"},
    {"knots", 0, "LIST", "for bspline and nurbs"},
    {"ease", 0, "E", "warp time in each segment: ease-in, bounce-out..."},
    {"rotation", 0, "METHOD", "how rotations are interpolated"},
    {"extrapolate", 0, "BEFORE[,AFTER]", "what happens outside the keys"},
    {"blend", 0, "W[..W]:FILE", "mix in another clip, or cross-fade to it"},
    {"constant-speed", 0, NULL, "retime to move evenly along the path"},
    {"reduce", 0, "E", "replace each track by few keys within E of it"},
    {"reduce-to", 0, "KIND", "the kind of those keys"},
    {NULL, 0, NULL, "Where to sample"},
    {"samples", 'n', "N", "N even rows, both ends included (101)"},
    {"step", 0, "DT", "a row every DT"},
    {"fps", 0, "R", "R rows a second, such as 24 or 30000/1001"},
    {"per-segment", 0, "N", "N rows in each segment, and the end"},
    {"at", 0, "LIST|@FILE|keys", "rows at these times"},
    {"spacing", 0, "D", "a row every D of arc length"},
    {"tolerance", 0, "E", "few rows, whose lines stay within E of the curve"},
    {"from", 0, "T", "where to start; by default the curve's start"},
    {"to", 0, "T", "where to stop; by default the curve's end"},
    {"endpoint", 0, "RULE", "whether the end has a row"},
    {NULL, 0, NULL, "What to write"},
    {"emit", 'e', "WHAT", "a list of quantities, or from bezier on, one"},
    {"insert", 0, "LIST", "add breaks or knots, and keep the shape"},
    {"format", 'f', "F", "as -o ends; else csv, or json for keys, bspline"},
    {"no-header", 0, NULL, "leave out the header"},
    {"no-time", 0, NULL, "leave out the time column"},
    {"file-column", 0, NULL, "name the file in each row, even of one FILE"},
    {"digits", 0, "N|exact", "significant digits (12)"},
    {"decimals", 0, "N", "digits after the point"},
    {"plot", 0, "KIND", "what an svg shows"},
    {"output", 'o', "FILE", "write to FILE, whole or not at all"},
    {"output-dir", 'O', "DIR", "write a file for each input and clip"},
    {NULL, 0, NULL, "What to read"},
    {"time", 0, "COL|none", "the time column"},
    {"time-unit", 0, "UNIT", "turn times into seconds; also a rate, as 24fps"},
    {"columns", 0, "COLS", "value columns: names, globs or numbers from 1"},
    {"quaternion", 0, "X,Y,Z,W", "columns that are a rotation"},
    {"angle", 0, "COLS", "columns of degrees, which take the short way"},
    {"sort", 0, NULL, "sort the keys by time"},
    {"clip", 0, "NAME|INDEX", "one of several animations"},
    {"track", 0, "GLOB", "only these tracks"},
    {"select", 0, "POINTER", "start lower in a JSON document, as /shots/0"},
    {"delimiter", 0, "D", "between cells; also any one mark"},
    {"input-format", 0, "F", "by default, as the content says"},
    {NULL, 0, NULL, "General"},
    {"jobs", 'j', "N", "threads; by default the available cores"},
    {"no-vector", 0, NULL, "do without AVX2; the output is the same"},
    {"quiet", 'q', NULL, "no notes and no progress"},
    {"completions", 0, "SHELL", "print completions for a shell"},
    {"help", 'h', NULL, "print this help"},
    {"version", 'V', NULL, "print the version"},
};

const Flag *flag_at(size_t index)
{
    return index < sizeof flags / sizeof *flags ? &flags[index] : NULL;
}

const char *flag_choice(const Flag *flag, size_t index)
{
    static const char *const shells[] = {"bash", "zsh", "fish"};
    if (strcmp(flag->name, "completions") == 0)
        return index < sizeof shells / sizeof *shells ? shells[index] : NULL;
    return ks_options_choice(flag->name, index);
}
