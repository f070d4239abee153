//! Programs the chip over I2C, then prints a monitor's volts as video is keyed into blue graphics.

use bus_protocols::i2c::{Controller, Lines};
use saf7167ahw::analog::{Analog, monitor};
use saf7167ahw::{ADDRESS, Inputs, RegisterFile, Registers, Rgb, Saf7167ahw, Volts};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut chip = Saf7167ahw::new();
    let mut registers = Registers::RESET;
    registers.apply("drp=1,ken=1,kmod=4,kd=0xE3")?;
    for (subaddress, data) in registers.writes() {
        Controller::new(2).write_read(
            ADDRESS,
            &[subaddress, data],
            &mut [],
            |Lines { scl, sda }| Lines {
                scl: true,
                sda: chip.tick(Inputs { scl, sda, ..Inputs::default() }).sda_out,
            },
        )?;
    }

    let (analog, graphics) = (Analog::specimen(1), Rgb { b: Volts::lit("0.7"), ..Rgb::default() });
    println!("clock,red,green,blue");
    for clock in 0..48 {
        let p = if (28..40).contains(&clock) { registers.kd() } else { 0x03 };
        let inputs = Inputs { yuv: 16 + 4 * clock, uv: 128, href: true, p, ..Inputs::default() };
        let open = analog.volts(chip.tick(inputs), graphics);
        let Rgb { r, g, b } = open.map(|volts| monitor().at_termination(volts));
        println!("{clock},{r:.3},{g:.3},{b:.3}");
    }
    Ok(())
}
