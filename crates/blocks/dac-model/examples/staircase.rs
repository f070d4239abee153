//! Prints, as CSV, a staircase from a 9-bit DAC at about 32 MHz into a 75 ohm line.

use dac_model::response::{self, Response};
use dac_model::{Dac, Load, SettingError, Settings};

const NANOSECONDS_PER_CLOCK: usize = 31;

fn main() -> Result<(), SettingError> {
    let settings = Settings::default().with_bits(9)?.with_range_millivolts([200, 2200])?;
    let dac = Dac::new(&settings.with_inl_thousandths(2000)?.with_dnl_thousandths(1000)?);
    let dynamics = response::Settings::new(1000)?.with_bandwidth_kilohertz(Some(20_000))?;
    let line = Load::new(25, 50, 75)?;
    let mut output = Response::settled(dac.volts(0));

    println!("ns,code,volts");
    let held =
        [0, 128, 256, 384, 511, 0].into_iter().flat_map(|code| [code; NANOSECONDS_PER_CLOCK]);
    for (time, code) in held.enumerate() {
        let volts = line.at_termination(output.step(&dynamics, dac.volts(code)));
        println!("{time},{code},{volts:.4}");
    }
    Ok(())
}
