import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

import featurebox

ROOT = Path(__file__).resolve().parents[4]


@pytest.fixture(scope="session")
def built():
    """Where `cargo test --workspace` leaves the programs that give Rust's answers."""
    return Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug"


@pytest.fixture(scope="session")
def command(built):
    def run(*arguments, stdin=b""):
        done = subprocess.run([built / "featurebox", *arguments], input=stdin, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout

    return run


@pytest.fixture(scope="session")
def tape():
    """Makes noisy blotches that move in each field, top field first."""

    def make(count, layout="411", depth=8, **more):
        format = featurebox.Format(64, 32, layout, depth=depth, **{"scan": "tff", **more})
        random, dtype = np.random.default_rng(1), np.uint8 if depth == 8 else np.uint16
        scene = random.integers(30, 200, (8, 16 + count)).repeat(4, 0).repeat(4, 1)

        def plane(number, shape):
            rows = [scene[y, 4 * number + y % 2 * 2 :][: shape[1]] for y in range(shape[0])]
            return ((np.array(rows) + random.integers(0, 8, shape)) << (depth - 8)).astype(dtype)

        return format, [tuple(plane(n, shape) for shape in format.shapes) for n in range(count)]

    return make


@pytest.fixture
def releases_the_gil():
    """Whether another thread gets to run during a call, when Python never switches by itself."""

    def check(call):
        has_run, go = [], threading.Event()
        other = threading.Thread(target=lambda: (go.wait(), has_run.append(True)))
        other.start()
        go.set()
        deadline = time.monotonic() + 20
        while not has_run and time.monotonic() < deadline:
            call()
        ran_during_a_call = bool(has_run)
        other.join()
        return ran_during_a_call

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    yield check
    sys.setswitchinterval(interval)
