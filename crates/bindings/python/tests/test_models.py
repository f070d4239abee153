import copy
import io
import pickle
import subprocess
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import featurebox
from featurebox import UNDRIVEN, Block, Board, Chip, Model

FORMS = {form: entry.kind for entry in featurebox.catalogue() for form in entry.forms}
CLASSES = {"block": Block, "chip": Chip, "board": Board}


@pytest.fixture(scope="module")
def rust(built):
    """Each form's input rows and output rows."""
    stream, answers = io.BytesIO(subprocess.check_output([built / "examples/rows"])), {}
    while line := stream.readline():
        spec, rows, *widths = line.decode().split()
        sizes = [8 * int(rows) * int(width) for width in widths]
        answers[spec] = [
            np.frombuffer(stream.read(n), np.int64).reshape(int(rows), -1) for n in sizes
        ]
    assert list(answers) == list(FORMS)
    return answers


def columns(model, ports, rows):
    if isinstance(model, Block):
        return dict(zip(ports, rows.T, strict=True))
    masked = zip(ports.items(), np.ma.masked_equal(rows.T, UNDRIVEN), strict=True)
    return {name: it / 2**24 if port.fraction_bits else it for (name, port), it in masked}


def listed(arrays, rows=slice(None)):
    return {name: array[rows].tolist() for name, array in arrays.items()}


@pytest.mark.parametrize("spec", FORMS)
def test_every_model_gives_the_bits_of_rust_in_ticks_and_runs_and_across_a_save(rust, spec):
    model = CLASSES[FORMS[spec]](spec)
    inputs = columns(model, model.inputs, rust[spec][0])
    expected = columns(model, model.outputs, rust[spec][1])
    middle = len(rust[spec][0]) // 2
    before, ticked, after = slice(middle), slice(middle, middle + 100), slice(middle + 100, None)

    made = model.run(**{name: it[before] for name, it in inputs.items()})
    assert listed(made) == listed(expected, before)
    rows = zip(*listed(inputs, ticked).values(), strict=True)
    ticks = [model.tick(**dict(zip(inputs, row, strict=True))) for row in rows]
    assert {name: [it[name] for it in ticks] for name in expected} == listed(expected, ticked)
    resumed = pickle.loads(pickle.dumps(model))
    made = resumed.run(**{name: it[after] for name, it in inputs.items()})
    assert listed(made) == listed(expected, after)


@pytest.mark.parametrize("spec", FORMS)
def test_every_model_gives_the_bits_of_rust_in_rows(rust, spec):
    assert np.array_equal(Model(spec).run_rows(rust[spec][0]), rust[spec][1])


def test_a_long_run_of_a_chip_is_joined_from_its_batches(rust):
    chip, rows = Chip("saa7158"), np.tile(rust["saa7158"][0], (3, 1))
    expected = columns(chip, chip.outputs, Chip("saa7158").run_rows(rows))
    assert listed(chip.run(**columns(chip, chip.inputs, rows))) == listed(expected)


def test_rows_go_into_the_callers_array_if_it_fits():
    block, rows = Block("matrix601"), np.asfortranarray([[16, 128, 128], [235, 128, 128]])
    out = np.ones((2, 3), np.int64)
    assert block.run_rows(rows, out) is out and out.tolist() == [[0] * 3, [255] * 3]
    for arguments, error, words in [
        ((rows.astype(np.uint8),), TypeError, "the dtype uint8, but must have int64"),
        ((rows.T,), ValueError, r"\(3, 2\), not \(clocks, 3\)"),
        ((rows + 30,), ValueError, "y is 265 in row 1"),
        ((np.ma.masked_equal(rows, 16),), ValueError, "masked"),
        ((rows, out[:1]), ValueError, r"\(1, 3\), not \(2, 3\)"),
        ((rows, out.tolist()), TypeError, "ndarray"),
        ((rows, rows), ValueError, "C-contiguous"),
        ((out, out), ValueError, "apart from"),
    ]:
        with pytest.raises(error, match=words):
            block.run_rows(*arguments)


def test_the_stimulus_is_that_of_vectors(rust):
    stimulus = Block("dcti").stimulus()
    assert np.array_equal(np.stack([stimulus["u"], stimulus["v"]], 1), rust["dcti"][0])


def test_a_tick_is_a_row_of_sim(command):
    chip, table = Chip("saf7167ahw"), b"YUV,R_IN\n" + b"200,0.3\n" * 40
    header, *rows = command("sim", "saf7167ahw", "-", "-o", "-", stdin=table).decode().split()
    for row in rows:
        expected = dict(zip(header.split(","), map(float, row.split(",")), strict=True))
        assert chip.tick(YUV=200, R_IN=0.3) == pytest.approx(expected, abs=1e-4)
    assert len(rows) == 40


@pytest.mark.parametrize("dtype", ["?", "u1", "i1", "u2", "i2", ">u2", "u4", "i4", "u8", "i8"])
def test_any_integers_are_taken_with_any_stride_and_shape(dtype):
    samples = np.arange(120).astype(dtype)
    odd = np.frombuffer(b"x" + samples.tobytes(), dtype, offset=1)
    for view in (samples, samples[::-3], samples.reshape(10, 12).T, odd, samples[:0]):
        made = Block("linemem", form="delay", length=0).run(din=view)["dout"]
        assert made.dtype == np.uint16 and np.array_equal(made, view)


