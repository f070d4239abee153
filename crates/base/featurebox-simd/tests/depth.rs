//! The conversions between 10 bits and 12 or 16.

use featurebox_simd::Backend;
use featurebox_simd::depth::{Depth, check, from_10_bits, to_10_bits};

#[test]
fn every_sample_goes_to_the_nearest_10_bit_code() {
    for (depth, top, scale) in [(Depth::Bits12, 4095, 4.0), (Depth::Bits16, u16::MAX, 64.0)] {
        let nearest = |sample| (f64::from(sample) / scale).round().min(1023.0) as u16;
        for backend in Backend::all() {
            let mut samples: Vec<_> = (0..=top).collect();
            to_10_bits(backend, depth, &mut samples).unwrap();
            assert!(samples.into_iter().eq((0..=top).map(nearest)), "{depth:?} on {backend}");
        }
    }
}

#[test]
fn ten_bits_come_back_exactly() {
    for (depth, white) in [(Depth::Bits12, 3760), (Depth::Bits16, 60160)] {
        for backend in Backend::all() {
            let mut samples: Vec<_> = (0..1024).collect();
            from_10_bits(backend, depth, &mut samples).unwrap();
            assert_eq!(samples[940], white);
            to_10_bits(backend, depth, &mut samples).unwrap();
            assert!(samples.into_iter().eq(0..1024));
        }
    }
}

#[test]
fn a_sample_past_its_depth_is_named_and_nothing_changes() {
    let backend = Backend::detect();
    let mut samples = [1023; 100];
    assert_eq!(check(backend, &samples), Ok(()));
    (samples[70], samples[99]) = (1024, 4096);
    let before = samples;
    let error = from_10_bits(backend, Depth::Bits16, &mut samples).unwrap_err();
    assert_eq!(error.to_string(), "sample 70 is 1024, which does not fit in 10 bits");
    let error = to_10_bits(backend, Depth::Bits12, &mut samples).unwrap_err();
    assert_eq!(error.to_string(), "sample 99 is 4096, which does not fit in 12 bits");
    assert_eq!(samples, before);
}
