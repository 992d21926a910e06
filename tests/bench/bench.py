"""usage: bench.py BUILD [PART]...

Times keyspline beside its peers, and prints Markdown tables. The status is 1 if results disagree
or a job is slower than in the last release, beyond noise. README.md in this folder has the method.
"""
import os
import shutil
import statistics
import sys
from pathlib import Path
from typing import Callable, Optional

sys.dont_write_bytecode = True

import inputs  # noqa: E402
from measure import check_agreement, last_release, medians, output_of, peak_megabytes, works  # noqa: E402
from models import models  # noqa: E402
from sizes import sizes  # noqa: E402
from report import against, heading, losses, memory_of, missed, show, versus  # noqa: E402

NOISE = 1.6  # how much slower than the last release a job may seem, on a shared host
SPLINE = "spline -d 3 -k 0 -P 9"
OURS = "keyspline -q --digits 9 --no-header"
SCIPY = (
    "import sys, numpy; from scipy.interpolate import CubicSpline; k = numpy.loadtxt(sys.argv[1]); "
    "t = numpy.linspace(k[0, 0], k[-1, 0], int(sys.argv[2])); "
    'v = CubicSpline(k[:, 0], k[:, 1:], bc_type="natural")(t); '
    'numpy.savetxt(sys.stdout.buffer, numpy.column_stack([t, v]), fmt="%.9g")'
)
SCIPY_SMOOTH = (
    "import sys, numpy; from scipy.interpolate import make_smoothing_spline as fit; k = numpy.loadtxt(sys.argv[1]); "
    "t = numpy.linspace(k[0, 0], k[-1, 0], 1000); v = [fit(k[:, 0], x, lam=25 / (2 * numpy.pi) ** 4)(t) for x in k.T[1:]]; "
    'numpy.savetxt(sys.stdout.buffer, numpy.column_stack([t, *v]), fmt="%.9g")'
)


def python_with(module: str) -> Optional[str]:
    return next((p for p in ("python3", "/usr/bin/python3") if works(f"{p} -c 'import {module}'")), None)


def optional_peers(path: str, keys: int, rows: int, ours: bytes, spline: float) -> None:
    step = (keys - 1) / 25 / (rows - 1)
    peers = {}
    if shutil.which("gmt"):
        peers["`gmt sample1d`"] = f"gmt sample1d {path} -Fc -T0/{(keys - 1) / 25}/{step!r} --FORMAT_FLOAT_OUT=%.9g --GMT_HISTORY=false"
    python = python_with("scipy")
    if python:
        peers["SciPy, with NumPy's text I/O"] = f"{python} -c '{SCIPY}' {path} {rows}"
    for name, command in peers.items():
        check_agreement(ours, output_of(command), name)
        versus(name, medians([command], 3)[0], spline, memory=memory_of(name, command))


def rows() -> None:
    heading("1,000 3-D keys to 2,000,000 rows", "Command | Time | Against GNU `spline` | Peak memory")
    path = inputs.table(1000)
    peer, ours = f"{SPLINE} -n 1999999 {path}", f"{OURS} -n 2000000 {path}"
    written = output_of(ours)
    check_agreement(written, output_of(peer), "rows")
    Path("finished").write_bytes(written)
    plain = f"keyspline -q -n 2000000 {path}"
    others = {
        "the same with `-j 1 --no-vector`": f"{ours} -j 1 --no-vector",
        "12 digits, the default": plain,
        "`--decimals 6`": f"{plain} --decimals 6",
        "`-f json`": f"{plain} -f json",
        "`--digits exact`": f"{plain} --digits exact",
    }
    spline, both, one, cat, *rest = medians([peer, ours, f"{ours} -j 1", "cat finished", *others.values()], 7)
    versus("GNU `spline`", spline, spline, memory=memory_of("spline", peer))
    versus("keyspline, 9 digits", both, spline, 15, memory_of("rows", ours, 16))
    versus("the same with `-j 1`", one, spline, 8, memory_of("rows, one thread", f"{ours} -j 1", 16))
    for name, seconds in zip(others, rest):
        versus(name, seconds, spline)
    versus("`cat` of the finished output", cat, spline)
    optional_peers(path, 1000, 2000000, written, spline)
    print(f"\nkeyspline takes {both / cat:.2f} times as long as `cat`.")


