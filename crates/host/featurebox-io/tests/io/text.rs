use featurebox_io::{Input, Text, limits};

#[test]
fn every_encoding_gives_the_same_lines() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 5] = [
        "ab\n\nµs".into(),
        "\u{FEFF}ab\r\n\r\nµs\r\n".into(),
        b"ab\r\r\xB5s\r".into(),
        utf16("\u{FEFF}ab\r\n\r\nµs", u16::to_be_bytes),
        utf16("ab\n\nµs\n", u16::to_le_bytes),
    ];
    for file in files {
        let mut text = Text::new(crate::input(file)).unwrap();
        let lines = std::iter::from_fn(|| text.next_line().unwrap().map(str::to_owned));
        assert_eq!(Vec::from_iter(lines), ["ab", "", "µs"]);
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut text = Text::new(Input::from_reader("test", std::io::repeat(b'a'))).unwrap();
    let error = text.next_line().unwrap_err().to_string();
    assert!(error.contains("line 1") && error.contains(&limits::TEXT_LINE.to_string()), "{error}");
}
