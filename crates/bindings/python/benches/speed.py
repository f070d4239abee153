"""Times bulk calls beside the same calls in Rust, and prints Python's share of Rust's speed.

Install the package, then run `python benches/speed.py [REGEX]`. Rust and Python take turns on the
same inputs, and each keeps its shortest time. Rust calls `Model::run` or `Pipeline::push`.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

import featurebox

ROWS = 720 * 288
FRAMES = 6
TAPE = featurebox.Format(720, 576, "411", scan="tff")
# A job has this many rounds, and more until it has taken this long.
ROUNDS, SECONDS = 5, 0.7

Frames: TypeAlias = list[list[NDArray[Any]]]


class Job(NamedTuple):
    name: str
    # The peer's arguments, and the contents of its file.
    arguments: list[str]
    data: bytes
    # The same work in Python, by the name of each call that can do it.
    calls: dict[str, Callable[[], object]]


def build_peer() -> str:
    build = "cargo build --release --features extension --example peer --message-format json"
    lines = subprocess.check_output(build.split(), cwd=Path(__file__).parents[1]).splitlines()
    return next(str(path) for line in lines if (path := json.loads(line).get("executable")))


def model_job(name: str, spec: str, inputs: dict[str, NDArray[Any]]) -> Job:
    model = featurebox.Model(spec)
    rows = np.full((ROWS, len(model.inputs)), featurebox.UNDRIVEN)
    for place, port in enumerate(model.inputs.values()):
        if (values := inputs.get(port.name)) is not None:
            rows[:, place] = values * 2**port.fraction_bits if values.dtype == float else values
    out = np.zeros((ROWS, len(model.outputs)), np.int64)
    calls: dict[str, Callable[[], object]] = {
        "run_rows": partial(model.run_rows, rows, out),
        "run": partial(featurebox.Model(spec).run, **inputs),
    }
    return Job(name, ["model", spec], rows.tobytes(), calls)


def model_jobs(wanted: re.Pattern[str]) -> Iterator[Job]:
    for entry in featurebox.catalogue():
        for spec in filter(wanted.search, entry.forms):
            model = featurebox.Model(spec)
            inputs = model.stimulus(rows=ROWS)
            yield model_job(spec, spec, inputs)
            # A chip is quickest while its control pins rest, which leaves Python the least time.
            buses = {name: it for name, it in inputs.items() if model.inputs[name].bits in (4, 8)}
            if entry.kind != "block" and buses:
                yield model_job(f"{spec}, control at rest", spec, buses)


def pan() -> Frames:
    """Blotches that move to the left, with some noise. The planes are writable, as most are."""
    random = np.random.default_rng(1)
    scenes = random.integers(30, 220, (3, 72, 120), np.uint8).repeat(8, 1).repeat(8, 2)
    return [
        [
            scene[:, 3 * number :][:, : shape[1]] + random.integers(0, 6, shape, np.uint8)
            for scene, shape in zip(scenes, TAPE.shapes, strict=True)
        ]
        for number in range(FRAMES)
    ]


def process(preset: str, frames: Frames) -> None:
    deque(featurebox.Pipeline(TAPE, preset).process(frames), maxlen=0)


def video_jobs(wanted: re.Pattern[str]) -> Iterator[Job]:
    frames = pan()
    data = b"".join(plane.tobytes() for frame in frames for plane in frame)
    for preset in featurebox.presets():
        if wanted.search(name := f"preset {preset}"):
            yield Job(name, ["video", preset], data, {"process": partial(process, preset, frames)})


def shortest_times(peer: str, job: Job, file: Path) -> dict[str, float]:
    file.write_bytes(job.data)
    times: dict[str, list[float]] = defaultdict(list)
    command, end = [peer, *job.arguments, str(file)], time.monotonic() + SECONDS
    with subprocess.Popen(command, 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin and child.stdout
        while len(times["Rust"]) < ROUNDS or time.monotonic() < end:
            child.stdin.write(b"\n")
            times["Rust"].append(float(child.stdout.readline()))
            for name, call in job.calls.items():
                start = time.perf_counter()
                call()
                times[name].append(time.perf_counter() - start)
    return {name: min(seconds) for name, seconds in times.items()}


def main() -> None:
    peer, wanted = build_peer(), re.compile("".join(sys.argv[1:2]))
    shares: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for job in (job for jobs in (model_jobs, video_jobs) for job in jobs(wanted)):
            times = shortest_times(peer, job, Path(folder, "inputs"))
            print(f"{job.name:40} Rust {times['Rust'] * 1e3:8.2f} ms", end="")
            for call in job.calls:
                shares[call].append(times["Rust"] / times[call])
                print(f"   {call} {shares[call][-1]:4.0%}", end="")
            print(flush=True)
    if not shares:
        sys.exit("no job has such a name")
    for call, each in shares.items():
        reach = f"{sum(share >= 0.8 for share in each)} of {len(each)} reach 80%"
        print(f"{call}: least {min(each):.0%}, median {statistics.median(each):.0%}; {reach}")


if __name__ == "__main__":
    main()
