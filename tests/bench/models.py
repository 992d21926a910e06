"""Skeletons and models. MODEL in the environment names a .glb; the example is too small to tell much."""
import array
import os
import shutil
from pathlib import Path

import inputs
from measure import last_release, medians, output_of, peak_megabytes, works
from report import against, heading, memory_of, show

HERE = Path(__file__).resolve().parent


def bake(model: str) -> None:
    ours, peer = f"keyspline -q --fps 120 --no-time -f f32 -O baked {model}", f"node {HERE}/mixer.js {model}"
    shutil.rmtree("baked", ignore_errors=True)
    if not works("node -e 'require.resolve(\"three\")'"):
        return
    output_of(ours)
    # The two order their columns differently, and q is the same turn as -q.
    own = sum(abs(x) for path in Path("baked").iterdir() for x in array.array("f", path.read_bytes()))
    theirs = sum(abs(x) for x in array.array("f", output_of(peer)))
    if abs(own - theirs) > 1e-5 * theirs:
        raise SystemExit(f"baking: the values add up to {own} against {theirs}")
    mixer, seconds = medians([peer, ours], 5)
    print(f"| every clip at 120 fps, as raw floats | three.js's mixer, with node's start: {show(mixer)} | {show(seconds)}, {mixer / seconds:.0f}x as fast |")


def against_release(model: str) -> None:
    for flags in ("--check", "--fps 30 -O rows", "-o out.glb"):
        peer, ours = (f"{command} -q {flags} {model}" for command in (last_release(), "keyspline"))
        before, now = medians([peer, ours], 11)
        memory = round(peak_megabytes(peer))
        print(f"| `{flags}` | the last release: {show(before)} | {show(now)}, {against(flags, before / now, 'x as fast', 3)}, {memory_of(flags, ours, memory)} |")


def edits(model: str) -> None:
    plain = f"keyspline -q -o out.glb {model}"
    jobs = ["--cut 0..0.5", "--loop", "--in-place"]
    base, *others = medians([plain, *(f"{plain} {flags}" for flags in jobs)], 11)
    for flags, seconds in zip(jobs, others):
        print(f"| `{flags}` | the plain run: {show(base)} | {show(seconds)}, {against(flags, seconds / base, 'x', most=1.5)} |")


def models() -> None:
    model = os.environ.get("MODEL", f"{HERE}/../../man/examples/robot.glb")
    heading(f"Skeletons, and the model {Path(model).name}", "Work | Peer | keyspline")
    for joints in (30, 300):
        local = f"keyspline -q -n {3000000 // joints} {inputs.chain(joints)}"
        plain, world = medians([local, f"{local} --world"], 7)
        print(f"| `--world`, {joints} joints deep | its local bake: {show(plain)} | {show(world)}, {against('world', world / plain, 'x', most=2)} |")
    bake(model)
    against_release(model)
    edits(model)
