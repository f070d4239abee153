//! What the `serde` feature saves.

use bus_protocols::i2c::{Controller, Lines};
use featurebox_core::SplitMix64;
use featurebox_testkit::{Resumed, expect_file, saved};
use saa4977h::analog::{self, Analog, Kilohms, clamp};
use saa4977h::raster::Raster;
use saa4977h::{ADDRESS, Inputs, Volts, Yuv};

use crate::support::{chip_with, sync};

const FIELDS: &str = "we_top=0,re_top=0,vbda_stop=0,compress=1,dcti_gain=5,pk_beta=4,agc_y=40";

/// Video and I2C run throughout, so that every save falls within a line and a transfer.
fn busy_run(selclk: bool) -> [String; 2] {
    let (mut chip, mut analog) =
        (Resumed::new(chip_with(FIELDS), 500), Resumed::new(Analog::specimen(5), 900));
    let (mut random, mut clock, mut saves_in_snert) = (SplitMix64::new(1), 0, 0);
    let mut tick = |Lines { scl, sda }| {
        let [yi, uvi, level, ..] = random.next_u64().to_le_bytes();
        let source = [Yuv::splat(Volts::ONE / 256 * i32::from(level)); 2];
        let adc = analog.step(|analog| analog.convert(chip.model(), source));
        if chip.model().peripherals().snert_busy() && clock % 211 == 0 {
            chip.reload();
            saves_in_snert += 1;
        }
        let inputs = Inputs { adc, yi, uvi: uvi % 16, scl, sda, selclk, ..sync(clock) };
        let outputs = chip.step(|chip| chip.tick(inputs));
        clock += 1;
        Lines { scl: outputs.scl_out, sda: outputs.sda_out }
    };
    for data in 1..=6 {
        // A SNERT write, and then its data read back over I2C.
        let (mut controller, mut reply) = (Controller::new(8), [0]);
        controller.write_read(ADDRESS, &[0x5D, 0x12, data, 1], &mut [], &mut tick).unwrap();
        controller.write_read(ADDRESS, &[0x60], &mut reply, &mut tick).unwrap();
        assert_eq!(reply, [data]);
    }
    assert!(saves_in_snert >= 6);
    [chip.finish(), analog.finish()]
}

#[test]
fn the_chip_resumes_in_mid_line_and_in_mid_transfer() {
    let registers = chip_with(FIELDS).registers();
    let lines = [
        busy_run(false),
        busy_run(true),
        [saved::settings(&registers), saved::state(&Raster::HZ60)],
    ]
    .concat();
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&registers, "fields/pk_beta", 8).contains("pk_beta is 8"));
}

#[test]
fn settings_can_be_read_back() {
    let clamps = Yuv { y: 1, u: 2, v: 3 }
        .map(|it| clamp::Settings::default().with_leakage_nanoamps(it).unwrap());
    assert_eq!(Analog::ideal().with_clamps(clamps).clamps(), clamps);
    assert_eq!(Raster::new(77).unwrap().lines(), 77);
    assert_eq!(analog::load_kilohms(Kilohms::ZERO, Kilohms::lit("2")), Ok(analog::typical()));
}
