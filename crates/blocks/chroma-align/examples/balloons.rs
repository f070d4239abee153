//! Prints the offset that is found for colour at several offsets.

use chroma_align::{Evidence, Form, LengthError, Plane, Siting, Yuv};

const WIDTH: usize = 320;
const HEIGHT: usize = 120;

/// Balloons in a plane with one sample for `span` pixels, moved right and down.
fn balloons(span: usize, [across, down]: [f32; 2]) -> Vec<u8> {
    let level = |at: usize| {
        let (x, y) = ((at * span % WIDTH) as f32 - across, (at * span / WIDTH) as f32 - down);
        let outside = (x.rem_euclid(50.0) - 25.0).hypot(y.rem_euclid(40.0) - 20.0) - 15.0;
        (128.0 - 20.0 * outside.clamp(-2.0, 2.0)) as u8
    };
    (0..WIDTH / span * HEIGHT).map(level).collect()
}

fn main() -> Result<(), LengthError> {
    let luma = balloons(1, [0.0; 2]);
    for offset in [[0.0, 0.0], [2.5, 0.0], [6.0, 4.0]] {
        let chroma = balloons(2, offset);
        let (y, u) = (Plane::new(&luma, WIDTH, HEIGHT)?, Plane::new(&chroma, WIDTH / 2, HEIGHT)?);
        let evidence = Evidence::of(Form::default(), Yuv { y, u, v: u }, Siting::CoSited)?;
        println!("{offset:?} pixels: {:?}", evidence.offset());
    }
    Ok(())
}
