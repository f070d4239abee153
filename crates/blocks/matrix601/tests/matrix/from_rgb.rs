//! The inverse matrix: line against clocked, and clocked against real values.

use featurebox_core::SplitMix64;
use matrix601::from_rgb::{Settings, line, step};
use matrix601::{Backend, Range, Rgb, Sample, Standard, Yuv};

use crate::RANGES;

/// Black, and the spans of luma and of chroma.
fn levels(range: Range, bits: u32) -> [f64; 3] {
    let top = f64::from((1 << bits) - 1);
    match range {
        Range::Studio => [16.0, 219.0, 224.0].map(|code| code * f64::from(1 << (bits - 8))),
        Range::Full => [0.0, top, top],
    }
}

fn check<T: Sample>(
    pixels: &[[u8; 3]],
    from: Range,
    to: Range,
    standard: Standard,
    luma: [f64; 2],
) {
    let settings = Settings::new(from, to, standard);
    let ([kr, kb], [black_in, span_in, _]) = (luma, levels(from, 8));
    let ([black, luma, chroma], grey) = (levels(to, T::BITS), f64::from(1 << (T::BITS - 1)));
    for backend in Backend::all() {
        let mut made = Yuv::splat(pixels.len()).map(|len| vec![T::clipped(0); len]);
        line(backend, &settings, pixels.as_flattened(), made.each_mut().map(|it| &mut it[..]))
            .unwrap();
        for (x, &[r, g, b]) in pixels.iter().enumerate() {
            let codes = step::<T>(&settings, Rgb { r, g, b }).map(T::code);
            assert_eq!(made.each_mut().map(|plane| plane[x].code()), codes);

            let [r, g, b] = [r, g, b].map(|code| (f64::from(code) - black_in) / span_in);
            let y = kr * r + (1.0 - kr - kb) * g + kb * b;
            let [u, v] =
                [(b, kb), (r, kr)].map(|(it, k)| grey + chroma * (it - y) / (2.0 - 2.0 * k));
            for (code, real) in [(codes.y, black + luma * y), (codes.u, u), (codes.v, v)] {
                let error = f64::from(code) - real.clamp(0.0, 2.0 * grey - 1.0);
                assert!(error.abs() < 0.51, "{:?} with {settings:?}", pixels[x]);
            }
        }
    }
}

#[test]
fn every_backend_gives_the_nearest_codes() {
    let mut random = SplitMix64::new(1);
    let corners = (0..8).map(|bits: u8| [1, 2, 4].map(|bit| if bits & bit == 0 { 0 } else { 255 }));
    let others = (0..1001).map(|_| [(); 3].map(|()| random.next_u64() as u8));
    let pixels: Vec<_> = corners.chain(others).collect();
    for (standard, luma) in [
        (Standard::Bt601, [0.299, 0.114]),
        (Standard::Bt709, [0.2126, 0.0722]),
        (Standard::Bt2020, [0.2627, 0.0593]),
    ] {
        for (from, to) in RANGES {
            check::<u8>(&pixels, from, to, standard, luma);
            check::<u16>(&pixels, from, to, standard, luma);
        }
    }
}

#[test]
fn lines_of_unequal_length_are_refused() {
    let settings = Settings::new(Range::Full, Range::Studio, Standard::Bt601);
    for [rgb, u, v] in [[5, 2, 2], [6, 1, 2], [6, 2, 3]] {
        let mut made = Yuv { y: 2, u, v }.map(|len| vec![0_u8; len]);
        let made = made.each_mut().map(|it| &mut it[..]);
        assert!(line(Backend::detect(), &settings, &vec![0; rgb], made).is_err());
    }
}
