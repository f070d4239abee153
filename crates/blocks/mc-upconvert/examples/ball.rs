//! Doubles the frame rate of a ball that rolls to the right, and draws a row through each frame.

use mc_upconvert::{Around, Form, LengthError, Midpoint, Picture, Plane, PlaneMut, Scene, Shape};

const WIDTH: usize = 80;
const HEIGHT: usize = 32;

fn ball(time: usize) -> Vec<u8> {
    let square = |a: usize, b: usize| a.abs_diff(b).pow(2);
    let level =
        |at: usize| 235 - (square(at % WIDTH, 20 + 8 * time) + square(at / WIDTH, 16)).min(200);
    (0..WIDTH * HEIGHT).map(|at| level(at) as u8).collect()
}

fn draw(label: &str, luma: &[u8]) {
    let shade = |&level: &u8| [' ', '.', '+', '#'][usize::from(level / 64)];
    println!("{label:6}{}", String::from_iter(luma[16 * WIDTH..][..WIDTH].iter().map(shade)));
}

fn main() -> Result<(), LengthError> {
    let (form, shape) = (Form::default(), Shape::new(WIDTH, HEIGHT)?);
    let (storage, mut scratch) = (|| vec![0; shape.picture_len()], vec![0; shape.scratch_len()]);
    let load = |time| {
        Picture::load(form, shape, &[Plane::new(&ball(time), WIDTH, HEIGHT)?], None, storage())
    };
    let frames = (0..5).map(load).collect::<Result<Vec<_>, _>>()?;
    let keep = |around| Scene::new(form, around, &mut scratch)?.keep(storage());
    let kept = Around::each(&frames, 1).map(keep).collect::<Result<Vec<_>, _>>()?;

    for (time, pair) in kept.windows(2).enumerate() {
        let mut made = vec![0; WIDTH * HEIGHT];
        let mut midpoint = Midpoint::new(form, [&pair[0], &pair[1]], &mut scratch)?;
        midpoint.make(0, PlaneMut::new(&mut made, WIDTH, HEIGHT)?)?;
        draw("given", &ball(time));
        draw("made", &made);
    }
    Ok(())
}
