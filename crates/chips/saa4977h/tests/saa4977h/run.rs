//! `run` against `tick`.

use featurebox_core::SplitMix64;
use featurebox_testkit::run::{assert_same_run, byte, check_runs, held, i2c_traffic, one_in};
use featurebox_testkit::samples;
use saa4977h::{ADDRESS, Backend, Inputs, Outputs, Saa4977h, Sequence, Yuv};

use crate::support::{applied, chip_with};

const CLOCKS: usize = 30_000;

/// Random registers, with vertical windows that a short run reaches, and now and then a SNERT
/// transfer, a change on port 1 or a watchdog that is about to bite.
fn write(chip: &mut Saa4977h, random: &mut SplitMix64) {
    (0x30..=0x5E).for_each(|address| chip.write_register(address, byte(random)));
    let [top, bottom, step] = [2, 40, 9].map(|bound| random.below(bound));
    let [standby, fill] = [(); 2].map(|()| u8::from(one_in(random, 12)));
    let rows = format!(
        "we_top={top},we_bottom={bottom},re_top={top},re_bottom={bottom},vbda_stop={top},\
         vbda_start={bottom},vdfl_start={top},vdfl_stop={step},standby_f={standby},fill_mem={fill}"
    );
    chip.set_registers(applied(chip.registers(), &rows));
    match random.below(12) {
        0 => chip.write_register(0x5F, 1 + byte(random) % 2),
        1 => chip.peripherals_mut().set_p1_latch(byte(random)),
        2 => {
            chip.peripherals_mut().watchdog_mut().start();
            chip.peripherals_mut().watchdog_mut().reload(u8::MAX);
        }
        _ => {}
    }
}

fn pins(random: &mut SplitMix64, len: usize) -> Vec<Inputs> {
    let [ha, va, selclk] = [12, 14, 15].map(|bits| held(random, (len, bits), |it| one_in(it, 2)));
    let rst = held(random, (len, 10), |it| one_in(it, 150));
    let p1 = held(random, (len, 15), byte);
    let bus = i2c_traffic(random, len, |it| match one_in(it, 4) {
        true => vec![ADDRESS << 1 | 1, u8::MAX],
        false => vec![ADDRESS << 1, 0x30 + byte(it) % 0x14, byte(it)],
    });
    let data = [(); 6].map(|()| samples::<u8>(random, len));
    let pins = |clock: usize| {
        let ([y, u, v, yi, uvi, snda], [scl, sda]) =
            (data.each_ref().map(|it| it[clock]), bus[clock]);
        let [ha, va, selclk, rst] = [&ha, &va, &selclk, &rst].map(|levels| levels[clock]);
        let (adc, snda, p1) = (Yuv { y, u, v }, snda & 1 == 1, p1[clock]);
        Inputs { adc, ha, va, selclk, yi, uvi, scl, sda, snda, p1, rst }
    };
    (0..len).map(pins).collect()
}

#[test]
fn run_equals_tick() {
    check_runs(60, |random| {
        let sequence = if one_in(random, 2) { Sequence::Aabb } else { Sequence::Abab };
        let (chip, inputs) = (Saa4977h::new().with_sequence(sequence), pins(random, CLOCKS));
        assert_same_run(random, (chip, &inputs), write, Saa4977h::tick, Saa4977h::run)
    });
}

/// Without sync the counters run out, and the watchdog resets the chip within what would be a stretch.
#[test]
fn run_equals_tick_while_no_control_pin_moves() {
    let (mut ticked, random) = (chip_with("pk_alpha=3"), &mut SplitMix64::new(1));
    ticked.peripherals_mut().watchdog_mut().start();
    ticked.peripherals_mut().watchdog_mut().reload(254);
    let pins = |clock: usize| {
        let (ha, va) = (clock < 9, clock < 9);
        Inputs { adc: Yuv::splat(byte(random)), yi: byte(random), ha, va, ..Inputs::default() }
    };
    let (mut ran, inputs) = (ticked.clone(), Vec::from_iter((0..140_000).map(pins)));
    let mut outputs = vec![Outputs::default(); inputs.len()];
    let in_stretches = ran.run(Backend::detect(), &inputs, &mut outputs).unwrap();
    assert!(inputs.iter().map(|&pins| ticked.tick(pins)).eq(outputs));
    assert!(ran == ticked && ran.registers().pk_alpha() == 0);
    assert!(in_stretches > inputs.len() - 100, "{in_stretches}");
}