def keys() -> None:
    heading("1,000,000 3-D keys as text to 1,000 rows", "Command | Time | Against GNU `spline` | Peak memory")
    path = inputs.table(1000000)
    peer, ours = f"{SPLINE} -n 999 {path}", f"{OURS} -n 1000 {path}"
    check_agreement(output_of(ours), output_of(peer), "keys")
    spline, own = medians([peer, ours], 9)
    versus("GNU `spline`", spline, spline, memory=memory_of("spline", peer))
    versus("keyspline", own, spline, 10, memory_of("keys", ours, 100))
    optional_peers(path, 1000000, 1000, output_of(ours), spline)


def json() -> None:
    path, lines = inputs.json_keys(1000000), inputs.json_lines(1000000)
    heading(f"The same keys as JSON ({os.path.getsize(path) / 1e6:.0f} MB)", "Command | Time | Against `json.load` | Peak memory")
    peer = f"{sys.executable} -c 'import json; json.load(open(\"{path}\"))'"
    jobs = {"keyspline": f"{OURS} -n 1000 {path}", "keyspline, on JSON Lines": f"{OURS} -n 1000 {lines}"}
    expected = output_of(f"{SPLINE} -n 999 {inputs.table(1000000)}")
    python, *times = medians([peer, *jobs.values()], 5)
    versus("Python's `json.load` alone", python, python, memory=memory_of("python", peer))
    for (name, ours), own in zip(jobs.items(), times):
        check_agreement(output_of(ours), expected, name)
        versus(name, own, python, 8, memory_of("json", ours, 160))


def eases() -> None:
    heading("1,000,000 3-D keys, each with an `easing` word", "Format | Without | With | Cost")
    for ending in ("csv", "json"):
        plain, eased = (f"{OURS} -n 1000 {inputs.eased(1000000, ending, has_eases)}" for has_eases in (False, True))
        without, own = medians([plain, eased], 9)
        print(f"| {ending.upper()} | {show(without)} | {show(own)} | {against('eases, ' + ending, own / without, 'x', most=2)} |")


def release() -> None:
    heading("Against the last release", "Work | Its time | Now | Ratio | Peak memory")
    old, walk = last_release(), inputs.table(100000)
    jobs = {
        "2,000,000 rows": f"-n 2000000 {inputs.table(1000)}",
        "1,000,000 keys as text": f"-n 1000 {inputs.table(1000000)}",
        "1,000,000 keys as JSON": f"-n 1000 {inputs.eased(1000000, 'json', False)}",
        "`-e info`, 100,000 keys": f"-e info {walk}",
        "`--constant-speed`, 100,000 keys": f"--constant-speed -n 1000 {walk}",
        "`--reduce 0.5`, 100,000 keys": f"--reduce 0.5 -e keys {walk}",
        "`--tolerance 0.1`, 100,000 keys": f"--tolerance 0.1 {walk}",
        "300 tracks at 6 fps": f"--fps 6 {inputs.character(300)}",
    }
    for name, flags in jobs.items():
        peer, ours = f"{old} -q {flags}", f"keyspline -q {flags}"
        theirs, written = output_of(peer), output_of(ours)
        if written != theirs:
            check_agreement(written, theirs.replace(b",", b" "), name)
        before, now = medians([peer, ours], 5)
        if now > NOISE * before:
            losses.append(name)
        print(f"| {name} | {show(before)} | {show(now)} | {now / before:.2f}x its time | {memory_of(name, ours)} |", flush=True)


def paths() -> None:
    heading("Paths", "Work | Peer | keyspline | Ratio")
    plain = f"keyspline -q -n 1000000 {inputs.table(1000)}"
    jobs = [f"--orient={axes}" for axes in ("-z,y", "x")]
    base, *others = medians([plain, *(f"{plain} {flags}" for flags in jobs)], 7)
    for flags, seconds in zip(jobs, others):
        print(f"| `{flags}`, 1,000,000 rows | the plain run: {show(base)} | {show(seconds)} | {against(flags, seconds / base, 'x its time', most=4)} |")
    for keys, count in ((1000, 2000000), (100000, 1000)):
        path = inputs.table(keys)
        peer, ours = f"{SPLINE} -T 20 -n {count - 1} {path}", f"{OURS} -s cubic --tension 20 -n {count} {path}"
        check_agreement(output_of(ours), output_of(peer), "tension")
        theirs, own = medians([peer, ours], 3)
        print(f"| `--tension`, {keys:,} keys to {count:,} rows | `spline -T`: {show(theirs)} | {show(own)} | {against('tension', theirs / own, 'x as fast', 1)} |", flush=True)


