//! Adds white and coarse noise of known strengths to a moving picture, and measures each.

use mc_denoise::{Around, Form, LengthError, Picture, Plane, Scene, Shape, measure};

const SIDE: usize = 160;

fn main() -> Result<(), LengthError> {
    let (form, shape, mut state) = (Form::default(), Shape::new(SIDE, SIDE)?, 1_u32);
    let mut uniform = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((state >> 16) as f32 / 65_536.0 - 0.5) * 12_f32.sqrt()
    };
    for (sigma, correlation) in [(0.0, 0.0), (2.0, 0.0), (6.0, 0.0), (6.0, 0.7_f32)] {
        let (mut pictures, mut grain) = (Vec::new(), 0.0);
        for time in 0..3 {
            let luma = Vec::from_iter((0..SIDE * SIDE).map(|at| {
                let (x, y) = ((at % SIDE + 2 * time) as f32, (at / SIDE) as f32);
                grain = correlation * grain + (1.0 - correlation * correlation).sqrt() * uniform();
                (126.0 + 50.0 * (0.2 * x).sin() * (0.15 * y).sin() + sigma * grain) as u8
            }));
            let planes = [Plane::new(&luma, SIDE, SIDE)?];
            pictures.push(Picture::load(form, shape, &planes, None, vec![0; shape.picture_len()])?);
        }
        let middle = Around::each(&pictures, 1).nth(1).expect("there are three");
        let noise = measure(&mut Scene::new(form, middle, &mut vec![0; shape.scratch_len()])?, 0)?;
        println!(
            "sigma {sigma} and correlation {correlation:.1} read {:.1} and {:.1}",
            noise.sigma(),
            noise.correlation()
        );
    }
    Ok(())
}
