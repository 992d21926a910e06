#!/bin/sh
# usage: tests/fuzz/run.sh BUILD SECONDS READER
# Fuzzes one reader from its fixtures. What it finds is left as BUILD/READER-crash-...; once that is
# mended, the file belongs in tests/data/fuzz, where the tests replay it.
set -eu
build=$1 seconds=$2 reader=$3
mkdir -p "$build/corpus/$reader"
cp tests/data/"$reader"-* "$build/corpus/$reader"
# The timeout is long because values near 1e11 rightly take a million rows under --tolerance.
if READER=$reader "$build/fuzzer" -max_total_time="$seconds" -max_len=4096 -timeout=300 -print_funcs=0 \
    -dict=tests/fuzz/words.dict -artifact_prefix="$build/$reader-" "$build/corpus/$reader" \
    2>"$build/$reader.log"; then
    echo "$reader: $(tail -n 1 "$build/$reader.log")"
else
    grep -v '^#[0-9]' "$build/$reader.log" | tail -n 40
    exit 1
fi
