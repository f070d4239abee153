//! The speed of each job on one frame's luma.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use line_dejitter::*;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(jobs::<u8>).standard(jobs::<u16>);
}

fn jobs<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let forced = Settings::default().with_rms(Pixels::ONE).unwrap();
    bench.frames("a frame with jitter", picture, |form, [luma, ..]| {
        let (width, height) = (luma.width(), luma.height());
        let (mut rows, mut scratch) =
            (vec![Row::default(); height], vec![T::zero(); width * height]);
        measure(form, &forced, luma, None, &mut rows, &mut scratch).unwrap();
        let output = PlaneMut::new(black_box(&mut scratch), width, height).unwrap();
        correct(form, &rows, Pixels::ZERO, 1, luma, output).unwrap();
    });
    bench.frames("head switching", picture, |form, [luma, ..]| {
        black_box(head_switch::Evidence::of(form, luma).rows());
    });
}
