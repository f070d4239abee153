//! The speed of both passes over one field's luma, with their searches. It counts output pixels.

use featurebox_benchkit::{Bench, Sample};
use mc_deinterlace::draft::{self, FieldOrder, Window};
use mc_deinterlace::*;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(deinterlace::<u8>).standard(deinterlace::<u16>);
}

fn deinterlace<T: Sample>(bench: &mut Bench, picture: &featurebox_benchkit::Picture<T>) {
    bench.planes("luma", picture, |frames| {
        let (width, height, fast) = (frames[0].width(), frames[0].height(), Form::default());
        let (shape, mut frame) =
            (Shape::new(width, height).unwrap(), vec![T::zero(); width * height]);
        let (mut storage, mut scratch) =
            (vec![0; shape.picture_len()], vec![0; shape.scratch_len()]);
        let (mut window, mut drafts) = (Window::new(FieldOrder::TopFirst), Vec::new());
        for input in frames.iter().copied().map(Some).chain([None]) {
            window.push(input);
            for fields in window.fields(|&plane| plane) {
                let mut plane = PlaneMut::new(&mut frame, width, height).unwrap();
                draft::field(Backend::detect(), &Default::default(), &fields, plane.reborrow())
                    .unwrap();
                let planes = [plane.as_plane()];
                drafts.push(
                    Picture::load(fast, shape, &planes, Some(fields.parity), storage.clone())
                        .unwrap(),
                );
            }
        }
        let first =
            |around| first_pass(&mut Scene::new(fast, around, &mut scratch)?, storage.clone());
        let improved: Vec<_> =
            Around::each(&drafts, 1).map(first).collect::<Result<_, _>>().unwrap();
        move |backend| {
            let form = backend.map_or(Form::Reference, Form::Simd);
            let around = Around::each(&drafts, 1).nth(2).unwrap();
            first_pass(&mut Scene::new(form, around, &mut scratch).unwrap(), &mut storage[..])
                .unwrap();
            let around = Around::each(&improved, 2).nth(2).unwrap();
            let mut scene = Scene::new(form, around, &mut scratch).unwrap();
            second_pass(&mut scene, 0, PlaneMut::new(&mut frame, width, height).unwrap()).unwrap();
        }
    });
}
