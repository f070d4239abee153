//! Makes one line of a BT.656 stream, then finds its pixels again from the timing codes alone.

use pixel_bus::bt656::{Detector, Timing};
use pixel_bus::{Backend, Format, LengthError, Reader, Settings, Word, Yuv, pack};

fn main() -> Result<(), LengthError> {
    let settings = Settings::default().with_format(Format::Bt656);
    let line = Yuv::<&[u8]> { y: &[81, 81, 145, 145], u: &[90, 54], v: &[240, 34] };
    let mut samples = [0; 8];
    pack(Backend::detect(), &settings, line, Word { y: &mut samples, uv: &mut [0; 8] })?;
    let (start, end) = (Timing::default(), Timing { end: true, ..Timing::default() });
    let stream = [&start.bytes()[..], &samples, &end.bytes()].concat();
    println!("{stream:02X?}");

    let (mut detector, mut reader, mut active) = (Detector::new(), Reader::new(), false);
    let mut pixels = Vec::new();
    for y in stream {
        let pixel = reader.step(&settings, active, Word { y, uv: 0 });
        if active {
            pixels.push(pixel);
        }
        active = detector.step(y).map_or(active, |timing| !timing.end);
    }
    for pixel in pixels.iter().skip(Reader::LATENCY).take(samples.len()).step_by(2) {
        println!("{pixel:?}");
    }
    Ok(())
}
