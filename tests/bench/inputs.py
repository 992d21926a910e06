"""Seeded inputs, written once into the current folder. Each function returns its file's name."""
import base64
import datetime
import json
import math
import random
import struct
from pathlib import Path
from typing import Callable, Iterator


def cached(name: str, make: Callable[[], str]) -> str:
    if not Path(name).exists():
        Path("unfinished").write_text(make())
        Path("unfinished").rename(name)
    return name


def walk(count: int, dimension: int, seed: int = 1) -> Iterator[list[float]]:
    """Rows of a time and a random walk, at 25 keys a second."""
    source = random.Random(seed)
    point = [0.0] * dimension
    for i in range(count):
        point = [x + source.gauss(0, 1) for x in point]
        yield [i / 25, *point]


def table_text(count: int, dimension: int, seed: int = 1) -> str:
    rows = walk(count, dimension, seed)
    return "".join(f"{row[0]:.2f} " + " ".join(f"{x:.6f}" for x in row[1:]) + "\n" for row in rows)


def table(count: int, dimension: int = 3) -> str:
    return cached(f"keys-{count}x{dimension}.txt", lambda: table_text(count, dimension))


def json_keys(count: int) -> str:
    """The keys of table(count) in the full form, at about 68 bytes each."""

    def make() -> str:
        keys = (
            f'    {{"t": {row[0]:.2f}, "value": [{row[1]:.6f}, {row[2]:.6f}, {row[3]:.6f}]}}'
            for row in walk(count, 3)
        )
        return '{"keys": [\n' + ",\n".join(keys) + "]}\n"

    return cached(f"keys-{count}.json", make)


def eased(count: int, ending: str, has_eases: bool) -> str:
    """Keys as CSV or JSON records, each with one of five eases or with none."""
    words = ["easeInQuad", "easeOutCubic", "linear", "easeInOutSine", "step"]

    def make() -> str:
        source = random.Random(3)
        rows = ((*row, source.choice(words)) for row in walk(count, 3))
        if ending == "csv":
            line = "{:.2f},{:.6f},{:.6f},{:.6f}" + ",{}" * has_eases + "\n"
            return "time,x,y,z" + ",easing" * has_eases + "\n" + "".join(line.format(*row) for row in rows)
        record = '{{"time": {:.2f}, "x": {:.6f}, "y": {:.6f}, "z": {:.6f}' + ', "easing": "{}"' * has_eases + "}}"
        return "[" + ",\n".join(record.format(*row) for row in rows) + "]\n"

    return cached(f"{'eased' if has_eases else 'plain'}-{count}.{ending}", make)


def dated(count: int) -> str:
    """Hourly readings of three values, from the start of 2024."""
    start = datetime.datetime(2024, 1, 1)
    rows = (f"{start + datetime.timedelta(hours=i):%Y-%m-%dT%H:%M:%SZ},{x:.3f},{y:.3f},{z:.3f}\n" for i, (_, x, y, z) in enumerate(walk(count, 3)))
    return cached(f"dated-{count}.csv", lambda: "when,a,b,c\n" + "".join(rows))


def small_files(count: int) -> list[str]:
    Path("small").mkdir(exist_ok=True)
    return [cached(f"small/{i}.txt", lambda seed=i: table_text(20, 3, seed)) for i in range(count)]


def capture(count: int) -> str:
    """Smooth motion in three dimensions, with a little noise, as a capture has."""

    def make() -> str:
        noise = random.Random(2)
        rows = (
            [i / 60] + [math.sin(i / (23 + 7 * c)) * math.cos(i / 211) + noise.gauss(0, 2e-4) for c in range(3)]
            for i in range(count)
        )
        return "".join(" ".join(f"{x:.6f}" for x in row) + "\n" for row in rows)

    return cached(f"capture-{count}.txt", make)


def character(tracks: int) -> str:
    """Ten minutes of translations, rotations and scales, with linear keys two seconds apart."""

    def track(index: int) -> dict[str, object]:
        is_rotation = index % 3 == 1
        rows = [[math.sin(x / 5) for x in row[1:]] for row in walk(301, 4 if is_rotation else 3, index)]
        sizes = [math.hypot(*row) if is_rotation else 1 for row in rows]
        return {
            "name": f"bone{index // 3}.{('translation', 'rotation', 'scale')[index % 3]}",
            "kind": "rotation" if is_rotation else "vector",
            "spline": "linear",
            "times": list(range(0, 601, 2)),
            "values": [[round(x / size, 6) for x in row] for row, size in zip(rows, sizes)],
        }

    return cached(f"character-{tracks}.json", lambda: json.dumps({"tracks": [track(i) for i in range(tracks)]}))


