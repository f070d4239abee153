//! Draws a soft edge as it is, and through each chip's peaking.

use peaking::{Backend, saa4977h, saa7158};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let edge: [u8; 14] = [60, 60, 60, 60, 60, 70, 100, 140, 170, 180, 180, 180, 180, 180];
    let (mut older, mut newer) = ([0_u8; 14], [0_u8; 14]);

    let settings = saa7158::Settings::default().with_band_code(1)?.with_weight_code(3)?;
    saa7158::line(Backend::detect(), &settings, &edge, &mut older)?;
    let settings = saa4977h::Settings::default().with_beta_code(4)?.with_tau_code(2)?;
    saa4977h::line(Backend::detect(), &settings, &edge, &mut newer)?;

    println!("{:32}{:32}SAA4977H", "input", "SAA7158");
    for x in 0..edge.len() {
        let bar = |level: u8| format!("{level:3} {:28}", "#".repeat(usize::from(level) / 10));
        println!("{}{}{}", bar(edge[x]), bar(older[x]), bar(newer[x]));
    }
    Ok(())
}
