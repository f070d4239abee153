use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use featurebox_testkit::{Response, noise, response};
use saa7158::{Inputs, Saa7158};

use crate::{active, chip, idle, luma_line, pulse_rstr, run};

/// The 8-bit luma shown for a flat line.
fn flat(chip: &mut Saa7158, y1: u8, y2: u8) -> u16 {
    luma_line(chip, &[y1; 16], y2)[8] / 2
}

/// The lines shown from a memory whose lines rise by 16, and which moves on as RE1_OUT tells it to.
/// Also how many lines it gave.
fn zoomed(chip: &mut Saa7158, lines: usize) -> (Vec<u16>, usize) {
    let (mut shown, mut read) = (Vec::new(), 0);
    for _ in 0..lines {
        let line = [Inputs { y1: (16 * read) as u8, ..active() }; 16];
        let outputs: Vec<_> =
            line.into_iter().chain([idle(); 40]).map(|it| chip.tick(it)).collect();
        assert_eq!(outputs.iter().filter(|it| it.re2_out).count(), 16);
        let enabled = outputs.iter().filter(|it| it.re1_out).count();
        assert!(enabled == 0 || enabled == 16);
        read += enabled / 16;
        shown.push(outputs[Saa7158::LATENCY + 8].ay / 2);
    }
    (shown, read)
}

fn peaking(fields: &str, frequency: f64) -> Response {
    response(frequency, |cosine| {
        let line: Vec<_> = cosine.iter().map(|x| (128.0 + 50.0 * x).round() as u8).collect();
        let codes = luma_line(&mut chip(fields), &line, 0);
        codes.into_iter().map(|code| (f64::from(code) / 2.0 - 128.0) / 50.0).collect()
    })
}

#[test]
fn field1_selects_the_memory() {
    assert_eq!(flat(&mut chip("field1=1"), 50, 200), 50);
    assert_eq!(flat(&mut chip("field1=0"), 50, 200), 200);
    let nibbles = Inputs { uv1: 0b1100, uv2: 0b0011, ..active() };
    let chroma = |fields| run(&mut chip(fields), [nibbles; 4]).pop().map(|it| (it.u, it.v));
    assert_eq!([chroma("field1=1"), chroma("field1=0")], [Some((255, 0)), Some((0, 255))]);
}

#[test]
fn the_line_memory_delays_by_a_line_from_each_rise_of_re() {
    // At a zoom of 2, the second line shown is the mean of the first two read.
    let (mut chip, line) = (chip("zoom=16"), noise::<u8>(1, 852));
    luma_line(&mut chip, &line, 0);
    let panel = [Inputs { bln: true, ..idle() }; 8];
    let shown = run(&mut chip, panel.into_iter().chain([active(); 852]));
    for (shown, delayed) in shown[8..].iter().zip(line) {
        assert_eq!(shown.y / 2, u16::from(delayed).div_ceil(2));
    }
}

#[test]
fn the_line_memory_stops_and_holds_after_852_words() {
    let mut chip = chip("zoom=16");
    luma_line(&mut chip, &[&[20; 851][..], &[100], &[200; 48]].concat(), 0);
    assert_eq!(luma_line(&mut chip, &[0; 900], 0)[850..], [&[20][..], &[100; 49]].concat());
}

#[test]
fn zoom_mixes_in_quarters_and_recirculates() {
    assert_eq!(zoomed(&mut chip("zoom=0"), 5), (vec![0, 16, 32, 48, 64], 5));
    assert_eq!(zoomed(&mut chip("zoom=16"), 5), (vec![0, 8, 16, 24, 32], 3));
    assert_eq!(zoomed(&mut chip("zoom=24"), 9), (vec![0, 12, 24, 36, 48, 60, 72, 84, 96], 7));
    // A line that is not read can only repeat the last one that was.
    assert_eq!(zoomed(&mut chip("zoom=8"), 6), (vec![0, 4, 16, 16, 16, 20], 3));
    // The weight 0 shows the delayed line alone.
    assert_eq!(zoomed(&mut chip("zoom=1"), 3), (vec![0, 0, 16], 2));
}

#[test]
fn zoom_0_ends_a_zoom_at_the_next_line() {
    let mut chip = chip("zoom=16");
    zoomed(&mut chip, 2);
    chip.set_registers(chip.registers().with_zoom(0).unwrap());
    assert_eq!(zoomed(&mut chip, 3), (vec![0, 16, 32], 3));
}

