use featurebox_testkit::noise;
use saa7158::{Codes, Inputs, Saa7158};

use crate::{active, chip, group, idle, run};

/// AU and AV for a line of U and V pairs.
fn chroma(chip: &mut Saa7158, pairs: &[(u8, u8)]) -> (Vec<u8>, Vec<u8>) {
    run(chip, pairs.iter().flat_map(|&(u, v)| group(u, v))).iter().map(|it| (it.u, it.v)).unzip()
}

fn flat(chip: &mut Saa7158, u: u8, v: u8) -> (u8, u8) {
    let (u, v) = chroma(chip, &[(u, v); 4]);
    (u[8], v[8])
}

/// How many pixels of an edge from 40 to 220 are on their way.
fn width(edge: &[u8]) -> usize {
    edge.iter().filter(|&&level| level > 44 && level < 216).count()
}

const EDGE: [u8; 12] = [40, 40, 40, 40, 40, 70, 190, 220, 220, 220, 220, 220];

#[test]
fn the_reformatter_and_the_upsampling_give_a_straight_line_between_samples() {
    let (u, v) = chroma(&mut chip("gain=0"), &[(0x6C, 0xB1), (0x7C, 0x91), (0x7C, 0x91)]);
    assert_eq!(u[..6], [0x6C, 0x70, 0x74, 0x78, 0x7C, 0x7C]);
    assert_eq!(v[..6], [0xB1, 0xA9, 0xA1, 0x99, 0x91, 0x91]);
}

#[test]
fn bln_sets_the_phase_of_the_nibbles_after_bln_d_clocks() {
    for (bln_d, gap) in (0..16).map(|case| (case / 4, 1 + case % 4)) {
        let mut chip = chip(&format!("bln_d={bln_d}"));
        let early = vec![Inputs { bln: true, ..idle() }; bln_d];
        let line = [vec![idle(); gap], early, group(0x1B, 0xE4).repeat(4)].concat();
        let shown = run(&mut chip, line)[gap + bln_d];
        assert_eq!((shown.u, shown.v), (0x1B, 0xE4), "bln_d {bln_d}");
    }
}

#[test]
fn uvbin_uv8bit_and_invuv_set_the_coding() {
    assert_eq!(flat(&mut chip("uvbin=1"), 21, 255), (21, 255));
    assert_eq!(flat(&mut chip("uvbin=0"), 21, -1_i8 as u8), (128 + 21, 127));
    assert_eq!(flat(&mut chip("uv8bit=0"), 21, 255), (20, 254));
    assert_eq!(flat(&mut chip("invuv=1"), 128 + 21, 128), (128 - 21, 128));
    assert_eq!(flat(&mut chip("invuv=1"), 0, 255), (255, 1));
}

#[test]
fn av_w_med_averages_chroma_only_with_the_median() {
    for (fields, due) in [
        ("median=1,av_w_med=1", (60, 150)),
        ("median=1,av_w_med=0", (100, 100)),
        ("median=0,av_w_med=1", (100, 100)),
        ("median=0,zoom=24", (80, 125)),
    ] {
        let mut chip = chip(fields);
        flat(&mut chip, 20, 200);
        assert_eq!(flat(&mut chip, 100, 100), due, "{fields}");
    }
}

#[test]
fn dcti_steepens_an_edge_with_its_gain_and_never_overshoots() {
    let widths = [0, 1, 2, 3].map(|gain| {
        let (u, v) = chroma(&mut chip(&format!("gain={gain},range=1")), &EDGE.map(|u| (u, 128)));
        assert!(u.iter().all(|u| (40..=220).contains(u)) && v.iter().all(|&v| v == 128));
        width(&u)
    });
    assert!(
        widths.is_sorted_by(|less, more| less >= more) && widths[0] > 2 * widths[3],
        "{widths:?}"
    );
}

#[test]
fn range_limits_how_far_dcti_looks() {
    // V climbs 4 a pixel, so it shows how far the edge in U moves each pixel of both.
    let pairs: Vec<_> = (0..12).map(|n| (if n < 6 { 0 } else { 230 }, 16 * n)).collect();
    for (range, pixels) in [4, 6, 8, 12].into_iter().enumerate() {
        let (_, v) = chroma(&mut chip(&format!("gain=3,range={range}")), &pairs);
        let shifts = || (12..32).map(|x| i32::from(v[x]) / 4 - x as i32);
        assert_eq!((shifts().min(), shifts().max()), (Some(-pixels), Some(pixels)));
    }
}

#[test]
fn dcti_treats_u_and_v_alike() {
    let pairs = EDGE.map(|u| (u, u / 4));
    let (u, v) = chroma(&mut chip("gain=3"), &pairs);
    assert_eq!(chroma(&mut chip("gain=3"), &pairs.map(|(u, v)| (v, u))), (v, u));
}

#[test]
fn yuv444_bypasses_everything_that_would_cost_bandwidth() {
    let [y, u, v] = [1, 2, 3].map(|seed| noise::<u8>(seed, 100));
    let pins = |x: usize| Inputs { y1: y[x], uv1: u[x] >> 4, uv2: u[x] & 15, y2: v[x], ..active() };
    let mut chip = chip("yuv444=1,field1=0,median=1,av_w_med=1,zoom=9,gain=3");
    for _ in 0..3 {
        let due = (0..100).map(|x| Codes { y: 2 * u16::from(y[x]), u: u[x], v: v[x] });
        assert_eq!(run(&mut chip, (0..100).map(pins)), due.collect::<Vec<_>>());
    }
}

#[test]
fn yuv444_keeps_the_coding_and_the_peaking() {
    let pins = [100, 100, 140, 100].map(|y1| Inputs { y1, uv2: 5, y2: 0xFF, ..active() });
    let shown = run(&mut chip("yuv444=1,uvbin=0,uv8bit=0,invuv=1,wg=3,bfb=1"), pins);
    assert_eq!(shown[2], Codes { y: 2 * 160, u: 128 - 4, v: 128 + 2 });
}
