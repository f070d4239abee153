//! The speed of searching one frame's luma, and of filling a streak on every 50th row.

use dropout_conceal::*;
use featurebox_benchkit::{Bench, Picture, Sample, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(jobs::<u8>).standard(jobs::<u16>);
}

fn jobs<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (mut made, width, height) = (picture.blank(), picture.width(), picture.size().height);
    let streaks =
        Vec::from_iter((9..height).step_by(50).map(|row| Streak { row, columns: row..row + 80 }));
    bench.frames("search and fill", picture, |form, [before, own, after]| {
        let frames = Frames::new(Some(before), own, Some(after)).unwrap();
        find(form, &Settings::default(), frames, &mut made, &mut |it| _ = black_box(it)).unwrap();
        conceal(frames, &streaks, 1, PlaneMut::new(&mut made, width, height).unwrap()).unwrap();
    });
}
