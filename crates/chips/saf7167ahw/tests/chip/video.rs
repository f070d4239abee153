use approx::assert_abs_diff_eq;
use featurebox_core::SplitMix64;
use saf7167ahw::{Inputs, Rgb, Saf7167ahw};

use crate::{chip, idle};

const BLACK: Rgb<u8> = Rgb::splat(16);

/// The codes for one line of (YUV, UV) words, with the latency undone.
fn line(chip: &mut Saf7167ahw, words: &[(u8, u8)]) -> Vec<Rgb<u8>> {
    let latency = chip.registers().latency();
    let active = words.iter().map(|&(yuv, uv)| Inputs { yuv, uv, href: true, ..idle() });
    let clocks = [idle()].into_iter().chain(active).chain(vec![idle(); latency]);
    clocks.map(|inputs| chip.tick(inputs).codes()).skip(1 + latency).collect()
}

/// BT.601 in studio range, from its luma weights.
fn theory([y, u, v]: [u8; 3]) -> Rgb<f64> {
    let (y, [u, v]) = (f64::from(y), [u, v].map(|c| (f64::from(c) - 128.0) * 219.0 / 224.0));
    let (r, b) = (y + 2.0 * (1.0 - 0.299) * v, y + 2.0 * (1.0 - 0.114) * u);
    Rgb { r, g: (y - 0.299 * r - 0.114 * b) / 0.587, b }.map(|level| level.clamp(0.0, 255.0))
}

#[track_caller]
fn assert_shows(found: &[Rgb<u8>], pixels: &[[u8; 3]]) {
    assert_eq!(found.len(), pixels.len());
    for (&found, &pixel) in found.iter().zip(pixels) {
        let channels = found.zip(theory(pixel));
        channels.map(|(found, due)| assert_abs_diff_eq!(f64::from(found), due, epsilon = 1.5));
    }
}

#[test]
fn yuv422_follows_table_4() {
    let found = line(&mut chip("fmtc=0,drp=1"), &[(80, 100), (90, 170), (150, 160), (160, 90)]);
    assert_shows(&found, &[[80, 100, 170], [90, 100, 170], [150, 160, 90], [160, 160, 90]]);
}

#[test]
fn yuv411_follows_table_5() {
    // U is 01 10 01 00 and V is 10 10 10 11; then they swap. The lower wires carry rubbish.
    let uv = [0x6F, 0xA1, 0x62, 0x33, 0x94, 0xA5, 0x96, 0xC7];
    let words: Vec<_> = (100..).step_by(5).zip(uv).collect();
    let pixel = |x: u8| if x < 4 { [100 + 5 * x, 100, 171] } else { [100 + 5 * x, 171, 100] };
    assert_shows(&line(&mut chip("fmtc=1,drp=1"), &words), &(0..8).map(pixel).collect::<Vec<_>>());
}

#[test]
fn yuv211_follows_table_6() {
    let words = [100, 80, 170, 120, 160, 150, 90, 110].map(|yuv| (yuv, 0x55));
    let pixels = [[80, 100, 170], [120, 100, 170], [150, 160, 90], [110, 160, 90]];
    assert_shows(&line(&mut chip("fmtc=2,drp=1"), &words), pixels.map(|p| [p; 2]).as_flattened());
}

#[test]
fn rgb565_follows_table_7_and_bypasses_the_matrix() {
    let words = [(0, 0x7C), (0xE0, 0x83), (0x1F, 0), (0, 0x80), (0x21, 0x04), (0, 0x02)];
    let due = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 4, 0], [8, 8, 8], [0, 130, 0]];
    for fields in ["fmtc=3,drp=0", "fmtc=3,drp=1"] {
        assert_eq!(line(&mut chip(fields), &words), due.map(|[r, g, b]| Rgb { r, g, b }));
    }
}

#[test]
fn drp_chooses_the_coding_of_chroma_alone() {
    let twos = [(200, -28_i8 as u8), (60, 42)];
    assert_shows(&line(&mut chip("drp=0"), &twos), &[[200, 100, 170], [60, 100, 170]]);
    let twos = [-28_i8 as u8, 200, 42, 200].map(|yuv| (yuv, 0));
    assert_shows(&line(&mut chip("fmtc=2,drp=0"), &twos), &[[200, 100, 170]; 4]);
}

#[test]
fn the_rising_edge_of_href_sets_the_phase() {
    for fields in ["fmtc=0", "fmtc=1", "fmtc=2"] {
        let words = [(1, 0x10), (90, 0xF0), (30, 0x20), (140, 0x70)];
        let (mut chip, due) = (chip(fields), line(&mut chip(fields), &words));
        for odd_length in 1..=4 {
            line(&mut chip, &words[..odd_length]);
            assert_eq!(line(&mut chip, &words), due);
        }
    }
}

#[test]
fn href_low_blanks_and_the_latency_is_20_or_12_clocks() {
    for (fmtc, latency) in [20, 20, 20, 12].into_iter().enumerate() {
        let mut chip = chip(&format!("fmtc={fmtc}"));
        for clock in 0..60 {
            let inputs = Inputs { yuv: 200, uv: 200, href: (5..21).contains(&clock), ..idle() };
            let shown = (5 + latency..21 + latency).contains(&clock);
            assert_eq!(chip.tick(inputs).codes() != BLACK, shown, "fmtc {fmtc}, clock {clock}");
        }
    }
}

#[test]
fn the_matrix_is_within_1_5_lsb_and_keeps_studio_range() {
    let (mut chip, mut random) = (chip("drp=1"), SplitMix64::new(7));
    for _ in 0..5000 {
        let [y, u, v, ..] = random.next_u64().to_le_bytes();
        assert_shows(&line(&mut chip, &[(y, u), (y, v)]), &[[y, u, v]; 2]);
    }
    assert_eq!(line(&mut chip, &[(16, 128), (235, 128)]), [BLACK, Rgb::splat(235)]);
}
