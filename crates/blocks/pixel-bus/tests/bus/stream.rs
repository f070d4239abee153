#[path = "../../examples/bt656_to_rgb565.rs"]
#[allow(unused_attributes, unreachable_pub)]
mod example;

use featurebox_testkit::{assert_every_backend, check, lines};
use pixel_bus::bt656::{self, Assembler, Timing};
use pixel_bus::{Backend, Rgb, Yuv, framebuffer};

/// A line of four pixels as it is sent: EAV, blanking, SAV, then the samples.
fn line(second_field: bool, field_blanking: bool, samples: [u8; 8]) -> Vec<u8> {
    let reference = |end| Timing { second_field, field_blanking, end }.bytes();
    [&reference(true)[..], &[128, 16, 128, 16], &reference(false), &samples].concat()
}

/// Two fields of `rows` lines, each after a line of field blanking, and the blanking that follows.
fn frame(rows: usize, samples: impl Fn(usize) -> [u8; 8]) -> Vec<Vec<u8>> {
    let blank = |second| line(second, true, [128, 16, 128, 16, 128, 16, 128, 16]);
    let field = |second: bool| {
        let active = (0..rows).map(|n| line(second, false, samples(2 * n + usize::from(second))));
        [vec![blank(second)], active.collect()].concat()
    };
    [field(false), field(true), vec![blank(false)]].concat()
}

fn numbered(row: usize) -> [u8; 8] {
    [1, 2, 3, 4, 5, 6, 7, 8].map(|byte| byte + 10 * row as u8)
}

/// The field, the number and the first luma sample of each line, or its length if that is wrong.
fn assemble(bytes: &[u8]) -> Vec<Result<(bool, usize, u8), usize>> {
    let mut assembler = Assembler::<4>::new();
    let step = |&byte| {
        let line = assembler.step(byte).map_err(|error| error.found).transpose()?;
        Some(line.map(|line| (line.second_field, line.number, line.samples.y[0])))
    };
    bytes.iter().filter_map(step).collect()
}

#[test]
fn the_active_lines_are_numbered_within_their_fields() {
    let due = [(false, 0, 2), (false, 1, 22), (true, 0, 12), (true, 1, 32)].map(Ok);
    assert_eq!(assemble(&frame(2, numbered).concat().repeat(2)), [due, due].concat());
}

#[test]
fn a_line_is_the_same_from_the_assembler_and_from_unpack() {
    let due = Yuv::<&[u8]> { y: &[2, 4, 6, 8], u: &[1, 5], v: &[3, 7] };
    let (mut assembler, mut found) = (Assembler::<4>::new(), 0);
    for byte in frame(1, |_| numbered(0)).concat() {
        found += assembler
            .step(byte)
            .unwrap()
            .inspect(|line| assert_eq!(line.samples, due))
            .iter()
            .len();
    }
    assert_eq!(found, 2);

    let (mut y, mut u, mut v) = ([0; 4], [0; 2], [0; 2]);
    bt656::unpack(Backend::detect(), &numbered(0), Yuv { y: &mut y, u: &mut u, v: &mut v })
        .unwrap();
    assert_eq!(Yuv::<&[u8]> { y: &y, u: &u, v: &v }, due);
}

#[test]
fn a_damaged_line_is_an_error_and_the_next_keeps_its_number() {
    let damaged = |damage: fn(&mut [Vec<u8>])| {
        let mut lines = frame(3, numbered);
        damage(&mut lines);
        assemble(&lines.concat())[..3].to_vec()
    };
    let due = |bytes| [Ok((false, 0, 2)), Err(bytes), Ok((false, 2, 42))];
    assert_eq!(damaged(|lines| lines[2].truncate(19)), due(7), "a byte is lost");
    assert_eq!(damaged(|lines| lines[2].extend([9; 100])), due(108), "the line is too long");
    assert_eq!(damaged(|lines| lines[2][8] = 0), due(0), "its SAV is lost");
    assert_eq!(damaged(|lines| lines[3][0] = 0), due(16), "its EAV is lost");
}

#[test]
fn a_frame_buffer_word_has_red_at_the_top() {
    let primaries = [(255, 0, 0), (0, 255, 0), (0, 0, 255)].map(|(r, g, b)| Rgb { r, g, b });
    assert_eq!(primaries.map(framebuffer::word), [0xF800, 0x07E0, 0x001F]);
    assert_eq!([0xF800, 0x07E0, 0x001F].map(framebuffer::pixel), primaries);
    assert!((0..=u16::MAX).all(|word| framebuffer::word(framebuffer::pixel(word)) == word));
}

#[test]
fn a_frame_buffer_byte_has_red_at_the_top() {
    let primaries = [(255, 0, 0), (0, 255, 0), (0, 0, 255)].map(|(r, g, b)| Rgb { r, g, b });
    assert_eq!(primaries.map(framebuffer::byte), [0xE0, 0x1C, 0x03]);
    assert_eq!([0xE0, 0x1C, 0x03].map(framebuffer::pixel_of_byte), primaries);
    assert!((0..=u8::MAX).all(|byte| framebuffer::byte(framebuffer::pixel_of_byte(byte)) == byte));
}

#[test]
fn the_frame_buffer_s_line_forms_equal_its_words() {
    check(lines::<u8, 3>(), |[r, g, b]| {
        let words: Vec<_> =
            (0..r.len()).map(|x| framebuffer::word(Rgb { r: r[x], g: g[x], b: b[x] })).collect();
        assert_every_backend(&words, |backend, out| {
            framebuffer::pack(backend, Rgb { r: &r, g: &g, b: &b }, out)
        });
        let pixels = words.iter().map(|&word| framebuffer::pixel(word));
        let planes: Vec<_> =
            (0..3).flat_map(|c| pixels.clone().map(move |p| [p.r, p.g, p.b][c])).collect();
        assert_every_backend(&planes, |backend, out| {
            let (r, rest) = out.split_at_mut(words.len());
            let (g, b) = rest.split_at_mut(words.len());
            framebuffer::unpack(backend, &words, Rgb { r, g, b })
        });
    });
}

#[test]
fn the_example_draws_a_frame_from_any_pieces_of_the_stream() {
    let [white, red, blue, black] =
        [[128, 235, 128], [90, 81, 240], [240, 41, 110], [128, 16, 128]];
    let colours = |row: usize| {
        let [u, y, v] = [white, red, blue, black][row];
        [u, y, v, y, u, y, v, y]
    };
    let (mut assembler, mut picture) = (Assembler::new(), [[1; 4]; 4]);
    for piece in frame(2, colours).concat().chunks(7) {
        example::draw(&mut assembler, piece, &mut picture).unwrap();
    }
    assert_eq!(picture, [0xFFFF, 0xF800, 0x001F, 0].map(|word| [word; 4]));
}