def stream() -> None:
    heading("10,000,000 3-D keys under `--stream`", "Rows | GNU `spline -f` | keyspline | Ratio | Peak memory")
    path = inputs.table(10000000)
    check_agreement(output_of(f"{OURS} --stream --step 400 {path}"), output_of(f"{OURS} --step 400 {path}").replace(b",", b" "), "stream")
    for name, step in (("1,000", 400), ("one for each key", 0.04)):
        peer, ours = f"spline -f -d 3 -P 9 -t 0 399999.96 {step} {path}", f"{OURS} --stream --step {step} {path}"
        theirs, own = medians([peer, ours], 3)
        print(f"| {name} | {show(theirs)} | {show(own)} | {against('stream, ' + name, theirs / own, 'x', 10)} | {memory_of('stream', ours, 16)} |", flush=True)


def small() -> None:
    heading("Small jobs, and the library", "Work | Peer | keyspline | Ratio")
    paths = inputs.small_files(1000)
    loop = f"sh -c 'for f in small/*; do {SPLINE} $f >theirs/${{f#small/}}; done'"
    batch = f"{OURS} -O ours {' '.join(paths)}"
    times = []
    for _ in range(7):
        for folder in ("ours", "theirs"):
            shutil.rmtree(folder, ignore_errors=True)
            Path(folder).mkdir()
        times.append(medians([loop, batch], 1))
    for i in range(len(paths)):
        check_agreement(Path(f"ours/{i}.csv").read_bytes(), Path(f"theirs/{i}.txt").read_bytes(), "batch")
    peer, own = map(statistics.median, zip(*times))
    print(f"| 1,000 files of 20 keys, with `-O` | a shell loop over GNU `spline`: {show(peer)} | {show(own)} | {against('batch', peer / own, 'x as fast', 10)} |")
    peer, own = medians([f"{SPLINE} {paths[0]}", f"{OURS} {paths[0]}"], 1001)
    print(f"| one file of 20 keys | GNU `spline`: {show(peer)} | {show(own)} | {against('one file', own / peer, 'x its time', most=1.2)} |")
    own, single, peer = map(statistics.median, zip(*(map(float, line.split()) for line in output_of("bench-library").splitlines())))
    print(f"| 10,000,000 3-D points through the library, one thread | `gsl_spline_eval`: {show(peer)} | {show(own)} | {against('library', peer / own, 'x as fast', 5)} |")
    print(f"| the same by a cursor, one point a call | the same | {show(single)} | {against('cursor', peer / single, 'x as fast', 1)} |")


def costs() -> None:
    heading("What features cost", "Work | Time | Against the plain run | Peak memory")
    single, clip = f"keyspline -q -n 2000000 {inputs.table(1000)}", f"keyspline -q --fps 60 {inputs.character(300)}"
    plain, baked = medians([single, clip], 7)
    per_number = (baked / (36001 * 1001)) / (plain / 8e6)
    print(f"| 300 tracks at 60 fps for ten minutes | {show(baked)} | {against('tracks', per_number, 'x the time per number', most=2)} | {memory_of('tracks', clip)} |")
    longer = f"{clip} --fps 600"
    print(f"| the same at 600 fps | {show(medians([longer], 3)[0])} | | {memory_of('more rows', longer, round(1.1 * peak_megabytes(clip)))} |")
    raw = f"keyspline -q -j 1 -n 10000000 -f f64 -o /dev/null {inputs.table(1000)}"
    plain, paced = medians([raw, f"{raw} --constant-speed"], 7)
    print(f"| 10,000,000 rows of `--constant-speed -f f64` | {show(paced)} | {against('constant speed', paced / plain, 'x', most=10)} | {memory_of('paced', raw + ' --constant-speed')} |")


def dates() -> None:
    heading("2,000,000 rows of dated readings", "Time column | Time | Against numbers")
    job = f"keyspline -q --step 1s --to 2024-01-24T03:33:19Z {inputs.dated(1000)} --time-out"
    numbers, spelled = medians([f"{job} seconds", f"{job} input"], 11)
    print(f"| seconds | {show(numbers)} | |\n| ISO 8601 | {show(spelled)} | {against('dates', spelled / numbers, 'x', most=2)} |")


