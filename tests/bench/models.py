"""Skeletons and models. MODEL in the environment names a .glb; the example is too small to tell much."""
import array
import json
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
    output_of(f"keyspline -q --reduce 0.01 -o reduced.glb {model}")
    peer = f"the model: {key_bytes(model):,}"
    if shutil.which("gltf-transform"):
        output_of(f"gltf-transform resample --tolerance 0.01 {model} resampled.glb")
        peer += f"; `gltf-transform resample --tolerance 0.01`: {key_bytes('resampled.glb'):,}"
    print(f"| bytes of keys at `--reduce 0.01` | {peer} | {key_bytes('reduced.glb'):,} |")
