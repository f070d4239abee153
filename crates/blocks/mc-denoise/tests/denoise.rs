//! The measure and the reducer: their bits in every form, and how near they come to the truth.

use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{Texture, check_cases, expect_file, noise, rms_error, table, with_noise};
use mc_denoise::*;

const SIZE: [usize; 2] = [128, 96];

/// Every plane is the frame's, so chroma is 4:4:4. An interlaced clip's drafts are the frames as they are.
fn load<T: Sample>(
    form: Form,
    frames: &[Vec<T>],
    size: [usize; 2],
    is_interlaced: bool,
) -> Vec<Picture<Vec<i16>>> {
    let shape = Shape::new(size[0], size[1]).unwrap().with_chroma(Subsampling::Yuv444);
    let load = |(time, frame): (usize, &Vec<T>)| {
        let (planes, field) = ([Plane::new(frame, size[0], size[1])?; 3], Parity::of_row(time));
        Picture::load(
            form,
            shape,
            &planes,
            is_interlaced.then_some(field),
            vec![0; shape.picture_len()],
        )
    };
    frames.iter().enumerate().map(load).collect::<Result<_, _>>().unwrap()
}

fn measured<T: Sample>(frames: &[Vec<T>], time: usize) -> Noise {
    let pictures = load(Form::default(), frames, SIZE, false);
    let (around, mut scratch) =
        (Around::each(&pictures, 1).nth(time).unwrap(), vec![0; pictures[0].shape().scratch_len()]);
    measure(&mut Scene::new(Form::default(), around, &mut scratch).unwrap(), 0).unwrap()
}

/// The middle frame's luma and chroma, and its noise.
fn reduced<T: Sample>(
    form: Form,
    frames: &[Vec<T>],
    size: [usize; 2],
    is_interlaced: bool,
) -> ([Vec<T>; 2], Noise) {
    let pictures = load(form, frames, size, is_interlaced);
    let (shape, middle) = (pictures[0].shape(), frames.len() / 2);
    let mut scratch = vec![0; shape.scratch_len()];
    let first = |around| {
        let mut scene = Scene::new(form, around, &mut scratch).unwrap();
        let noise = measure(&mut scene, 0).unwrap();
        (first_pass(&mut scene, noise, vec![0; shape.picture_len()]).unwrap(), noise)
    };
    let (improved, noises): (Vec<_>, Vec<_>) = Around::each(&pictures, 2).map(first).unzip();
    let mut scene =
        Scene::new(form, Around::each(&improved, 2).nth(middle).unwrap(), &mut scratch).unwrap();
    let made = [0, 1].map(|plane| {
        let [mut whole, mut field] = [(); 2].map(|()| vec![T::zero(); size[0] * size[1]]);
        second_pass(
            &mut scene,
            plane,
            noises[middle],
            PlaneMut::new(&mut whole, size[0], size[1]).unwrap(),
        )
        .unwrap();
        let output = PlaneMut::new(&mut field, size[0], size[1]).unwrap();
        second_pass_of_field(&mut scene, plane, noises[middle], output).unwrap();
        for (y, (whole, field)) in whole.chunks(size[0]).zip(field.chunks(size[0])).enumerate() {
            let is_own = !is_interlaced || y % 2 == middle % 2;
            assert!(if is_own { field == whole } else { field.iter().all(T::is_zero) });
        }
        whole
    });
    (made, noises[middle])
}

fn noisy<T: Sample>(frames: &[Vec<T>], sigma: f64, spread: usize) -> Vec<Vec<T>> {
    frames.iter().zip(1..).map(|(frame, seed)| with_noise(frame, sigma, spread, seed)).collect()
}

