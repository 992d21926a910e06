"""Runs commands and times them."""
import os
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parents[2]
LAST_RELEASE = "0ebd31f"


def seconds_of(command: str) -> float:
    """The wall time of a command whose output goes into a pipe that `cat` drains."""
    reader, writer = os.pipe()
    drain = subprocess.Popen(["cat"], stdin=reader, stdout=subprocess.DEVNULL)
    os.close(reader)
    words = shlex.split(command)
    time.sleep(0.002)  # so that cat has started
    start = time.perf_counter()
    process = os.posix_spawnp(words[0], words, os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, writer, 1)])
    status = os.waitpid(process, 0)[1]
    seconds = time.perf_counter() - start
    os.close(writer)
    drain.wait()
    if status != 0:
        sys.exit(f"{command} failed")
    return seconds


def medians(commands: Sequence[str], rounds: int) -> list[float]:
    """The median time of each command, over rounds in which they take turns."""
    times = [[seconds_of(command) for command in commands] for _ in range(rounds)]
    return [statistics.median(own) for own in zip(*times)]


def peak_megabytes(command: str) -> float:
    """The peak resident memory, in millions of bytes."""
    words = ["/usr/bin/time", "-f", "%M", *shlex.split(command)]
    done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    return int(done.stderr.split()[-1]) * 1024 / 1e6


def output_of(command: str) -> bytes:
    return subprocess.run(shlex.split(command), stdout=subprocess.PIPE, check=True).stdout


def last_release() -> str:
    """Builds the last release from the project's history, and returns its command."""
    if not Path(LAST_RELEASE, "build/keyspline").exists():
        Path(LAST_RELEASE).mkdir(exist_ok=True)
        output_of(f"sh -c 'git -C {ROOT} archive {LAST_RELEASE} | tar -x -C {LAST_RELEASE} && make -j2 -C {LAST_RELEASE} build/keyspline'")
    return f"{LAST_RELEASE}/build/keyspline"


def works(command: str) -> bool:
    """Whether an optional peer is installed."""
    return subprocess.run(command, shell=True, capture_output=True, check=False).returncode == 0


def check_agreement(ours: bytes, theirs: bytes, what: str) -> None:
    """Exits unless two outputs have the same numbers, to the 9 digits that they are printed with."""
    mine, peers = ours.replace(b",", b" ").split(), theirs.split()
    if not mine or len(mine) != len(peers):
        sys.exit(f"{what}: {len(mine)} numbers against {len(peers)}")
    for one, other in zip(mine, peers):
        if one != other and not abs(float(one) - float(other)) <= 2e-8 * max(1, abs(float(other))):
            sys.exit(f"{what}: {one!r} against {other!r}")
