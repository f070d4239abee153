//! The speed of loading a picture, of finding its motion to one neighbour, and of one warp.

use featurebox_benchkit::{Bench, Sample, black_box};
use motion_search::*;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(jobs::<u8>).standard(jobs::<u16>);
}

fn load<T: Sample>(frames: &[Plane<'_, T>]) -> (Shape, [Picture<Vec<i16>>; 2]) {
    let shape = Shape::new(frames[0].width(), frames[0].height()).unwrap();
    let load = |time| {
        Picture::load(Form::default(), shape, &[frames[time]], None, vec![0; shape.picture_len()])
    };
    (shape, [load(0).unwrap(), load(1).unwrap()])
}

fn jobs<T: Sample>(bench: &mut Bench, picture: &featurebox_benchkit::Picture<T>) {
    bench.planes("load", picture, |frames| {
        let (shape, luma) = (load(frames).0, Vec::from_iter(frames[0].rows().flatten().copied()));
        let ([width, height], mut storage) = (shape.size(0), vec![0; shape.picture_len()]);
        move |backend| {
            let planes = [Plane::new(&luma, width, height).unwrap()];
            black_box(
                Picture::load(
                    backend.map_or(Form::Reference, Form::Simd),
                    shape,
                    &planes,
                    None,
                    &mut storage[..],
                )
                .unwrap(),
            );
        }
    });
    bench.planes("search", picture, |frames| {
        let (shape, [own, next]) = load(frames);
        let mut scratch = vec![0; shape.scratch_len()];
        move |backend| {
            let around = Around { own: &own, neighbours: [None, Some(&next), None, None] };
            black_box(
                Scene::new(backend.map_or(Form::Reference, Form::Simd), around, &mut scratch)
                    .unwrap(),
            );
        }
    });
    bench.planes("warp", picture, |frames| {
        let (shape, [source, _]) = load(frames);
        let mut vectors = Vectors::new(vec![0; Vectors::storage_len(shape)], shape).unwrap();
        vectors.fill_with(|column, row| {
            Vector::from_sixteenths([column as i32 - 40, row as i32 - 30])
        });
        let mut storage = vec![0; Canvas::storage_len(shape.size(0))];
        move |backend| {
            let (luma, mut warped) = (
                source.view().plane(0).unwrap(),
                Canvas::new(&mut storage[..], shape.size(0)).unwrap(),
            );
            warp(
                backend.map_or(Form::Reference, Form::Simd),
                luma,
                vectors.view(),
                Subsampling::Yuv444,
                &mut warped,
            )
            .unwrap();
        }
    });
}
