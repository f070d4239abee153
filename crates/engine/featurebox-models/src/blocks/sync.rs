//! The forms of `video-timing` that follow a television's raster.

use featurebox_core::save::Part;
use featurebox_core::{SplitMix64, Volts};
use video_timing::sync::{Scan, ScanDetector, Separator, Settings, SteadySeparator, Timing};

use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Port, volts};

/// The settings, and the samples in a line.
fn raster(fields: &mut Fields) -> Result<(Settings, u64)> {
    let rate = fields.number("rate", "Samples a second.", 6_000_000..=64_000_000, 12_000_000)?;
    let standards = [("525", (false, 15_734)), ("625", (true, 15_625))];
    let (lines_625, line_rate) = fields.choice("lines", "Lines in a frame.", &standards)?;
    let settings = Settings::default().with_sample_rate_hertz(rate)?.with_lines_625(lines_625);
    Ok((settings, u64::from(rate / line_rate)))
}

pub(super) fn separator(fields: &mut Fields) -> Result<Design> {
    separation(fields, Separator::new(), Separator::step)
}

pub(super) fn steady_separator(fields: &mut Fields) -> Result<Design> {
    separation(fields, SteadySeparator::new(), SteadySeparator::step)
}

fn separation<State: Part + Send + 'static>(
    fields: &mut Fields,
    separator: State,
    step: fn(&mut State, &Settings, Volts) -> Timing,
) -> Result<Design> {
    let (settings, line) = raster(fields)?;
    let outputs = [
        ("sync", 1),
        ("position", 16),
        ("new_line", 1),
        ("line", 9),
        ("second_field", 1),
        ("locked", 1),
        ("clamped", 10),
    ];
    let (inputs, outputs) =
        ([Pin::bench(Port::volts("cvbs"))], outputs.map(|(name, bits)| Port::new(name, bits)));
    let design = Design::new(inputs, outputs, separator, move |separator, [cvbs]| {
        let it = step(separator, &settings, volts(cvbs));
        [
            it.sync.into(),
            it.position.into(),
            it.new_line.into(),
            it.line.into(),
            it.second_field.into(),
            it.locked.into(),
            it.clamped.into(),
        ]
    });
    let mut video = Composite { line, picture: 0 };
    // Past the 16 V that the input is limited to, and then near enough for the limit to show.
    let surges = [40, 16, 0, -40, -16].map(|level| ([millivolts(1000 * level)], line / 4));
    Ok(design.bench(128 * line, move |row, random| [video.sample(row, random)]).clamp_rows(surges))
}

fn millivolts(level: i64) -> i64 {
    level * i64::from(Volts::ONE.to_bits()) / 1000
}

/// Composite video with short fields. Their sync is normal, too large, too small, missing and normal.
struct Composite {
    line: u64,
    /// The picture's present level above black, in millivolts.
    picture: i64,
}

impl Composite {
    /// An odd number, for interlace.
    const HALF_LINES: u64 = 49;
    const SYNC_MILLIVOLTS: [i64; 5] = [300, 800, 90, 0, 300];

    fn sample(&mut self, row: u64, random: &mut SplitMix64) -> i64 {
        let (half_line, line) = (2 * row / self.line, self.line);
        let black = Self::SYNC_MILLIVOLTS[(half_line / Self::HALF_LINES % 5) as usize];
        // Times are in 64ths of a line, which are about microseconds.
        let time = 64 * (row % line) / line;
        if row.is_multiple_of(16) {
            self.picture = i64::from(random.below(1800));
        }
        let level = match half_line % Self::HALF_LINES {
            _ if black == 0 => 0,
            6..12 if time % 32 < 27 => 0,
            0..18 if time % 32 < 2 => 0,
            0..18 => black,
            _ if time < 5 => 0,
            _ if (11..62).contains(&time) => black + self.picture,
            _ => black,
        };
        millivolts(level + i64::from(random.below(9)) - 4)
    }
}

pub(super) fn scan(fields: &mut Fields) -> Result<Design> {
    let (settings, line) = raster(fields)?;
    let inputs = ["h", "v"].map(|name| Pin::bench(Port::new(name, 1)));
    let outputs = [
        Port::new("scan", 2),
        Port::new("position", 16),
        Port::signed("row", 16),
        Port::new("new_field", 1),
    ];
    let design = Design::new(inputs, outputs, ScanDetector::new(), move |detector, [h, v]| {
        let beam = detector.step(&settings, h == 1, v == 1);
        let scan = match beam.scan {
            Scan::Progressive => 1,
            Scan::DoubleField => 2,
            _ => 0,
        };
        [scan, beam.position.into(), beam.row.into(), beam.new_field.into()]
    });
    // An idle line, eight at the normal rate and then lines at twice the rate, with V at three phases.
    Ok(design.bench(26 * line, move |row, _| {
        let (number, time) = (row / line % 26, 64 * (row % line) / line);
        let h = number > 0 && time % if number <= 8 { 64 } else { 32 } < 4;
        let v = [(4, 30), (14, 0), (20, 17)].iter().any(|&(at, from)| number == at && time >= from);
        [h, v].map(i64::from)
    }))
}
