//! Finds a white streak on a picture that pans, and prints the row before and after.

use dropout_conceal::{Form, Frames, LengthError, Plane, PlaneMut, Settings};

const WIDTH: usize = 64;
const HEIGHT: usize = 32;

fn main() -> Result<(), LengthError> {
    let mut video = [0.0, 2.0, 4.0_f32].map(|moved| {
        let level = |x: f32, y: f32| 110.0 + 40.0 * ((x - moved) / 4.0).sin() * (y / 2.0).cos();
        Vec::from_iter(
            (0..WIDTH * HEIGHT).map(|at| level((at % WIDTH) as f32, (at / WIDTH) as f32) as u8),
        )
    });
    let shown = 13 * WIDTH + 20..13 * WIDTH + 36;
    println!("true     {:3?}", &video[1][shown.clone()]);
    video[1][shown.start + 2..shown.end - 2].fill(235);
    println!("on tape  {:3?}", &video[1][shown.clone()]);

    let [before, own, after] = video.each_ref().map(|frame| Plane::new(frame, WIDTH, HEIGHT));
    let frames = Frames::new(Some(before?), own?, Some(after?))?;
    let (mut streaks, mut mended) = (Vec::new(), video[1].clone());
    let found = &mut |streak| streaks.push(streak);
    dropout_conceal::find(Form::default(), &Settings::default(), frames, &mut [0; WIDTH], found)?;
    dropout_conceal::conceal(frames, &streaks, 1, PlaneMut::new(&mut mended, WIDTH, HEIGHT)?)?;
    println!("mended   {:3?}\n{streaks:?}", &mended[shown]);
    Ok(())
}