def test_a_number_is_held_and_a_pin_that_is_left_out_idles():
    assert Block("median").run(above=[1, 5, 9], below=4, other=np.uint8(6))["dout"].tolist() == [
        4,
        5,
        6,
    ]
    chip = Chip("saa7158")
    assert chip.run(20)["Y0"].mask.all() and chip.tick()["Y0"] is None
    chip.set(feedback=True)
    assert chip.run(20)["Y0"].tolist()[-1] is not None
    assert (chip.register("feedback"), chip.fields["feedback"].value) == (1, 1)
    assert repr(chip) == "Chip('saa7158:feedback=1')"


def test_an_input_array_is_not_copied():
    block, samples = Block("linemem", form="delay"), np.zeros(2_000_000, np.uint8)
    block.run(din=samples[:1])
    tracemalloc.start()
    block.run(din=samples[::2])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000


@pytest.mark.parametrize(
    ("inputs", "error", "words"),
    [
        ({"din": np.zeros(3)}, TypeError, "din has the dtype float64, but takes integers"),
        ({"din": ["a"]}, TypeError, "the dtype <U1"),
        ({"din": [7] * 9999 + [256]}, ValueError, "256 in row 9999, but its depth is 8 bits"),
        ({"din": np.array([0, -1], np.int8)}, ValueError, "-1 in row 1"),
        ({"din": np.array([2**64 - 1])}, ValueError, str(2**64 - 1)),
        ({"din": np.ma.masked_equal([1, 2], 2)}, TypeError, "masked values"),
        ({"din": 1}, TypeError, "give the clocks"),
        ({"dim": [1]}, TypeError, "no input `dim`; the inputs are din"),
        ({"din": [1], "DIN": [1]}, TypeError, "given twice"),
        ({}, TypeError, "din is missing"),
    ],
)
def test_bad_arrays_are_refused_before_any_clock_runs(inputs, error, words):
    block = Block("peaking")
    with pytest.raises(error, match=words):
        block.run(**inputs)
    assert block.save() == Block("peaking").save()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Block("peeking"), ValueError, "no model `peeking`"),
        (lambda: Block("saa7158"), ValueError, "is a chip; use featurebox.Chip"),
        (lambda: Block("peaking", pk_beta=8), ValueError, "pk_beta"),
        (lambda: Block("peaking", pk_beta="1,pk_tau=2"), ValueError, "pk_beta"),
        (lambda: Block("peaking").tick(din=1.0), TypeError, "din is 1.0, but takes integers"),
        (lambda: Block("peaking").tick(din=2**70), ValueError, "its depth is 8 bits"),
        (lambda: Block("peaking").run([1]), TypeError, "inputs by name"),
        (lambda: Block("peaking").run(2**60, din=0), MemoryError, "no memory"),
        (lambda: Block("dcti").run(u=[1], v=[1, 2]), ValueError, r"\(1,\), but v has \(2,\)"),
        (lambda: Block("dac-model:form=response").tick(vin=0.5), TypeError, "16777216 is a volt"),
        (lambda: Chip("saa5252").tick(CVBS=float("nan")), ValueError, "-100 to 100 V"),
        (lambda: Chip("saa5252").run(CVBS=[0, np.nan, 0]), ValueError, "NaN in row 1"),
        (lambda: Chip("saa5252").run(CVBS=[0, -np.inf]), ValueError, "-inf in row 1"),
        (lambda: Chip("saa7158").register("x"), ValueError, "no register field `x`"),
        (lambda: Chip("saa7158").tick_between(), ValueError, "no second clock"),
        (lambda: Chip("saa7158").load_firmware(b"\2"), ValueError, "runs no firmware"),
        (lambda: Chip("saa7158").restore(Block("dcti").save()), ValueError, "that of dcti"),
        (lambda: Block("dcti").restore(Block("dcti").save()[:-1]), ValueError, "cut short"),
    ],
)
def test_a_mistake_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_board_is_a_chip_and_runs_firmware():
    board = Chip("tv2000")
    board.load_firmware(bytes([0x75, 0x90, 0x1A, 0x80, 0xFE]))  # MOV P1, #1AH, and then wait.
    assert copy.copy(board).run(500)["P1_OUT"][-1] == 0x1A
    assert board.hertz == 32_000_000


def test_a_run_releases_the_gil(releases_the_gil):
    model, samples = Model("peaking"), np.zeros(20_000, np.uint8)
    model.run(din=samples)
    assert releases_the_gil(lambda: model.run(din=samples))
    rows = np.zeros((20_000, 1), np.int64)
    out = model.run_rows(rows)
    assert releases_the_gil(lambda: model.run_rows(rows, out))


def test_threads_that_share_a_model_take_turns():
    delay = Block("linemem", form="delay")
    with ThreadPoolExecutor(4) as pool:
        runs = list(pool.map(lambda n: delay.run(50_000, din=n)["dout"], range(8)))
    assert all((run[1:] == number).all() for number, run in enumerate(runs))
