//! Formats, widths and latencies at the pins.

use featurebox_core::SplitMix64;
use saa4977h::{ADDRESS, Inputs, Outputs, Registers, Saa4977h, Yuv};

use crate::support::{LINE, chip_with, pulses, run, sync, transfer};

/// The words on the output bus, one for each SWC cycle.
fn words(rows: Vec<Outputs>) -> Vec<Outputs> {
    rows.into_iter().filter(|row| row.swc).collect()
}

#[test]
fn output_bus_follows_table_2_one_clock_after_we() {
    // U is 0001_1011 and V is 1110_0100 in two's complement.
    let adc = |clock: usize| Yuv { y: (clock / 2) as u8, u: 0x9B, v: 0x64 };
    let mut chip = chip_with("we_top=0,we_start=50,we_stop=52,uvclcor_mode=1");
    let words = words(run(&mut chip, LINE, |clock| Inputs { adc: adc(clock), ..sync(clock) }));
    assert_eq!(pulses(&words, |word| word.we), [(206, 8)]);
    let sent: Vec<_> = words[207..212].iter().map(|word| (word.yo, word.uvo)).collect();
    assert_eq!(sent, [(200, 0b0011), (201, 0b0110), (202, 0b1001), (203, 0b1100), (204, 0b0011)]);
}

#[test]
fn compression_writes_fewer_whole_groups() {
    for (mode, stored) in [(0, 504), (1, 576)] {
        let fields = format!(
            "we_top=0,we_start=50,we_stop=218,uvclcor_mode=1,compress=1,compress_mode={mode}"
        );
        let adc = Yuv { y: 99, u: 0xC0, v: 0x80 };
        let words =
            words(run(&mut chip_with(&fields), LINE, |clock| Inputs { adc, ..sync(clock) }));
        let bursts = pulses(&words, |word| word.we);
        assert_eq!((bursts[0].0, bursts.iter().map(|&(_, len)| len).sum::<usize>()), (226, stored));
        assert!(bursts.iter().all(|&(start, len)| len % 4 == 0 && words[start + 1].uvo == 0b0100));
    }
}

#[test]
fn hdav_marks_the_first_phase_on_the_input_bus() {
    for delay in [0, 1, 6] {
        let fields = format!(
            "re_top=0,vbda_stop=0,re_start=50,re_stop=60,hdav_delay={delay},output_range=1"
        );
        // HRD rises in row 1.
        let first = 1 + 200 + delay;
        let bus = |row: usize| {
            let uvi = [0b0011, 0b0110, 0b1001, 0b1100][(row + 400 - first) % 4];
            Inputs { yi: row as u8, uvi, ..Inputs::default() }
        };
        let rows = run(&mut chip_with(&fields), 1024, bus);
        assert_eq!(pulses(&rows, |row| row.re), [(201, 40)]);
        let shown = first + Saa4977h::DISPLAY_LATENCY;
        assert_eq!(pulses(&rows, |row| row.dac.y != 64 && row.hrd), [(shown, 40)]);
        assert_eq!(rows[shown].dac, Yuv { y: 4 * first as u16, u: 4 * 0x9B, v: 4 * 0x64 });
    }
}

#[test]
fn timing_pins_have_their_stated_widths() {
    let rows = run(&mut Saa4977h::new(), 626 * 1024, sync);
    assert_eq!(pulses(&rows, |row| row.hrd)[..2], [(1, 512), (1025, 512)]);
    assert_eq!(pulses(&rows, |row| row.hdfl)[..2], [(1, 76), (1025, 76)]);
    // 64 µs, and cycles of 10 ms.
    assert_eq!(pulses(&rows, |row| row.rstw), [(1, 2048)]);
    assert_eq!(pulses(&rows, |row| row.vdfl)[..2], [(1, 2560), (320_001, 2560)]);
    assert_eq!(pulses(&rows, |row| row.swc)[..2], [(1, 1), (3, 1)]);
    assert_eq!(
        [pulses(&rows, |row| row.we).len(), pulses(&rows, |row| row.re).len()],
        [288, 2 * 288]
    );
}

#[test]
fn timing_pins_are_programmable() {
    let fields = "blnd_start=10,blnd_stop=30,hdfl_start=100,vdfl_start=3,vdfl_stop=4,ie2=1,we_top=1,we_bottom=2,re_top=2,re_bottom=3";
    let rows = run(&mut chip_with(fields), 3 * LINE, sync);
    assert_eq!(pulses(&rows, |row| row.blnd)[0], (41, 80));
    assert_eq!(pulses(&rows, |row| row.hdfl)[0], (401, 76));
    assert_eq!(pulses(&rows, |row| row.vdfl), [(3 * 512 + 1, 512)]);
    assert_eq!(pulses(&rows, |row| row.ie2), [(1, 3 * LINE - 1)]);
    assert_eq!(pulses(&rows, |row| row.we), [(LINE + 2 * (168 + 6) + 1, 2 * 832)]);
    assert_eq!(pulses(&rows, |row| row.re), [(2 * 1024 + 124 + 1, 832)]);
}

