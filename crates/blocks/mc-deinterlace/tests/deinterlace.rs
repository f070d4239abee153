//! The de-interlacer: its bits in every form, and how near it comes to the true frames.

use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{Texture, check_cases, expect_file, noise, rms_error, table};
use mc_deinterlace::draft::{self, Fields};
use mc_deinterlace::*;

const SIZE: [usize; 2] = [72, 64];

/// The drafts and the results for each frame's field. Every plane is the frame's, so chroma is 4:4:4.
fn deinterlace<T: Sample>(
    form: Form,
    frames: &[Vec<T>],
    [width, height]: [usize; 2],
    plane: usize,
) -> [Vec<Vec<T>>; 2] {
    let shape = Shape::new(width, height).unwrap().with_chroma(Subsampling::Yuv444);
    let (storage, blank) = (|| vec![0; shape.picture_len()], vec![T::zero(); width * height]);
    let (mut drafts, mut pictures, mut made) = (Vec::new(), Vec::new(), Vec::new());
    for (time, around) in Around::each(frames, 2).enumerate() {
        let (around, parity) =
            (around.map(|it| Plane::new(it, width, height).unwrap()), Parity::of_row(time));
        let fields = Fields {
            parity,
            own: around.own.field(parity),
            adjacent: [0, 1].map(|index| Some(around.neighbours[index]?.field(parity.other()))),
            distant: [2, 3].map(|index| Some(around.neighbours[index]?.field(parity))),
        };
        let mut frame = blank.clone();
        let mut output = PlaneMut::new(&mut frame, width, height).unwrap();
        draft::field(Backend::detect(), &Default::default(), &fields, output.reborrow()).unwrap();
        pictures.push(
            Picture::load(form, shape, &[output.as_plane(); 3], Some(parity), storage()).unwrap(),
        );
        drafts.push(frame);
    }
    let mut scratch = vec![0; shape.scratch_len()];
    let first = |around| {
        first_pass(&mut Scene::new(form, around, &mut scratch).unwrap(), storage()).unwrap()
    };
    let improved = Vec::from_iter(Around::each(&pictures, 1).map(first));
    for around in Around::each(&improved, 2) {
        let (mut scene, mut frame) =
            (Scene::new(form, around, &mut scratch).unwrap(), blank.clone());
        second_pass(&mut scene, plane, PlaneMut::new(&mut frame, width, height).unwrap()).unwrap();
        made.push(frame);
    }
    [drafts, made]
}

fn keeps_own_rows_and_the_references_bits<T: Sample>() {
    check_cases(12, ([1..24_usize, 2..12], 0..2_usize, any::<u64>()), |(size, plane, seed)| {
        let frames = Vec::from_iter((0..3).map(|time| noise::<T>(seed ^ time, size[0] * size[1])));
        let [_, expected] = deinterlace(Form::Reference, &frames, size, plane);
        for backend in Backend::all() {
            assert!(deinterlace(backend.into(), &frames, size, plane)[1] == expected, "{backend}");
        }
        for (time, (made, frame)) in expected.iter().zip(&frames).enumerate() {
            let mut rows =
                made.chunks(size[0]).zip(frame.chunks(size[0])).skip(time % 2).step_by(2);
            assert!(rows.all(|(made, row)| made == row));
        }
    });
}

#[test]
fn eight_bits() {
    keeps_own_rows_and_the_references_bits::<u8>();
}

#[test]
fn ten_bits() {
    keeps_own_rows_and_the_references_bits::<u16>();
}

#[test]
fn bits_are_as_pinned() {
    let long = noise::<u16>(1, 40 * 40);
    let frames = [0, 41, 83, 124, 166].map(|start| long[start..][..40 * 24].to_vec());
    let made =
        |plane| deinterlace(Form::default(), &frames, [40, 24], plane)[1].concat()[40..].to_vec();
    expect_file!["pinned.txt"].assert_eq(&table([("luma", made(0)), ("chroma", made(1))]));
}

#[test]
fn a_still_picture_comes_back_exactly() {
    let frames = vec![noise::<u16>(2, 37 * 21); 4];
    for plane in [0, 1] {
        assert!(deinterlace(Form::default(), &frames, [37, 21], plane)[1] == frames);
    }
}

#[test]
fn a_pan_comes_much_nearer_to_the_truth_than_the_draft() {
    for (seed, step) in (1..).zip([[2.3, 0.4], [-0.6, 2.2], [4.0, -1.5]]) {
        let frames = Texture::new(seed).pan::<u8>(SIZE, step, 7);
        for (plane, most) in [(0, 0.6), (1, 0.8)] {
            let made = deinterlace(Form::default(), &frames, SIZE, plane);
            let [draft, error] = made.map(|it| rms_error(&it[3], &frames[3], SIZE[0], 12));
            assert!(error < most * draft, "{step:?}, plane {plane}: {error} after {draft}");
        }
    }
}

#[test]
fn a_cut_that_it_is_not_told_of_does_no_harm() {
    let frames = [1, 2].map(|seed| Texture::new(seed).pan::<u8>(SIZE, [1.5, 0.5], 4)).concat();
    let made = deinterlace(Form::default(), &frames, SIZE, 0);
    for time in [3, 4] {
        let [draft, error] =
            made.each_ref().map(|it| rms_error(&it[time], &frames[time], SIZE[0], 8));
        assert!(error < draft, "field {time}: {error} after {draft}");
    }
}

#[test]
fn a_progressive_frame_stays_as_it_is_and_a_wrong_plane_is_refused() {
    let (form, shape, luma) = (Form::default(), Shape::new(6, 4).unwrap(), noise::<u8>(3, 24));
    let planes = [Plane::new(&luma, 6, 4).unwrap()];
    let picture = Picture::load(form, shape, &planes, None, vec![0; shape.picture_len()]).unwrap();
    let (mut scratch, mut made) = (vec![0; shape.scratch_len()], vec![0_u8; 24]);
    let mut scene =
        Scene::new(form, Around { own: &picture, neighbours: [None; 4] }, &mut scratch).unwrap();
    second_pass(&mut scene, 0, PlaneMut::new(&mut made, 6, 4).unwrap()).unwrap();
    assert_eq!(made, luma);
    assert!(second_pass(&mut scene, 1, PlaneMut::new(&mut made, 6, 4).unwrap()).is_err());
    assert!(second_pass(&mut scene, 0, PlaneMut::new(&mut made, 4, 6).unwrap()).is_err());
}
