//! Decodes a roll-up caption in field 2 that an XDS packet interrupts.

use cc608_decoder::{Decoder, Service, Settings, with_parity, xds};

const FIELD_2: &[u8] = b"\x15\x25\x15\x2DGOOD EVENING\x05\x02WXYZ\x0F\x08\x15\x25, ALL.\
                         \x15\x2DHERE IS THE NEWS";

fn main() {
    let mut captions = Decoder::new(Service::Cc3);
    let mut packets = xds::Decoder::new();
    for (frame, pair) in FIELD_2.as_chunks::<2>().0.iter().enumerate() {
        let pair = Some(pair.map(with_parity));
        if let Some(change) = captions.step(&Settings::default(), pair).change {
            let [.., upper, lower] = &captions.screen().rows;
            println!("{frame:2} {change:?}: [{upper}] [{lower}]");
        }
        match packets.step(pair) {
            Some(Ok(packet)) => println!("{frame:2} {}: {}", packet.info().name(), packet.info()),
            Some(Err(error)) => println!("{frame:2} {error}"),
            None => {}
        }
    }
}
