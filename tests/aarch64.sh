#!/bin/sh
# usage: tests/aarch64.sh BUILD
# Cross-builds for aarch64, and checks under qemu that polynomial curves give the same bytes.
set -eu
native=$(cd "$1" && pwd)/keyspline
mkdir -p "$1/aarch64"
cross=$(cd "$1/aarch64" && pwd)
libdir=$cross/root/usr/lib/aarch64-linux-gnu

# cJSON for arm64 is unpacked here, with package lists of its own, so the system is not changed.
if [ ! -e "$libdir/libcjson.so" ]; then
    mkdir -p "$cross/apt/lists/partial"
    (
        cd "$cross/apt"
        apt="apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::Cache=$PWD
            -o Dir::State::Lists=$PWD/lists -o Dir::State::status=/dev/null -o APT::Sandbox::User=$(id -un)"
        $apt update
        $apt download libcjson1 libcjson-dev
        for package in *.deb; do dpkg-deb -x "$package" ../root; done
    )
fi
${MAKE:-make} -s BUILD="$cross" CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar SAY=@: \
    CFLAGS='-O2 -Werror' CPPFLAGS="-I$cross/root/usr/include" LDFLAGS="-L$libdir" "$cross/keyspline"

awk 'BEGIN { srand(1); print "t,x,y"; for (i = 0; i < 40; i++) print i + rand() / 2 "," rand() "," 1000 * rand() }' \
    >"$cross/keys.csv"
count=0
compare() {
    "$native" -q "$@" >"$cross/expected"
    qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$libdir" "$cross/keyspline" -q "$@" >"$cross/got"
    cmp "$cross/expected" "$cross/got" || { echo "aarch64 differs on: $*" >&2 && exit 1; }
    count=$((count + 1))
}
for type in step linear hermite catmull-rom tcb cubic pchip steffen akima makima lagrange bezier bspline; do
    for job in '-n 2000 -e points,tangents,accel' '-n 500 -f f64' '-e bezier --digits exact' '-e keys --decimals 9'; do
        compare -s $type $job "$cross/keys.csv"
    done
done
compare -p centripetal -c --time none --constant-speed --digits exact "$cross/keys.csv"
compare --ease ease --reduce 0.5 -e keys --digits exact "$cross/keys.csv"
compare -s nurbs -e points,curvature --digits exact tests/data/table-points.csv
compare --track '*.scale' --digits exact tests/data/glb-wave.glb
compare tests/data/table-utf16.csv
echo "aarch64 gives the same bytes in $count runs."
