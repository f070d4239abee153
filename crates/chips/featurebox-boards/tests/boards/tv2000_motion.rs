//! The motion-compensating board: at its pins, and what it does to pictures.

use std::cell::RefCell;

use featurebox_boards::tv2000_motion::{Board, Workspace, store_words, workspace_words};
use featurebox_boards::{Backend, LengthError, Yuv};
use featurebox_core::Parity;
use featurebox_testkit::{Resumed, Texture, expect_file, rms_error, with_noise};
use saa4977h::{Inputs, RegisterFile};

use crate::pictures::{Codes, Field, Size, samples};

const SMALL: Size = Size(48, 8);
const LARGE: Size = Size(128, 40);

#[derive(Clone)]
struct Bench {
    board: Board<Vec<u16>>,
    workspace: Workspace<Vec<i16>>,
    size: Size,
    fields: usize,
}

impl Bench {
    fn new(size: Size, chip: &str) -> Self {
        let memories = [(); 2].map(|()| vec![0; size.0 * size.1]);
        let mut board = Board::new(memories, vec![0; store_words(size.0, size.1)]).unwrap();
        board.chip_mut().set_registers(size.registers(&format!("ie2=1,{chip}")));
        let workspace = Workspace::new(Backend::detect(), vec![0; workspace_words()]).unwrap();
        Self { board, workspace, size, fields: 0 }
    }

    /// Sets fields of the converter, or else of the chip.
    fn set(&mut self, list: &str) -> &mut Self {
        let (mut converter, mut chip) = (self.board.registers(), self.board.chip().registers());
        converter.apply(list).or_else(|_| chip.apply(list)).unwrap();
        self.board.set_registers(converter);
        self.board.chip_mut().set_registers(chip);
        self
    }

    fn try_show(&mut self, field: &Field) -> Result<[Codes; 2], LengthError> {
        let (size, parity) = (self.size, Parity::of_row(self.fields));
        self.fields += 1;
        let mut shown = [size.blank(), size.blank()];
        let planes = shown.each_mut().map(|codes| size.planes_mut(codes));
        self.board.field(&mut self.workspace, size.planes(field), parity, planes).map(|()| shown)
    }

    /// The luma of the two display fields.
    fn show(&mut self, luma: Vec<u8>) -> [Vec<u8>; 2] {
        self.try_show(&self.size.grey(luma)).unwrap().map(|codes| samples(&codes.y))
    }
}

/// A field of a texture that has moved by `shift`.
fn pan(Size(width, height): Size, seed: u64, parity: usize, shift: [f64; 2]) -> Vec<u8> {
    let frame = Texture::new(seed).moved([width, 2 * height], shift);
    frame.chunks(width).skip(parity % 2).step_by(2).flatten().copied().collect()
}

#[test]
fn the_field_path_equals_tick_in_every_mode() {
    let changes = [
        "", "", "", "", "", "", "nr=1", "zoom=24", "ie2=0", "ie2=1", "", "show=2", "tile=3",
        "show=3", "show=1", "ie2=0",
    ];
    for chip in ["pk_beta=2,dcti_gain=3", "compress=1"] {
        let (mut fast, mut raster) = (Bench::new(SMALL, chip), SMALL.raster());
        let (mut clocked, mut due, mut saw_film) = (fast.clone(), None, false);
        for (number, change) in changes.into_iter().enumerate() {
            let shift = [(number / 2 * 4) as f64, 0.0];
            let field = Yuv { y: 1, u: 2, v: 3 }.map(|seed| pan(SMALL, seed, number, shift));
            let (registers, mut clock) = (SMALL.registers(chip), 0);
            let shown = SMALL.clocked(&mut raster, &registers, &field, |inputs| {
                // The converter has taken the last field by now.
                clock += 1;
                if clock == 100 {
                    clocked.set(change);
                }
                clocked.board.tick(&mut clocked.workspace, inputs)
            });
            assert!(due.is_none_or(|due| due == shown), "field {number}, {chip}");
            assert_eq!(clocked.board.registers(), fast.set(change).board.registers());
            saw_film |= fast.board.registers().film();
            due = Some(fast.try_show(&field).unwrap());
        }
        assert!(saw_film);
    }
}

