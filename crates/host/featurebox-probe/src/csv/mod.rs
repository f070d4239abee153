//! Tables of numbers, as programs export them and spreadsheets save them.
//!
//! Cells may be parted by commas, semicolons, tabs, bars or spaces, and may be quoted. Titles above
//! the header, units below it, empty rows, repeated headers and comments (`#`, `//` or `; `) are passed over.

mod cells;
mod layout;
mod number;
mod writer;

use std::collections::VecDeque;
use std::fmt::Display;

use featurebox_io::{Error, Result, Text};

use crate::fault::{at_line, invalid, quoted};
use crate::limits;
use cells::Cells;
use layout::Layout;
pub use writer::Writer;

/// Steps through the rows of a table.
///
/// ```
/// use featurebox_io::{Input, Text};
/// use featurebox_probe::csv::Table;
///
/// let file = "Bench run;\r\nY1;Volts\r\n0x10;0,5\r\n";
/// let mut table = Table::new(Text::new(Input::from_reader("run", file.as_bytes()))?)?;
/// assert_eq!(table.column("volts")?, Some(1));
/// assert!(table.advance()?);
/// assert_eq!((table.integer(0)?, table.real(1)?), (16, 0.5));
/// assert!(!table.advance()?);
/// # Ok::<(), featurebox_io::Error>(())
/// ```
#[derive(Debug)]
pub struct Table {
    text: Text,
    layout: Layout,
    /// Lines that were read to find the layout, and are still to be given.
    ahead: VecDeque<String>,
    row: Cells,
    line: u64,
}

impl Table {
    /// Finds the header and the separator.
    pub fn new(mut text: Text) -> Result<Self> {
        let mut lines = layout::first_lines(&mut text)?;
        let layout = Layout::of(&lines).ok_or_else(|| invalid(text.name(), "it has no rows"))?;
        if layout.columns.len() > limits::CSV_COLUMNS {
            let cause = format!("it is past the limit of {} columns", limits::CSV_COLUMNS);
            return Err(invalid(text.name(), cause));
        }
        let ahead = lines.split_off(layout.first_row).into();
        Ok(Self { text, line: layout.first_row as u64, layout, ahead, row: Cells::default() })
    }

    /// The name of the input.
    pub fn name(&self) -> &str {
        self.text.name()
    }

    /// The names in the header. They are empty where it has none, or if there is no header.
    pub fn columns(&self) -> &[String] {
        &self.layout.columns
    }

    /// The number of the column called `name`, in either case. Two of that name are an error.
    pub fn column(&self, name: &str) -> Result<Option<usize>> {
        let named = |column: &usize| self.columns()[*column].eq_ignore_ascii_case(name);
        let mut found = (0..self.columns().len()).filter(named);
        match (found.next(), found.next()) {
            (_, Some(_)) => Err(invalid(self.name(), format!("two columns are called {name}"))),
            (first, None) => Ok(first),
        }
    }

    /// The lines above the header: titles and comments.
    pub fn preamble(&self) -> &[String] {
        &self.layout.preamble
    }

    /// Moves to the next row. False means the end.
    pub fn advance(&mut self) -> Result<bool> {
        loop {
            let early = self.ahead.pop_front();
            let line = match &early {
                Some(line) => line,
                None => match self.text.next_line()? {
                    Some(line) => line,
                    None => return Ok(false),
                },
            };
            self.line += 1;
            if layout::comment(line).is_some() {
                continue;
            }
            self.row.split(line, self.layout.separator);
            let (cells, columns) = (self.row.len(), self.columns().len());
            if cells > columns {
                return Err(self.fault(format!("it has {cells} cells for {columns} columns")));
            } else if cells > 0 && !self.row.iter().eq(self.columns()) {
                return Ok(true);
            }
        }
    }

    /// A cell of the present row, without quotes or padding. It is empty if the row is short.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.row.get(column)
    }

    /// A cell as a whole number: `12`, `12.0`, `0x0C`, `0b1100`, `TRUE` or `FALSE`.
    #[inline]
    pub fn integer(&self, column: usize) -> Result<i64> {
        number::integer(self.cell(column)).map_err(|cause| self.cell_fault(column, cause))
    }

    /// A cell as a finite real, with a decimal point or comma.
    #[inline]
    pub fn real(&self, column: usize) -> Result<f64> {
        let real = number::real(self.cell(column), self.layout.separator);
        real.map_err(|cause| self.cell_fault(column, cause))
    }

    /// The line, from 1, of the present row.
    pub fn line_number(&self) -> u64 {
        self.line
    }

    /// An error that names the file and the present row's line.
    pub fn fault(&self, cause: impl Display) -> Error {
        at_line(self.name(), self.line, cause)
    }

    /// An error that also quotes a cell and names its column. `cause` is like "is not 0 or 1".
    #[cold]
    pub fn cell_fault(&self, column: usize, cause: impl Display) -> Error {
        let name = self.columns().get(column).filter(|name| !name.is_empty());
        let name = name.map_or_else(|| (column + 1).to_string(), quoted);
        match self.cell(column) {
            "" => self.fault(format!("column {name} has no value")),
            cell => self.fault(format!("{} in column {name} {cause}", quoted(cell))),
        }
    }
}
