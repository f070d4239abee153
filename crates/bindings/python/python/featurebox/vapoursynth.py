"""The video pipeline as a VapourSynth filter."""

from collections.abc import Iterator, MutableMapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import vapoursynth as vs

from ._native import Format, Pipeline
from ._seeking import Frame, Seeker

__all__ = ["process"]

# By the subsampling across and down, as powers of 2.
_LAYOUTS = {(0, 0): "444", (1, 0): "422", (1, 1): "420", (2, 0): "411"}
# By the values of the frame properties.
_SCANS = {0: "progressive", 1: "bff", 2: "tff"}
_SITINGS = {0: "left", 1: "centre", 2: "topleft"}
_MATRICES = {1: "bt709", 5: "bt601", 6: "bt601", 9: "bt2020"}
# R74 replaced the property for the range with one that counts the other way.
_RANGE, _RANGES = (
    ("_Range", {0: "limited", 1: "full"})
    if vs.__version__.release_major >= 74
    else ("_ColorRange", {0: "full", 1: "limited"})
)


def process(
    clip: vs.VideoNode,
    preset: str | None = None,
    *,
    stages: Sequence[str] | None = None,
    scan: str | None = None,
) -> vs.VideoNode:
    """The clip after the stages of `preset` and then `stages`, or with neither those of "restore".

    Each frame is the one that an unbroken run gives, in whatever order they are asked for. `scan`
    is "tff", "bff" or "progressive". Without it, `_FieldBased` gives the order, and if that names
    none the pictures are analysed.
    """
    source = _Source(clip)
    planned = Pipeline(_format_of(clip, scan), preset, stages=stages, preview=source)
    for notice in planned.take_notices():
        vs.core.log_message(vs.MESSAGE_TYPE_INFORMATION, f"featurebox: {notice}")
    taken, made = planned.input_format, planned.format
    seeker = Seeker(
        lambda: Pipeline(taken, preset, stages=stages, preview=source),
        source.read,
        clip.num_frames,
        keep=2 * vs.core.num_threads + 4,
    )

    def fill(n: int, f: vs.VideoFrame) -> vs.VideoFrame:
        planes, frame = seeker.frame(n), f.copy()
        if made.layout == "rgb":
            planes = tuple(np.moveaxis(planes[0], 2, 0))
        for index, plane in enumerate(planes):
            np.copyto(np.asarray(frame[index]), plane)
        frame.props.update(clip.get_frame(planned.input_at(n)).props)
        _describe(frame.props, made, taken)
        return frame

    blank = _blank(made, planned.output_at(clip.num_frames))
    return vs.core.std.ModifyFrame(blank, blank, fill)


class _Source:
    """A clip's frames as planes, which lie in VapourSynth's memory unless they are RGB."""

    def __init__(self, clip: vs.VideoNode) -> None:
        self._clip = clip

    def read(self, number: int) -> Frame:
        frame = self._clip.get_frame(number)
        planes = tuple(np.asarray(frame[index]) for index in range(frame.format.num_planes))
        return (np.dstack(planes),) if frame.format.color_family == vs.RGB else planes

    def __iter__(self) -> Iterator[Frame]:
        return map(self.read, range(self._clip.num_frames))


def _format_of(clip: vs.VideoNode, scan: str | None) -> Format:
    samples = clip.format
    if not (samples and samples.id and clip.width and clip.fps):
        raise ValueError("the clip's format, size and frame rate must be constant")
    layout = {vs.GRAY: "mono", vs.RGB: "rgb"}.get(samples.color_family)
    layout = layout or _LAYOUTS.get((samples.subsampling_w, samples.subsampling_h))
    if layout is None or samples.sample_type != vs.INTEGER:
        raise ValueError(
            f"the clip is {samples.name}, but must have integer samples, and be grey, RGB, 4:1:1, "
            "4:2:0, 4:2:2 or 4:4:4"
        )
    props = clip.get_frame(0).props
    aspect = props.get("_SARNum", 0), props.get("_SARDen", 0)
    return Format(
        clip.width,
        clip.height,
        layout,
        depth=samples.bits_per_sample,
        # Source filters also say 0 where they do not know, so it is not trusted.
        scan=scan or _SCANS.get(props.get("_FieldBased") or -1, "unknown"),
        rate=clip.fps,
        range=_RANGES.get(props.get(_RANGE)),
        siting=_SITINGS.get(props.get("_ChromaLocation"), "left"),
        matrix=_MATRICES.get(props.get("_Matrix")),
        aspect=Fraction(*aspect) if all(aspect) else None,
    )


def _blank(made: Format, length: int) -> vs.VideoNode:
    family = {"mono": vs.GRAY, "rgb": vs.RGB}.get(made.layout, vs.YUV)
    across, down = next((key for key, it in _LAYOUTS.items() if it == made.layout), (0, 0))
    return vs.core.std.BlankClip(
        width=made.width,
        height=made.height,
        format=vs.core.query_video_format(family, vs.INTEGER, made.depth, across, down).id,
        length=length,
        fpsnum=made.rate.numerator,
        fpsden=made.rate.denominator,
        keep=True,
    )


def _describe(props: MutableMapping[str, Any], made: Format, taken: Format) -> None:
    """Corrects the properties that a frame has inherited from the input."""
    for name in ("_ChromaLocation", "_FieldBased", "_AbsoluteTime", "_Combed", _RANGE):
        props.pop(name, None)
    props["_DurationNum"], props["_DurationDen"] = made.rate.denominator, made.rate.numerator
    named = [("_FieldBased", _SCANS, made.scan), (_RANGE, _RANGES, made.range)]
    if made.layout in ("411", "420", "422"):
        named.append(("_ChromaLocation", _SITINGS, made.siting))
    for name, words, word in named:
        props.update((name, code) for code, it in words.items() if it == word)
    if made.aspect:
        props["_SARNum"], props["_SARDen"] = made.aspect.as_integer_ratio()
    if made.layout == "rgb":
        props["_Matrix"] = 0
    elif taken.layout == "rgb":
        props.pop("_Matrix", None)
