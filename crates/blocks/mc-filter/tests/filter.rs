//! The filter: its bits in every form, and the same in floating point.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{Texture, check_cases, digest, expect_file, noise};
use mc_filter::motion_search::Neighbour::{After, Before, TwoAfter};
use mc_filter::motion_search::*;
use mc_filter::{At, CELL, Design, Measure, Network, Pass};

const OWN: At = At::OWN;
const DESIGN: Design = Design {
    reach: 2,
    measures: &[
        Measure::single(At::unwarped(Before), OWN),
        Measure::single(At::warped(After), OWN.by(0, -8)).on_rows(&[-8, 0, 8]).spread(2),
        Measure::double(OWN.either_side(1, 8), [At::warped(TwoAfter); 2]).spread(0),
        Measure::single(OWN, OWN.by(1, 0))
            .and(Measure::single(OWN, OWN.by(0, 1)))
            .on_rows(&[-3, -1, 1, 3]),
    ],
    is_limited: true,
    settings: 1,
    units: 8,
    taps: &[
        At::warped(Before).alone(),
        [At::unwarped(After), At::warped(TwoAfter).by(8, 8)],
        OWN.either_side(0, 1),
        OWN.either_side(8, -8),
    ],
};

/// Weights of up to 2^`bits` steps each way.
fn weights(seed: u64, bits: u32) -> Vec<i16> {
    (0..DESIGN.weights() as i64)
        .map(|at| (digest([seed as i64, at, at]) >> 20) as i16 >> (15 - bits))
        .collect()
}

/// Works on the second of four frames.
fn with_pass<T: Sample, R>(
    form: Form,
    network: Network<'_>,
    (frames, width): (&[Vec<T>], usize),
    work: impl FnOnce(&Pass<'_>, &Aligned<'_>, Canvas<&mut [i16]>) -> R,
) -> R {
    let (height, fast) = (frames[0].len() / width, Form::default());
    let shape = Shape::new(width, height).unwrap();
    let load = |luma: &Vec<T>| {
        Picture::load(
            fast,
            shape,
            &[Plane::new(luma, width, height)?],
            None,
            vec![0; shape.picture_len()],
        )
    };
    let pictures: Vec<_> = frames.iter().map(load).collect::<Result<_, _>>().unwrap();
    let mut scratch = vec![0; shape.scratch_len()];
    let mut scene =
        Scene::new(fast, Around::each(&pictures, 2).nth(1).unwrap(), &mut scratch).unwrap();
    let (mut aligned, made) = scene.align(0, 2).unwrap();
    aligned.form = form;
    work(&Pass::new(network, &aligned, &[300]).unwrap(), &aligned, made)
}

fn filtered<T: Sample>(
    form: Form,
    network: Network<'_>,
    clip: (&[Vec<T>], usize),
    rows: Option<Parity>,
) -> Vec<i16> {
    with_pass(form, network, clip, |pass, _, mut made| {
        pass.run(rows, &mut made).unwrap();
        let row = |y| made.samples()[made.index(0, y as isize)..][..clip.1].to_vec();
        (0..made.size()[1]).flat_map(row).collect()
    })
}

fn compare<T: Sample>(
    size: [usize; 2],
    seed: u64,
    bits: u32,
    is_limited: bool,
    rows: Option<Parity>,
) {
    let (design, weights) = (Design { is_limited, ..DESIGN }, weights(seed, bits));
    let network = Network::new(&design, &weights).unwrap();
    let frames = match seed % 2 {
        0 => Texture::new(seed).pan::<T>(size, [1.3, 0.7], 4),
        _ => (0..4).map(|time| noise(seed ^ time, size[0] * size[1])).collect(),
    };
    let expected = filtered(Form::Reference, network, (&frames, size[0]), rows);
    for backend in Backend::all() {
        assert!(
            filtered(backend.into(), network, (&frames, size[0]), rows) == expected,
            "{backend}"
        );
    }
}

#[test]
fn every_form_gives_the_references_bits_even_where_sums_wrap() {
    let rows = prop::sample::select(vec![None, Some(Parity::Top), Some(Parity::Bottom)]);
    let cases = ([1..150_usize, 1..19], any::<(u64, bool, bool)>(), 8..=15_u32, rows);
    check_cases(60, cases, |(size, (seed, is_limited, is_deep), bits, rows)| {
        (if is_deep { compare::<u16> } else { compare::<u8> })(size, seed, bits, is_limited, rows);
    });
}

