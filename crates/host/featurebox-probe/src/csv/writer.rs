//! Rows of values as plain CSV.

use std::io::{self, Write};

use crate::vcd::Value;

/// Writes a header and rows: wires in decimal, or as `z` or `x`, and reals to a millionth.
///
/// ```
/// use featurebox_probe::csv::Writer;
/// use featurebox_probe::vcd::Value;
///
/// let mut table = Vec::new();
/// let mut writer = Writer::new(&mut table, ["CODE", "BUS", "VOLTS"])?;
/// writer.row(&[Value::from(16), Value::FLOATING, Value::Real(0.7)])?;
/// assert_eq!(table, b"CODE,BUS,VOLTS\n16,z,0.700000\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    output: W,
}

impl<W: Write> Writer<W> {
    /// Writes the header. The names are not quoted, so they must hold no comma.
    pub fn new<'a>(mut output: W, names: impl IntoIterator<Item = &'a str>) -> io::Result<Self> {
        writeln!(output, "{}", names.into_iter().collect::<Vec<_>>().join(","))?;
        Ok(Self { output })
    }

    /// Writes one row.
    pub fn row(&mut self, values: &[Value]) -> io::Result<()> {
        for (column, value) in values.iter().enumerate() {
            if column > 0 {
                self.output.write_all(b",")?;
            }
            match *value {
                Value::Bits { ones, unknown: 0, floating: 0 } => write!(self.output, "{ones}"),
                Value::Bits { unknown: 0, .. } => self.output.write_all(b"z"),
                Value::Bits { .. } => self.output.write_all(b"x"),
                Value::Real(real) => write!(self.output, "{real:.6}"),
            }?;
        }
        self.output.write_all(b"\n")
    }

    /// What is being written to.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }
}
