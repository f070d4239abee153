//! The formats against the datasheets' tables, and the line forms against the clocked ones.

mod lines;
mod saved;
mod stream;
mod tables;

use pixel_bus::{Reader, Settings, Word, Yuv};

/// What a reader makes of one line, with its latency undone.
fn read(settings: &Settings, y: &[u8], uv: &[u8]) -> Vec<Yuv<u8>> {
    let mut reader = Reader::new();
    let idle = (false, Word { y: 0x5A, uv: 0xA5 });
    let line = y.iter().zip(uv).map(|(&y, &uv)| (true, Word { y, uv }));
    let clocks = [idle; 5].into_iter().chain(line).chain([idle; Reader::LATENCY]);
    let pixels = clocks.map(|(reference, word)| reader.step(settings, reference, word));
    pixels.collect::<Vec<_>>().split_off(5 + Reader::LATENCY)
}
