from fractions import Fraction

import numpy as np
import pytest

import featurebox
from featurebox import Format, Pipeline


def joined(frames, mark=b""):
    return b"".join(mark + b"".join(plane.tobytes() for plane in frame) for frame in frames)


@pytest.mark.parametrize(("layout", "depth", "tag"), [("411", 8, "411"), ("422", 10, "422p10")])
@pytest.mark.parametrize("preset", featurebox.presets())
def test_every_preset_gives_the_bits_of_the_command(command, tape, preset, layout, depth, tag):
    format, frames = tape(5, layout, depth)
    y4m = f"YUV4MPEG2 W64 H32 F25:1 It C{tag}\n".encode() + joined(frames, b"FRAME\n")
    written = command(
        "video", "-", "-o", "-", "--preset", preset, "--field-order", "tff", stdin=y4m
    )
    made = Pipeline(format, preset).process(frames)
    assert joined(made, b"FRAME\n") == written.split(b"\n", 1)[1]


@pytest.mark.parametrize("stage", ["deinterlace", "peaking", "copy"])
def test_the_caller_may_reuse_its_arrays_and_lay_them_out_in_any_way(tape, stage):
    format, frames = tape(4, "420", 10)
    expected = joined(Pipeline(format, stages=[stage]).process(frames))

    def reused(make):
        arrays = [make(*shape) for shape in format.shapes]
        for frame in frames:
            for array, plane in zip(arrays, frame, strict=True):
                array[...] = plane
            yield arrays

    for make in (
        lambda rows, width: np.empty((rows, width), np.uint16),
        lambda rows, width: np.empty((rows, width + 5), np.uint16)[:, 2 : 2 + width],
        lambda rows, width: np.empty((rows, width), np.uint16)[::-1],
        lambda rows, width: np.empty((width, rows), np.uint16).T,
        lambda rows, width: np.empty(2 * rows * width + 1, "u1")[1:].view("u2").reshape(rows, -1),
    ):
        assert joined(list(Pipeline(format, stages=[stage]).process(reused(make)))) == expected


def test_a_read_only_plane_that_no_stage_changes_is_not_copied(tape):
    format, [frame] = tape(1)
    for plane in frame:
        plane.flags.writeable = False
    [made] = Pipeline(format, stages=["peaking"]).push(frame)
    assert [np.shares_memory(*pair) for pair in zip(made, frame, strict=True)] == [
        False,
        True,
        True,
    ]
    with pytest.raises(ValueError, match="WRITEABLE"):
        made[0].flags.writeable = True


def test_rgb_is_one_plane_of_pixels():
    white = np.full((2, 4), 235, np.uint8)
    pipeline = Pipeline(Format(4, 2, "mono", scan="progressive"), stages=["rgb"])
    [(rgb,)] = pipeline.push(white)
    assert rgb.shape == (2, 4, 3) and (rgb == 255).all()
    assert np.array_equal(Pipeline(pipeline.format, stages=["copy"]).push(rgb)[0][0], rgb)


def test_a_seek_gives_the_frames_of_an_unbroken_run(tape):
    format, frames = tape(12)
    whole, pipeline = list(Pipeline(format).process(frames)), Pipeline(format)
    first = pipeline.seek(8)
    assert 0 < first < 8 and (pipeline.output_at(8), pipeline.input_at(17)) == (16, 8)
    assert joined(pipeline.process(frames[first:])) == joined(whole[16:])


def test_a_preview_gives_the_field_order(tape):
    format, frames = tape(30, scan="unknown", rate="30000/1001")
    with pytest.raises(ValueError, match="needs the field order"):
        Pipeline(format)
    pipeline = Pipeline(format, preview=frames)
    assert pipeline.input_format.scan == "tff" and "top" in pipeline.take_notices()[0]
    assert (pipeline.format.scan, pipeline.format.rate) == ("progressive", Fraction(60000, 1001))
    with pytest.raises(TypeError, match="cannot be an iterator"):
        Pipeline(format, preview=iter(frames))
    with pytest.raises(ValueError, match="number 3, not 2"):
        Pipeline(format, preview=[frames[0][:2]])


def test_a_bad_frame_is_named_and_the_video_goes_on(tape):
    format, frames = tape(3, "422", 10)
    pipeline, (y, u, v) = Pipeline(format), frames[0]
    bright = v.copy()
    bright[3, 5] = 1024
    for frame, error, words in [
        ((y.astype(np.uint8), u, v), TypeError, "the dtype uint8, but must have uint16"),
        ((y, u.astype(">u2"), v), TypeError, "plane 1 .* the dtype >u2"),
        ((y, u, bright), ValueError, "plane 2 has 1024 at row 3, column 5, but the depth is 10"),
        ((y, y, v), ValueError, r"the shape \(32, 64\), not \(32, 32\)"),
        (y, ValueError, "number 3, not 1"),
    ]:
        with pytest.raises(error, match=words):
            pipeline.push(frame)
    assert joined(pipeline.process(frames)) == joined(Pipeline(format).process(frames))
    for late in (lambda: pipeline.push(frames[0]), pipeline.finish, lambda: pipeline.seek(0)):
        with pytest.raises(ValueError, match="make a new"):
            late()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Format(0, 2, "420"), "the width is 0"),
        (lambda: Format(2, 2, "410"), "must be one of mono, 411"),
        (lambda: Format(2, 2, "420", depth=17), "from 8 to 16"),
        (lambda: Format(2, 2, "420", rate=-25), "must be a positive number"),
        (lambda: Pipeline(Format(2, 2, "420"), "best"), "no preset `best`"),
        (lambda: Pipeline(Format(2, 2, "420"), stages=["dcti:gian=1"]), "gian"),
    ],
)
def test_a_bad_setting_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_a_push_releases_the_gil(tape, releases_the_gil):
    format, [frame] = tape(1)
    pipeline = Pipeline(format)
    pipeline.push(frame)
    assert releases_the_gil(lambda: pipeline.push(frame))