def noise() -> None:
    heading("Smoothing and quintics, on 1,000,000 3-D keys to 1,000 rows", "Work | Time | Against the plain run | Peak memory")
    plain = f"keyspline -q -n 1000 {inputs.table(1000000)}"
    jobs = {"--smooth 1": 3, "-s quintic": 3, "--smooth auto": 30}
    base, *others = medians([plain, *(f"{plain} {flags}" for flags in jobs)], 7)
    for (flags, most), seconds in zip(jobs.items(), others):
        print(f"| `{flags}` | {show(seconds)} | {against(flags, seconds / base, 'x', most=most)} | {memory_of(flags, plain + ' ' + flags)} |", flush=True)
    python = python_with("scipy")
    if python:
        peer, ours = f"{python} -c '{SCIPY_SMOOTH}' {inputs.table(100000)}", f"{OURS} -n 1000 --smooth 1 {inputs.table(100000)}"
        check_agreement(output_of(ours), output_of(peer), "smoothing")
        theirs, own = medians([peer, ours], 1)
        print(f"| SciPy's `make_smoothing_spline`, on a tenth of the keys | {show(theirs)} | {theirs / own:.0f}x keyspline's time on those | |")


def scaling() -> None:
    heading("At ten times the job", "Work | Time | Growth | Peak memory | Growth")
    jobs: dict[str, tuple[int, Callable[[int], str]]] = {
        "keys": (100000, lambda n: f"-n 1000 {inputs.table(n)}"),
        "rows": (2000000, lambda n: f"-n {n} {inputs.table(1000)}"),
        "columns": (100, lambda n: f"-n 20000 {inputs.table(1000, n)}"),
        "tracks": (30, lambda n: f"--fps 60 {inputs.character(n)}"),
        "B-spline points to `-e bezier`": (100000, lambda n: f"-s bspline --columns 2,3,4 -e bezier {inputs.table(n)}"),
        "keys to `-e bspline`": (100000, lambda n: f"-e bspline {inputs.table(n)}"),
        "keys under `--reduce 0.005`": (10000, lambda n: f"--reduce 0.005 -e keys {inputs.capture(n)}"),
        "clips and nodes of a glTF, to `-e info`": (300, lambda n: f"-e info {inputs.model(n, n, is_chain=False)}"),
        "nodes in a chain, under `--world -e tangents`": (99, lambda n: f"--world -n 30 -e tangents {inputs.model(n, 1, is_chain=True)}"),
        "animated nodes, to `--speed 2 -f glb`": (1000, lambda n: f"--speed 2 -f glb {inputs.model(n, 1, is_chain=False)}"),
        "series, to `-f three`": (2000, lambda n: f"--group id -f three {inputs.series(n)}"),
        "Lottie layers, to `-e keys`": (1000, lambda n: f"-e keys {inputs.lottie(n, 'layers')}"),
        "Lottie assets": (1000, lambda n: f"-n 3 {inputs.lottie(n, 'assets')}"),
        "Lottie slots": (1000, lambda n: f"-n 3 {inputs.lottie(n, 'slots')}"),
    }
    for name, (size, flags) in jobs.items():
        commands = [f"keyspline -q {flags(n)}" for n in (size, 10 * size)]
        (short, long), (less, more) = medians(commands, 5), map(peak_megabytes, commands)
        # Caches and noise allow a fifth more than the job's own growth.
        print(f"| {size:,} and {10 * size:,} {name} | {show(short)}, {show(long)} | {against(name, long / short, 'x', most=12)} "
              f"| {less:.0f} MB, {more:.0f} MB | {against(name + ', memory', more / less, 'x', most=10)} |", flush=True)


def main() -> None:
    parts = {part.__name__: part for part in (rows, keys, json, eases, stream, release, small, costs, paths, models, sizes, dates, noise, scaling)}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(parts):
        sys.exit(f"{__doc__}\nThe parts are {', '.join(parts)}.")
    build = Path(sys.argv[1]).resolve()
    os.environ["PATH"] = f"{build}:{os.environ['PATH']}"
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    (build / "bench").mkdir(exist_ok=True)
    os.chdir(build / "bench")
    for name in sys.argv[2:] or parts:
        parts[name]()
    if missed:
        print(f"\nTargets missed: {'; '.join(missed)}")
    if losses:
        sys.exit(f"\nSlower than the last release: {'; '.join(losses)}")


if __name__ == "__main__":
    main()
