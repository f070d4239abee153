use super::*;

/// Each cue of the SRT as `start-end lines`, in frames.
fn cues(service: &str, pairs: &[Pair]) -> Vec<String> {
    let frame = |time: &str| (time[6..].replace(',', ".").parse::<f64>().unwrap() * 30.0).round();
    let srt = render(options("srt", service), pairs);
    let cues = (1..).zip(srt.split_terminator("\n\n")).map(|(number, cue)| {
        let lines: Vec<_> = cue.lines().collect();
        assert_eq!(lines[0], format!("{number}"));
        let (start, end) = lines[1].split_once(" --> ").unwrap();
        format!("{}-{} {}", frame(start), frame(end), lines[2..].join("/"))
    });
    cues.collect()
}

#[track_caller]
fn check(bursts: &[(u64, &str)], expected: &[&str]) {
    assert_eq!(cues("cc1", &pairs(Field::One, bursts)), expected);
}

#[test]
fn a_pop_on_caption_lasts_from_its_swap_to_the_next_change() {
    let load = format!("{RCL}{ROW_14}One{ROW_15}two");
    check(
        &[(0, &load), (30, EOC), (40, "Next"), (60, EOC), (90, EDM)],
        &["30-60 One/two", "60-90 Next"],
    );
}

#[test]
fn the_last_caption_is_given_time_to_be_read() {
    check(&[(0, &format!("{RCL}Hi{EOC}"))], &["2-92 Hi"]);
    check(&[(0, &format!("{RCL}Hi{EOC}")), (299, "\0")], &["2-300 Hi"]);
}

#[test]
fn roll_up_gives_each_row_once_and_whole() {
    let (second, third) = (format!("{RU2}{CR}and the"), format!("{CR}End."));
    check(
        &[
            (0, RU2),
            (10, "The first "),
            (40, "row"),
            (58, &second),
            (90, " second"),
            (119, &third),
            (200, EDM),
        ],
        &["10-60 The first row", "60-120 and the second", "120-200 End."],
    );
}

#[test]
fn rows_too_quick_to_read_share_a_cue_up_to_the_depth() {
    check(&[(0, &format!("{RU2}ab{CR}cd{CR}ef")), (90, EDM)], &["1-5 ab/cd", "5-90 ef"]);
}

#[test]
fn a_row_ends_when_it_rolls_off() {
    check(
        &[(0, &format!("{RU2}ab")), (30, CR), (60, CR), (200, "cd"), (230, EDM)],
        &["1-60 ab", "200-230 cd"],
    );
}

#[test]
fn words_after_a_long_stall_are_not_shown_early() {
    check(
        &[(0, &format!("{RU2}Wait ")), (300, "for it"), (390, EDM)],
        &["1-300 Wait", "300-390 for it"],
    );
    check(&[(0, &format!("{RU2}Wa")), (300, "it"), (390, EDM)], &["1-390 Wait"]);
}

#[test]
fn corrections_leave_no_trace() {
    for mode in [RU2, RDC] {
        check(&[(0, &format!("{mode}E\x12\x21x{BS}tait")), (60, EDM)], &["1-60 Était"]);
    }
}

#[test]
fn a_lost_carriage_return_loses_no_words() {
    check(
        &[(0, &format!("{RU2}one")), (59, &format!("{ROW_15}second")), (120, EDM)],
        &["1-60 one", "60-120 second"],
    );
    check(&[(0, &format!("{RU2}one{ROW_15}second")), (60, EDM)], &["1-60 one/second"]);
    let long = "A row that runs on well past column 32.";
    check(&[(0, &format!("{RU2}{long}")), (60, EDM)], &[&format!("1-60 {long}")]);
}

#[test]
fn painting_over_a_caption_starts_a_new_cue() {
    let (first, second) =
        (format!("{RDC}{ROW_14}old{ROW_15}cat"), format!("{ROW_14}new{ROW_15}dog"));
    check(&[(0, &first), (19, &second), (90, EDM)], &["2-20 old/cat", "20-90 new/dog"]);
}

#[test]
fn erasing_row_by_row_makes_no_flicker() {
    let (paint, erase) =
        (format!("{RDC}{ROW_14}ab{ROW_15}cd"), format!("{ROW_14}{DER}{ROW_15}{DER}"));
    check(&[(0, &paint), (59, &erase), (200, "ef"), (260, EDM)], &["2-60 ab/cd", "200-260 ef"]);
}

#[test]
fn plain_text_does_not_repeat_what_stays_on_screen() {
    let bursts = [(0, &*format!("{RDC}{ROW_14}Who?")), (59, &format!("{ROW_15}Me.")), (120, EDM)];
    check(&bursts, &["2-60 Who?", "60-120 Who?/Me."]);
    assert_eq!(cc1("txt", &bursts), "Who?\nMe.\n");
}

#[test]
fn a_text_service_is_read_row_by_row() {
    let page: String = (10..30).map(|row| format!("Row {row}{CR}")).collect();
    let text = render(options("txt", "t1"), &pairs(Field::One, &[(0, &format!("{TR}{page}"))]));
    assert_eq!(text, page.replace(CR, "\n"));
}

#[test]
fn a_loss_of_signal_ends_the_caption_and_the_next_is_not_missed() {
    let mut stream = pairs(Field::One, &[(0, &format!("{RU2}ab"))]);
    stream.extend((2..100).map(|frame| Pair::missing(frame, Field::One)));
    stream.extend(pairs(Field::One, &[(100, "cd"), (130, EDM)]));
    assert_eq!(cues("cc1", &stream), ["1-46 ab", "100-130 cd"]);
}

#[test]
fn any_stream_gives_cues_in_order() {
    let words = [
        RCL, BS, DER, RU2, RDC, TR, EDM, CR, EOC, ROW_14, ROW_15, "\x11\x2E", "\x14\x27", "ab",
        "c ", " d", "ef",
    ];
    let mut random = featurebox_core::SplitMix64::new(5);
    let mut frame = 0;
    let mut burst = |_| {
        frame += 1 + u64::from(random.below(4).pow(4));
        (frame, words[random.below(words.len() as u32) as usize])
    };
    let stream = pairs(Field::One, &(0..3000).map(&mut burst).collect::<Vec<_>>());
    for service in ["cc1", "t1"] {
        let srt = render(options("srt", service), &stream);
        let times: Vec<_> = srt.lines().filter_map(|line| line.split_once(" --> ")).collect();
        assert!(times.len() > 20 && times.iter().all(|(start, end)| start < end));
        assert!(times.windows(2).all(|two| two[0].1 <= two[1].0));
        assert!(srt.split_terminator("\n\n").all(|cue| cue.lines().count() > 2));
    }
}
