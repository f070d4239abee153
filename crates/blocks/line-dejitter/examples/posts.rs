//! Prints where a post stands in the rows of a frame with jitter, before and after.

use line_dejitter::{Form, LengthError, Pixels, Plane, PlaneMut, Row, Settings};

const WIDTH: usize = 256;
const HEIGHT: usize = 96;

fn main() -> Result<(), LengthError> {
    let tape = Vec::from_iter((0..WIDTH * HEIGHT).map(|at| {
        let (x, y) = ((at % WIDTH) as f32, (at / WIDTH) as f32);
        let x = x - 1.5 * (0.011 * y * y).sin();
        let lit = ((x.min(255.0 - x) - 8.0) / 2.0).clamp(0.0, 1.0);
        (16.0 + lit * (110.0 + 80.0 * (x / 5.0).sin().powi(9))) as u8
    }));
    let (form, luma) = (Form::default(), Plane::new(&tape, WIDTH, HEIGHT)?);
    let (mut rows, mut scratch) =
        ([Row::default(); HEIGHT], [0; line_dejitter::scratch_len(WIDTH)]);
    let jitter =
        line_dejitter::measure(form, &Settings::default(), luma, None, &mut rows, &mut scratch)?;
    println!("RMS: {:?}", jitter.map(|it| it.rms()));

    let mut steady = vec![0; tape.len()];
    line_dejitter::correct(
        form,
        &rows,
        Pixels::ZERO,
        1,
        luma,
        PlaneMut::new(&mut steady, WIDTH, HEIGHT)?,
    )?;
    for y in (40..64).step_by(2) {
        let [before, after] = [&tape, &steady].map(|frame| {
            String::from_iter(
                frame[y * WIDTH + 30..][..18].iter().map(|&it| if it > 160 { '#' } else { '.' }),
            )
        });
        println!("{before}  {:+.2}  {after}", rows[y].displacement());
    }
    Ok(())
}
