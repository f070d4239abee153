//! Prints the vectors of a square that moves to the right, over a background that moves down.

use motion_search::{Around, Form, LengthError, Neighbour, Picture, Plane, Scene, Shape};

const SIDE: usize = 80;

fn luma(time: f32) -> Vec<u8> {
    let waves = |x: f32, y: f32| {
        (0.31 * x + 0.07 * y).sin() + (0.11 * x - 0.43 * y).sin() + (0.13 * y).sin()
    };
    let sample = |at: usize| {
        let (x, y) = ((at % SIDE) as f32, (at / SIDE) as f32);
        let is_square = (24.0..56.0).contains(&(x - 2.5 * time)) && (24.0..56.0).contains(&y);
        let level = if is_square { waves(y, x - 2.5 * time) } else { waves(x, y - 1.25 * time) };
        (126.0 + 30.0 * level) as u8
    };
    (0..SIDE * SIDE).map(sample).collect()
}

fn main() -> Result<(), LengthError> {
    let (form, shape) = (Form::default(), Shape::new(SIDE, SIDE)?);
    let load = |luma: Vec<u8>| {
        Picture::load(
            form,
            shape,
            &[Plane::new(&luma, SIDE, SIDE)?],
            None,
            vec![0; shape.picture_len()],
        )
    };
    let (own, next, mut scratch) =
        (load(luma(0.0))?, load(luma(1.0))?, vec![0; shape.scratch_len()]);
    let around = Around { own: &own, neighbours: [None, Some(&next), None, None] };
    let scene = Scene::new(form, around, &mut scratch)?;

    let vectors = scene.vectors(Neighbour::After).expect("the scene has that neighbour");
    for row in 0..10 {
        let cells = (0..10).map(|column| vectors.get(column, row));
        println!("{}", String::from_iter(cells.map(|it| format!("{:5.1},{:4.1} ", it.x, it.y))));
    }
    Ok(())
}
