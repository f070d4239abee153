use featurebox_captions::Offset;

use super::*;

fn shifted(format: &str, offset: &str, bursts: &[(u64, &str)]) -> (String, u64) {
    let mut options = options(format, "cc1");
    options.clock = Clock::NTSC.with_offset(offset.parse().unwrap());
    let (mut renderer, mut text) = (Renderer::new(options), String::new());
    pairs(Field::One, bursts).iter().for_each(|pair| renderer.push(pair, &mut text));
    renderer.finish(&mut text);
    (text, renderer.tally().before_zero)
}

#[test]
fn times_do_not_drift_and_long_gaps_cost_nothing() {
    let (text, _) =
        shifted("srt", "0", &[(0, "\x14\x20Hi"), (1_080_000, EOC), (30_000_000_015, EDM)]);
    assert_eq!(text, "1\n10:00:36,000 --> 278055:33:20,501\nHi\n\n");
    assert_eq!(
        shifted("screens", "0", &[(0, "\x14\x20Hi"), (u64::MAX - 1, EOC)]).0.lines().count(),
        1
    );
}

#[test]
fn an_offset_is_seconds_a_time_or_a_time_code() {
    for (text, millis) in [
        ("2", 2000),
        ("-1.5", -1500),
        ("+.25", 250),
        ("2:03", 123_000),
        ("-1:02:03,456", -3_723_456),
        ("00:00:01:00", 1001),
        ("-01:00:00;00", -3_599_996),
    ] {
        assert_eq!(Clock::NTSC.with_offset(text.parse().unwrap()).millis(0), millis, "{text}");
    }
    for text in ["", "-", ".", "1s", "1e3", "--1", "1:60", "1.2.3", "0:0:0:30", "99999999999999"] {
        assert!(text.parse::<Offset>().is_err(), "{text}");
    }
}

#[test]
fn a_time_code_offset_is_exact_in_every_format() {
    let hour = 107_892;
    for format in ["srt", "vtt", "scc", "pairs", "screens"] {
        let at = |start: u64| [(start + 14, "\x14\x20Hi\x14\x2F"), (start + 47, EDM)];
        assert_eq!(shifted(format, "-01:00:00;00", &at(hour)), shifted(format, "0", &at(0)));
    }
}

#[test]
fn what_falls_before_zero_is_cut_and_counted() {
    let bursts = [(0, "\x14\x20ab\x14\x2F"), (20, "cd\x14\x2F"), (60, EDM)];
    assert_eq!(
        shifted("srt", "-1", &bursts),
        ("1\n00:00:00,000 --> 00:00:01,002\ncd\n\n".into(), 1)
    );
    assert_eq!(
        shifted("scc", "-1", &bursts),
        ("Scenarist_SCC V1.0\n\n00:00:01;00\t942c\n\n".into(), 5)
    );
}