/// For each display field of a pan of 4 pixels a field, how far it is from where it should be, to a
/// quarter of a pixel, and its RMS error there. Each picture lasts `hold` fields from field `start`.
fn misplacements(hold: usize, start: usize, converter: &str) -> (Vec<f64>, f64, bool) {
    let (mut bench, place) = (Bench::new(LARGE, ""), |pixels: f64| [pixels, pixels / 4.0]);
    let (mut found, mut worst) = (Vec::new(), 0.0_f64);
    bench.set(converter);
    for number in 0..11 {
        // A film picture counts as taken with its second field.
        let taken = (number + start) / hold * hold + hold - 1 - start;
        let shown = bench.show(pan(LARGE, 7, number, place(4.0 * taken as f64)));
        for (raster, shown) in shown.iter().enumerate().filter(|_| number >= 7) {
            let due = 4.0 * number as f64 - 6.0 + 2.0 * raster as f64;
            let errors = [0.0, -0.25, 0.25, -2.0, 2.0].map(|off| {
                (rms_error(shown, &pan(LARGE, 7, raster, place(due + off)), LARGE.0, 12), off)
            });
            found.push(errors.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1);
            worst = worst.max(errors[0].0);
        }
    }
    println!("hold {hold}, {converter}: RMS error up to {worst:.2}");
    (found, worst, bench.board.registers().film())
}

#[test]
fn video_and_film_move_evenly_at_100_hz() {
    for (hold, start) in [(1, 0), (2, 0), (2, 1)] {
        let (found, worst, film) = misplacements(hold, start, "");
        assert_eq!((found, film), (vec![0.0; 8], hold == 2), "{hold} from {start}");
        assert!(worst < 2.0, "{worst}");
    }
    assert!(misplacements(2, 0, "video_only=1").0.iter().any(|off| off.abs() == 2.0));
}

#[test]
fn a_still_picture_keeps_all_its_lines() {
    let (mut bench, fields) = (Bench::new(LARGE, ""), [0, 1].map(|it| pan(LARGE, 2, it, [0.0; 2])));
    for number in 0..7 {
        let shown = bench.show(fields[number % 2].clone());
        let errors = [0, 1].map(|raster| rms_error(&shown[raster], &fields[raster], LARGE.0, 0));
        assert!(number < 5 || errors.iter().all(|&error| error < 0.5), "{errors:?}");
    }
}

#[test]
fn the_converter_reduces_noise() {
    let [off, on] = ["nr=0", "nr=1"].map(|setting| {
        let (mut bench, clean) = (Bench::new(SMALL, ""), vec![120; SMALL.0 * SMALL.1]);
        bench.set(setting);
        let shown: Vec<_> =
            (0..11).map(|seed| bench.show(with_noise(&clean, 4.0, 1, seed))).collect();
        rms_error(&shown[10][1], &clean, SMALL.0, 0)
    });
    assert!(on < 0.7 * off, "{off} became {on}");
}

#[test]
fn noise_reduction_does_not_make_a_vertical_pan_look_like_film() {
    let mut bench = Bench::new(SMALL, "");
    bench.set("nr=1");
    for number in 0..10 {
        bench.show(pan(SMALL, 3, number, [0.0, number as f64]));
        assert!(!bench.board.registers().film(), "field {number}");
    }
}

#[test]
fn zoom_enlarges_the_middle_rows() {
    // Row r of the frame has the luma 40 + 8 r.
    let ramp = |parity: usize| {
        (0..SMALL.0 * SMALL.1).map(move |at| (40 + 16 * (at / SMALL.0) + 8 * parity) as u8)
    };
    let mut bench = Bench::new(SMALL, "");
    bench.set("zoom=16");
    let shown: Vec<_> = (0..6).map(|number| bench.show(ramp(number % 2).collect())).collect();
    let column: Vec<_> = (0..16).map(|row| shown[5][row % 2][row / 2 * SMALL.0]).collect();
    assert_eq!(column, Vec::from_iter((0..16).map(|row| 64 + 4 * row)));
}