fn every_form_gives_the_references_bits<T: Sample>() {
    check_cases(
        12,
        ([1..24_usize, 1..12], any::<(bool, bool, u64)>()),
        |(size, (is_interlaced, is_wild, seed))| {
            let frames = match is_wild {
                true => (0..3).map(|time| noise::<T>(seed ^ time, size[0] * size[1])).collect(),
                false => noisy(&Texture::new(seed).pan(size, [1.2, 0.4], 3), 5.0, 2),
            };
            let expected = reduced(Form::Reference, &frames, size, is_interlaced);
            for backend in Backend::all() {
                assert!(
                    reduced(backend.into(), &frames, size, is_interlaced) == expected,
                    "{backend}"
                );
            }
        },
    );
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
    let long = noise::<u16>(1, 40 * 40);
    let frames =
        noisy(&[0, 41, 83, 124, 166].map(|start| long[start..][..40 * 24].to_vec()), 4.0, 1);
    let rows = [false, true].into_iter().flat_map(|is_interlaced| {
        let (made, noise) = reduced(Form::default(), &frames, [40, 24], is_interlaced);
        made.map(|plane| (format!("interlaced {is_interlaced}, sigma {}", noise.sigma()), plane))
    });
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}

#[test]
fn white_and_coarse_noise_are_measured_and_mostly_removed() {
    let truth = Texture::new(1).pan::<u16>(SIZE, [1.7, -0.6], 5);
    for (sigma, spread) in [(2.0, 1), (8.0, 1), (2.0, 4), (8.0, 4)] {
        let (made, noise) = reduced(Form::default(), &noisy(&truth, sigma, spread), SIZE, false);
        let (found, correlation) =
            (noise.sigma().to_num::<f64>(), noise.correlation().to_num::<f64>());
        assert!(
            (0.85..1.2).contains(&(found / sigma)) && !noise.is_faint(),
            "{sigma} read {found}"
        );
        assert!(
            (correlation - (1.0 - 1.0 / spread as f64)).abs() < 0.15,
            "{spread} read {correlation}"
        );
        let [luma, chroma] = made.map(|it| rms_error(&it, &truth[2], SIZE[0], 8) / sigma);
        assert!(luma < 0.5 && chroma < 0.55, "{sigma} over {spread}: {luma} and {chroma} are left");
    }
}

#[test]
fn a_clean_pan_or_fade_reads_as_faint() {
    let mut frames = Texture::new(2).pan::<u8>(SIZE, [3.3, 1.4], 3);
    assert!((0..3).all(|time| measured(&frames, time).is_faint()));
    for (frame, step) in frames.iter_mut().zip([0, 6, 12]) {
        frame.iter_mut().for_each(|sample| *sample -= step);
    }
    assert!((0..3).all(|time| measured(&frames, time).is_faint()));
}

#[test]
fn black_borders_a_repeated_frame_and_a_lone_frame_read_true() {
    let frames = noisy(&Texture::new(3).pan::<u8>(SIZE, [0.8, 0.3], 3), 5.0, 1);
    let mut boxed = frames.clone();
    boxed.iter_mut().for_each(|frame| frame[..20 * SIZE[0]].fill(16));
    let repeated = [0, 0, 1].map(|time| frames[time].clone());
    for (name, noise) in [
        ("boxed", measured(&boxed, 1)),
        ("repeated", measured(&repeated, 1)),
        ("lone", measured(&noisy(&[vec![90_u8; frames[0].len()]], 5.0, 1), 0)),
    ] {
        assert!((4.0..6.0).contains(&noise.sigma().to_num::<f64>()), "{name}: {}", noise.sigma());
    }
}

#[test]
fn a_thing_that_shows_in_one_frame_is_kept_and_leaves_no_trail() {
    let truth = Texture::new(4).pan::<u8>(SIZE, [0.0; 2], 5);
    let spot = (40..46).flat_map(|y| (60..66).map(move |x| y * SIZE[0] + x));
    for time in [1, 2] {
        let mut truth = truth.clone();
        spot.clone().for_each(|at| truth[time][at] += 50);
        let ([made, _], _) = reduced(Form::default(), &noisy(&truth, 4.0, 1), SIZE, false);
        let error =
            spot.clone().map(|at| f64::from(made[at]) - f64::from(truth[2][at])).sum::<f64>()
                / 36.0;
        assert!(error.abs() < 3.0, "a spot in frame {time} leaves an error of {error}");
    }
}

#[test]
fn a_noises_settings_read_back() {
    let (sigma, correlation) = (U8F8::lit("3.25"), I2F14::lit("0.75"));
    let noise = Noise::default().with_sigma(sigma).with_correlation(correlation);
    assert_eq!((noise.sigma(), noise.correlation()), (sigma, correlation));
    assert!(Noise::default().is_faint() && !noise.with_sigma(Noise::FAINTEST).is_faint());
}
