import numpy as np
import pytest

from featurebox import CaptionDecoder, subtitles

WORDS = "9420 9470 c8e9 942f " + "8080 " * 56 + "942c"
PAIRS = np.frombuffer(bytes.fromhex(WORDS), np.uint8).reshape(-1, 2)


def test_a_caption_is_shown_and_erased():
    decoder = CaptionDecoder()
    assert [decoder.step(pair) for pair in (b"\x94\x20", (0x94, 0x70), PAIRS[2])] == [False] * 3
    assert decoder.step(PAIRS[3]) and decoder.text == "Hi"
    assert decoder.rows == [" " * 32] * 14 + ["Hi".ljust(32)]
    assert decoder.run(PAIRS[4:]) == [(60, "")]
    assert CaptionDecoder("cc2").run(PAIRS) == []


def test_masked_rows_are_a_loss_of_data():
    pairs = np.ma.array(PAIRS)
    pairs[4:] = np.ma.masked
    assert CaptionDecoder().run(pairs) == [(3, "Hi"), (48, "")]


@pytest.mark.parametrize("format", ["srt", "vtt", "txt", "scc", "screens"])
def test_subtitles_are_those_of_the_command(command, tmp_path, format):
    source, output = tmp_path / "in.scc", tmp_path / f"out.{format}"
    source.write_text(f"Scenarist_SCC V1.0\n\n00:00:00;00\t{WORDS}\n")
    command("captions", source, "-o", output)
    assert subtitles(PAIRS, format) == output.read_bytes().decode() != ""


def test_the_rate_sets_the_times():
    assert "00:00:00,120 --> 00:00:02,400" in subtitles(PAIRS, rate=25)


def test_mistakes_are_named():
    with pytest.raises(TypeError, match="the dtype int64, but must have uint8"):
        subtitles(PAIRS.astype(np.int64))
    with pytest.raises(ValueError, match=r"the shape \(122,\)"):
        CaptionDecoder().run(PAIRS.ravel())
    with pytest.raises(ValueError, match="no service `all`"):
        subtitles(PAIRS, service="all")


def test_a_run_releases_the_gil(releases_the_gil):
    pairs = np.tile(PAIRS, (50, 1))
    subtitles(pairs)
    assert releases_the_gil(lambda: subtitles(pairs))
