//! The speed of the measure and both passes over one progressive frame's luma, with their searches.

use featurebox_benchkit::{Bench, Sample};
use mc_denoise::*;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(denoise::<u8>).standard(denoise::<u16>);
}

fn denoise<T: Sample>(bench: &mut Bench, picture: &featurebox_benchkit::Picture<T>) {
    bench.planes("luma", picture, |frames| {
        let (width, height, fast) = (frames[0].width(), frames[0].height(), Form::default());
        let (shape, mut frame) =
            (Shape::new(width, height).unwrap(), vec![T::zero(); width * height]);
        let (mut storage, mut scratch) =
            (vec![0; shape.picture_len()], vec![0; shape.scratch_len()]);
        // There and back, so that the middle frame has all four neighbours.
        let load =
            |time| Picture::load(fast, shape, &[frames[time]], None, storage.clone()).unwrap();
        let loaded = [0, 1, 2, 1, 0].map(load);
        let keep = |around| Scene::new(fast, around, &mut scratch)?.keep(storage.clone());
        let kept: Vec<_> = Around::each(&loaded, 1).map(keep).collect::<Result<_, _>>().unwrap();
        move |backend| {
            let form = backend.map_or(Form::Reference, Form::Simd);
            let [first, second] =
                [&loaded[..], &kept].map(|all| Around::each(all, 2).nth(2).unwrap());
            let mut scene = Scene::new(form, first, &mut scratch).unwrap();
            let noise = measure(&mut scene, 0).unwrap();
            first_pass(&mut scene, noise, &mut storage[..]).unwrap();
            let mut scene = Scene::new(form, second, &mut scratch).unwrap();
            second_pass(&mut scene, 0, noise, PlaneMut::new(&mut frame, width, height).unwrap())
                .unwrap();
        }
    });
}
