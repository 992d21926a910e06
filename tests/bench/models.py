"""Skeletons and models. MODEL in the environment names a .glb; the example is too small to tell much."""
import array
import csv
import json
import math
import os
import shutil
from pathlib import Path

import inputs
from measure import medians, output_of, works
from report import against, heading, show

HERE = Path(__file__).resolve().parent


def key_bytes(path: str) -> int:
    """The size of all the times and values that a model's animations use."""
    data = Path(path).read_bytes()
    model = json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")])
    used = {sampler[side] for clip in model["animations"] for sampler in clip["samplers"] for side in ("input", "output")}
    widths = {"SCALAR": 4, "VEC2": 8, "VEC3": 12, "VEC4": 16}
    return sum(model["accessors"][i]["count"] * widths[model["accessors"][i]["type"]] for i in used)


def poses(model: str) -> dict[str, list[float]]:
    """Each track's value at each 240th of a second of each clip, by where and when it is."""
    shutil.rmtree("poses", ignore_errors=True)
    output_of(f"keyspline -q --fps 240 -O poses {model}")
    values: dict[str, list[float]] = {}
    for clip, path in enumerate(sorted(Path("poses").iterdir())):
        for frame, row in enumerate(csv.DictReader(path.read_text().splitlines())):
            for name in list(row)[1:]:
                values.setdefault(f"{clip} {frame} {name.rpartition('.')[0]}", []).append(float(row[name]))
    return values


def largest_error(model: str, smaller: str) -> float:
    """A distance, or for a rotation an angle in radians."""
    worst, others = 0.0, poses(smaller)
    for place, value in poses(model).items():
        error = math.dist(value, others[place])
        if place.endswith("rotation"):
            error = 4 * math.asin(min(error, math.dist(value, [-x for x in others[place]])) / 2)
        worst = max(worst, error)
    return worst


def resampled(model: str, tolerance: float) -> tuple[float, int, float]:
    output_of(f"gltf-transform resample --tolerance {tolerance} {model} resampled.glb")
    return largest_error(model, "resampled.glb"), key_bytes("resampled.glb"), tolerance


def reduction(model: str) -> None:
    output_of(f"keyspline -q --reduce 0.01 -o reduced.glb {model}")
    peer = f"the model: {key_bytes(model):,}"
    if shutil.which("gltf-transform"):
        # Its tolerance is no bound, so this takes the one whose error is nearest to ours.
        tries = [resampled(model, tolerance) for tolerance in (0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002)]
        error, size, tolerance = min(tries, key=lambda one: abs(one[0] - 0.01))
        peer += f"; `gltf-transform resample --tolerance {tolerance}`: {size:,}, off by {error:.4f}"
    error = largest_error(model, "reduced.glb")
    if error > 0.01:
        raise SystemExit(f"--reduce 0.01 is off by {error}")
    print(f"| bytes of keys at `--reduce 0.01` | {peer} | {key_bytes('reduced.glb'):,}, off by {error:.4f} |")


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


def models() -> None:
    model = os.environ.get("MODEL", f"{HERE}/../../man/examples/robot.glb")
    heading(f"Skeletons, and the model {Path(model).name}", "Work | Peer | keyspline")
    for joints in (30, 300):
        local = f"keyspline -q -n {3000000 // joints} {inputs.chain(joints)}"
        plain, world = medians([local, f"{local} --world"], 7)
        print(f"| `--world`, {joints} joints deep | its local bake: {show(plain)} | {show(world)}, {against('world', world / plain, 'x', most=2)} |")
    bake(model)
    reduction(model)
