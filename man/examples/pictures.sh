#!/bin/sh
# Redraws the pictures in this folder. Needs keyspline and jq.
set -eu

# usage: tracks FILE VARIANTS TIMED
# Prints the keys of a table as one track for each of VARIANTS, a JSON array of track options.
tracks() {
    keyspline -q -s linear -e keys "$1" | jq --argjson variants "$2" --argjson timed "$3" \
        '{names, keys: [.keys[] | if $timed then {t, value} else {value} end]} as $track
         | {tracks: [$variants[] | $track + .]}'
}

keyspline -e tangents -o camera.svg camera.csv
keyspline --smooth 2Hz -o smooth.svg noisy.csv

tracks readings.csv "$(jq -nc '["step", "linear", "catmull-rom", "tcb", "cubic", "pchip", "steffen",
    "akima", "makima", "lagrange", "bspline"]
    | map({name: ., spline: .} + if . == "tcb" then {continuity: -0.8} else {} end)')" true |
    keyspline -o types.svg

tracks outline.csv '[{"name": "uniform", "param": "uniform"},
    {"name": "centripetal", "param": "centripetal"}, {"name": "chord", "param": "chord"}]' false |
    keyspline -s catmull-rom -o parameters.svg
