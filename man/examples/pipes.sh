#!/bin/sh
# keyspline between jq, awk and gnuplot. Run it in a copy of this folder.
set -eu

# jq in front: drop the bounce from a rig. jq behind: pick from the rows.
jq 'del(.tracks[0].keys[0].ease)' rig.json |
    keyspline --track ball --at 0.75 -f json | jq '.[0].ball'

# awk in front: make keys. awk behind: find the moment of top speed.
awk 'BEGIN { for (i = 0; i <= 8; i++) print i, cos(i * 3.14159265 / 8) }' |
    keyspline -n 801 -e speed -f plain --no-header |
    awk '$2 > top { top = $2; when = $1 } END { printf "%.2f at t = %g\n", top, when }'

# gnuplot reads -f plain as it stands.
keyspline -f plain camera.csv | gnuplot -e "set terminal svg; set output 'height.svg';
    plot '-' using 1:3 with lines title 'height'"
grep -c '<title>height' height.svg
