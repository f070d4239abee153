//! Makes a progressive frame of each field of a frame in which a bar has moved.

use median_lfr::{Backend, LengthError, Plane, Rows, line};

const WIDTH: usize = 16;
const HEIGHT: usize = 6;

fn main() -> Result<(), LengthError> {
    let frame: [u8; WIDTH * HEIGHT] = std::array::from_fn(|index| {
        let left = if (index / WIDTH).is_multiple_of(2) { 2 } else { 8 };
        if (left..left + 5).contains(&(index % WIDTH)) { b'#' } else { b'.' }
    });
    let frame = Plane::new(&frame, WIDTH, HEIGHT)?;

    println!("{:18}{:18}bottom field", "interlaced", "top field");
    for y in 0..HEIGHT {
        let mut made = [0; WIDTH];
        line(Backend::detect(), Rows::around(frame, y), &mut made)?;
        let [own, made] = [frame.row(y), &made].map(String::from_utf8_lossy);
        let (top, bottom) = if y % 2 == 0 { (&own, &made) } else { (&made, &own) };
        println!("{own}  {top}  {bottom}");
    }
    Ok(())
}
