//! The speed of each measure over every row of a frame.

use std::array::from_fn;

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use field_metrics::{Backend, Parity, PlaneMut, noise_floor, reference, thumbnail_size};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(measures::<u8>).standard(measures::<u16>);
}

/// Times a measure of the rows from each `y`, in its plain and its SIMD form.
fn rows<T: Sample, R>(
    bench: &mut Bench,
    picture: &Picture<T>,
    (job, frames_read): (&str, usize),
    plain: impl Fn(usize) -> R,
    fast: impl Fn(Backend, usize) -> R,
) {
    let few = picture.few_rows().count() * picture.width();
    bench.plain(job, few, || picture.few_rows().for_each(|y| drop(black_box(plain(y)))));
    bench.backends(job, picture.pixels(), frames_read * picture.bytes(), |backend| {
        (0..picture.size().height).for_each(|y| drop(black_box(fast(backend, y))));
    });
}

fn measures<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let frames = [0, 1].map(|index| picture.frame(index).y);
    let three = |frame: usize, y: usize| from_fn(|down| frames[frame].row(y + down));
    let own = |y: usize| [y, y + 2].map(|y| frames[0].row(y));
    let between = |y: usize| frames.map(|frame| frame.row(y + 1));
    let eight = |y: usize| from_fn(|down| frames[0].row(y + down));
    rows(
        bench,
        picture,
        ("weaves", 2),
        |y| reference::weaves(three(0, y), three(1, y)),
        |backend, y| field_metrics::weaves(backend, three(0, y), three(1, y)),
    );
    rows(
        bench,
        picture,
        ("neighbours", 2),
        |y| reference::neighbours(own(y), between(y)),
        |backend, y| field_metrics::neighbours(backend, own(y), between(y)),
    );
    rows(
        bench,
        picture,
        ("zigzag", 1),
        |y| reference::zigzag(eight(y)),
        |backend, y| field_metrics::zigzag(backend, eight(y)),
    );

    let (width, height) = thumbnail_size(picture.width(), picture.size().height);
    let [mut earlier, mut later] = [0; 2].map(|_| vec![0; width * height]);
    let field = picture.pixels() / 2;
    bench.plain("thumbnail", field, || {
        let cells = PlaneMut::new(black_box(&mut earlier), width, height).unwrap();
        reference::thumbnail(frames[0], Parity::Top, cells).unwrap();
    });
    let draw = |backend, frame: usize, cells: &mut [u16]| {
        let cells = PlaneMut::new(cells, width, height).unwrap();
        field_metrics::thumbnail(backend, frames[frame], Parity::Top, cells).unwrap();
    };
    let bytes = picture.bytes() / 2 + size_of_val(&later[..]);
    bench.backends("thumbnail", field, bytes, |backend| draw(backend, 1, black_box(&mut later)));

    draw(Backend::detect(), 0, &mut earlier);
    draw(Backend::detect(), 1, &mut later);
    bench.plain("noise floor", field, || {
        black_box(noise_floor(black_box(&earlier), &later).unwrap());
    });
}
