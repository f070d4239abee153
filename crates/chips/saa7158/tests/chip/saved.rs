//! What the `serde` feature saves.

use bus_protocols::serial::{Command, Controller, Lines, Protocol};
use featurebox_core::SplitMix64;
use featurebox_testkit::{Resumed, expect_file, saved};
use saa7158::Inputs;
use saa7158::analog::{Analog, Transient};
use saa7158::raster::Raster;

use crate::chip;

#[test]
fn the_chip_resumes_in_mid_line_and_in_mid_transfer() {
    let analog = Analog::specimen(5).with_supply_millivolts(5100).unwrap();
    let analog = analog.with_current_microamps(250).unwrap();
    let chip = chip("feedback=1,zoom=24,gain=2,wg=2,pixrep=1").with_memory_latency(3).unwrap();
    let mut chip = Resumed::new(chip, 150);
    let mut transient = Resumed::new(Transient::new(analog.clone(), 5000).unwrap(), 500);

    // Lines and transfers run throughout, so that every save falls within both.
    let (mut controller, mut random, mut clock) =
        (Controller::new(Protocol::Uart0, 8), SplitMix64::new(1), 0);
    let mut tick = |bus: Lines| {
        let (bln, re) = (clock % 200 < 170, (8..160).contains(&(clock % 200)));
        let inputs = Inputs {
            bln,
            re1_in: re,
            re2_in: re,
            rstr: bus.reset,
            upcl: bus.clock,
            upda: bus.data,
            ..Inputs::default()
        };
        let inputs = inputs.with_words([(); 2].map(|()| random.below(1 << 12) as u16));
        let outputs = chip.step(|chip| chip.tick(inputs));
        transient.step(|transient| transient.step(outputs));
        clock += 1;
        outputs.upda_out
    };
    for round in 0..8 {
        controller.run(Command::Write { address: 0x06, data: 0x17 * round }, &mut tick);
        controller.run(Command::Write { address: 0x7C | (round % 4), data: 0 }, &mut tick);
        controller.run(Command::Reset, &mut tick);
        let corr = [0x80, 0x81].map(|address| controller.run(Command::Read { address }, &mut tick));
        assert!(corr != [0; 2] && corr != [0xFF; 2], "the movie phase reads as {corr:?}");
    }
    let registers = chip.step(|chip| chip.registers());
    assert_eq!((registers.coring(), registers.median()), (2, true));

    let raster = Raster::default().with_blanking(50).unwrap();
    let lines = [
        chip.finish(),
        transient.finish(),
        saved::settings(&registers),
        saved::settings(&analog),
        saved::settings(&raster),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&registers, "fields/zoom", 32).contains("zoom is 32"));
    assert!(saved::refusal(&analog, "supply_millivolts", 3300).contains("VDDA4"));
    assert!(saved::refusal(&raster, "blanking", 0).contains("blanking"));
}