#[test]
fn re1_out_reads_zoom_lines_in_32_from_each_rstr() {
    for zoom in 1..32 {
        let mut chip = chip(&format!("zoom={zoom}"));
        let first = zoomed(&mut chip, 33);
        assert_eq!(first.1, 1 + zoom);
        zoomed(&mut chip, 5);
        pulse_rstr(&mut chip);
        assert_eq!(zoomed(&mut chip, 33), first);
        run(
            &mut chip,
            [true, false].repeat(3).into_iter().map(|re1_in| Inputs {
                re1_in,
                rstr: true,
                ..idle()
            }),
        );
        assert_eq!(zoomed(&mut chip, 33), first);
    }
}

#[test]
fn the_median_takes_two_lines_of_one_field_and_one_of_the_other() {
    for (above, below, other, due) in [(40, 90, 60, 60), (40, 90, 200, 90), (90, 40, 0, 40)] {
        let mut first = chip("median=1");
        flat(&mut first, above, 255);
        assert_eq!(flat(&mut first, below, other), due);
        let mut second = chip("median=1,field1=0");
        flat(&mut second, 255, above);
        assert_eq!(flat(&mut second, other, below), due);
    }
}

#[test]
fn a_second_median_works_between_the_samples() {
    // On the samples the other field never leaves the two lines' span, so one median would pass it.
    let mut chip = chip("median=1");
    luma_line(&mut chip, &[0, 0, 200, 200], 0);
    let line = [200, 200, 0, 0].map(|y1| Inputs { y1, y2: 20, ..active() });
    let shown: Vec<_> = run(&mut chip, line).iter().map(|codes| codes.y / 2).collect();
    assert_eq!(shown, [20, 40, 40, 20]);
}

#[test]
fn lps_switches_the_median_line_by_line() {
    let lines = |fields| {
        let mut chip = chip(fields);
        [10, 200, 10, 200, 10].map(|y1| flat(&mut chip, y1, 99))
    };
    assert_eq!(lines("median=1"), [10, 99, 99, 99, 99]);
    assert_eq!(lines("median=1,lps=1"), [10, 200, 99, 200, 99]);
    assert_eq!(lines("median=0,lps=1"), [10, 99, 10, 99, 10]);
}

#[test]
fn wg_weights_the_peaking_up_to_6_db() {
    for (wg, weight) in [0.0, 0.25, 0.5, 1.0].into_iter().enumerate() {
        let found = peaking(&format!("wg={wg},bp=1,bfb=1"), 0.25);
        assert_abs_diff_eq!(found.gain, 1.0 + weight, epsilon = 0.02);
    }
}

#[test]
fn bp_and_bfb_shape_a_response_of_linear_phase() {
    for (bp, bfb) in (0..8).map(|code| (code / 2, code % 2)) {
        for frequency in [0.05, 0.125, 0.25, 0.4, 0.5] {
            let found = peaking(&format!("wg=3,bp={bp},bfb={bfb}"), frequency);
            let band = (PI * frequency * f64::from(bp + 1)).sin().powi(2);
            let low_pass = if bfb == 1 { 1.0 } else { (PI * frequency).cos().powi(2) };
            assert_abs_diff_eq!(found.gain, 1.0 + band * low_pass, epsilon = 0.02);
            assert_abs_diff_eq!(found.phase, 0.0, epsilon = 0.01);
        }
    }
}

#[test]
fn peaking_can_offset_the_dacs_sinc_droop() {
    for frequency in [0.1, 0.2, 0.3, 0.4, 0.5] {
        let droop = (PI * frequency).sin() / (PI * frequency);
        let decibels = 20.0 * (droop * peaking("wg=2,bp=0,bfb=1", frequency).gain).log10();
        assert_abs_diff_eq!(decibels, 0.0, epsilon = 1.2);
    }
}

#[test]
fn coring_leaves_small_detail_alone() {
    for (coring, threshold) in [0, 2, 4, 8].into_iter().enumerate() {
        let peak = |size: u8| {
            let mut chip = chip(&format!("wg=3,bp=0,bfb=1,coring={coring}"));
            luma_line(&mut chip, &[100 + size, 100 - size].repeat(8), 0)[8] / 2
        };
        assert_eq!(peak(threshold), 100 + u16::from(threshold));
        assert_eq!(peak(threshold + 1), 100 + u16::from(threshold) + 2);
    }
}

#[test]
fn nine_bits_hold_the_overshoots_unless_yclip_is_set() {
    let line = [[0; 8], [255; 8]].concat();
    let shown = |yclip| luma_line(&mut chip(&format!("wg=3,bfb=1,yclip={yclip}")), &line, 0);
    assert_eq!(shown(0)[6..10], [128, 64, 447, 383]);
    assert_eq!(shown(1)[6..10], [0, 0, 511, 510]);
}
