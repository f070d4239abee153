//! Shows video (`V`) through the key-coloured window in a line of 24-bit graphics (`g`).

use video_keyer::key::{Keyer, Settings, Source};
use video_keyer::overlay::select;

fn main() {
    const KEY: u8 = 0x10;
    let settings = Settings::default().with_source(Source::ThreeBytes).with_colour(KEY);
    let mut keyer = Keyer::new();
    for x in 0..40 {
        let pixel = if (10..30).contains(&x) { [KEY; 3] } else { [KEY, KEY, 0xC0] };
        for byte in pixel {
            keyer.rise(&settings, false, byte);
        }
        print!("{}", select(keyer.key(&settings, false), 'V', 'g'));
    }
    println!();
}
