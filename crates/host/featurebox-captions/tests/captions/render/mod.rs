//! The outputs, from scripted pairs.

mod cues;
mod data;
mod files;
mod markup;
mod times;

use cc608_decoder::with_parity;
use featurebox_captions::render::{Options, Renderer};
use featurebox_captions::{Clock, Field, Pair};
use featurebox_io::Ratio;

/// Bursts of 7-bit bytes, each from its frame on. A byte is padded where a control code follows it.
fn pairs(field: Field, bursts: &[(u64, &str)]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for &(start, text) in bursts {
        let (mut bytes, mut frame) = (text.bytes().peekable(), start);
        while let Some(first) = bytes.next() {
            let second = bytes.next_if(|&next| next >= 0x20 || first < 0x20).unwrap_or(0);
            pairs.push(Pair::new(frame, field, [first, second].map(with_parity)));
            frame += 1;
        }
    }
    pairs
}

/// Options for a format and a service, at 30 frames a second so that times are round.
fn options(format: &str, service: &str) -> Options {
    let mut options = Options::new(format.parse().unwrap());
    options.selection = service.parse().unwrap();
    options.clock = clock(30);
    options
}

fn clock(frames_a_second: u64) -> Clock {
    Clock::new(Ratio::new(frames_a_second, 1).unwrap())
}

fn render(options: Options, pairs: &[Pair]) -> String {
    let (mut renderer, mut text) = (Renderer::new(options), String::new());
    pairs.iter().for_each(|pair| renderer.push(pair, &mut text));
    renderer.finish(&mut text);
    text
}

fn cc1(format: &str, bursts: &[(u64, &str)]) -> String {
    render(options(format, "cc1"), &pairs(Field::One, bursts))
}

const RCL: &str = "\x14\x20";
const BS: &str = "\x14\x21";
const DER: &str = "\x14\x24";
const RU2: &str = "\x14\x25";
const RDC: &str = "\x14\x29";
const TR: &str = "\x14\x2A";
const EDM: &str = "\x14\x2C";
const CR: &str = "\x14\x2D";
const EOC: &str = "\x14\x2F";
const ROW_14: &str = "\x14\x50";
const ROW_15: &str = "\x14\x70";

/// Packets with their checksums: the call letters WGBH, and the network's name, AB.
const CALL_LETTERS: &str = "\x05\x02WGBH\x0F\x42";
const NETWORK: &str = "\x05\x01AB\x0F\x68";
