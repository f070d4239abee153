//! The part of the stored picture that a container says is to be shown.
//!
//! ffmpeg passes this on only from version 7.1, and then not for MXF, so the headers are read here.

mod matroska;
mod mov;
mod mxf;
mod shown;

use std::io::{Read, Seek};

pub(crate) use shown::Window;

/// The window of the first video in `file` whose pictures have `size`, if it hides anything.
///
/// `container` is ffmpeg's name for the format.
pub(crate) fn of(
    file: &mut (impl Read + Seek),
    container: &str,
    size: (usize, usize),
) -> Option<Window> {
    let size = (size.0 as u64, size.1 as u64);
    match container.split(',').next()? {
        "matroska" => matroska::window(file, size),
        "mov" => mov::window(file, size),
        "mxf" => mxf::window(file, size),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;
    use crate::Ratio;

    fn found(container: &str, bytes: &[u8], size: (usize, usize)) -> Option<Window> {
        of(&mut Cursor::new(bytes), container, size)
    }

    #[test]
    fn matroska_crops_before_it_scales() {
        let element = |id: &[u8], body: &[u8]| [id, &[0x80 | body.len() as u8], body].concat();
        let file = |top: u8| {
            let size = [element(&[0xB0], &[2, 208]), element(&[0xBA], &[1, 230])].concat();
            let shape = [element(&[0x54, 0xB0], &[4]), element(&[0x54, 0xBA], &[3])].concat();
            let video = element(&[0xE0], &[size, element(&[0x54, 0xBB], &[top]), shape].concat());
            let tracks = element(&[0x16, 0x54, 0xAE, 0x6B], &element(&[0xAE], &video));
            [&[0x18, 0x53, 0x80, 0x67, 0xFF][..], &element(&[0xEC], &[0; 9]), &tracks].concat()
        };
        let window = Window { corner: (0, 6), size: (720, 480), aspect: Ratio::new(8, 9) };
        assert_eq!(found("matroska,webm", &file(6), (720, 486)), Some(window));
        assert_eq!(found("matroska,webm", &file(0), (720, 486)), None);
    }

    #[test]
    fn a_clean_aperture_is_measured_from_the_centre() {
        let atom = |name: &[u8], body: &[u8]| {
            [&(body.len() as u32 + 8).to_be_bytes(), name, body].concat()
        };
        let aperture = [704, 1, 480, 1, 0, 1, -2, 2].map(i32::to_be_bytes).concat();
        let entry = [&[0; 24][..], &[2, 208, 1, 230], &[0; 50], &atom(b"clap", &aperture)].concat();
        let mut file = atom(b"stsd", &[&[0; 8][..], &atom(b"v210", &entry)].concat());
        for name in [b"stbl", b"minf", b"mdia", b"trak", b"moov"] {
            file = [atom(b"free", &[1, 2, 3]), atom(name, &file)].concat();
        }
        let window = Window { corner: (8, 2), size: (704, 480), aspect: None };
        assert_eq!(found("mov,mp4", &file, (720, 486)), Some(window));
    }

    #[test]
    fn mxf_counts_the_rows_of_one_field() {
        let item = |tag: u16, value: &[u8]| {
            [&tag.to_be_bytes(), &[0, value.len() as u8][..], value].concat()
        };
        let numbers = [(0x3203, 720), (0x3202, 304), (0x3208, 288), (0x320B, 16_u32)];
        let mut set = numbers.map(|(tag, value)| item(tag, &value.to_be_bytes())).concat();
        set.extend([item(0x320C, &[1]), item(0x320E, &[0, 0, 0, 4, 0, 0, 0, 3])].concat());
        let key = [6, 14, 43, 52, 2, 83, 1, 1, 13, 1, 1, 1, 1, 1, 0x28, 0];
        let file = [&key[..], &[0x81, set.len() as u8], &set].concat();
        let window = Window { corner: (0, 32), size: (720, 576), aspect: Ratio::new(16, 15) };
        assert_eq!(found("mxf", &file, (720, 608)), Some(window));
        assert_eq!(found("mxf", &file, (720, 576)), None, "the decoder has cropped it");
    }
}
