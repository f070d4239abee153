//! Whole fields through the clocked chip and its memory, against the field path.

use featurebox_boards::tv2000::{self, Board, FIELD_WORDS};
use featurebox_core::{Parity, Plane, PlaneMut, Yuv};
use featurebox_simd::Backend;
use featurebox_testkit::noise;
use saa4977h::raster::Raster;
use saa4977h::{Inputs, Outputs, RegisterFile, Registers, Saa4977h};

const BUSY: &str =
    "dcti_gain=5,dcti_limit=2,pk_alpha=3,pk_tau=2,uvcoring=2,ydelay_f=5,ydelay_out=6";

/// Sends four fields, and holds both showings of the second and third to the field path.
fn assert_aabb(
    mut raster: Raster,
    registers: Registers,
    (width, height): (usize, usize),
    mut tick: impl FnMut(&mut Board<Vec<u16>>, Inputs) -> Outputs,
) {
    let mut board = Board::new(vec![0; FIELD_WORDS]).unwrap();
    let mut chip = Saa4977h::new();
    board.chip_mut().set_registers(registers);
    chip.set_registers(registers);
    let mut fast = board.clone();
    let (mut shown, mut frames) = (Vec::new(), Vec::new());
    for field in 0..4 {
        let samples =
            Yuv { y: 0, u: 1, v: 2 }.map(|seed| noise::<u8>(3 * field + seed, width * height));
        let picture = samples.each_ref().map(|samples| Plane::new(samples, width, height).unwrap());
        let mut pair = [(); 2].map(|()| Yuv::splat(()).map(|()| vec![0; width * height]));
        let planes = pair.each_mut().map(|field| planes_of(field, width));
        raster.field(&registers, picture, planes, |inputs| tick(&mut board, inputs)).unwrap();
        shown.extend(pair);

        let mut frame = Yuv::splat(()).map(|()| vec![0; 2 * width * height]);
        tv2000::field(&mut chip, Backend::detect(), picture, planes_of(&mut frame, width)).unwrap();
        let mut once = Yuv::splat(()).map(|()| vec![0; width * height]);
        fast.field(Backend::detect(), picture, planes_of(&mut once, width)).unwrap();
        assert!(field == 0 || once == shown[shown.len() - 1], "the board's field path differs");
        frames.push(frame);
    }
    for (showing, clocked) in shown.iter().enumerate().take(7).skip(3) {
        let frame = &mut frames[(showing - 1) / 2];
        planes_of(frame, width).zip(clocked.each_ref()).map(|(plane, clocked)| {
            let rows = plane.as_plane().field(Parity::of_row(showing - 1)).rows();
            let wrong = rows.zip(clocked.chunks(width)).position(|(due, found)| due != found);
            assert_eq!(wrong, None, "the first wrong row of display field {showing}");
        });
    }
}

fn planes_of(samples: &mut Yuv<Vec<u16>>, width: usize) -> Yuv<PlaneMut<'_, u16>> {
    let height = samples.y.len() / width;
    samples.each_mut().map(|samples| PlaneMut::new(samples, width, height).unwrap())
}

fn registers(width: u16, height: u16, more: &str) -> Registers {
    let mut registers = Registers::RESET.with_picture(width, height).unwrap();
    registers.apply(BUSY).unwrap();
    registers.apply(more).unwrap();
    registers
}

/// Eight lines of a raster of 25.
fn short() -> (Raster, Registers, (usize, usize)) {
    let lines = "we_top=2,we_bottom=10,re_top=2,re_bottom=10,vbda_stop=2,vbda_start=10,vdfl_stop=1";
    (Raster::new(25).unwrap(), registers(720, 8, lines), (720, 8))
}

#[test]
fn full_memory_turns_50_hz_into_100_hz() {
    assert_aabb(Raster::HZ50, registers(852, 288, ""), (852, 288), Board::tick);
}

