use super::*;

/// What follows the first cue's times, for one pop-on caption.
fn shown(format: &str, load: &str) -> String {
    let output = cc1(format, &[(0, &format!("{RCL}{load}")), (90, EOC), (120, EDM)]);
    let times = if format == "srt" {
        "1\n00:00:03,000 --> 00:00:04,000\n"
    } else {
        "00:00:03.000 --> 00:00:04.000 "
    };
    output.trim_start_matches("WEBVTT\n\n").replace(times, "").trim_end().into()
}

#[test]
fn styles_become_tags() {
    let load = "a \x11\x2Eslant on\x11\x23green\x14\x28blink\x11\x20\x10\x25blue";
    assert_eq!(
        shown("srt", load),
        "a <i>slant on</i> <font color=\"#00ff00\"><u>green</u></font> \
         <font color=\"#00ff00\"><u>blink</u></font> blue"
    );
    assert_eq!(
        shown("vtt", load).lines().nth(1).unwrap(),
        "a <i>slant on</i> <c.lime><u>green</u></c> <c.lime.flash><u>blink</u></c> <c.bg_blue.bg_semi>blue</c>"
    );
    assert_eq!(shown("txt", load), "a slant on green blink blue");
}

#[test]
fn caption_text_stays_text() {
    let load = "<b>A&B</b> --> \"x\"";
    assert!(shown("vtt", load).ends_with("\n&lt;b&gt;A&amp;B&lt;/b&gt; --&gt; \"x\""));
    assert_eq!(shown("srt", load), "<\u{2060}b>A&B<\u{2060}/b> --> \"x\"");
    assert_eq!(shown("srt", ">> 1 < 2"), ">> 1 < 2");
    assert_eq!(shown("srt", "1 --> 2"), "1 -\u{2060}-> 2");
    assert_eq!(shown("txt", load), load);
    let screens = shown("screens", load);
    let json: serde_json::Value = serde_json::from_str(screens.lines().next().unwrap()).unwrap();
    assert_eq!(json["rows"]["15"][1], load);
}

#[test]
fn whatever_a_reader_could_take_for_markup_is_broken_up() {
    // An extended character replaces the one before it.
    let extended = [("{", "?\x13\x29"), ("}", "?\x13\x2A"), ("\\", "?\x13\x2B")];
    let sent = |text: &str| -> String {
        let code = |it: char| extended.iter().find(|(own, _)| own.starts_with(it)).map(|it| it.1);
        text.chars().map(|it| code(it).map_or(it.into(), String::from)).collect()
    };
    // A bar marks each place for a joiner.
    for (format, due) in [
        ("srt", "X <|5 AND Y> 3"),
        ("srt", "A <| b AND C >"),
        ("srt", "<|> <|<|3>"),
        ("srt", "I <3 R&B {music}"),
        ("srt", "{|y:i}A {|\\an8}B"),
        ("srt", "C:\\|NEW\\|home\\A"),
        ("srt", "&|amp; &|#65;"),
        ("srt", "-0:0:1,0 -|-> 0:0:2,0"),
        ("vtt", "{y:i}A {|\\an8}B\\|N"),
    ] {
        let shown = shown(format, &sent(&due.replace('|', "")));
        assert_eq!(shown.lines().last().unwrap().replace('\u{2060}', "|"), due);
    }
    assert_eq!(shown("srt", &format!("{ROW_14}1 < 2{ROW_15}>> NO")), "1 <\u{2060} 2\n>> NO");
    assert_eq!(shown("srt", "1 < b\x11\x2Ec"), "1 <\u{2060} b <i>c</i>");
}

#[test]
fn webvtt_puts_rows_where_a_television_does() {
    for (load, expected) in [
        ("\x11\x50top", "line:10% position:10% align:start\ntop"),
        ("\x14\x52ab\x14\x72cdef", "line:79.33% position:20% align:start\nab\ncdef"),
        ("\x14\x5Eabcd\x14\x7Cefghijkl", "line:79.33% position:90% align:end\nabcd\nefghijkl"),
        (
            "\x14\x56centered\x14\x74on a longer row.",
            "line:79.33% position:50% align:center\ncentered\non a longer row.",
        ),
        (
            "\x11\x50up\x14\x78down",
            "line:10% position:10% align:start\nup\n\nline:84.67% position:50% align:start\ndown",
        ),
        ("\x14\x7Eoverflow", "line:84.67% position:70% align:start\noverflow"),
    ] {
        assert_eq!(shown("vtt", load), expected);
    }
}

#[test]
fn screens_are_the_32_columns_after_each_change() {
    let output =
        cc1("screens", &[(5, &format!("{RDC}\x14\x7Eab\x11\x29cd")), (20, EDM), (30, EDM)]);
    let expected = [
        r#"{"frame":7,"rows":{"15":[29,"ab"]},"version":1}"#,
        r#"{"frame":9,"rows":{"15":[29,"ab d"]},"styles":{"15":[{"column":31,"length":1,"colour":"red"},{"column":32,"length":1,"colour":"red","underline":true}]},"version":1}"#,
        r#"{"frame":20,"rows":{},"version":1}"#,
    ];
    assert_eq!(output.lines().collect::<Vec<_>>(), expected);
}