def json_lines(count: int) -> str:
    rows = (f'{{"t": {t:.2f}, "x": {x:.6f}, "y": {y:.6f}, "z": {z:.6f}}}\n' for t, x, y, z in walk(count, 3))
    return cached(f"keys-{count}.jsonl", lambda: "".join(rows))


def rotations(count: int) -> str:
    def row(t: float, *point: float) -> str:
        parts = [math.sin(x / 5) for x in point]
        return f"{t:.2f}," + ",".join(f"{x / math.hypot(*parts):.6f}" for x in parts) + "\n"

    return cached(f"rotations-{count}.csv", lambda: "t,qx,qy,qz,qw\n" + "".join(row(*key) for key in walk(count, 4)))


def chain(joints: int) -> str:
    """A BVH skeleton that is as deep as it has joints, with 200 frames."""
    turns = "Zrotation Xrotation Yrotation\n"
    head = f"HIERARCHY\nROOT j\n{{\nOFFSET 0 0 0\nCHANNELS 6 Xposition Yposition Zposition {turns}"
    head += "".join(f"JOINT j{i}\n{{\nOFFSET 0 1 0\nCHANNELS 3 {turns}" for i in range(1, joints)) + "}\n" * joints
    frames = (" ".join(f"{x:.3f}" for x in row[1:]) + "\n" for row in walk(200, 3 * joints + 3))
    return cached(f"chain-{joints}.bvh", lambda: f"{head}MOTION\nFrames: 200\nFrame Time: 0.1\n" + "".join(frames))


def model(nodes: int, clips: int, is_chain: bool) -> str:
    """A glTF whose clips take turns at moving and turning its nodes."""

    def make() -> str:
        data = struct.pack("<16f", 0, 1, 0, 1, 0, 0.1, 1, 0, 0, 0, 0, 1, 0, 0, 0.01, 0.99995)
        accessors = [
            {"bufferView": 0, "byteOffset": at, "componentType": 5126, "count": 2, "type": kind}
            for at, kind in ((0, "SCALAR"), (8, "VEC3"), (32, "VEC4"))
        ]
        animations = [
            {
                "samplers": [{"input": 0, "output": 1}, {"input": 0, "output": 2}],
                "channels": [
                    {"sampler": sampler, "target": {"node": node, "path": path}}
                    for node in range(clip, nodes, clips)
                    for sampler, path in enumerate(("translation", "rotation"))
                ],
            }
            for clip in range(clips)
        ]
        return json.dumps({
            "asset": {"version": "2.0"},
            "nodes": [{"children": [i + 1]} if is_chain and i + 1 < nodes else {} for i in range(nodes)],
            "animations": animations,
            "accessors": accessors,
            "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
            "buffers": [{"byteLength": len(data), "uri": "data:application/octet-stream;base64," + base64.b64encode(data).decode()}],
        })

    return cached(f"model-{nodes}-{clips}-{is_chain}.gltf", make)


def series(count: int) -> str:
    """Many series of four keys."""
    rows = (f"s{i // 4},{i % 4},{x:.3f}\n" for i, (_, x) in enumerate(walk(4 * count, 1)))
    return cached(f"series-{count}.csv", lambda: "id,t,v\n" + "".join(rows))


def lottie(count: int, kind: str) -> str:
    """Layers that turn: each by keys of its own, by those of an asset, or by those of a slot."""
    ease = {"o": {"x": 0.3, "y": 0}, "i": {"x": 0.7, "y": 1}}
    turn = {"a": 1, "k": [{"t": 0, "s": [0], **ease}, {"t": 10, "s": [90]}]}

    def layer(index: int, **members: object) -> dict[str, object]:
        return {"nm": f"l{index}", "ty": 3, "ind": index + 1, "ip": 0, "op": 11, "st": 0, "sr": 1, **members}

    def make() -> str:
        file: dict[str, object] = {"v": "5.7.0", "fr": 10, "ip": 0, "op": 10, "w": 99, "h": 99}
        if kind == "layers":
            file["layers"] = [layer(i, ks={"r": turn}) for i in range(count)]
        elif kind == "assets":
            file["layers"] = [layer(i, ty=0, ks={}, refId=f"a{i}") for i in range(count)]
            file["assets"] = [{"id": f"a{i}", "layers": [layer(0, ks={"r": turn})]} for i in range(count)]
        else:
            file["layers"] = [layer(i, ks={"r": {"sid": f"s{i}"}}) for i in range(count)]
            file["slots"] = {f"s{i}": {"p": turn} for i in range(count)}
        return json.dumps(file)

    return cached(f"lottie-{kind}-{count}.json", make)
