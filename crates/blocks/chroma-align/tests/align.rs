//! The offset: its bits in every form, and how near the truth it comes.

use chroma_align::*;
use featurebox_core::SplitMix64;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{
    Texture, check_cases, drawn, expect_file, rms_error, samples, table, with_noise,
};

const SIZE: [usize; 2] = [256, 96];

/// Colour that follows the brightness, and lies `across` pixels right and `down` field rows low.
fn frame<T: Sample>(seed: u64, span: usize, [across, down]: [f64; 2]) -> [Vec<T>; 3] {
    let texture = Texture::new(seed);
    let [u, v] = [0.4, -0.25].map(|gain| {
        let level = |x: f64, y: f64| texture.level(x * span as f64 - across, y - 2.0 * down);
        drawn([SIZE[0] / span, SIZE[1]], |x, y| 128.0 + gain * (level(x, y) - 126.0))
    });
    [texture.moved(SIZE, [0.0; 2]), u, v]
}

fn evidence<T: Sample>(
    form: Form,
    [width, height]: [usize; 2],
    frame: &[Vec<T>; 3],
    siting: Siting,
) -> Evidence {
    let [y, u, v] = frame
        .each_ref()
        .map(|it| Plane::new(it, it.len().checked_div(height).unwrap_or(width), height).unwrap());
    Evidence::of(form, Yuv { y, u, v }, siting).unwrap()
}

fn offset<T: Sample>(siting: Siting, frame: impl Fn(u64) -> [Vec<T>; 3]) -> Option<Offset> {
    let each = [1, 2, 3].map(|seed| evidence(Form::default(), SIZE, &frame(seed), siting));
    each.iter().sum::<Evidence>().offset()
}

fn corrected<T: Sample>(
    form: Form,
    offset: Offset,
    span: usize,
    height: usize,
    plane: &[T],
) -> Vec<T> {
    let (mut made, width) = (plane.to_vec(), plane.len() / height.max(1));
    let output = PlaneMut::new(&mut made, width, height).unwrap();
    correct(form, offset, span, Plane::new(plane, width, height).unwrap(), output).unwrap();
    made
}

#[test]
fn every_form_gives_the_references_bits_on_any_samples() {
    fn compare<T: Sample>((size, span, seed): ([usize; 2], u32, u64)) {
        let (span, mut random) = (1 << span, SplitMix64::new(seed));
        let frame =
            [1, span, span].map(|span| samples::<T>(&mut random, size[0].div_ceil(span) * size[1]));
        let any = Offset {
            across: Distance::from_bits(seed as i16 >> (seed % 8)),
            down: (seed >> 16) as i8 >> 4,
        };
        let all = |form| {
            let evidence = evidence(form, size, &frame, Siting::Centred);
            (evidence, evidence.offset(), corrected(form, any, span, size[1], &frame[1]))
        };
        let expected = all(Form::Reference);
        assert!(Backend::all().all(|backend| all(backend.into()) == expected));
    }
    check_cases(30, ([0..450_usize, 0..24], 0..3_u32, any::<u64>()), compare::<u8>);
    check_cases(30, ([0..450_usize, 0..24], 0..3_u32, any::<u64>()), compare::<u16>);
}

#[test]
fn bits_are_as_pinned() {
    let found = (0..8).filter_map(|step| {
        offset(Siting::CoSited, |seed| frame::<u16>(seed, 2, [1.1 * f64::from(step), 1.0]))
    });
    let found = Vec::from_iter(found.map(|it| it.across.to_bits()));
    expect_file!["pinned.txt"].assert_eq(&table([("across", found)]));
}

