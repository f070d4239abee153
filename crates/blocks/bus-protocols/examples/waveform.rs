//! Draws an I2C write to an empty bus, and lists what a monitor makes of it.

use bus_protocols::i2c::{Controller, Lines, Monitor};

fn main() {
    let (mut scl, mut sda, mut events) = (String::new(), String::new(), Vec::new());
    let mut monitor = Monitor::new();
    let result = Controller::new(1).write_read(0x34, &[0x36], &mut [], |lines| {
        scl.push(if lines.scl { '‾' } else { '_' });
        sda.push(if lines.sda { '‾' } else { '_' });
        events.extend(monitor.step(lines));
        Lines::IDLE
    });
    println!("SCL {scl}\nSDA {sda}\n{events:02X?}\n{result:?}");
}
