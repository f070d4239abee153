use pixel_bus::bt656::{Detector, Timing};
use pixel_bus::{Coding, Format, Rgb, Settings, Uv, Word, Yuv, nibbles, rgb565};

use crate::read;

fn pixels(format: Format, y: &[u8], uv: &[u8]) -> Vec<[u8; 3]> {
    let pixels = read(&Settings::default().with_format(format), y, uv);
    pixels.into_iter().map(|Yuv { y, u, v }| [y, u, v]).collect()
}

#[test]
fn yuv422_shares_chroma_between_two_pixels() {
    let found = pixels(Format::Yuv422, &[1, 2, 3, 4, 5, 6], &[10, 20, 12, 22, 14, 24]);
    let due = [[1, 10, 20], [2, 10, 20], [3, 12, 22], [4, 12, 22], [5, 14, 24], [6, 14, 24]];
    assert_eq!(found, due);
}

#[test]
fn bt656_holds_each_luma_for_two_clocks() {
    let found = pixels(Format::Bt656, &[10, 1, 20, 2], &[99; 4]);
    assert_eq!(found, [[1, 10, 20], [1, 10, 20], [2, 10, 20], [2, 10, 20]]);
}

#[test]
fn every_bit_of_yuv411_is_on_its_wire() {
    let table = [(7, 'U', [7, 5, 3, 1]), (6, 'U', [6, 4, 2, 0])];
    for (wire, component, bits) in table.into_iter().flat_map(|row| [row, (row.0 - 2, 'V', row.2)])
    {
        for (clock, bit) in bits.into_iter().enumerate() {
            let mut uv = [0x0F; 4];
            uv[clock] |= 1 << wire;
            let (u, v) = if component == 'U' { (1 << bit, 0) } else { (0, 1 << bit) };
            assert_eq!(pixels(Format::Yuv411, &[1, 2, 3, 4], &uv), [1, 2, 3, 4].map(|y| [y, u, v]));
        }
    }
}

#[test]
fn every_chroma_sample_survives_its_nibbles() {
    for [u, v] in (0..=u16::MAX).map(u16::to_le_bytes) {
        let group = [0, 1, 2, 3].map(|phase| nibbles::nibble(Uv { u, v }, phase) | 0xF0);
        assert_eq!(nibbles::join(group), Uv { u, v });
        let mut shifter = nibbles::Shifter::new();
        shifter.step(u);
        shifter.restart();
        assert_eq!(group.map(|it| shifter.step(it)), [None, None, None, Some(Uv { u, v })]);
    }
}

#[test]
fn every_bit_of_rgb565_is_on_its_wire() {
    let wires = "G0 R4 R3 R2 R1 R0 G5 G4 G3 G2 G1 B4 B3 B2 B1 B0".split(' ');
    for (index, name) in wires.enumerate() {
        let [uv, y] = (0x8000_u16 >> index).to_be_bytes();
        let width = if name.starts_with('G') { 6 } else { 5 };
        let top = 1_u8 << (name[1..].parse::<u8>().unwrap() + 8 - width);
        let level = |letter| if name.starts_with(letter) { top | top >> width } else { 0 };
        let due = Rgb { r: level('R'), g: level('G'), b: level('B') };
        assert_eq!(rgb565::pixel(Word { y, uv }), due, "{name}");
        assert_eq!(rgb565::word(due), Word { y, uv }, "{name}");
    }
}

#[test]
fn codings_agree_with_signed_arithmetic() {
    for value in i8::MIN..=i8::MAX {
        let offset = |value: i8| (i16::from(value) + 128) as u8;
        let (coding, code) = (Coding::TWOS_COMPLEMENT, value as u8);
        assert_eq!(Coding::default().decode(code), code);
        assert_eq!(coding.decode(code), offset(value));
        assert_eq!(coding.encode(offset(value)), code);
        assert_eq!(coding.with_seven_bits(true).decode(code), offset(value & !1));
        assert_eq!(coding.with_inverted(true).decode(code), offset(value.saturating_neg()));
        assert_eq!(coding.with_inverted(true).encode(offset(value)), value.saturating_neg() as u8);
    }
}

#[test]
fn timing_codes_are_the_standards_and_survive_one_wrong_bit() {
    for (index, code) in [0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1].into_iter().enumerate() {
        let timing =
            Timing { second_field: index > 3, field_blanking: index & 2 != 0, end: index & 1 != 0 };
        assert_eq!(timing.bytes(), [0xFF, 0, 0, code]);
        for bit in 0..8 {
            assert_eq!(Timing::from_code(code ^ 1 << bit), Some(timing));
            assert_eq!(Timing::from_code(code ^ 3_u8.rotate_left(bit)), None);
        }
        let mut detector = Detector::new();
        let found = [code, 0xFF, 0, code, 0xFF, 0, 0, code].map(|byte| detector.step(byte));
        assert_eq!(found, [None, None, None, None, None, None, None, Some(timing)]);
    }
}
