#!/bin/bash
# Installs the committed tree from a clone and from its .deb, and uses each outside the checkout.
# The .deb goes onto the system only in CI, as root; otherwise it is unpacked into a folder.
set -euo pipefail
unset MAKEFLAGS MAKELEVEL
make="${MAKE:-make} -s -j$(getconf _NPROCESSORS_ONLN)"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git clone -q . "$work/clone"
cd "$work"

same() {
    [ "$2" = "$3" ] || { printf '%s gives\n%s\nand not\n%s\n' "$1" "$2" "$3" >&2 && exit 1; }
}

# usage: use ROOT PREFIX LIBDIR
use() (
    export PATH=$1$2/bin:$PATH LD_LIBRARY_PATH=$1$3 PKG_CONFIG_PATH=$1$3/pkgconfig PKG_CONFIG_SYSROOT_DIR=$1
    same "the command" "$(command -v keyspline)" "$1$2/bin/keyspline"
    # Halfway along a line, and a natural cubic's formula by hand.
    same "the main job" "$(keyspline -s linear --at 0.5 --no-header clone/man/examples/camera.csv)" 0.5,1.25,1.75,5
    shown=$(printf '0.5: 1.09375, 0.4375\n2: 2.875, 2.75')
    same "the page" "$(grep -A1 '^0.5: ' clone/man/keyspline.3)" "$shown"
    for compiler in 'cc -std=c11' 'c++ -x c++'; do
        $compiler -Wall -Werror clone/man/examples/sample.c $(pkg-config --cflags --libs keyspline) -o sample
        same "$compiler" "$(./sample)" "$shown"
    done
    same "the soname" "$(readelf -d sample | grep -o 'libkeyspline[^]]*')" libkeyspline.so.1
    cc clone/man/examples/sample.c $(pkg-config --static --cflags --libs keyspline | sed 's/-lkeyspline/-l:libkeyspline.a/') -o sample
    same "a static link" "$(./sample)" "$shown"
    same "the exports" "$(nm -D --defined-only "$1$3/libkeyspline.so" | awk '{print $3}' | sort)" \
        "$(grep -v typedef "$1$2/include/keyspline.h" | grep -oE 'ks_[a-z_]+\(' | tr -d '(' | sort)"
    same "other symbols" "$(nm -g --defined-only "$1$3/libkeyspline.a" | awk 'NF == 3 && $3 !~ /^ks_/')" ""
)

same "make demo" "$($make -C clone demo | grep -c '^[0-9]')" 7
$make -C clone install PREFIX="$work/prefix"
use "" "$work/prefix" "$work/prefix/lib"
same "the pages" "$(cd prefix/share/man && echo */*)" \
    "man1/keyspline.1 man3/keyspline.3 man5/keyspline-formats.5 man7/keyspline-curves.7 man7/keyspline-recipes.7 man7/keyspline-tutorial.7"
same bash "$(. prefix/share/bash-completion/completions/keyspline && _keyspline keyspline pc -s && echo "${COMPREPLY[@]}")" pchip
same fish "$(fish -Nc 'source prefix/share/fish/vendor_completions.d/keyspline.fish; complete -C "keyspline --spline pc"' | cut -f1)" pchip
same zsh "$(zsh -fc '_arguments() { print -l -- "$@" }; . prefix/share/zsh/site-functions/_keyspline' | grep -c ':spline:(step linear')" 2
$make -C clone uninstall PREFIX="$work/prefix"
same "make uninstall" "$(find prefix ! -type d)" ""

$make -C clone dist deb >/dev/null
same "make dist" "$(tar -tzf clone/build/keyspline-*.tar.gz | grep -v '/$' | cut -d/ -f2- | sort)" "$(git -C clone ls-files | sort)"
libdir=/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
if [ "${CI:-}" = true ] && [ "$(id -u)" = 0 ] && ! dpkg -s keyspline >/dev/null 2>&1; then
    trap 'dpkg --purge keyspline >/dev/null; rm -rf "$work"' EXIT
    dpkg -i clone/build/keyspline_*.deb >/dev/null
    use "" /usr "$libdir"
else
    dpkg-deb -x clone/build/keyspline_*.deb root
    use "$work/root" /usr "$libdir"
fi
echo "It works when installed from a clone and from the .deb."
