//! The speed of the caption decoder and the XDS decoder, in byte pairs.

use cc608_decoder::{Decoder, Service, Settings, with_parity, xds};
use featurebox_benchkit::{Bench, Picture, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(decoders);
}

fn pairs(bytes: &[u8]) -> Vec<Option<[u8; 2]>> {
    bytes.repeat(16).as_chunks().0.iter().map(|pair| Some(pair.map(with_parity))).collect()
}

fn decoders(bench: &mut Bench, _: &Picture) {
    // These are the codes for roll-up and a carriage return, and then text.
    let roll_up = pairs(b"\x14\x26\x14\x2DThe quick brown fox jumps.");
    let (settings, mut decoder) = (black_box(Settings::default()), Decoder::new(Service::Cc1));
    bench.clocked("roll-up pairs", &roll_up, |pair| decoder.step(&settings, pair));

    // A packet with a programme's name ends in a checksum that brings its sum to zero.
    let mut packet = b"\x01\x03Evening news\x0F".to_vec();
    packet.push(packet.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte)) & 0x7F);
    let mut decoder = xds::Decoder::new();
    bench.clocked("XDS pairs", &pairs(&packet), |pair| decoder.step(pair));
}
