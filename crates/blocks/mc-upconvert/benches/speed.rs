//! The speed of making one picture's luma, with the searches of the one frame that each needs anew.

use featurebox_benchkit::{Bench, Sample};
use mc_upconvert::*;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(upconvert::<u8>).standard(upconvert::<u16>);
}

fn upconvert<T: Sample>(bench: &mut Bench, picture: &featurebox_benchkit::Picture<T>) {
    bench.planes("luma", picture, |frames| {
        let (width, height, fast) = (frames[0].width(), frames[0].height(), Form::default());
        let (shape, mut frame) =
            (Shape::new(width, height).unwrap(), vec![T::zero(); width * height]);
        let storage = || vec![0; shape.picture_len()];
        let loaded = [0, 1, 2]
            .map(|time| Picture::load(fast, shape, &[frames[time]], None, storage()).unwrap());
        let (mut scratch, first) =
            (vec![0; shape.scratch_len()], Around::each(&loaded, 1).next().unwrap());
        let earlier = Scene::new(fast, first, &mut scratch).unwrap().keep(storage()).unwrap();
        let mut spare = storage();
        move |backend| {
            let (form, second) = (
                backend.map_or(Form::Reference, Form::Simd),
                Around::each(&loaded, 1).nth(1).unwrap(),
            );
            let later =
                Scene::new(form, second, &mut scratch).unwrap().keep(&mut spare[..]).unwrap();
            let pictures = [earlier.view(), later.view()];
            let mut midpoint = Midpoint::new(form, pictures.each_ref(), &mut scratch).unwrap();
            midpoint.make(0, PlaneMut::new(&mut frame, width, height).unwrap()).unwrap();
        }
    });
}
