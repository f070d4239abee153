import gc
import random
import weakref
from fractions import Fraction

import numpy as np
import pytest
import vapoursynth as vs

import featurebox
from featurebox import Pipeline
from featurebox.vapoursynth import process

core = vs.core


def clip_of(format, frames, samples=vs.YUV411P8, asked=None, **props):
    def fill(n, f):
        if asked is not None:
            asked.append(n)
        frame = f.copy()
        for index, plane in enumerate(frames[n]):
            np.copyto(np.asarray(frame[index]), plane)
        frame.props.update(props)
        return frame

    fps = {"fpsnum": format.rate.numerator, "fpsden": format.rate.denominator}
    blank = core.std.BlankClip(None, format.width, format.height, samples, len(frames), **fps)
    return core.std.ModifyFrame(blank, blank, fill)


def same(frame, planes):
    return all(np.array_equal(frame[index], plane) for index, plane in enumerate(planes))


@pytest.mark.parametrize(
    "choice",
    [{"preset": name} for name in featurebox.presets()]
    + [{"stages": ["film:pulldown=3:2"]}, {"stages": ["deinterlace", "upconvert"]}],
    ids=str,
)
def test_any_order_of_requests_gives_the_frames_of_an_unbroken_run(tape, choice):
    format, frames = tape(23, rate="30000/1001")
    whole = list(Pipeline(format, **choice).process(frames))
    clip = process(clip_of(format, frames, _FieldBased=2), **choice)
    if "film" in str(choice):
        whole.append(whole[-1])
    assert len(clip) == len(whole)
    last = len(whole) - 1
    for number in [last, last - 1, 1, last // 2, *random.Random(1).sample(range(last), 3)]:
        assert same(clip.get_frame(number), whole[number]), number
    assert all(same(*pair) for pair in zip(clip.frames(prefetch=6), whole, strict=True))


@pytest.mark.parametrize("threads", [1, 4])
def test_two_filters_in_a_row_run_on_any_number_of_threads(tape, threads):
    format, frames = tape(10, "420", 10)
    whole = Pipeline(format, stages=["deinterlace", "peaking"]).process(frames)
    before, core.num_threads = core.num_threads, threads
    clip = process(clip_of(format, frames, vs.YUV420P10), stages=["deinterlace"], scan="tff")
    made = process(clip, stages=["peaking"], scan="progressive")
    requests = [made.get_frame_async(number) for number in range(len(made))]
    assert all(same(it.result(60), planes) for it, planes in zip(requests, whole, strict=True))
    core.num_threads = before


def test_a_seek_reads_only_the_frames_around_it(tape):
    (format, frames), asked = tape(100), []
    process(clip_of(format, frames, asked=asked, _FieldBased=2)).get_frame(160)
    assert 80 in asked and set(asked) <= {0, *range(76, 85)}


def test_a_clip_that_is_dropped_in_mid_run_is_freed(tape):
    format, frames = tape(10)
    source = weakref.ref(frames[0][0])
    process(clip_of(format, frames, _FieldBased=2)).get_frame(5)
    del frames
    for _ in range(3):
        gc.collect()
    assert source() is None


def test_the_clip_and_its_frames_are_described(tape):
    format, frames = tape(30)
    source = clip_of(format, frames, _Matrix=5, _SARNum=16, _SARDen=15, _ChromaLocation=0, Own=7)
    clip = process(source)
    assert (clip.fps, clip.format.id) == (Fraction(50), vs.YUV444P8)
    props = dict(clip.get_frame(3).props)
    wanted = {"_FieldBased": 0, "_DurationDen": 50, "_Matrix": 5, "_SARNum": 16, "Own": 7}
    assert wanted.items() <= props.items() and "_ChromaLocation" not in props
    assert same(clip.get_frame(3), list(Pipeline(format).process(frames))[3])


def test_the_range_and_rgb_are_as_vapoursynth_means_them():
    grey = core.std.BlankClip(width=16, height=8, format=vs.RGB24, color=[40, 128, 200], length=1)
    for full in (0, 1):
        yuv = core.resize.Point(grey, format=vs.YUV444P8, matrix_s="170m", range=full)
        made = process(yuv, stages=["rgb"], scan="progressive")
        for clip in (made, process(made, stages=["copy"])):
            back = core.resize.Point(clip, format=vs.RGB24, range=1).get_frame(0)
            assert [back[index][0, 0] for index in range(3)] == pytest.approx([40, 128, 200], abs=2)


def test_a_clip_that_cannot_be_taken_is_named():
    with pytest.raises(ValueError, match="the clip is YUV444PS, but must have integer samples"):
        process(core.std.BlankClip(format=vs.YUV444PS))
    with pytest.raises(ValueError, match="must be constant"):
        process(core.std.BlankClip(format=vs.YUV444P8, varformat=True))
