//! The search and the warp: their bits in every form, and how near they come to known motion.

use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{Texture, check_cases, digest, expect_file, noise, rms_error, with_noise};
use motion_search::Subsampling::{Yuv411, Yuv420, Yuv422, Yuv444};
use motion_search::*;

const SIZE: [usize; 2] = [112, 96];

fn load<T: Sample>(
    form: Form,
    shape: Shape,
    luma: &[T],
    field: Option<Parity>,
) -> Picture<Vec<i16>> {
    let plane = |index| Plane::new(luma, shape.size(index)[0], shape.size(index)[1]).unwrap();
    let planes = Vec::from_iter((0..shape.planes()).map(plane));
    // Nothing may depend on what the storage held.
    let storage = vec![if form == Form::Reference { -1 } else { 0x5A5A }; shape.picture_len()];
    Picture::load(form, shape, &planes, field, storage).unwrap()
}

fn stored<T: Sample>(canvas: Canvas<&[i16]>) -> Vec<T> {
    let [width, height] = canvas.size();
    let mut samples = vec![T::zero(); width * height];
    canvas
        .store(Form::default(), None, &mut PlaneMut::new(&mut samples, width, height).unwrap())
        .unwrap();
    samples
}

fn codes(vectors: Vectors<&[i16]>) -> Vec<i32> {
    let [columns, rows] = vectors.cells().map(|cells| cells as isize);
    (0..columns * rows)
        .flat_map(|at| vectors.get(at % columns, at / columns).sixteenths())
        .collect()
}

/// Every vector and warped sample of the first of three frames, through each kind of search.
fn everything<T: Sample>(
    form: Form,
    shape: Shape,
    frames: &[Vec<T>],
    is_interlaced: bool,
) -> Vec<i32> {
    let field = |time| is_interlaced.then(|| Parity::of_row(time));
    let loaded =
        Vec::from_iter(frames.iter().zip(0..).map(|(it, time)| load(form, shape, it, field(time))));
    let mut scratch = vec![if form == Form::Reference { 77 } else { -99 }; shape.scratch_len()];
    let keep = |around| Scene::new(form, around, &mut scratch)?.keep(vec![0; shape.picture_len()]);
    let kept: Vec<_> = Around::each(&loaded, 1).map(keep).collect::<Result<_, _>>().unwrap();

    let mut all = Vec::new();
    for pictures in [&loaded, &kept] {
        let mut scene =
            Scene::new(form, Around::each(pictures, 2).next().unwrap(), &mut scratch).unwrap();
        for plane in [0, shape.planes() - 1] {
            let (aligned, _) = scene.align(plane, 2).unwrap();
            all.extend(aligned.vectors.into_iter().flatten().flat_map(codes));
            all.extend(
                aligned.warped.iter().flatten().flat_map(Canvas::samples).map(|&it| i32::from(it)),
            );
        }
    }
    let mut storage = vec![0; Vectors::storage_len(shape)];
    let mut between = Vectors::new(&mut storage[..], shape).unwrap();
    let hints = [kept[0].view().vectors(Neighbour::After).unwrap()];
    search_between(form, [kept[0].view(), kept[2].view()], &hints, &mut between).unwrap();
    all.extend(codes(between.view()));
    all
}

