//! Caption files that are text.

mod lines;
mod mcc;
mod pairs;
mod scc;

use featurebox_io::{Result, Text};

use self::lines::content;
use super::{Options, Source};

type Open = fn(Text, &Options) -> Result<Source>;

/// The reader for a text, going by its first lines or else by its extension.
pub(super) fn recognise(text: &mut Text, extension: &str) -> Result<Option<Open>> {
    const START: usize = 1024;
    let start = String::from_utf8_lossy(text.peek(START)?).into_owned();
    let by_line = |line: &str| -> Option<Open> {
        if mcc::is_header(line) {
            Some(mcc::open)
        } else if scc::is_header(line) || scc::parse(line).is_ok_and(|(_, words)| !words.is_empty())
        {
            Some(scc::open)
        } else {
            (pairs::is_header(line) || pairs::parse(line).is_ok()).then_some(pairs::open)
        }
    };
    let by_name: Option<Open> = match extension {
        // Only a pairs file has no header, and so may be empty.
        "pairs" => Some(pairs::open),
        _ if start.is_empty() => None,
        "scc" | "sc2" => Some(scc::open),
        "mcc" => Some(mcc::open),
        _ => None,
    };
    Ok(start.lines().find_map(content).and_then(by_line).or(by_name))
}
