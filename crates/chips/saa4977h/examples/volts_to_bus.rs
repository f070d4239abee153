//! Digitises one line with a colour bar in it, and prints the 4:1:1 bus where the bar begins.

use saa4977h::analog::Analog;
use saa4977h::{Inputs, Registers, Saa4977h, SettingError, Volts, Yuv};

const CLOCKS_PER_LINE: u32 = 2048;
const HA_CLOCKS: u32 = 150;
const BAR_START: u32 = 344;

fn main() -> Result<(), SettingError> {
    let (mut chip, mut analog) = (Saa4977h::new(), Analog::specimen(1));
    chip.set_registers(Registers::RESET.with_we_top(0)?);
    let bar = Yuv { y: "0.7", u: "-0.3", v: "0.2" }.map(Volts::lit);

    println!("clock  WE  YO   UVO");
    for clock in 0..CLOCKS_PER_LINE {
        let volts = if clock < BAR_START { Yuv::default() } else { bar };
        let adc = analog.convert(&chip, [volts; 2]);
        let pins = chip.tick(Inputs { adc, ha: clock < HA_CLOCKS, ..Inputs::default() });
        if pins.swc && (BAR_START..BAR_START + 40).contains(&clock) {
            println!("{clock:5}  {:2}  {:3}  {:04b}", u8::from(pins.we), pins.yo, pins.uvo);
        }
    }
    Ok(())
}
