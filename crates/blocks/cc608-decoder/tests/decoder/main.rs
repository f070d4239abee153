//! The decoder, rule by rule. Letters in comments are paragraphs of 47 CFR 79.101.

mod characters;
mod damage;
mod modes;
mod pinned;
mod saved;
mod services;
mod styles;
mod xds;

use cc608_decoder::{Decoder, Screen, Service, Settings, with_parity};

const COMMANDS: [&str; 16] = [
    "RCL", "BS", "AOF", "AON", "DER", "RU2", "RU3", "RU4", "FON", "RDC", "TR", "RTD", "EDM", "CR",
    "ENM", "EOC",
];

/// The preamble of each row, from the regulation's table.
const PREAMBLES: [u16; 15] = [
    0x1140, 0x1160, 0x1240, 0x1260, 0x1540, 0x1560, 0x1640, 0x1660, 0x1740, 0x1760, 0x1040, 0x1340,
    0x1360, 0x1440, 0x1460,
];

/// The frames of a script, whose words are
///
/// - a command such as `EOC`, or a preamble such as `@15` or `@15+4`, each sent twice;
/// - `'text`, with `_` for a space;
/// - four hex digits, sent once: with parity added, or after `=` as they are;
/// - `-`, a frame with no data.
fn frames(script: &str) -> Vec<Option<[u8; 2]>> {
    let sound = |word: u16| Some(word.to_be_bytes().map(with_parity));
    let hex = |digits| u16::from_str_radix(digits, 16).unwrap();
    let word = |word| match (COMMANDS.iter().position(|&name| name == word), str::split_at(word, 1))
    {
        (Some(code), _) => vec![sound(0x1420 + code as u16); 2],
        (_, ("@", place)) => {
            let (row, indent) = place.split_once('+').unwrap_or((place, "0"));
            let base = PREAMBLES[row.parse::<usize>().unwrap() - 1];
            vec![sound(base + 0x10 + indent.parse::<u16>().unwrap() / 2); 2]
        }
        (_, ("'", text)) => {
            let bytes = text.replace('_', " ").into_bytes();
            let pair = |two: &[u8]| sound(u16::from_be_bytes([two[0], *two.get(1).unwrap_or(&0)]));
            bytes.chunks(2).map(pair).collect()
        }
        (_, ("=", digits)) => vec![Some(hex(digits).to_be_bytes())],
        (_, ("-", _)) => vec![None],
        _ => vec![sound(hex(word))],
    };
    script.split_whitespace().flat_map(word).collect()
}

fn feed<const WIDTH: usize>(decoder: &mut Decoder<WIDTH>, settings: &Settings, script: &str) {
    for pair in frames(script) {
        decoder.step(settings, pair);
    }
}

fn decode(service: Service, script: &str) -> Decoder {
    let mut decoder = Decoder::new(service);
    feed(&mut decoder, &Settings::DEFAULT, script);
    decoder
}

/// The rows that show, as `ROW,COLUMN:text` from 1, joined by ` | `.
fn describe<const WIDTH: usize>(screen: &Screen<WIDTH>) -> String {
    let rows = (1..).zip(&screen.rows);
    let shown = rows
        .filter_map(|(number, row)| Some(format!("{number},{}:{row}", row.visible()?.start + 1)));
    shown.collect::<Vec<_>>().join(" | ")
}

/// Sends each script in turn to one CC1 decoder, and checks the screen after it.
#[track_caller]
fn check(steps: &[(&str, &str)]) {
    let mut decoder = Decoder::new(Service::Cc1);
    for (script, expected) in steps {
        feed(&mut decoder, &Settings::DEFAULT, script);
        assert_eq!(describe(decoder.screen()), *expected, "after {script}");
    }
}
