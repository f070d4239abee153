"""Any frame of a pipeline's output, as an unbroken run would make it."""

import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from numpy.typing import NDArray

from ._native import Pipeline

Frame: TypeAlias = tuple[NDArray[Any], ...]


class Seeker:
    """Goes on from the last frame where it can, and otherwise plans again and runs up."""

    def __init__(
        self, plan: Callable[[], Pipeline], read: Callable[[int], Frame], length: int, keep: int
    ) -> None:
        """The input has `length` frames. Threads ask out of order, so `keep` outputs are kept."""
        self._plan, self._read, self._length, self._keep = plan, read, length, keep
        self._lock = threading.Lock()
        self._pipeline = plan()
        self._frames: Iterator[tuple[int, Frame]] | None = None
        self._kept: dict[int, Frame] = {}
        self._next_input = self._next_output = 0

    def frame(self, number: int) -> Frame:
        with self._lock:
            if number in self._kept:
                return self._kept[number]
            start = self._pipeline.input_at(number)
            first = self._pipeline.run_up_from(start)
            # An error leaves no run behind, so the next request starts afresh.
            frames, self._frames = self._frames, None
            if frames is None or number < self._next_output or first > self._next_input:
                # From frame 0 the run-up may be long, so make those that a step back would ask for.
                frames = self._run(start if first else max(start - self._keep, 0))
            for made, frame in frames:
                self._next_output = made + 1
                self._kept[made] = frame
                if len(self._kept) > self._keep:
                    del self._kept[next(iter(self._kept))]
                if made == number:
                    self._frames = frames
                    return frame
            # `film` keeps time to within a frame, so it may end one early.
            self._frames = frames
            return self._kept[self._next_output - 1]

    def _run(self, start: int) -> Iterator[tuple[int, Frame]]:
        pipeline = self._plan()
        self._kept.clear()
        frames = pipeline.process(self._inputs(pipeline.seek(start)))
        return enumerate(frames, pipeline.output_at(start))

    def _inputs(self, first: int) -> Iterator[Frame]:
        for number in range(first, self._length):
            self._next_input = number + 1
            yield self._read(number)
