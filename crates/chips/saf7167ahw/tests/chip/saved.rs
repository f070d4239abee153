//! What the `serde` feature saves.

use bus_protocols::i2c::{Controller, Lines};
use featurebox_core::SplitMix64;
use featurebox_testkit::{Resumed, expect_file, saved};
use saf7167ahw::analog::{Analog, Transient};
use saf7167ahw::raster::Raster;
use saf7167ahw::{ADDRESS, Inputs, Rgb, Saf7167ahw, Volts};

#[test]
fn the_chip_resumes_in_mid_line_and_in_mid_transfer() {
    let mut chip = Resumed::new(Saf7167ahw::new(), 30);
    let mut transient = Resumed::new(Transient::new(Analog::specimen(5), 5000).unwrap(), 200);

    // Lines and transfers run throughout, in each video format and with each kind of key.
    let (mut random, mut clock) = (SplitMix64::new(1), 0);
    let mut tick = |Lines { scl, sda }| {
        let [yuv, uv, p, ..] = random.next_u64().to_le_bytes();
        let (href, extkey) = (clock % 100 < 88, p > 99);
        let inputs = Inputs { yuv, uv, href, p: p.min(9), extkey, scl, sda, ..Inputs::default() };
        let outputs = chip.step(|chip| chip.tick(inputs));
        transient.step(|transient| transient.step(outputs, Rgb::splat(Volts::ONE / 4)));
        clock += 1;
        Lines { scl: true, sda: outputs.sda_out }
    };
    for mode in 0..8 {
        let bytes = [0, mode << 5 | 0x08 | (mode % 4), mode, 9];
        Controller::new(2).write_read(ADDRESS, &bytes, &mut [], &mut tick).unwrap();
    }
    let registers = chip.step(|chip| chip.registers());
    assert_eq!((registers.kmod(), registers.kdly(), registers.kd()), (7, 7, 9));

    let raster = Raster::default().with_blanking(50).unwrap();
    let lines =
        [chip.finish(), transient.finish(), saved::settings(&registers), saved::settings(&raster)];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&registers, "fields/fmtc", 4).contains("fmtc is 4"));
    assert!(saved::refusal(&raster, "blanking", 0).contains("blanking"));
}
