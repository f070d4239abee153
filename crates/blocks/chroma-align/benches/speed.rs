//! The speed of measuring one 4:1:1 frame, and of moving both of its chroma planes.

use chroma_align::*;
use featurebox_benchkit::{Bench, Picture, Sample, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(jobs::<u8>).standard(jobs::<u16>);
}

fn jobs<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (frame, mut made) = (picture.frame(0), picture.blank());
    let offset = black_box(Offset { across: Distance::lit("3.3"), down: 1 });
    bench.frames("measure and move", picture, |form, _| {
        black_box(Evidence::of(form, frame, Siting::CoSited).unwrap().offset());
        for plane in [frame.u, frame.v] {
            let output = PlaneMut::new(&mut made, plane.width(), plane.height()).unwrap();
            correct(form, offset, 4, plane, output).unwrap();
        }
    });
}
