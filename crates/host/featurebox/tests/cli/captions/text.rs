//! SCC, MCC and pairs as input.

use super::{SCC, folder_with};
use crate::support::Folder;

const PAIRS: &str =
    "30 1 - 9420\n31 1 - c8e9\n32 1 - 20bc\n33 1 - 263e\n34 1 - 942f\n90 1 - 942c\n";

fn pairs_of(text: impl AsRef<[u8]>) -> String {
    Folder::new().pipe("captions - --format pairs", text).ok().text().into()
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn files_are_read_however_they_were_saved() {
    for text in [SCC, PAIRS] {
        assert_eq!(pairs_of(utf16(&text.replace('\n', "\r\n"))), PAIRS);
        for saved in [
            format!("\u{FEFF}\n\n{}", text.to_uppercase()),
            text.replace('\t', "   ").replace('\n', " \r"),
            text.replace("Scenarist_SCC V1.0", "").trim().to_owned() + "\u{1A}",
        ] {
            assert_eq!(pairs_of(&saved), PAIRS, "{saved:?}");
        }
    }
}

#[test]
fn missing_parity_bits_are_told_from_damage() {
    let run = |words: &str| {
        Folder::new().pipe("captions - --format txt", format!("00:00:00:00\t{words}\n")).ok()
    };
    for words in ["1429 4865 6c6c 6f21", "9429 4865 6c6c 6f21"] {
        assert_eq!(run(words).says(&["7-bit", "0 lost"]).text(), "Hello!\n");
    }
    assert_eq!(run("9429 c865 ecec efa1").says(&["1 lost"]).text(), "H█llo!\n");
}

#[test]
fn an_scc_file_is_field_2_if_asked_for_or_if_its_codes_say_so() {
    let folder = folder_with("a.scc", SCC.replace("94", "15"));
    folder.run("captions a.scc").ok().says(&["CC1 is empty", "--service cc3"]);
    assert_eq!(folder.run("captions a.scc --service cc3 --format txt").ok().text(), "Hi <&>\n");
    assert!(folder.run("captions a.scc --field 1 --format pairs").ok().text().starts_with("30 1 "));
}

#[test]
fn offset_rate_and_time_code_apply() {
    let folder = folder_with("a.scc", SCC);
    let first =
        |options: &str| folder.run(&format!("captions a.scc {options}")).ok().text().to_owned();
    assert!(first("--offset -1").contains("00:00:00,134 --> 00:00:02,003"));
    assert!(first("--rate 25").contains("00:00:01,160 --> 00:00:03,000"));
    assert!(first("--format scc --timecode non-drop").contains("00:00:01:00\t9420"));
    assert_eq!(first("--format pairs --start 35"), "90 1 - 942c\n");
    folder.run("captions a.scc --start 91").ok().says(&["--start 91 is past the end of a.scc"]);
    assert!(!folder.run("captions a.scc --start 90").ok().stderr.contains("past the end"));
    folder.run("captions a.scc --offset -10").ok().says(&["1 cue before time 0"]);
}

#[test]
fn a_bad_line_is_named_and_what_came_before_is_kept() {
    for (text, cause) in [
        (format!("{SCC}00:00:04;00\t94zz\n"), "line 6: \"94zz\" is not four hexadecimal digits"),
        (format!("{SCC}00:00:04;30\t9420\n"), "line 6: 00:00:04;30"),
        (format!("{PAIRS}90 1 - 8080\n"), "line 7: frame 90 follows frame 90"),
        (format!("{PAIRS}91 3 - 8080\n"), "line 7: \"3\" is not field 1 or 2"),
    ] {
        let folder = folder_with("in", text);
        folder.run("captions in -o out.pairs").fails(1, &[cause]);
        assert_eq!(folder.read("out.pairs"), PAIRS.as_bytes());
    }
    folder_with("a.scc", "").run("captions a.scc").fails(1, &["a.scc: it is empty"]);
    Folder::new().pipe("captions -", "words").fails(1, &["not Y4M, SCC, MCC or pairs"]);
}

#[test]
fn a_bad_line_costs_only_itself_and_counts_as_lost() {
    let scc = "00:00:00:00\t9420 c8zz c8e9\n00:00:0x:00\t9420 c8e9 942f\n00:00:02:00\t942c\n";
    let pairs = "0 1 - 9420\n1 2 - 15\n0 1 - 9420\n2 1 - c8e9\n";
    let packets = [("00:00:00:00", "FC9420R"), ("00:00:00:01", "FC94?0R"), ("00:00:00:02", "QR")];
    for (name, text, words, due) in [
        (
            "a.scc",
            scc.into(),
            &["line 1", "line 2", "1 more bad line", "6 bytes read, 0 repaired, 8 lost"][..],
            "0 1 - 9420\n2 1 - c8e9\n60 1 - 942c\n",
        ),
        (
            "a.pairs",
            pairs.into(),
            &["line 2", "4 bytes read, 0 repaired, 2 lost", "0 bytes read, 0 repaired, 2 lost"],
            "0 1 - 9420\n2 1 - c8e9\n",
        ),
        (
            "a.mcc",
            mcc("30", &packets),
            &["line 7", "4 bytes read, 0 repaired, 2 lost"],
            "0 1 - 9420\n0 2 - 8080\n2 1 - 8080\n2 2 - 8080\n",
        ),
    ] {
        let run = folder_with(name, text).run(&format!("captions {name} --format pairs"));
        assert_eq!(run.fails(1, words).text(), due);
    }
}

#[test]
fn padding_from_a_change_of_rate_does_not_part_twins() {
    // Each packet has two entries: `E` is End of Caption, `Q` a null pair and `G` no pair.
    for (rate, packets, due) in [
        ("24", "EQ EG", "0E 1E"),
        ("24", "QG QG EG QE", "0Q 1Q 2E 3E"),
        ("24", "EQ EQ EG", "0E 1E 2Q 3E"),
        ("60", "EG QG EG QG", "0E 1E 2Q"),
        ("60", "QG EG QG EG", "0Q 1E 2E"),
        ("30", "EG GG EG", "0E 1E"),
        ("30", "EQ EG", "0E 1E"),
        // These null pairs were on line 21.
        ("30", "EG QG EG", "0E 1Q 2E"),
        ("30", "EG GG GG EG", "0E 3E"),
        ("24", "EG QG EG", "0E 1Q 2E"),
        ("60", "EG GG QG GG EG", "0E 1Q 2E"),
        ("24", "EQ", "0E 1Q"),
    ] {
        let lines: Vec<_> = (packets.split(' ').enumerate())
            .map(|(frame, it)| (format!("00:00:00:{frame:02}"), it.replace('E', "FC942F")))
            .collect();
        let lines: Vec<_> = lines.iter().map(|(code, entries)| (&**code, &**entries)).collect();
        let found = pairs_of(mcc(rate, &lines)).replace(" 1 - 942f", "E").replace(" 1 - 8080", "Q");
        assert_eq!(found.trim().replace('\n', " "), due, "{packets} at {rate}");
    }
}

fn mcc(rate: &str, lines: &[(&str, &str)]) -> String {
    let line =
        |&(code, entries): &(&str, &str)| format!("{code}\tT13S134F43ZZ72E2{entries}74ZZZZ\n");
    let lines: String = lines.iter().map(line).collect();
    format!(
        "File Format=MacCaption_MCC V1.0\n\n// Time Code Rate=[24, 25]\nTime Code Rate={rate}\n\n{lines}"
    )
}

#[test]
fn mcc_gives_both_fields_at_every_rate() {
    let drop_frame = mcc("30DF", &[("00:01:00:02", "FC9420FD1520"), ("00:01:00:03", "QG")]);
    assert_eq!(
        pairs_of(utf16(&drop_frame.to_lowercase())),
        "1800 1 - 9420\n1800 2 - 1520\n1801 1 - 8080\n"
    );
    let sixty = mcc(
        "60",
        &[("00:00:01:00", "FC9420G"), ("00:00:01:01", "FD1520G"), ("00:00:01:02", "FC9420G")],
    );
    assert_eq!(pairs_of(sixty), "30 1 - 9420\n30 2 - 1520\n31 1 - 9420\n");
    let film = mcc(
        "24",
        &[("00:00:01:02", "FCC1C1FCC2C2"), ("00:00:01:03", "FC942FG"), ("00:00:01:04", "FC942FG")],
    );
    assert_eq!(pairs_of(film), "32 1 - c1c1\n33 1 - c2c2\n34 1 - 942f\n35 1 - 942f\n");
    assert_eq!(pairs_of(mcc("25", &[]) + "00:00:01:00\t6102038C942CZ\n"), "25 1 - 942c\n");
    Folder::new()
        .pipe("captions -", mcc("30", &[("00:00:00:00", "")]))
        .fails(1, &["line 6", "cut short"]);
}
