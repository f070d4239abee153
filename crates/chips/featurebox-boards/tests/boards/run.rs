//! Each board's `run` against its `tick`.

use std::cell::RefCell;

use featurebox_boards::tv2000_motion::{Workspace, store_words, workspace_words};
use featurebox_boards::{Backend, FieldOrder, Yuv, tv1994, tv2000, tv2000_motion, tv2000_nr};
use featurebox_core::SplitMix64;
use featurebox_testkit::run::{assert_same_run, byte, check_runs, i2c_traffic, one_in};
use featurebox_testkit::samples;
use saa4977h::{Inputs, RegisterFile, Saa4977h};

use crate::pictures::Size;

/// H and V for `fields` fields of `half_lines` each. Now and then a half line is cut short.
fn sync(
    random: &mut SplitMix64,
    half_line: usize,
    half_lines: usize,
    fields: usize,
) -> Vec<[bool; 2]> {
    let mut levels = Vec::new();
    for half in 0..fields * half_lines {
        let len =
            if one_in(random, 40) { random.below(half_line as u32) as usize } else { half_line };
        levels.extend((0..len).map(|clock| [half % 2 == 0 && clock < 150, half % half_lines < 3]));
    }
    levels
}

#[test]
fn tv1994_runs_as_it_ticks() {
    use tv1994::{Board, Inputs, Settings};
    check_runs(8, |random| {
        let (width, panel) = (4 + 4 * random.below(180) as usize, 4 * random.below(9) as usize);
        let settings = Settings::new(width, 48, FieldOrder::TopFirst, saa7158::Registers::RESET);
        let settings = settings.unwrap().with_panel(panel).unwrap().with_raster(880, 125).unwrap();
        let board = Board::new(&settings, [(); 2].map(|()| vec![0; width * 24])).unwrap();
        let sync = sync(random, 880, 125, 3);
        let data = [(); 4].map(|()| samples::<u8>(random, sync.len()));
        let pins = |(clock, [href, va]): (usize, [bool; 2])| {
            let [y, uv, y2, uv2] = data.each_ref().map(|it| it[clock]);
            Inputs { y, uv, y2, uv2, href, va }
        };
        let inputs = Vec::from_iter(sync.iter().copied().enumerate().map(pins));
        let write = |board: &mut Board<_>, random: &mut _| {
            let mut registers = saa7158::Registers::RESET;
            for address in [1, 2, 3, 4, 5, 6, 0x7C + byte(random) % 4] {
                registers.write(address, byte(random));
            }
            board.set_registers(registers.with_yuv444(one_in(random, 5)));
        };
        assert_same_run(random, (board, &inputs), write, Board::tick, Board::run)
    });
}

const SIZE: Size = Size(96, 8);
const WORDS: usize = SIZE.0 * SIZE.1;

/// Short fields of video, with writes to the chip and to the noise-reducing memory on the I2C bus.
fn video(random: &mut SplitMix64) -> Vec<Inputs> {
    let (sync, selclk) = (sync(random, 1024, 25, 5), one_in(random, 3));
    let bus = i2c_traffic(random, sync.len(), |it| match it.below(3) {
        0 => vec![saa4977h::ADDRESS << 1, 0x36 + byte(it) % 5, byte(it)],
        1 => vec![tv2000_nr::ADDRESS << 1, byte(it) % 7, byte(it)],
        _ => vec![tv2000_nr::ADDRESS << 1 | 1, u8::MAX],
    });
    let adc = Yuv::splat(()).map(|()| samples::<u8>(random, sync.len()));
    let pins = |(clock, ([ha, va], [scl, sda])): (usize, ([bool; 2], [bool; 2]))| {
        let adc = adc.each_ref().map(|codes| codes[clock]);
        Inputs { adc, ha, va, selclk, scl, sda, ..Inputs::default() }
    };
    sync.into_iter().zip(bus).enumerate().map(pins).collect()
}

/// New processing, and now and then a SNERT write to the converter or a change on port 1.
fn write(chip: &mut Saa4977h, random: &mut SplitMix64) {
    chip.set_registers(SIZE.registers("ie2=1").with_compress(one_in(random, 20)));
    (0x33..=0x3A).for_each(|address| chip.write_register(address, byte(random) & !0x20));
    match random.below(8) {
        0 => chip.peripherals_mut().snert_write(0x60 + byte(random) % 3, byte(random)),
        1 => chip.peripherals_mut().set_p1_latch(byte(random)),
        _ => {}
    }
}

#[test]
fn tv2000_runs_as_it_ticks() {
    use tv2000::Board;
    check_runs(6, |random| {
        let (board, inputs) = (Board::new(vec![0; WORDS]).unwrap(), video(random));
        let write = |board: &mut Board<_>, random: &mut _| write(board.chip_mut(), random);
        assert_same_run(random, (board, &inputs), write, Board::tick, Board::run)
    });
}

#[test]
fn tv2000_nr_runs_as_it_ticks() {
    use tv2000_nr::Board;
    check_runs(6, |random| {
        let (board, inputs) = (Board::new(vec![0; WORDS]).unwrap(), video(random));
        let write = |board: &mut Board<_>, random: &mut _| write(board.chip_mut(), random);
        assert_same_run(random, (board, &inputs), write, Board::tick, Board::run)
    });
}

#[test]
fn tv2000_motion_runs_as_it_ticks() {
    use tv2000_motion::Board;
    let workspace =
        RefCell::new(Workspace::new(Backend::detect(), vec![0; workspace_words()]).unwrap());
    check_runs(4, |random| {
        let store = vec![0; store_words(SIZE.0, SIZE.1)];
        let (board, inputs) = (Board::new([(); 2].map(|()| vec![0; WORDS]), store), video(random));
        assert_same_run(
            random,
            (board.unwrap(), &inputs),
            |board, random| write(board.chip_mut(), random),
            |board, inputs| board.tick(&mut workspace.borrow_mut(), inputs),
            |board, backend, inputs, outputs| {
                board.run(&mut workspace.borrow_mut(), backend, inputs, outputs)
            },
        )
    });
}
