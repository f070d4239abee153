//! A stimulus as CSV: a header of pin names, then one row a clock.

use featurebox_io::{Result, Text};

use super::stimulus::{Drive, Level, Pins, Step, Stimulus};
use crate::csv::Table;
use crate::fault::{invalid, quoted};

/// Columns that only label the rows.
const LABELS: &[&str] =
    &["", "n", "row", "cycle", "time", "note", "notes", "comment", "comments", "remarks"];

pub(super) struct Rows {
    table: Table,
    /// The column of each input that has one.
    columns: Vec<Option<(usize, Drive)>>,
}

impl Rows {
    pub(super) fn new(text: Text, pins: &Pins) -> Result<Self> {
        let table = Table::new(text)?;
        let find = |&(name, drive)| Ok(table.column(name)?.map(|column| (column, drive)));
        let columns = pins.inputs.iter().map(find).collect::<Result<Vec<_>>>()?;

        // A misspelt pin would otherwise idle without a word.
        let inputs = pins.inputs.iter().map(|(name, _)| *name);
        let known: Vec<_> = inputs.chain(pins.outputs.iter().chain(LABELS).copied()).collect();
        let is_known = |name: &&String| known.iter().any(|known| known.eq_ignore_ascii_case(name));
        let cause = match table.columns().iter().find(|name| !is_known(name)) {
            Some(name) if name.eq_ignore_ascii_case(pins.clock) => {
                format!("each row is one cycle of {}, so that pin has no column", pins.clock)
            }
            Some(name) => format!("the column {} is no pin of this chip", quoted(name)),
            None if columns.iter().all(Option::is_none) => {
                "it has no header that names an input".into()
            }
            None => return Ok(Self { table, columns }),
        };
        Err(invalid(table.name(), format!("{cause}; the inputs are {}", pins.input_names())))
    }

    fn level(&self, column: usize, drive: Drive) -> Result<Level> {
        let level = match self.table.cell(column) {
            "z" | "Z" => return Ok(Level::Idle),
            "x" | "X" => return Ok(Level::Unknown),
            _ if matches!(drive, Drive::Volts(_)) => self.table.real(column)?,
            _ => self.table.integer(column)? as f64,
        };
        drive.check(level).map(Level::Driven).map_err(|cause| self.table.cell_fault(column, cause))
    }
}

impl Stimulus for Rows {
    fn has(&self, input: usize) -> bool {
        self.columns[input].is_some()
    }

    fn read(&mut self, levels: &mut [Level]) -> Result<Option<Step>> {
        if !self.table.advance()? {
            return Ok(None);
        }
        for (level, column) in levels.iter_mut().zip(&self.columns) {
            if let Some((column, drive)) = *column {
                *level = self.level(column, drive)?;
            }
        }
        Ok(Some(Step::Row))
    }
}
