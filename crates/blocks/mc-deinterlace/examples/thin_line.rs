//! De-interlaces a thin slanting line that moves, and draws one field's draft beside its result.

use mc_deinterlace::draft::{self, FieldOrder, Window};
use mc_deinterlace::{Around, Backend, Form, LengthError, Picture, Plane, PlaneMut, Scene, Shape};
use mc_deinterlace::{first_pass, second_pass};

const WIDTH: usize = 48;
const HEIGHT: usize = 16;

fn interlaced(frame: usize) -> Vec<u8> {
    let sample = |at: usize| {
        let time = (2 * frame + at / WIDTH % 2) as f32;
        let away = (at / WIDTH) as f32 - 6.0 - 0.14 * ((at % WIDTH) as f32 - 3.0 * time);
        (16.0 + 200.0 * (-2.0 * away * away).exp()) as u8
    };
    (0..WIDTH * HEIGHT).map(sample).collect()
}

fn main() -> Result<(), LengthError> {
    let (form, shape) = (Form::default(), Shape::new(WIDTH, HEIGHT)?);
    let (storage, mut scratch) = (|| vec![0; shape.picture_len()], vec![0; shape.scratch_len()]);

    let (mut window, mut rough, mut drafts) =
        (Window::new(FieldOrder::TopFirst), Vec::new(), Vec::new());
    for frame in (0..4).map(|frame| Some(interlaced(frame))).chain([None]) {
        window.push(frame);
        for fields in window.fields(|it| Plane::new(it, WIDTH, HEIGHT).expect("it has that size")) {
            let mut frame = vec![0; WIDTH * HEIGHT];
            let mut plane = PlaneMut::new(&mut frame, WIDTH, HEIGHT)?;
            draft::field(Backend::detect(), &Default::default(), &fields, plane.reborrow())?;
            drafts.push(Picture::load(
                form,
                shape,
                &[plane.as_plane()],
                Some(fields.parity),
                storage(),
            )?);
            rough.push(frame);
        }
    }
    let first = |around| first_pass(&mut Scene::new(form, around, &mut scratch)?, storage());
    let improved = Around::each(&drafts, 1).map(first).collect::<Result<Vec<_>, _>>()?;

    let (around, mut made) =
        (Around::each(&improved, 2).nth(4).expect("there are 8"), vec![0; WIDTH * HEIGHT]);
    second_pass(
        &mut Scene::new(form, around, &mut scratch)?,
        0,
        PlaneMut::new(&mut made, WIDTH, HEIGHT)?,
    )?;
    let drawn = |row: &[u8]| {
        String::from_iter(row.iter().map(|&it| [' ', '.', '+', '#'][usize::from(it / 64)]))
    };
    for (rough, made) in rough[4].chunks(WIDTH).zip(made.chunks(WIDTH)) {
        println!("{} | {}", drawn(rough), drawn(made));
    }
    Ok(())
}