#[test]
fn each_tile_keeps_the_last_field_that_ie2_let_in() {
    for (show, count) in [(2, 2), (3, 4)] {
        let (mut bench, flat) = (Bench::new(LARGE, ""), |level| vec![level; LARGE.0 * LARGE.1]);
        bench.set(&format!("show={show}"));
        // The last tile gets no picture, since IE2 is low by then.
        let mut due = vec![16; count * count];
        for (tile, level) in due.iter_mut().enumerate().rev().skip(1) {
            *level = 50 + 10 * tile as u8;
            bench.set(&format!("tile={tile}")).show(flat(*level));
        }
        for shown in bench.set("tile=15").set("ie2=0").show(flat(230)) {
            let middle = |tile: usize| {
                let (x, y) = (2 * (tile % count) + 1, 2 * (tile / count) + 1);
                shown[y * LARGE.1 / (2 * count) * LARGE.0 + x * LARGE.0 / (2 * count)]
            };
            assert_eq!(Vec::from_iter((0..count * count).map(middle)), due);
        }
    }
}

#[test]
fn without_ie2_memory_2_holds_a_still_picture_and_memory_1_stays_live() {
    let (mut bench, flat) = (Bench::new(SMALL, ""), |level| vec![level; SMALL.0 * SMALL.1]);
    bench.show(flat(80));
    assert_eq!(bench.set("ie2=0").show(flat(150)), [flat(150), flat(150)]);
    assert_eq!(bench.set("show=1").show(flat(200)), [flat(80), flat(80)]);
}

#[test]
fn a_field_that_does_not_fit_is_refused_or_shown_as_black() {
    assert!(Workspace::new(Backend::detect(), vec![0; 1000]).is_err());
    let (mut bench, size) = (Bench::new(SMALL, ""), Size(64, 8));
    let (registers, field) = (size.registers(""), size.grey(vec![99; 512]));
    bench.size = size;
    bench.board.chip_mut().set_registers(registers);
    assert!(bench.clone().try_show(&field).unwrap_err().to_string().contains("frame store"));
    let mut raster = size.raster();
    for _ in 0..3 {
        let tick = |inputs| bench.board.tick(&mut bench.workspace, inputs);
        assert!(size.clocked(&mut raster, &registers, &field, tick)[0].y.iter().all(|&y| y <= 64));
    }
    assert!(bench.board.registers().unfit());
}

#[test]
fn snert_reaches_the_converter_and_the_board_resumes_at_any_clock() {
    let Bench { board, workspace, .. } = Bench::new(SMALL, "");
    let (mut board, workspace) = (Resumed::new(board, 9000), RefCell::new(workspace));
    let (mut raster, registers) = (SMALL.raster(), SMALL.registers(""));
    for number in 0..8 {
        // Write the zoom, and in the last field read the status.
        let (address, command) = if number < 7 { (0x61, 1) } else { (0xE0, 2) };
        for (register, byte) in [(0x5D, address), (0x5E, 20 + number), (0x5F, command)] {
            board.step(|board| board.chip_mut().write_register(register, byte));
        }
        let shift = [f64::from(number / 2 * 4), 0.0];
        let (field, mut clock) = (SMALL.grey(pan(SMALL, 1, number.into(), shift)), 0);
        SMALL.clocked(&mut raster, &registers, &field, |inputs: Inputs| {
            clock += 1;
            if clock == 300 {
                board.reload();
            }
            board.step(|board| {
                let due = board.outputs();
                assert_eq!(board.tick(&mut workspace.borrow_mut(), inputs), due);
                due
            })
        });
    }
    let (converter, chip) = (board.model().registers(), board.model().chip().registers());
    assert_eq!((converter.zoom(), converter.film(), chip.snert_reply()), (26, true, 1));
    expect_file!["saved_motion.txt"].assert_eq(&board.finish());
}
