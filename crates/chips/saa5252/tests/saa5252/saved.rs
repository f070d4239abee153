//! What the `serde` feature saves.

use bus_protocols::i2c::{Controller, Lines};
use featurebox_testkit::{Resumed, expect_file, saved};
use saa5252::analog::Analog;
use saa5252::raster::Raster;
use saa5252::{ADDRESS, Inputs, Saa5252, Scan, Volts};

use crate::{HI, PAINT_ON, chip, text};

#[test]
fn the_chip_resumes_in_mid_line_and_in_mid_transfer() {
    let start = chip("m=3,wide=1");
    let (registers, raster) = (start.registers(), Raster::default());
    let pairs = [PAINT_ON, PAINT_ON, HI];
    let mut video = pairs
        .into_iter()
        .flat_map(|pair| raster.frame(registers, [Some(pair), None]))
        .enumerate()
        .peekable();

    // The data bytes are polled throughout, so that every save falls within a line and a transfer.
    let (mut chip, mut lit, mut reply) = (Resumed::new(start, 80_000), 0, [0; 2]);
    while video.peek().is_some() {
        let tick = |Lines { scl, sda }| {
            let (clock, inputs) = video.next().unwrap_or_default();
            if clock % saa5252::raster::FRAME_CLOCKS == MID_LINE_21 {
                chip.reload();
            }
            let outputs = chip.step(|chip| chip.tick(Inputs { scl, sda, ..inputs }));
            lit += usize::from(outputs.g);
            Lines { scl: true, sda: outputs.sda_out }
        };
        Controller::new(30).write_read(ADDRESS, &[0x81], &mut reply, tick).unwrap();
    }
    assert_eq!((&reply, chip.step(|chip| text(chip)).as_str(), lit > 0), (b"Hi", "Hi", true));

    let raster = raster.with_scan(Scan::DoubleField).with_data_line(22).unwrap();
    let picture = saved::state(&chip.step(|chip| Saa5252::picture(chip)));
    let lines = [chip.finish(), picture, saved::settings(&registers), saved::settings(&raster)];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&registers, "fields/m", 4).contains("m is 4"));
    assert!(saved::refusal(&raster, "data_line", 0).contains("data line"));
    let analog = Analog { rgbref: Volts::ONE, ..Analog::default() };
    assert_eq!(saved::reloaded(&analog), analog);
}

/// The clock at which half of a frame's first pair has arrived.
const MID_LINE_21: usize = 20 * 763 + 500;
