//! Doubles the field rate: the read clock runs twice as fast as the write clock.

use linemem::{FieldMemory, ReadPort, WritePort};

const FIELD: u16 = 8;

fn main() -> Result<(), linemem::LengthError> {
    let mut memory = FieldMemory::new([0; FIELD as usize])?;
    for clock in 0..7 * FIELD {
        if clock % 2 == 0 {
            let (field, pixel) = (clock / 2 / FIELD, clock / 2 % FIELD);
            let word = 100 * (field + 1) + pixel;
            memory.write(WritePort { reset: pixel == 0, enable: true, masked: false, word });
        }
        // Reading starts half a field late, so that it never overtakes the writing.
        if clock >= FIELD {
            let word = memory.read(ReadPort { reset: clock % FIELD == 0, enable: true });
            print!("{word}{}", if clock % FIELD == FIELD - 1 { "\n" } else { " " });
        }
    }
    Ok(())
}
