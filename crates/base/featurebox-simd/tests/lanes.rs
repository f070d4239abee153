//! Each vector operation against its scalar statement, on every back end.

use featurebox_simd::lanes::*;
use featurebox_simd::{Backend, Sample, dispatch};

fn bytes(seed: usize) -> Vec<u8> {
    let byte = |i: usize| match ((i + 1) * (seed + 3) * 40_503) >> 7 & 0x1FF {
        0..128 => 0,
        128..256 => 255,
        other => other as u8,
    };
    (0..MAX_STEP).map(byte).collect()
}

#[inline(always)]
fn check_operations<S: Lanes>(simd: S, seed: usize) {
    let (a, b): (S::u8s, S::u8s) = (load(simd, &bytes(seed), 0), load(simd, &bytes(seed + 99), 0));
    let (x, y): (S::i16s, S::i16s) = (a.bitcast(), b.bitcast());
    let (p, q): (S::u16s, S::u16s) = (a.bitcast(), b.bitcast());
    for i in 0..S::STEP / 2 {
        let product = i32::from(x[i]) * i32::from(y[i]);
        assert_eq!(simd.mul_high(x, y)[i], (product >> 16) as i16);
        assert_eq!(simd.mul_round(x, y)[i], ((product + (1 << 14)) >> 15) as i16);
        let (wide_p, wide_q) = (u32::from(p[i]), u32::from(q[i]));
        assert_eq!(u32::from(simd.average_words(p, q)[i]), (wide_p + wide_q).div_ceil(2));
        let dot: i32 = (2 * i..2 * i + 2).map(|k| i32::from(a[k]) * i32::from(b[k] as i8)).sum();
        assert_eq!(i32::from(simd.dot_pairs(a, b.bitcast())[i]), dot.clamp(-32768, 32767));
    }
    for i in 0..S::STEP {
        let (block, place) = (i / 16, i % 16);
        assert_eq!(u16::from(simd.average(a, b)[i]), (u16::from(a[i]) + u16::from(b[i]) + 1) >> 1);
        let packed = [x, y][place / 8][8 * block + place % 8].clamp(0, 255);
        assert_eq!(i16::from(simd.pack_within_blocks(x, y)[i]), packed);
        let (low, high) = simd.zip_within_blocks(a, b);
        assert_eq!(low[i], [a, b][i % 2][16 * block + place / 2]);
        assert_eq!(high[i], [a, b][i % 2][16 * block + 8 + place / 2]);
    }
    let (low, high) = (Samples::<S, u8>::of(a >> 1), Samples::of(b >> 1));
    let (wide_low, wide_high) = (Samples::<S, u16>::of((p >> 1).bitcast()), (q >> 1).bitcast());
    for i in 0..S::STEP / 2 {
        assert_eq!(low.exceeds(high).bytes[i] == 255, a[i] >> 1 > b[i] >> 1);
        let mask = wide_low.exceeds(Samples::of(wide_high)).words();
        assert_eq!(mask[i] == u16::MAX, p[i] >> 1 > q[i] >> 1);
    }
    for i in 0..S::STEP / 8 {
        let sum: u64 = (8 * i..8 * i + 8).map(|k| u64::from(a[k].abs_diff(b[k]))).sum();
        assert_eq!(simd.sum_abs_diff(a, b)[i], sum);
    }
}

#[test]
fn operations_match_their_scalar_statements() {
    for backend in Backend::all() {
        (0..50).for_each(|seed| dispatch!(backend, simd => check_operations(simd, seed)));
    }
}

/// Adds 100 to even samples and takes 100 from odd ones, then copies through the other two orders.
#[inline(always)]
fn through_every_order<S: Lanes, T: Sample>(simd: S, line: &[T]) -> Vec<T> {
    let [mut first, mut second, mut third] = [(); 3].map(|()| vec![T::zero(); line.len()]);
    for at in (0..line.len()).step_by(S::STEP) {
        let [even, odd] = load_even_odd(simd, line, at);
        store_even_odd::<S, T>([even + 100, odd - 100], &mut first, at);
    }
    for at in starts(line.len(), S::STEP) {
        store_in_order::<S, T>(load_in_order(simd, &first, at), &mut second, at);
        store_any_order::<S, T>(load_any_order(simd, &second, at), &mut third, at);
    }
    third
}

fn check_orders<T: Sample>(line: &[T]) {
    let moved = |(i, sample): (usize, &T)| T::clipped(sample.code() + [100, -100][i % 2]);
    let expected: Vec<_> = line.iter().enumerate().map(moved).collect();
    for backend in Backend::all() {
        assert_eq!(dispatch!(backend, simd => through_every_order(simd, line)), expected);
    }
}

#[test]
fn loads_and_stores_clip_and_cover_any_length() {
    for len in 0..140_u16 {
        check_orders(&(0..len).map(|i| (i * 37) as u8).collect::<Vec<_>>());
        check_orders(&(0..len).map(|i| [i * 9, u16::MAX][usize::from(i == 5)]).collect::<Vec<_>>());
    }
}

#[test]
fn windows_repeat_the_ends() {
    for len in 1..40_usize {
        let line: Vec<_> = (0..len).collect();
        let padded = Padded::<_, 12>::new(&line, 5);
        for at in 0..len + 30 {
            let expected = std::array::from_fn(|i| (at + i).saturating_sub(5).min(len - 1));
            assert_eq!(*padded.window(at), expected, "{len} samples, at {at}");
        }
    }
}

#[test]
fn an_unknown_level_is_answered_with_the_known_ones() {
    assert_eq!("baseline".parse(), Ok(Backend::baseline()));
    let message = "mmx".parse::<Backend>().unwrap_err().to_string();
    assert!(message.ends_with(Backend::detect().name()), "{message}");
}
