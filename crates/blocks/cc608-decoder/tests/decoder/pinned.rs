use cc608_decoder::{Decoder, Service, Settings, with_parity};
use featurebox_testkit::{digest, expect_file, noise, table};

#[test]
fn the_bits_are_pinned() {
    // The noise is scrambled, so that its rails and ramps do not favour a few codes.
    let bytes = (0..=u8::MAX).cycle().zip(noise::<u8>(1, 60_000));
    let bytes: Vec<_> =
        bytes.map(|(count, byte)| byte.wrapping_add(count).wrapping_mul(167)).collect();
    let rows = Service::ALL.map(|service| {
        let mut decoder = Decoder::new(service);
        let screens = bytes.as_chunks().0.iter().filter_map(|&[kind, first, second]| {
            let pair = match kind % 4 {
                0 => [0x10 | first & 0x0F, second],
                1 => [0x14 | first & 0x08, 0x20 | second & 0x0F],
                _ => [0x20 | first, second],
            };
            decoder
                .step(&Settings::DEFAULT, Some(pair.map(|byte| with_parity(byte & 0x7F))))
                .change?;
            let cells = decoder.screen().rows.iter().flat_map(|row| row.cells());
            let codes = cells.flat_map(|cell| [cell.to_char().into(), cell.style.colour as u32]);
            Some(digest(codes) as u16)
        });
        (service, screens.collect::<Vec<_>>())
    });
    assert!(rows.iter().all(|(_, screens)| screens.len() > 100));
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}
