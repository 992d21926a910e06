#!/bin/sh
# usage: tests/circles.sh OBJECT...
# Fails if the object files call each other in a circle; tsort names its members.
set -eu
symbols=$(nm -A "$@")
printf '%s\n' "$symbols" | awk '
    { file = $1; sub(/:.*/, "", file) }
    $(NF - 1) == "U" { users[$NF] = users[$NF] " " file; next }
    $(NF - 1) ~ /^[TDRB]$/ { owner[$NF] = file }
    END {
        for (name in users)
            if (name in owner)
                for (i = split(users[name], files); i > 0; i--)
                    print files[i], owner[name]
    }' | tsort >/dev/null
