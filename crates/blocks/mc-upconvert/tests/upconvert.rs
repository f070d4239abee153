//! The midpoint: its bits in every form, and how near it comes to the true picture.

use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{Texture, check_cases, expect_file, noise, rms_error, table};
use mc_upconvert::*;

const SIZE: [usize; 2] = [96, 80];

/// One plane between the middle two of `frames`. Each plane is the start of the frame's samples.
fn between<T: Sample>(form: Form, shape: Shape, frames: &[Vec<T>], plane: usize) -> Vec<T> {
    let storage = || vec![0; shape.picture_len()];
    let load = |frame: &Vec<T>| {
        let plane = |index| Plane::new(frame, shape.size(index)[0], shape.size(index)[1]).unwrap();
        Picture::load(form, shape, &Vec::from_iter((0..shape.planes()).map(plane)), None, storage())
            .unwrap()
    };
    let (pictures, mut scratch) =
        (Vec::from_iter(frames.iter().map(load)), vec![-1; shape.scratch_len()]);
    let keep = |around| Scene::new(form, around, &mut scratch).unwrap().keep(storage()).unwrap();
    let kept = Vec::from_iter(Around::each(&pictures, 1).map(keep));
    let (pair, [width, height]) =
        ([&kept[frames.len() / 2 - 1], &kept[frames.len() / 2]], shape.size(plane));
    assert!(Midpoint::new(form, pair, &mut scratch[..scratch_len(shape) - 1]).is_err());
    let mut midpoint = Midpoint::new(form, pair, &mut scratch[..scratch_len(shape)]).unwrap();
    let mut made = vec![T::zero(); width * height];
    assert!(midpoint.make(3, PlaneMut::new(&mut made, width, height).unwrap()).is_err());
    midpoint.make(plane, PlaneMut::new(&mut made, width, height).unwrap()).unwrap();
    made
}

fn luma([width, height]: [usize; 2]) -> Shape {
    Shape::new(width, height).unwrap()
}

fn every_form_gives_the_references_bits<T: Sample>() {
    check_cases(12, ([1..30_usize, 1..20], 0..2_usize, any::<u64>()), |(size, plane, seed)| {
        let shape = luma(size).with_chroma(Subsampling::Yuv420);
        let frames = Vec::from_iter((0..3).map(|time| noise::<T>(seed ^ time, size[0] * size[1])));
        let expected = between(Form::Reference, shape, &frames, plane);
        for backend in Backend::all() {
            assert!(between(backend.into(), shape, &frames, plane) == expected, "{backend}");
        }
    });
}

#[test]
fn eight_bits() {
    every_form_gives_the_references_bits::<u8>();
}

#[test]
fn ten_bits() {
    every_form_gives_the_references_bits::<u16>();
}

#[test]
fn bits_are_as_pinned() {
    let (long, shape) = (noise::<u16>(1, 40 * 40), luma([40, 24]).with_chroma(Subsampling::Yuv422));
    let frames = [0, 42, 85, 169].map(|start| long[start..][..40 * 24].to_vec());
    let made = |plane| between(Form::default(), shape, &frames, plane);
    expect_file!["pinned.txt"].assert_eq(&table([("luma", made(0)), ("chroma", made(1))]));
}

#[test]
fn between_equal_pictures_it_is_that_picture() {
    let frames = vec![noise::<u16>(2, 37 * 21); 4];
    assert!(between(Form::default(), luma([37, 21]), &frames, 0) == frames[0]);
}

#[test]
fn a_pan_is_shown_half_way_even_while_it_speeds_up() {
    for (seed, (speed, acceleration)) in
        (1..).zip([([3.3, -1.2], 0.0), ([-9.0, 4.6], 0.0), ([2.0, 1.0], 3.0)])
    {
        let texture = Texture::new(seed);
        let at = |time: f64| {
            texture.moved::<u16>(
                SIZE,
                [time * (speed[0] + time * acceleration / 2.0), time * speed[1]],
            )
        };
        let made = between(Form::default(), luma(SIZE), &[-1.5, -0.5, 0.5, 1.5].map(at), 0);
        let error = rms_error(&made, &at(0.0), SIZE[0], 24);
        assert!(error < 0.7, "{speed:?} and {acceleration}: {error}");
    }
}
