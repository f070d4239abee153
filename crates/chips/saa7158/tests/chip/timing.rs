use featurebox_testkit::noise;
use linemem::{FieldMemory, ReadPort};
use pixel_bus::words;
use saa7158::{Codes, Inputs, Saa7158};

use crate::{active, chip, group, idle, run};

fn grey(y: u16) -> Codes<u16, u8> {
    Codes { y, u: 128, v: 128 }
}

/// BLN high, but no memory read. The data pins carry rubbish.
fn panel() -> Inputs {
    Inputs { y1: 255, uv1: 15, bln: true, ..idle() }
}

#[test]
fn bln_low_blanks_to_0_or_with_black16_to_16() {
    let video = [Inputs { y1: 200, uv1: 15, bln: false, ..active() }; 8];
    assert_eq!(run(&mut chip("black16=0"), video), [grey(0); 8]);
    assert_eq!(run(&mut chip("black16=1"), video), [grey(32); 8]);
    assert_eq!(run(&mut chip("black16=1,yclip=0,invuv=1"), video), [grey(128 + 16); 8]);
}

#[test]
fn bln_d_delays_the_blanking_but_not_the_data() {
    for bln_d in 0..4 {
        let pins = |y1| Inputs { y1, bln: (10..18).contains(&y1), ..active() };
        let shown = run(&mut chip(&format!("bln_d={bln_d}")), (0..30).map(pins));
        let luma = shown.iter().map(|codes| codes.y / 2).filter(|&y| y > 0);
        assert!(luma.eq(10 + bln_d..18 + bln_d));
    }
}

#[test]
fn side_panels_are_grey_where_the_selected_memory_is_not_read() {
    for code in 0..16 {
        let shown = run(&mut chip(&format!("grey={code}")), [Inputs { re2_in: true, ..panel() }]);
        assert_eq!(shown, [grey(2 * 16 * code)]);
    }
    let first_only = [Inputs { re1_in: true, y2: 9, ..panel() }];
    assert_eq!(run(&mut chip("grey=3,field1=0"), first_only), [grey(96)]);
    assert_eq!(run(&mut chip("grey=3,field1=1"), first_only)[0].y, 510);
}

#[test]
fn pixrep_holds_the_last_pixel_until_re_is_active_again() {
    let picture = |y1, u, v| group(u, v).map(|pins| Inputs { y1, ..pins });
    let mut chip = chip("pixrep=1,grey=3,wg=3,gain=3");
    let first = run(&mut chip, [picture(70, 30, 220), [panel(); 4]].concat());
    assert_eq!(first, [Codes { y: 140, u: 30, v: 220 }; 8]);
    let second = run(&mut chip, [[panel(); 4], picture(90, 50, 60)].concat());
    assert_eq!(second, [[first[0]; 4], [Codes { y: 180, u: 50, v: 60 }; 4]].concat());
}

#[test]
fn read_enables_are_delayed_by_5_to_8_clocks_and_inverted() {
    let pulses = noise::<u8>(4, 200);
    let level = |clock: usize, bit: u8| pulses[clock] >> bit & 1 != 0;
    for code in 0..64 {
        let (d1, inv1, d2, inv2) = (code & 3, code >> 2 & 1, code >> 3 & 3, code >> 5);
        let mut chip = chip(&format!("re1_d={d1},inv_re1={inv1},re2_d={d2},inv_re2={inv2}"));
        for clock in 0..pulses.len() {
            let found =
                chip.tick(Inputs { re1_in: level(clock, 0), re2_in: level(clock, 1), ..idle() });
            let due = |delay: usize, bit| {
                clock.checked_sub(5 + delay).is_some_and(|then| level(then, bit))
            };
            assert_eq!(found.re1_out, due(d1, 0) != (inv1 == 1));
            assert_eq!(found.re2_out, due(d2, 1) != (inv2 == 1));
        }
    }
}

#[test]
fn a_field_memory_on_re1_out_fills_the_picture_exactly() {
    let stored: Vec<_> = (1..=24).map(|n| words::word(8 * n, 0)).collect();
    let mut memory = FieldMemory::new(stored).unwrap();
    // RE1_OUT is 7 clocks late, and the memory's output register adds one.
    let mut chip = chip("re1_d=2,zoom=16").with_memory_latency(8).unwrap();
    let (mut word, mut shown) = (0, Vec::new());
    for clock in (0..5 * 64).map(|clock| clock % 64) {
        let pins = Inputs { re1_in: clock < 8, bln: clock < 32, ..idle() };
        let outputs = chip.tick(pins.with_words([word, 0]));
        word = memory.read(ReadPort { reset: false, enable: outputs.re1_out });
        shown.extend((outputs.ay > 0).then_some(outputs.ay / 16));
    }
    let due = (0..5).flat_map(|line| (1..=8).map(move |n| n + 4 * line));
    assert_eq!(shown, due.collect::<Vec<_>>());
    assert!(Saa7158::new().with_memory_latency(16).is_err());
}

#[test]
fn the_feedback_bus_is_memory_1_four_clocks_late_and_off_during_rstr() {
    for (fields, enabled) in [("feedback=1,field1=0", true), ("feedback=0", false)] {
        let mut chip = chip(fields);
        for clock in 0..40_u8 {
            let rstr = (20..25).contains(&clock);
            let found =
                chip.tick(Inputs { y1: 5 * clock, uv1: clock, y2: 1, uv2: 1, rstr, ..idle() });
            let then = (enabled && !rstr).then_some(clock.saturating_sub(4));
            assert_eq!((found.y0, found.uv0), (then.map(|n| 5 * n), then.map(|n| n % 16)));
        }
    }
}

#[test]
fn luma_and_chroma_take_20_clocks_in_every_mode() {
    for fields in ["median=0", "median=1", "yuv444=1", "wg=3,gain=3"] {
        let mut chip = chip(fields);
        let pins = Inputs { y1: 100, uv1: 15, uv2: 15, y2: 255, ..active() };
        let shown: Vec<_> = (0..=20).map(|_| chip.tick(pins).codes()).collect();
        assert_eq!(shown[19..], [grey(0), Codes { y: 200, u: 255, v: 255 }], "{fields}");
    }
}
