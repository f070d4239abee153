//! Prints the noise on a still grey line as the filter settles, field by field.

use featurebox_core::SplitMix64;
use field_denoise::{Backend, LengthError, Settings, line};

const WIDTH: usize = 720;
const GREY: u8 = 120;

fn rms(line: &[u8]) -> f64 {
    let squares = line.iter().map(|&sample| f64::from(sample.abs_diff(GREY)).powi(2));
    (squares.sum::<f64>() / line.len() as f64).sqrt()
}

fn main() -> Result<(), LengthError> {
    let (mut random, mut memory) = (SplitMix64::new(1), [0; WIDTH]);
    println!("field  in    out");
    for field in 0..10 {
        let new = [(); WIDTH].map(|()| GREY - 6 + random.below(13) as u8);
        let old = memory;
        line(Backend::detect(), &Settings::default(), &new, &old, &mut [0; WIDTH], &mut memory)?;
        println!("{field:5}  {:.2}  {:.2}", rms(&new), rms(&memory));
    }
    Ok(())
}
