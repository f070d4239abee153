//! Every source of captions, and the decoders through to every output.

use featurebox_captions::render::{self, Format, Renderer, Selection, Service};
use featurebox_captions::source::{self, Event, Source};
use featurebox_captions::{Clock, Field, Options, Pair};
use featurebox_io::Ratio;

use crate::support::{Choices, Scratch};

const FORMATS: [Format; 6] =
    [Format::Srt, Format::Vtt, Format::Scc, Format::Text, Format::Pairs, Format::Screens];
const OFFSETS: [&str; 3] = ["0", "-1.5", "4294967295:59:59"];
const RATES: [Option<Ratio>; 5] =
    [None, None, Some(Ratio::PAL), Ratio::new(1, u32::MAX as u64), Ratio::new(u32::MAX as u64, 1)];

/// SCC, MCC and pairs, through a whole run with both reports.
pub fn files(bytes: &[u8]) {
    let (scratch, mut choices) = (Scratch::new(), Choices::of(bytes));
    // Whatever else a file of this name is not, it is read as pairs, and so never goes to ffmpeg.
    let file = scratch.file("input.pairs", bytes);
    let mut options = Options::default();
    options.format = Some(choices.pick(&FORMATS));
    options.source.rate = choices.pick(&RATES);
    options.offset = choices.pick(&OFFSETS).parse().expect("an offset");
    options.reports = ["report.json", "report.html"].map(|name| scratch.path(name)).into();
    if let Ok(source) = Source::open(&file, &options.source) {
        drain(source);
        featurebox_captions::run(&file, &scratch.path("output"), &options, &mut drop)
            .expect("a fault in an open source is in the summary");
        let report = std::fs::read(&options.reports[0]).expect("a report");
        serde_json::from_slice::<serde_json::Value>(&report).expect("JSON");
    }
}

/// The side file of a `.tbc` file: SQLite if it starts so, or else JSON.
pub fn tbc(bytes: &[u8]) {
    let scratch = Scratch::new();
    scratch.file(if bytes.starts_with(b"SQL") { "tape.tbc.db" } else { "tape.tbc.json" }, bytes);
    let tape = scratch.file("tape.tbc", bytes);
    Source::open(&tape, &source::Options::default()).into_iter().for_each(drain);
}

fn drain(source: Source) {
    let mut last = [None; 2];
    for event in source {
        if let Ok(Event::Pair(Pair { frame, field, .. })) = event {
            assert!(last[field.index()].replace(frame) < Some(frame), "frames must rise");
        }
    }
}

/// The caption and XDS decoders. The first byte picks the service and the clock; pairs follow.
pub fn decoder(bytes: &[u8]) {
    let Some((&choice, words)) = bytes.split_first() else { return };
    let (service, choice) = (usize::from(choice & 0xF), usize::from(choice >> 4));
    let selection = Service::ALL.get(service).copied().map_or(Selection::Xds, Selection::Service);
    let clock = RATES[choice % RATES.len()].map_or(Clock::NTSC, Clock::new);
    let offset = OFFSETS[choice / RATES.len() % OFFSETS.len()].parse().expect("an offset");
    let pairs = pairs(words.as_chunks().0, selection.field());
    for format in FORMATS {
        let mut options = render::Options::new(format);
        (options.selection, options.clock) = (selection, clock.with_offset(offset));
        let (mut renderer, mut text) = (Renderer::new(options), String::new());
        pairs.iter().for_each(|pair| renderer.push(pair, &mut text));
        renderer.finish(&mut text);
        check_output(format, &text, renderer.tally().records);
    }
}

/// Parity and XDS checksums are set, so that most words act. The spare bits ask for a pause or damage.
fn pairs(words: &[[u8; 2]], field: Field) -> Vec<Pair> {
    const PAUSE: u64 = 100;
    const XDS_END: u8 = 0x0F;
    let with_parity = |byte: u8| if byte.count_ones() % 2 == 1 { byte } else { byte ^ 0x80 };
    let (mut frame, mut sum) = (0, 0_u8);
    let pair = |&(mut word): &[u8; 2]| {
        match word[0] {
            1..XDS_END if word[0] % 2 == 1 => sum = 0,
            XDS_END => word[1] = sum.wrapping_add(XDS_END).wrapping_neg() & 0x7F,
            _ => {}
        }
        sum = sum.wrapping_add(word[0]).wrapping_add(word[1]);
        frame += if word[0] >= 0x80 { PAUSE } else { 1 };
        match word {
            [_, 0xFF] => Pair::missing(frame, field),
            [_, 0x80..0xFF] => Pair::new(frame, field, word),
            _ => Pair::new(frame, field, word.map(with_parity)),
        }
    };
    words.iter().map(pair).collect()
}

/// Caption text must never pass for the structure of a file.
fn check_output(format: Format, text: &str, records: u64) {
    assert!(text.chars().all(|c| !c.is_control() || "\n\t".contains(c)), "{text:?}");
    match format {
        Format::Screens => {
            text.lines().for_each(|it| drop(it.parse::<serde_json::Value>().expect("JSON")));
        }
        Format::Srt => assert_eq!(text.split_terminator("\n\n").count() as u64, records),
        Format::Vtt => {
            for cue in text.split_terminator("\n\n").skip(1) {
                assert!(cue.matches("-->").count() == 1 && cue.lines().count() > 1, "{cue:?}");
            }
        }
        _ => {}
    }
}
