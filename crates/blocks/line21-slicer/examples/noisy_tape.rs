//! Sends a sentence through heavy noise, and reads it back.

use featurebox_core::SplitMix64;
use line21_slicer::{Backend, LengthError, Modulator, Plane, Settings, Slicer, Slot};

const WIDTH: usize = 720;
const TEXT: &[u8] = b"The noise on this tape is almost as strong as the signal itself.";

fn main() -> Result<(), LengthError> {
    let settings = Settings::default();
    let mut slicer = Slicer::new(&settings, WIDTH, 2, vec![Slot::EMPTY; 2 * Slot::PER_ROW])?;
    let (mut random, mut frames) = (SplitMix64::new(1), Vec::new());
    for (number, codes) in (0..).zip(TEXT.as_chunks().0) {
        let mut rows = [16u8; 2 * WIDTH];
        let bytes = codes.map(|code| code | u8::from(code.count_ones() % 2 == 0) << 7);
        Modulator::new(&settings).line(bytes, &mut rows[WIDTH..]);
        for sample in &mut rows {
            *sample = (i32::from(*sample) + random.below(281) as i32 - 120).clamp(0, 255) as u8;
        }
        frames.extend(slicer.push(Backend::detect(), number, Plane::new(&rows, WIDTH, 2)?)?);
    }
    frames.extend(std::iter::from_fn(|| slicer.flush()));

    for frame in frames {
        if let Some(found) = frame.fields[0] {
            let text: String =
                found.reading.bytes.iter().map(|byte| char::from(byte & 0x7F)).collect();
            println!("{:2} {text:?} confidence {:?}", frame.number, found.reading.confidence);
        }
    }
    Ok(())
}
