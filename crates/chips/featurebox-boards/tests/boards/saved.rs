//! What the `serde` feature saves.

use bus_protocols::i2c::{Controller, Lines};
use featurebox_boards::{Backend, FieldOrder, Plane, Yuv, saa4977h, saa7158, tv1994, tv2000};
use featurebox_testkit::{Resumed, expect_file, noise, saved};

/// The board runs a field at a time, so it is saved between its writes and reads.
fn tv1994_run() -> [String; 2] {
    let registers = saa7158::Registers::RESET.with_feedback(true).with_median(true);
    let settings = tv1994::Settings::new(64, 16, FieldOrder::BottomFirst, registers).unwrap();
    let settings = settings.with_panel(8).unwrap();
    let board = tv1994::Board::new(&settings, [vec![0; 512], vec![0; 512]]).unwrap();
    let mut board = Resumed::new(board, 2);
    for field in 0..12 {
        // Film, which the board can find only if it remembers the last four fields.
        let samples = noise(field / 2, 512);
        let planes = Yuv { y: 64, u: 16, v: 16 }
            .map(|width| Plane::new(&samples[..width * 8], width, 8).unwrap());
        board.step(|board| board.write(Backend::detect(), planes).unwrap());
        for _ in 0..2 {
            board.step(|board| {
                let mut shown = Vec::new();
                let show = |row, codes: saa7158::Codes<&[u16], &[u8]>| {
                    shown.push((row, codes.y.to_vec(), [codes.u, codes.v].concat()));
                };
                board.read(Backend::detect(), show).unwrap();
                shown
            });
        }
    }
    assert_eq!(board.model().mode(), tv1994::Mode::Film);
    assert!(saved::refusal(&settings, "width", 66).contains("whole chroma samples"));
    [board.finish(), saved::settings(&settings.with_film(false))]
}

/// Video and I2C run throughout, so that every save falls within a line and a transfer.
fn tv2000_run() -> String {
    let mut board = tv2000::Board::new(vec![0; 1500]).unwrap();
    let registers = saa4977h::Registers::RESET.with_we_top(0).unwrap().with_re_top(2).unwrap();
    board.chip_mut().set_registers(registers.with_vbda_stop(0).unwrap());
    let mut board = Resumed::new(board, 700);
    let (mut samples, mut codes) = (noise(1, 20_000).into_iter().enumerate(), Vec::new());
    let mut tick = |Lines { scl, sda }| {
        let (clock, sample) = samples.next().unwrap();
        let (adc, ha, va) = (Yuv::splat(sample), clock % 2048 < 150, clock < 100);
        let inputs = saa4977h::Inputs { adc, ha, va, scl, sda, ..Default::default() };
        let outputs = board.step(|board| board.tick(inputs));
        codes.push(outputs.dac.y);
        Lines { scl: outputs.scl_out, sda: outputs.sda_out }
    };
    for peaking in 0..8 {
        Controller::new(12)
            .write_read(saa4977h::ADDRESS, &[0x38, peaking], &mut [], &mut tick)
            .unwrap();
    }
    codes.dedup();
    assert!(codes.len() > 1000, "the picture comes through the memory");
    assert_eq!(board.model().chip().registers().pk_alpha(), 7);
    board.finish()
}

#[test]
fn both_boards_resume() {
    let lines = [tv1994_run().concat(), tv2000_run()];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
}