#[test]
fn strips_join_without_a_seam() {
    for width in [767, 768, 769, 1541] {
        compare::<u8>([width, 2], width as u64, 11, true, None);
    }
}

#[test]
fn bits_are_as_pinned() {
    let frames = Vec::from_iter((0..4).map(|seed| noise::<u16>(seed, 50 * 12)));
    let made = [10, 12, 15].map(|bits| {
        let weights = weights(1, bits);
        let made = filtered(
            Form::Reference,
            Network::new(&DESIGN, &weights).unwrap(),
            (&frames, 50),
            None,
        );
        format!("weights of {bits} bits: #{:016x}\n", digest(made))
    });
    expect_file!["pinned.txt"].assert_eq(&made.concat());
}

#[test]
fn it_is_the_network_that_the_readme_states() {
    let (weights, frames) = (weights(3, 10), Texture::new(3).pan::<u16>([48, 32], [0.4, 1.25], 4));
    let design = Design { is_limited: false, ..DESIGN };
    with_pass(
        Form::default(),
        Network::new(&design, &weights).unwrap(),
        (&frames, 48),
        |pass, aligned, mut made| {
            pass.run(None, &mut made).unwrap();
            for (x, y) in [(8, 9), (20, 16), (32, 23)] {
                let level = |time: usize, x: usize| f64::from(frames[time][48 * y + x]) / 4.0;
                let cell = pass.cell(x, y);
                let mut values =
                    Vec::from_iter(cell.inputs.iter().map(|&it| f64::from(it) / 1024.0));
                assert_eq!(values[..5], [300.0 / 1024.0, 0.0, 0.0, 1.0, 0.0]);
                let change =
                    (x - 4..x + 8).map(|x| (level(0, x) - level(1, x)).abs()).sum::<f64>() / 12.0;
                assert_abs_diff_eq!(
                    values[5],
                    ((change + 0.125) / 2.0).log2() / 2.0,
                    epsilon = 0.05
                );
                let rows: f64 =
                    aligned.vectors[0].unwrap().get(x as isize / 8, y as isize / 8).y.to_num();
                assert_abs_diff_eq!(
                    values[9..11],
                    [(PI * rows).cos(), (PI * rows).sin()][..],
                    epsilon = 0.001
                );

                let mut weights = weights.iter().map(|&it| f64::from(it) / 4096.0);
                for ([inputs, units], least) in design.layers().into_iter().zip([0.0, 0.0, -2.0]) {
                    let mut unit = |_| {
                        [1.0]
                            .iter()
                            .chain(&values[..inputs])
                            .map(|it| it * weights.next().unwrap())
                            .sum::<f64>()
                            .max(least)
                    };
                    values = (0..units).map(&mut unit).collect();
                }
                for column in 0..CELL {
                    let sideways = level(1, x + column - 1) + level(1, x + column + 1)
                        - 2.0 * level(1, x + column);
                    assert_eq!(f64::from(cell.taps[column][2]) / 64.0, sideways);
                    let taps = cell.taps[column]
                        .iter()
                        .zip(&values)
                        .map(|(&tap, weight)| f64::from(tap) / 64.0 * weight);
                    let found =
                        f64::from(made.samples()[made.index((x + column) as isize, y as isize)])
                            / 64.0;
                    assert_abs_diff_eq!(
                        found,
                        level(1, x + column) + taps.sum::<f64>(),
                        epsilon = 0.1
                    );
                }
            }
        },
    );
}

#[test]
fn a_design_past_a_limit_is_refused() {
    const FINE: Measure = Measure::single(OWN, OWN);
    const FAR: &[[At; 2]] = &[OWN.either_side(0, 9); 4];
    let accepts = |design: Design| Network::new(&design, &vec![0; design.weights()]).is_some();
    assert!(accepts(DESIGN) && Network::new(&DESIGN, &[0; 3]).is_none());
    for design in [
        Design { reach: 3, ..DESIGN },
        Design { units: 6, ..DESIGN },
        Design { settings: 5, ..DESIGN },
        Design { taps: FAR, ..DESIGN },
        Design { measures: &[FINE; 3], ..DESIGN },
        Design { measures: const { &[FINE.spread(3); 2] }, ..DESIGN },
        Design { measures: const { &[FINE.on_rows(&[0; 9]); 2] }, ..DESIGN },
    ] {
        assert!(!accepts(design), "{design:?}");
    }
}
