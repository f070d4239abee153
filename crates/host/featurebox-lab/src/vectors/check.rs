//! Comparing a design's rows with ours, at the stated latency and at those near it, in one pass.

use std::collections::VecDeque;
use std::path::Path;

use featurebox_io::{Input, Text};

use super::manifest::{MAX_LATENCY, Manifest};
use super::options::CheckOptions;
use super::port::Port;
use super::rows::{Row, Rows};
use super::trace::{Seen, Trace};
use super::verdict::{Difference, Finding, Verdict};
use crate::error::{Error, Result};

/// The largest constant offset that is looked for, each way.
const SEARCH: i64 = 64;

/// Compares `file` with the first `count` of `ours`.
pub(super) fn check(
    manifest: &Manifest,
    (ours, count): (Rows, u64),
    file: &Path,
    options: &CheckOptions,
) -> Result<Verdict> {
    let latency = options.latency.map_or(manifest.latency as i64, i64::from);
    if latency > MAX_LATENCY as i64 {
        let cause = format!("a latency of {latency} is past the limit of {MAX_LATENCY}");
        return Err(Error::Usage(cause));
    }
    let (text, outputs) = (Text::new(Input::open(file)?)?, ("output", &*manifest.outputs));
    let mut trace = Trace::new(text, file, &manifest.inputs, outputs, options)?;
    let (rows, inputs) = (count as i64, manifest.inputs.len());
    let delay = latency - manifest.latency as i64;
    let mut ours = Window { next: ours, rows: VecDeque::new(), first: 0, end: rows };
    let mut tallies: Vec<_> = manifest
        .ports()
        .enumerate()
        .filter(|(port, _)| trace.has(*port))
        .map(|(number, port)| {
            let (delay, from) =
                if number < inputs { (0, 0) } else { (delay, manifest.warm_up as i64) };
            Tally::new(number, port, delay, from)
        })
        .collect();

    // The clock counts from the row that takes the first input.
    let (mut clock, mut differing, mut first) = (-i64::from(options.skip), 0, None);
    while clock < rows + delay.max(0) {
        let Some(seen) = trace.next_row()? else { break };
        ours.cover(clock - latency.max(delay) - SEARCH, clock - delay.min(0) + SEARCH)?;
        let mut differs = false;
        for tally in tallies.iter_mut().filter(|_| clock >= 0) {
            let Some(due) = tally.compare(&ours, clock, seen[tally.number]) else { continue };
            if tally.number >= inputs {
                differs = true;
                let cause = ours.get(clock - latency).map(|row| (clock - latency, &row[..inputs]));
                first.get_or_insert_with(|| Difference::new(&manifest.inputs, clock, cause)).add(
                    clock,
                    tally.port,
                    seen[tally.number],
                    due,
                );
            }
        }
        (clock, differing) = (clock + 1, differing + u64::from(differs));
    }

    let outputs = tallies.split_off(tallies.len() - manifest.outputs.len());
    let compared = outputs[0].compared;
    let finding = match first {
        None if clock < rows => Finding::Short { found: clock.max(0), due: rows },
        None if compared == 0 => {
            return Err(Error::Usage(format!("a latency of {latency} leaves no row to compare")));
        }
        None => Finding::Equal { compared, warm_up: manifest.warm_up },
        Some(first) => Finding::Differs {
            first,
            differing,
            compared,
            largest: outputs.iter().map(|tally| tally.largest).max().unwrap_or(0),
            latency,
            outputs: outputs.iter().map(Tally::offset).collect(),
            inputs: tallies.iter().map(Tally::offset).collect(),
        },
    };
    Ok(Verdict { name: trace.name, skip: options.skip.into(), finding, warnings: Vec::new() })
}

/// Our rows around the present clock.
struct Window {
    next: Rows,
    rows: VecDeque<Row>,
    first: i64,
    end: i64,
}

impl Window {
    fn cover(&mut self, from: i64, to: i64) -> Result<()> {
        while self.first + (self.rows.len() as i64) < self.end.min(to + 1) {
            self.rows.push_back((self.next)()?);
            if self.first < from {
                self.rows.pop_front();
                self.first += 1;
            }
        }
        Ok(())
    }

    fn get(&self, number: i64) -> Option<&Row> {
        self.rows.get(usize::try_from(number - self.first).ok()?)
    }
}

/// How one port has compared so far.
struct Tally<'a> {
    number: usize,
    port: &'a Port,
    /// Clocks by which the design should trail our rows.
    delay: i64,
    /// Our first row that counts.
    from: i64,
    compared: u64,
    largest: u128,
    /// The further delays at which every row has matched, each with how many rows that is.
    fitting: Vec<(i64, u64)>,
}

impl<'a> Tally<'a> {
    fn new(number: usize, port: &'a Port, delay: i64, from: i64) -> Self {
        let fitting = (-SEARCH..=SEARCH).map(|offset| (offset, 0)).collect();
        Self { number, port, delay, from, compared: 0, largest: 0, fitting }
    }

    /// Takes one clock, and returns our value if the design's is another.
    fn compare(&mut self, ours: &Window, clock: i64, seen: Seen) -> Option<i128> {
        let due_at = |offset: i64| {
            let number = clock - self.delay - offset;
            ours.get(number)
                .filter(|_| number >= self.from)
                .map(|row| self.port.number(row[self.number]))
        };
        self.fitting.retain_mut(|(offset, matched)| {
            let due = due_at(*offset);
            *matched += u64::from(due.is_some());
            due.is_none() || due == seen
        });
        let due = due_at(0)?;
        self.compared += 1;
        self.largest = self.largest.max(seen.map_or(0, |seen| seen.abs_diff(due)));
        (seen != Some(due)).then_some(due)
    }

    /// The port's name, and the smallest offset that explains most of its rows and none wrongly.
    fn offset(&self) -> (String, Option<i64>) {
        /// Fewer rows could match by chance.
        const EVIDENCE: u64 = 16;
        let proven = |(offset, matched): &&(i64, u64)| {
            *offset == 0 || *matched >= EVIDENCE.max(self.compared / 2)
        };
        let offsets = self.fitting.iter().filter(proven).map(|(offset, _)| *offset);
        (self.port.name.clone(), offsets.min_by_key(|offset| offset.abs()))
    }
}