#[test]
fn the_offset_is_found_in_each_layout_and_undone() {
    for (span, truth) in
        [(1, [2.4, 0.0]), (2, [5.3, 2.0]), (2, [-3.0, -1.0]), (2, [0.4, 1.0]), (4, [11.5, 4.0])]
    {
        let noisy = |seed| {
            frame::<u8>(seed, span, truth).map(|it| with_noise(&it, 1.0, 2, seed ^ it.len() as u64))
        };
        let found = offset(Siting::CoSited, noisy).unwrap();
        assert!((found.across.to_num::<f64>() - truth[0]).abs() < 0.2, "{found:?} for {truth:?}");
        assert_eq!(f64::from(found.down), truth[1]);
    }
    let [late, right] = [[3.5, 2.0], [0.0; 2]].map(|it| frame::<u16>(1, 1, it)[1].clone());
    let back = corrected(
        Form::default(),
        Offset { across: Distance::lit("3.5"), down: 2 },
        1,
        SIZE[1],
        &late,
    );
    assert!(rms_error(&back, &right, SIZE[0], 10) < 0.2);
}

#[test]
fn chroma_that_is_in_place_stays_and_noise_shows_nothing() {
    let in_place = Some(Offset::default());
    assert_eq!(offset(Siting::CoSited, |seed| frame::<u8>(seed, 2, [0.6, 0.0])), in_place);
    assert_eq!(offset(Siting::Centred, |seed| frame::<u8>(seed, 4, [-1.5, 0.0])), in_place);
    for sigma in [0.0, 1.0, 6.0] {
        let grey = |seed| with_noise(&[128_u8; SIZE[0] / 2 * SIZE[1]], sigma, 3, seed);
        let found = offset(Siting::CoSited, |seed| {
            [Texture::new(seed).moved(SIZE, [0.0; 2]), grey(seed), grey(!seed)]
        });
        assert_eq!(found, None, "{sigma}");
    }
}

#[test]
fn bars_show_an_offset_across_and_none_down() {
    let bars = |span: f64, late: f64| {
        move |x: f64, _| 128.0 + 60.0 * (4.0 * ((x * span - late) / 14.0).sin()).tanh()
    };
    let found = offset(Siting::CoSited, |seed| {
        let chroma = with_noise(&drawn::<u8>([SIZE[0] / 2, SIZE[1]], bars(2.0, 4.0)), 2.0, 2, seed);
        [with_noise(&drawn(SIZE, bars(1.0, 0.0)), 2.0, 2, !seed), chroma.clone(), chroma]
    });
    assert!(
        found.is_some_and(|it| it.down == 0 && it.across.dist(Distance::lit("4")) < 0.4),
        "{found:?}"
    );
}

#[test]
fn bars_with_a_few_level_edges_stay_wherever_those_lie() {
    for edge in 30..50 {
        // Luma alone changes at one edge, and chroma changes softly at the other.
        let bar = |x: f64| 50.0 * (8.0 * (x / 14.0).sin()).tanh();
        let below = |y: f64, top: i32| ((y - f64::from(top)) / 3.0).clamp(0.0, 1.0);
        let luma = drawn::<u8>(SIZE, |x, y| 100.0 + bar(x) + 60.0 * below(3.0 * y, 3 * edge));
        let chroma =
            drawn([SIZE[0] / 2, SIZE[1]], |x, y| 128.0 + bar(2.0 * x) + 20.0 * below(y, edge + 25));
        let found = offset(Siting::CoSited, |_| [luma.clone(), chroma.clone(), chroma.clone()]);
        assert_eq!(found, Some(Offset::default()), "{edge}");
    }
}

#[test]
fn wrong_sizes_are_errors() {
    let [y, u] = [9, 4].map(|width| Plane::new(&[0_u8; 36], width, 4).unwrap());
    assert!(Evidence::of(Form::default(), Yuv { y, u, v: u }, Siting::CoSited).is_err());
    let mut made = [0; 36];
    for (span, width) in [(0, 9), (1, 8)] {
        let output = PlaneMut::new(&mut made, width, 4).unwrap();
        assert!(correct(Form::default(), Offset::default(), span, y, output).is_err());
    }
}
