"""--reduce P% beside gltfpack, on the .glb files that MODELS in the environment lists."""
import json
import os
import shutil
import statistics
import sys
from pathlib import Path
from typing import Optional

from measure import ROOT, medians, output_of
from report import against, heading, show

PEER = "gltfpack -kn -af 0"
# Each has its bound in percent, whether it is packed, and the most of the peer's bytes.
RUNS = [(0.1, False, 0.78), (0.5, False, 0.67), (0.1, True, 0.9), (0.5, True, 0.86)]


def animation_bytes(path: str) -> int:
    """The bytes of a GLB's keys, and of the compact JSON of its animations, their accessors and their views."""
    data = Path(path).read_bytes()
    model = json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")])
    used = {sampler[side] for clip in model["animations"] for sampler in clip["samplers"] for side in ("input", "output")}
    accessors = [model["accessors"][i] for i in used]
    views = {one["bufferView"]: model["bufferViews"][one["bufferView"]] for one in accessors}
    total = len(json.dumps([model["animations"], accessors, list(views.values())], separators=(",", ":")))
    total += sum(packed["byteLength"] for view in views.values() for packed in view.get("extensions", {}).values())
    widths, sizes = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}, {5120: 1, 5121: 1, 5122: 2, 5123: 2}
    plain = [one for one in accessors if "extensions" not in views[one["bufferView"]]]
    return total + sum(one["count"] * widths[one["type"]] * sizes.get(one["componentType"], 4) for one in plain)


def is_within(model: str, smaller: str, percent: float) -> bool:
    command = f"keyspline -q --compare {smaller} --tolerance {percent}% {model} >/dev/null 2>&1"
    return os.system(command) == 0


def peer_bytes(model: str, percent: float, is_packed: bool) -> Optional[int]:
    """The least of gltfpack's files within the bound, over its bit depths. Unpacked, these change no size."""
    depths = [(bits, bits + 4) for bits in range(8, 17)] if is_packed else []
    for rotation, others in [*depths, (16, 24)]:
        output_of(f"{PEER} {'-cc' * is_packed} -ar {rotation} -at {others} -as {others} -i {model} -o peer.glb")
        if is_within(model, "peer.glb", percent):
            return animation_bytes("peer.glb")
    return None


def sizes() -> None:
    paths = os.environ.get("MODELS", f"{ROOT}/man/examples/robot.glb").split()
    if not shutil.which("gltfpack"):
        return
    columns = " | ".join(f"{percent}%{', packed' * is_packed}" for percent, is_packed, _ in RUNS)
    heading("Bytes of animation, and their share of gltfpack's", f"Model | As it came | {columns} | Time, and its share")
    shares: list[list[float]] = [[] for _ in RUNS]
    for model in paths:
        cells = []
        for (percent, is_packed, _), own_shares in zip(RUNS, shares):
            output_of(f"keyspline -q --reduce {percent}% {'--meshopt' * is_packed} -o small.glb {model}")
            if not is_within(model, "small.glb", percent):
                sys.exit(f"{model} is not within {percent}%")
            own, theirs = animation_bytes("small.glb"), peer_bytes(model, percent, is_packed)
            if theirs:
                own_shares.append(own / theirs)
            cells.append(f"{own:,}, {own / theirs:.2f}" if theirs else f"{own:,}, no peer")
        peer, ours = medians([f"{PEER} -cc -i {model} -o peer.glb", f"keyspline -q --reduce 0.1% --meshopt -o small.glb {model}"], 5)
        print(f"| {Path(model).stem} | {animation_bytes(model):,} | {' | '.join(cells)} | {show(ours)}, {against('time', ours / peer, '', most=1)} |", flush=True)
    means = (against("bytes", statistics.geometric_mean(own), "", most=run[2]) if own else "" for run, own in zip(RUNS, shares))
    print(f"| geometric mean | | {' | '.join(means)} | |")
