//! Prints a colour step and a narrow bar after linear interpolation and after each chip's DCTI.

use std::error::Error;

use dcti::{Backend, Uv, saa4977h, saa7158};

const U: [u8; 10] = [40, 40, 120, 200, 200, 200, 60, 200, 200, 200];
const WIDTH: usize = 4 * U.len();

fn main() -> Result<(), Box<dyn Error>> {
    let (backend, input) = (Backend::detect(), Uv { u: &U[..], v: &[128; U.len()] });
    let [mut linear, mut bendic, mut besic, mut v] = [[0; WIDTH]; 4];
    let off = saa7158::Settings::default().with_gain_code(0)?;
    saa7158::line(backend, &off, input, Uv { u: &mut linear, v: &mut v })?;
    saa7158::line(backend, &Default::default(), input, Uv { u: &mut bendic, v: &mut v })?;
    saa4977h::line(backend, &Default::default(), input, Uv { u: &mut besic, v: &mut v })?;

    println!("{:<26}{:<26}SAA4977H", "linear", "SAA7158");
    for pixel in 0..WIDTH {
        let bar = |line: [u8; WIDTH]| "#".repeat(usize::from(line[pixel] / 10));
        println!("{:<26}{:<26}{}", bar(linear), bar(bendic), bar(besic));
    }
    Ok(())
}