fn every_form_gives_the_references_bits<T: Sample>() {
    let sampling = prop::sample::select(vec![Yuv444, Yuv422, Yuv420, Yuv411]);
    let motion = prop::option::weighted(0.7, [-9.0..9.0, -9.0..9.0]);
    let cases = ([1..44_usize, 1..30], sampling, motion, any::<(bool, u64)>());
    check_cases(30, cases, |(size, sampling, motion, (is_interlaced, seed))| {
        let shape = Shape::new(size[0], size[1]).unwrap().with_chroma(sampling);
        let frames = match motion {
            Some(step) => Texture::new(seed).pan::<T>(size, step, 3),
            None => (0..3).map(|time| noise(seed ^ time, size[0] * size[1])).collect(),
        };
        let expected = everything(Form::Reference, shape, &frames, is_interlaced);
        for backend in Backend::all() {
            assert!(
                everything(backend.into(), shape, &frames, is_interlaced) == expected,
                "{backend}"
            );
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
    let shape = Shape::new(40, 26).unwrap().with_chroma(Yuv420);
    let (long, mut text) = (noise::<u16>(1, 41 * 40), String::new());
    let frames = [0, 43, 85].map(|start| long[start..][..40 * 26].to_vec());
    for is_interlaced in [false, true] {
        let digest = digest(everything(Form::default(), shape, &frames, is_interlaced));
        text += &format!("interlaced {is_interlaced}: #{digest:016x}\n");
    }
    expect_file!["pinned.txt"].assert_eq(&text);
}

/// The mean vector of the cells that stay in the picture, and the error of the warp there.
fn follow(frames: &[Vec<u16>], neighbour: Neighbour, border: usize) -> ([f64; 2], f64) {
    let (form, shape) = (Form::default(), Shape::new(SIZE[0], SIZE[1]).unwrap());
    let pictures = Vec::from_iter(frames.iter().map(|luma| load(form, shape, luma, None)));
    let mut scratch = vec![0; shape.scratch_len()];
    let mut scene =
        Scene::new(form, Around::each(&pictures, 2).next().unwrap(), &mut scratch).unwrap();
    let (aligned, _) = scene.align(0, 2).unwrap();
    let [columns, rows] = SIZE.map(|side| border as isize / 8..(side - border) as isize / 8);
    let cells = rows.flat_map(|row| columns.clone().map(move |column| (column, row)));
    let vectors = aligned.vectors[neighbour as usize].unwrap();
    let vectors = Vec::from_iter(cells.map(|(column, row)| vectors.get(column, row).sixteenths()));
    let mean = |axis: usize| {
        vectors.iter().map(|it| f64::from(it[axis])).sum::<f64>() / (16 * vectors.len()) as f64
    };
    let warped = stored(aligned.warped[neighbour as usize].unwrap());
    ([mean(0), mean(1)], rms_error(&warped, &frames[0], SIZE[0], border))
}

#[test]
fn a_pan_is_found_to_a_sixteenth_of_a_pixel() {
    for (seed, step) in
        (1..).zip([[0.0, 0.0], [0.1, -0.35], [-2.6, 1.9], [7.3, 5.05], [-13.4, 0.6]])
    {
        let frames = Texture::new(seed).pan(SIZE, step, 3);
        for (neighbour, times) in [(Neighbour::After, 1.0), (Neighbour::TwoAfter, 2.0)] {
            let (mean, error) = follow(&frames, neighbour, 40);
            assert_abs_diff_eq!(mean[..], step.map(|it| it * times)[..], epsilon = 1.0 / 16.0);
            assert!(error < 0.6, "{step:?} times {times}: the warp errs by {error}");
        }
    }
}

#[test]
fn noise_does_not_lead_it_astray() {
    let frames = Texture::new(9).pan::<u16>(SIZE, [3.4, -1.7], 2);
    let noisy =
        Vec::from_iter(frames.iter().zip(1..).map(|(luma, seed)| with_noise(luma, 6.0, 1, seed)));
    assert_abs_diff_eq!(
        follow(&noisy, Neighbour::After, 16).0[..],
        [3.4, -1.7][..],
        epsilon = 0.15
    );
}

#[test]
fn the_warp_is_a_true_shift_at_every_sixteenth_and_in_every_sampling() {
    let (texture, size) = (Texture::new(4), [40, 40]);
    let shape = Shape::new(40, 40).unwrap();
    let picture = load::<u16>(Form::default(), shape, &texture.moved(size, [0.0; 2]), None);
    let samplings = [(Yuv444, [1, 1]), (Yuv422, [2, 1]), (Yuv420, [2, 2]), (Yuv411, [4, 1])];
    for (phase, (sampling, pixels)) in (0..16).zip(samplings.into_iter().cycle()) {
        let code = [16 + phase, -7 * phase];
        let mut vectors = Vectors::new(vec![0; Vectors::storage_len(shape)], shape).unwrap();
        vectors.fill_with(|_, _| {
            Vector::from_sixteenths([0, 1].map(|axis| code[axis] * pixels[axis]))
        });
        let mut storage = vec![0; Canvas::storage_len(size)];
        let mut warped = Canvas::new(&mut storage[..], size).unwrap();
        warp(
            Form::default(),
            picture.view().plane(0).unwrap(),
            vectors.view(),
            sampling,
            &mut warped,
        )
        .unwrap();
        let due = texture.moved::<u16>(size, code.map(|it| f64::from(-it) / 16.0));
        assert!(rms_error(&stored(warped.view()), &due, 40, 10) < 0.25, "{code:?} in {sampling:?}");
    }
}

#[test]
fn any_words_at_all_can_be_warped_alike_in_every_form() {
    let (shape, size) = (Shape::new(19, 11).unwrap(), [19, 11]);
    let words = |len| {
        Vec::from_iter((0..len).map(|at: usize| (at.wrapping_mul(40_503 * at + 1) >> 3) as i16))
    };
    let source = Canvas::new(words(Canvas::storage_len(size)), size).unwrap();
    let vectors = Vectors::new(words(Vectors::storage_len(shape)), shape).unwrap();
    let made = Vec::from_iter(Form::all().map(|form| {
        let mut storage = vec![0; Canvas::storage_len(size)];
        warp(
            form,
            source.view(),
            vectors.view(),
            Yuv444,
            &mut Canvas::new(&mut storage[..], size).unwrap(),
        )
        .unwrap();
        storage
    }));
    assert!(made.iter().all(|it| *it == made[0]));
}

#[test]
fn wrong_sizes_are_refused() {
    let (form, shape) = (Form::default(), Shape::new(4, 2).unwrap());
    assert!(Shape::new(0, 2).is_err() && Shape::new(2, Shape::MAX_SIDE + 1).is_err());
    let plane = Plane::new(&[0_u8; 8], 4, 2).unwrap();
    let loads = |shape: Shape, planes: &[_], short: usize| {
        Picture::load(form, shape, planes, None, vec![0; shape.picture_len() - short]).is_ok()
    };
    assert!(
        loads(shape, &[plane], 0) && !loads(shape, &[plane], 1) && !loads(shape, &[plane; 3], 0)
    );
    assert!(!loads(shape.with_chroma(Yuv422), &[plane; 3], 0));

    let pictures =
        [shape, Shape::new(2, 4).unwrap()].map(|shape| load(form, shape, &[0_u8; 8], None));
    let mut scratch = vec![0; shape.scratch_len()];
    let alone = Around { own: &pictures[0], neighbours: [None; 4] };
    assert!(Scene::new(form, Around::each(&pictures, 1).next().unwrap(), &mut scratch).is_err());
    assert!(Scene::new(form, alone, &mut scratch[1..]).is_err());
    assert!(Scene::new(form, alone, &mut scratch).unwrap().align(1, 2).is_err());
}
