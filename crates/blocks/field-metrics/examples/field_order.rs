//! Interlaces a moving bar, and finds from the combing which field came first.

use field_metrics::{Backend, LengthError, weaves};

const WIDTH: usize = 32;

/// A row of the picture at a time that counts fields.
fn row(time: usize) -> [u8; WIDTH] {
    std::array::from_fn(|x| if (3 * time..3 * time + 12).contains(&x) { 235 } else { 16 })
}

fn main() -> Result<(), LengthError> {
    for (name, [top, bottom]) in
        [("progressive", [0, 0]), ("top first", [0, 1]), ("bottom first", [1, 0])]
    {
        // Rows 0, 1 and 2 of two frames, so the middle row is of the bottom field.
        let [earlier, later] = [0, 2].map(|time| [top, bottom, top].map(|delay| row(time + delay)));
        let [earlier, later] = [&earlier, &later].map(|rows| rows.each_ref().map(|row| &row[..]));
        let found = weaves(Backend::detect(), earlier, later)?;
        println!(
            "{name:12}  within a frame: {:4}  bottom with next top: {:4}  top with next bottom: {:4}",
            found.within[0],
            found.earlier_middle.total(),
            found.later_middle.total(),
        );
    }
    Ok(())
}