#[test]
fn selclk_chooses_between_lla_and_the_pll() {
    for period in [1990, 2110] {
        for (selclk, due) in [(false, period / 2), (true, 1024)] {
            let mut chip = Saa4977h::new();
            let inputs = |clock: usize| Inputs {
                selclk,
                ha: (clock + 700) % period < 100,
                ..Inputs::default()
            };
            let rows = run(&mut chip, 130 * period, inputs);
            assert_eq!(rows[120 * period..].iter().filter(|row| row.swc).count(), 10 * due);
            assert_eq!(chip.is_locked(), selclk);
        }
    }
}

#[test]
fn lla_makes_no_difference_while_selclk_is_high() {
    let (mut with, mut without) = (chip_with("we_top=0"), chip_with("we_top=0"));
    let mut words = 0;
    for clock in 0..4 * LINE {
        let inputs = Inputs { selclk: true, adc: Yuv::splat(clock as u8), ..sync(clock) };
        let outputs = with.tick_lld(inputs);
        assert_eq!(outputs, without.tick_lld(inputs), "at clock {clock}");
        words += usize::from(outputs.swc);
        with.tick_lla(inputs);
    }
    assert!(words.abs_diff(4 * 1024) < 4, "{words}");
}

#[test]
fn jitter_on_ha_moves_no_line() {
    const PERIOD: usize = 2060;
    const FIELD: usize = 10 * PERIOD;
    let mut random = SplitMix64::new(3);
    let jitter: Vec<usize> = (0..300).map(|_| random.below(7) as usize).collect();
    let inputs = |clock: usize| {
        let ha = (jitter[clock / PERIOD]..100).contains(&(clock % PERIOD));
        Inputs { selclk: true, ha, va: ha && clock % FIELD < PERIOD, ..Inputs::default() }
    };
    let rows = run(&mut chip_with("we_top=2,we_bottom=3"), 30 * FIELD, inputs);
    for field in rows.chunks(FIELD).skip(10) {
        let [(start, _)] = pulses(field, |row| row.we)[..] else { panic!("not one line") };
        assert!((start - 2 * PERIOD).abs_diff(354) <= 3, "WE rises at {start}");
        assert_eq!(field.iter().filter(|row| row.we && row.swc).count(), 832);
    }
}

#[test]
fn clamp_correction_is_measured_kept_and_read() {
    let mut chip = chip_with("we_top=0");
    let mut nibbles = |fields: &str, porch: Yuv<u8>| {
        chip.set_registers(crate::support::applied(chip.registers(), fields));
        let words = words(run(&mut chip, 40 * LINE, |clock| Inputs { adc: porch, ..sync(clock) }));
        let (start, _) = *pulses(&words, |word| word.we).last().unwrap();
        let sent: Vec<u8> = words[start + 1..][..4].iter().map(|word| word.uvo).collect();
        (sent, [0x63, 0x64].map(|address| chip.read_register(address).cast_signed()))
    };
    assert_eq!(nibbles("", Yuv { y: 16, u: 130, v: 125 }), (vec![0; 4], [16, -24]));
    // The correction of -2 and +3 stays, and the reserved mode acts alike.
    for mode in ["uvclcor_mode=2", "uvclcor_mode=3"] {
        assert_eq!(nibbles(mode, Yuv { y: 16, u: 131, v: 127 }), (vec![0, 0, 0, 0b0110], [24, -8]));
    }
}

#[test]
fn uvcl_tau_slows_the_measurement() {
    let after_a_line = |tau: u8| {
        let mut chip = chip_with(&format!("uvcl_tau={tau}"));
        run(&mut chip, LINE, |clock| Inputs { adc: Yuv::splat(136), ..sync(clock) });
        chip.registers().uclamp_error()
    };
    assert_eq!([0, 1, 2, 3].map(after_a_line), [16, 8, 4, 2]);
}

#[test]
fn no_pin_sequence_wedges_the_chip() {
    let line = |chip: &mut Saa4977h| {
        let inputs = |clock: usize| Inputs { adc: Yuv::splat(128), yi: 77, ..sync(clock) };
        let rows = run(chip, 30 * LINE, inputs);
        let shown = rows.iter().filter(|row| row.dac.y == 410).count();
        (
            pulses(&rows, |row| row.we).iter().filter(|&&(_, len)| len == 2 * 832).count() >= 7,
            shown > 0,
        )
    };
    for seed in 0..12 {
        let (mut chip, mut random) = (Saa4977h::new(), SplitMix64::new(seed));
        for _ in 0..4000 {
            let [y, u, v, yi, uvi, p1, bits, address] = random.next_u64().to_le_bytes();
            let [ha, va, selclk, scl, sda, snda, lla] =
                std::array::from_fn(|bit| bits >> bit & 1 == 1);
            let inputs = Inputs {
                adc: Yuv { y, u, v },
                ha,
                va,
                selclk,
                yi,
                uvi,
                scl,
                sda,
                snda,
                p1,
                rst: false,
            };
            chip.write_register(address % 0x70, y);
            for _ in 0..=random.below(24) {
                let _ = if lla { chip.tick_lla(inputs) } else { chip.tick(inputs) };
            }
        }
        run(&mut chip, 24, |_| Inputs { rst: true, ..Inputs::default() });
        transfer(&mut chip, 2, ADDRESS, &[0x3C, 0], &mut []).unwrap();
        assert_eq!(chip.registers().to_string(), Registers::RESET.to_string());
        // The field rate learnt from noise lasts until VA has been measured again.
        line(&mut chip);
        assert_eq!(line(&mut chip), (true, true), "seed {seed}");
    }
}
