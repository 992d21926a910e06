#!/bin/sh
# Redraws the pictures in this folder.
set -eu

keyspline --smooth 2Hz -o smooth.svg noisy.csv
keyspline -q --time none -c --plot path -e tangents -o knot.svg knot.csv
keyspline -q -s step,linear,catmull-rom,cubic,pchip,akima,quintic,bspline -o types.svg readings.csv
keyspline -q --time none -s catmull-rom -p uniform,centripetal,chord -o parameters.svg outline.csv