#[test]
fn compressed_fields_turn_60_hz_into_120_hz() {
    let panels = "compress=1,sidepanel_start=213,sidepanel_stop=79,sidepanel_fdel=2,overlay_y=90";
    assert_aabb(Raster::HZ60, registers(720, 243, panels), (720, 243), Board::tick);
}

#[test]
fn the_pll_can_clock_the_writing() {
    let (raster, registers, size) = short();
    assert_aabb(raster, registers, size, |board, inputs| {
        board.tick(Inputs { selclk: true, ..inputs })
    });
}

#[test]
fn lla_writes_nothing_while_the_pll_clocks_the_writing() {
    let (raster, registers, size) = short();
    assert_aabb(raster, registers, size, |board, inputs| {
        board.tick_lla(Inputs { selclk: true, ..inputs });
        board.tick_with(Inputs { selclk: true, ..inputs }, Saa4977h::tick_lld)
    });
}

/// Each display field's length, the luma of its first picture line, and how far below VDFL that line
/// is. All are in half lines. The source starts `delay` clocks after HRD; its top fields are 100, and
/// its bottom fields 200.
fn display_fields(lines: usize, delay: usize, fields: usize) -> Vec<(usize, u16, usize)> {
    let mut board = Board::new(vec![0; FIELD_WORDS]).unwrap();
    let rows = "we_top=2,we_bottom=3,re_top=2,re_bottom=3,vbda_stop=2,vbda_start=3,output_range=1";
    board.chip_mut().set_registers(registers(720, 1, rows));
    let (mut found, mut before) = (Vec::new(), board.outputs());
    for clock in 0..fields * lines * 1024 {
        let source = clock.checked_sub(delay).map_or(Inputs::default(), |clock| Inputs {
            adc: Yuv { y: [100, 200][clock / (lines * 1024) % 2], u: 128, v: 128 },
            ha: clock % 2048 < 150,
            va: clock % (lines * 1024) < 5120,
            ..Inputs::default()
        });
        let pins = board.tick(source);
        if pins.vdfl && !before.vdfl {
            found.push((clock, 0, 0));
        }
        if let Some((start, luma, below)) = found.last_mut().filter(|_| pins.re && !pins.hrd) {
            (*luma, *below) = (pins.dac.y / 4, (clock - *start) / 512 - 1);
        }
        before = pins;
    }
    found.windows(2).map(|pair| ((pair[1].0 - pair[0].0) / 512, pair[0].1, pair[0].2)).collect()
}

#[test]
fn the_aabb_raster_has_313_312_and_a_half_312_and_312_and_a_half_lines() {
    for lines in [625, 525] {
        let fields = display_fields(lines, 0, 4);
        let lengths: Vec<_> = fields.iter().rev().take(4).rev().map(|field| field.0).collect();
        assert_eq!(lengths, [lines + 1, lines, lines - 1, lines]);
    }
}

#[test]
fn a_field_and_its_repeat_lie_on_the_same_lines_at_any_phase_of_the_source() {
    for delay in [0, 2, 300, 512, 700, 1024, 1500] {
        let fields = display_fields(25, delay, 8);
        let mut places: Vec<_> = fields.iter().rev().take(8).map(|it| (it.1, it.2)).collect();
        places.sort_unstable();
        assert_eq!(places, [[(100, 4); 4], [(200, 5); 4]].concat(), "{delay}");
    }
}

#[test]
fn lla_need_not_keep_step_with_lld() {
    // LLA comes in bursts: four edges together, after eight of LLD.
    let (raster, registers, size) = short();
    let mut waiting = Vec::new();
    assert_aabb(raster, registers, size, |board, inputs| {
        let outputs = board.tick_with(inputs, Saa4977h::tick_lld);
        waiting.push(inputs);
        if waiting.len() == 8 {
            for inputs in waiting.drain(..).step_by(2) {
                board.tick_lla(inputs);
            }
        }
        outputs
    });
}
