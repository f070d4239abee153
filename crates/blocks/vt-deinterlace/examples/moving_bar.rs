//! Draws a bar that moves past a still one: as an interlaced frame, and as the block restores it.

use vt_deinterlace::{Backend, Fields, LengthError, Parity, Plane, PlaneMut, Settings, field};

const WIDTH: usize = 36;
const HEIGHT: usize = 12;

fn picture(time: usize) -> Vec<u8> {
    let is_lit = |x: usize, y: usize| (3 * time..3 * time + 6).contains(&x) || (y == 5 && x > 26);
    (0..WIDTH * HEIGHT).map(|at| if is_lit(at % WIDTH, at / WIDTH) { 235 } else { 16 }).collect()
}

fn draw(row: &[u8]) -> String {
    row.iter().map(|&sample| ['.', ':', '+', '#'][usize::from(sample / 64)]).collect()
}

fn main() -> Result<(), LengthError> {
    let pictures = [0, 1, 2, 3, 4].map(picture);
    let at = |time: usize| {
        Plane::new(&pictures[time], WIDTH, HEIGHT).map(|frame| frame.field(Parity::of_row(time)))
    };
    let fields = Fields {
        parity: Parity::Top,
        own: at(2)?,
        adjacent: [Some(at(1)?), Some(at(3)?)],
        distant: [Some(at(0)?), Some(at(4)?)],
    };
    let mut restored = [0; WIDTH * HEIGHT];
    let output = PlaneMut::new(&mut restored, WIDTH, HEIGHT)?;
    field(Backend::detect(), &Settings::default(), &fields, output)?;

    for (y, row) in restored.chunks(WIDTH).enumerate() {
        println!("{}   {}", draw(at(2 + y % 2)?.row(y / 2)), draw(row));
    }
    Ok(())
}
