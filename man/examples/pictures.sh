#!/bin/sh
# Redraws the pictures in this folder. Needs keyspline and jq.
set -eu

keyspline --smooth 2Hz -o smooth.svg noisy.csv
keyspline -q --time none -c --plot path -e tangents -o knot.svg knot.csv
keyspline -q -s step,linear,catmull-rom,cubic,pchip,akima,quintic,bspline -o types.svg readings.csv

# One track for each way of spacing the same points.
keyspline -q --time none -s linear -e keys outline.csv |
    jq '{names, keys: [.keys[] | {value}]} as $track
        | {tracks: [("uniform", "centripetal", "chord") | $track + {name: ., param: .}]}' |
    keyspline -s catmull-rom -o parameters.svg
