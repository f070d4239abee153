//! A logic analyser's CSV export as a capture.

use featurebox_io::Result;

use super::changes::{BATCH, Capture, Change, Changes, Clock, Settings, hertz, pick};
use crate::csv::Table;
use crate::fault::invalid;
use crate::vcd::seconds_in;

/// The tick of a table with a column of times.
const PICOSECOND: f64 = 1e-12;

pub(super) struct Rows {
    table: Table,
    channels: Vec<String>,
    columns: Vec<usize>,
    /// The column of times, the value in its first row, and the ticks in its unit.
    times: Option<(usize, f64, f64)>,
    clock: Clock,
    threshold: Option<f64>,
    now: Change,
    rows: u64,
    /// Rows in which nothing changed, which show that every sample has a row.
    still_rows: u64,
    shortest_step: u64,
}

impl Rows {
    pub(super) fn new(mut table: Table, settings: &Settings<'_>) -> Result<Self> {
        if !table.advance()? {
            return Err(invalid(table.name(), "it is not a capture: it has no rows of levels"));
        }
        let stated = |key| table.preamble().iter().find_map(|line| stated(line, key));
        let rate = settings.sample_rate.or_else(|| {
            ["samplerate", "sample rate"].into_iter().find_map(|key| hertz(stated(key)?))
        });
        let time = time_column(&table);
        let is_level = |&column: &usize| {
            Some(column) != time && level(&table, column, settings.threshold).is_ok()
                || table.columns()[column].len() > 1 && table.cell(column).is_empty()
        };
        let columns: Vec<_> = (0..table.columns().len()).filter(is_level).collect();
        // sigrok's header gives only each column's kind, and a comment gives the names.
        let listed: Vec<_> = stated("channels").unwrap_or_default().split(',').collect();
        let name = |(number, &column): (usize, &usize)| match table.columns()[column].as_str() {
            "" | "logic" if listed.len() == columns.len() => listed[number].trim().to_owned(),
            "" | "logic" => format!("D{number}"),
            name => name.to_owned(),
        };
        let names: Vec<_> = columns.iter().enumerate().map(name).collect();
        let picked = (settings.shortlist)(&names);
        let (mut clock, mut times) = (Clock::of_samples(rate), None);
        if let Some(column) = time {
            let (first, unit) = (table.real(column)?, time_unit(&table, column, rate));
            times = Some((column, first, unit.map_or(1.0, |unit| unit / PICOSECOND)));
            if let Some(unit) = unit {
                let resolution = rate.map_or(1.0, |rate| 1.0 / rate / PICOSECOND);
                clock = Clock { tick: Some(PICOSECOND), origin: first * unit, resolution };
            }
        }
        Ok(Self {
            table,
            channels: pick(&names, &picked),
            columns: pick(&columns, &picked),
            times,
            clock,
            threshold: settings.threshold,
            now: Change::UNKNOWN,
            rows: 0,
            still_rows: 0,
            shortest_step: u64::MAX,
        })
    }

    fn time(&self) -> Result<u64> {
        let Some((column, first, ticks)) = self.times else { return Ok(self.rows) };
        let time = ((self.table.real(column)? - first) * ticks).round();
        if time < self.now.time as f64 {
            return Err(self.table.cell_fault(column, "is earlier than the row before"));
        } else if !(..u64::MAX as f64).contains(&time) {
            let cause = "is too long after the first row; name its unit, as in `Time [ns]`";
            return Err(self.table.cell_fault(column, cause));
        }
        Ok(time as u64)
    }
}

impl Capture for Rows {
    fn channels(&self) -> &[String] {
        &self.channels
    }

    fn clock(&self) -> Clock {
        let step = if self.still_rows > 2 { self.shortest_step as f64 } else { 0.0 };
        Clock { resolution: self.clock.resolution.max(step), ..self.clock }
    }

    fn read(&mut self, changes: &mut Changes) -> Result<bool> {
        for _ in 0..BATCH {
            if self.rows > 0 && !self.table.advance()? {
                return Ok(false);
            }
            let time = self.time()?;
            if time > self.now.time {
                self.shortest_step = self.shortest_step.min(time - self.now.time);
            }
            self.now.time = time;
            for (channel, &column) in self.columns.iter().enumerate() {
                if changes.mask >> channel & 1 == 1 {
                    self.now.set(channel, level(&self.table, column, self.threshold)?);
                }
            }
            self.rows += 1;
            self.still_rows += u64::from(!changes.push(self.now));
        }
        Ok(true)
    }
}

/// A cell of the present row as a level. `None` is `x`.
#[inline]
fn level(table: &Table, column: usize, threshold: Option<f64>) -> Result<Option<bool>> {
    match (table.cell(column), threshold) {
        ("0", None) | ("L" | "l" | "low" | "Low" | "LOW", _) => Ok(Some(false)),
        ("1", None) | ("H" | "h" | "high" | "High" | "HIGH" | "z" | "Z", _) => Ok(Some(true)),
        ("x" | "X", _) => Ok(None),
        (_, Some(threshold)) => Ok(Some(table.real(column)? > threshold)),
        (_, None) => match table.real(column)? {
            0.0 => Ok(Some(false)),
            1.0 => Ok(Some(true)),
            _ => Err(table.cell_fault(column, "is not 0 or 1; for volts, give --threshold")),
        },
    }
}

/// What follows the colon in a line such as `; Samplerate: 2 MHz`.
fn stated<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (name, value) = line.split_once([':', '='])?;
    name.to_lowercase().contains(key).then(|| value.trim_end_matches([',', ';', '"', '\t']))
}

fn words(name: &str) -> impl DoubleEndedIterator<Item = String> {
    name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn counts_samples(name: &str) -> bool {
    words(name).any(|word| ["sample", "samples", "index"].contains(&word.as_str()))
}

fn time_column(table: &Table) -> Option<usize> {
    let names = table.columns();
    let is_time = |name: &String| {
        let is_unit = name.len() > 1 && seconds_in(name).is_some();
        is_unit
            || words(name).next().is_some_and(|it| it == "t" && !name.contains(char::is_numeric))
            || words(name).any(|it| it.starts_with("time"))
    };
    let by_name = names.iter().position(is_time).or(names.iter().position(|it| counts_samples(it)));
    let has_unit = words(names.first()?).skip(1).any(|word| seconds_in(&word).is_some());
    let is_no_level = table.cell(0).len() > 1 && table.real(0).is_ok();
    by_name.or((names.len() > 2 && (has_unit || is_no_level)).then_some(0))
}

/// Seconds in the unit of the column of times, unless it counts samples of an unknown rate.
fn time_unit(table: &Table, column: usize, rate: Option<f64>) -> Option<f64> {
    let name = &table.columns()[column];
    let by_sigrok = table.preamble().iter().any(|line| line.contains("libsigrok"));
    match words(name).rev().find_map(|word| seconds_in(&word)) {
        Some(unit) => Some(unit),
        None if counts_samples(name) => rate.map(f64::recip),
        // sigrok counts in the largest of seconds, milliseconds and so on that a sample fills.
        None if by_sigrok => {
            [1.0, 1e3, 1e6, 1e9, 1e12].into_iter().find(|&it| Some(it) >= rate).map(f64::recip)
        }
        None => Some(1.0),
    }
}
