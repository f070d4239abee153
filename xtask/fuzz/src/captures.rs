//! VCD, CSV, sigrok and `$readmemh` files, through each command that reads them.

use std::io::{Cursor, Write};
use std::num::NonZeroU64;

use featurebox_lab::vectors::{self, CheckOptions, Set};
use featurebox_probe::bus::{self, Protocol};
use featurebox_probe::{Chip, sim};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{Choices, Scratch, halves, input};

/// A capture of any format, through to each report.
pub fn bus(bytes: &[u8]) {
    let (mut options, mut choices) = (bus::Options::default(), Choices::of(bytes));
    options.format = choices.pick(&bus::Format::ALL);
    options.protocol = choices.pick(&[None, None, Some(Protocol::Snert), Some(Protocol::Uart0)]);
    options.threshold = choices.pick(&[None, Some(0.5)]);
    let mut report = Vec::new();
    let _ = bus::decode(input(bytes), &mut report, &options, &mut |_| {});
    if options.format == bus::Format::Json && !report.is_empty() {
        serde_json::from_slice::<serde_json::Value>(&report).expect("JSON");
    }
}

/// A zip as it is, or else metadata and samples in a sound one, since checksums stop most changes.
pub fn sigrok(bytes: &[u8]) {
    if bytes.starts_with(b"PK") {
        return bus(bytes);
    }
    let (metadata, samples) = halves(bytes);
    let (first, second) = samples.split_at(samples.len() / 2);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("metadata", metadata), ("logic-1-1", first), ("logic-1-2", second)] {
        zip.start_file(name, SimpleFileOptions::default()).expect("an entry");
        zip.write_all(content).expect("memory can be written");
    }
    bus(zip.finish().expect("a zip").get_ref());
}

/// A stimulus for each chip, and after any `---` a list of `field=value`.
pub fn sim(bytes: &[u8]) {
    /// So long that no dump has more than 256 rows.
    const PERIOD: Option<NonZeroU64> = NonZeroU64::new(1 << 56);
    let (scratch, mut choices) = (Scratch::new(), Choices::of(bytes));
    let (stimulus, set) = halves(bytes);
    let (stimulus, mut options) = (scratch.file("stimulus", stimulus), sim::Options::default());
    options.set = String::from_utf8_lossy(set).into();
    options.format = Some(choices.pick(&[sim::Format::Csv, sim::Format::Vcd]));
    options.period = choices.pick(&[None, None, PERIOD]);
    for &chip in Chip::ALL {
        let _ = sim::run(chip, &stimulus, &scratch.path(chip.name()), &options);
    }
}

/// A manifest, and after `---` a design's output, which is checked in each format.
pub fn vectors(bytes: &[u8]) {
    let (scratch, mut choices) = (Scratch::new(), Choices::of(bytes));
    let (manifest, design) = halves(bytes);
    scratch.file("manifest.json", manifest);
    let Ok(set) = Set::of_folder(&scratch.path("")) else { return };
    let words = "0\n1\n".repeat(40);
    scratch.file("stimulus.hex", words.as_bytes());
    scratch.file("expected.hex", words.as_bytes());
    let (design, mut options) = (scratch.file("design", design), CheckOptions::default());
    options.latency = choices.pick(&[None, None, Some(0), Some(3), Some(u32::MAX)]);
    options.skip = choices.pick(&[0, 0, 2]);
    for format in [vectors::Format::Hex, vectors::Format::Csv, vectors::Format::Vcd] {
        options.format = Some(format);
        let _ = set.check(&design, &options).map(|verdict| format!("{set}: {verdict}"));
    }
}
