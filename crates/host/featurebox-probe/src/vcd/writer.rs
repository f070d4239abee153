//! Rows of values, one a clock, as a dump.

use std::io::{self, Write};

use super::value::Value;

/// The characters that identifiers are made of, less `#` and `$`, which confuse some readers.
const LETTERS: std::ops::RangeInclusive<u8> = b'%'..=b'~';
const CLOCK: &str = "!";

/// What a variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// This many wires, from 1 to 64.
    Bits(u32),
    /// A real number.
    Real,
}

/// Writes a dump with a clock. Each row appears as the clock falls and is steady as it rises.
///
/// ```
/// use featurebox_probe::vcd::{Kind, Value, Writer};
///
/// let mut dump = Vec::new();
/// let mut writer = Writer::new(&mut dump, "counter", ("CLK", 1000), &[("Q", Kind::Bits(4))])?;
/// writer.row(&[Value::from(5)])?;
/// writer.finish()?;
/// assert!(dump.ends_with(b"#0\n0!\nb0101 %\n#500\n1!\n#1000\n0!\n"));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    output: W,
    period: u64,
    /// When the clock falls for the next row.
    time: u64,
    /// The last time that was written.
    latest: Option<u64>,
    variables: Vec<Variable>,
}

#[derive(Debug)]
struct Variable {
    identifier: String,
    kind: Kind,
    last: Option<Value>,
}

impl<W: Write> Writer<W> {
    /// Declares, in the module `scope`, a clock with its period in picoseconds, and `variables`.
    pub fn new(
        mut output: W,
        scope: &str,
        (clock, period): (&str, u64),
        variables: &[(&str, Kind)],
    ) -> io::Result<Self> {
        writeln!(output, "$version featurebox {} $end", env!("CARGO_PKG_VERSION"))?;
        writeln!(output, "$timescale 1 ps $end\n$scope module {scope} $end")?;
        writeln!(output, "$var wire 1 {CLOCK} {clock} $end")?;
        let mut declared = Vec::new();
        for (number, &(name, kind)) in variables.iter().enumerate() {
            let identifier = identifier(number);
            match kind {
                Kind::Real => writeln!(output, "$var real 64 {identifier} {name} $end"),
                Kind::Bits(1) => writeln!(output, "$var wire 1 {identifier} {name} $end"),
                Kind::Bits(width) => {
                    let top = width.saturating_sub(1);
                    writeln!(output, "$var wire {width} {identifier} {name} [{top}:0] $end")
                }
            }?;
            declared.push(Variable { identifier, kind, last: None });
        }
        writeln!(output, "$upscope $end\n$enddefinitions $end")?;
        Ok(Self { output, period: period.max(2), time: 0, latest: None, variables: declared })
    }

    /// Makes the first row that is written the one with this number.
    pub(crate) fn starting_at(self, row: u64) -> Self {
        // Far past any run, and short of an overflow.
        Self { time: row.saturating_mul(self.period).min(u64::MAX / 2), ..self }
    }

    /// Writes one clock, with a value for each variable in the order declared.
    pub fn row(&mut self, values: &[Value]) -> io::Result<()> {
        self.go_to(self.latest.map_or(0, |latest| latest + 1).max(self.time))?;
        self.change(values.iter().copied())?;
        self.go_to(self.time + self.period / 2)?;
        writeln!(self.output, "1{CLOCK}")?;
        self.time += self.period;
        Ok(())
    }

    /// Writes an edge of the variable `clock`, this `share` of the way from the last row's rising edge
    /// to the next. The other `values` appear straight after the edge before.
    pub(crate) fn between(&mut self, share: f64, clock: usize, values: &[Value]) -> io::Result<()> {
        let (rise, start) =
            (self.time + self.period / 2, self.latest.map_or(self.time, |it| it + 1));
        self.go_to(start)?;
        let before = Value::from(u64::from(values[clock] != Value::from(1)));
        self.change(
            values.iter().enumerate().map(|(at, &it)| if at == clock { before } else { it }),
        )?;
        // An edge at the row's own instant comes just before it, and leaves room for the row's values.
        let early = (((1.0 - share) * self.period as f64) as u64).max(2);
        self.go_to(rise.saturating_sub(early).max(start + 1))?;
        self.change(values.iter().copied())
    }

    /// Moves on to `time`, and lets the clock fall on the way if that is due.
    fn go_to(&mut self, time: u64) -> io::Result<()> {
        if time >= self.time && self.latest.is_none_or(|latest| latest < self.time) {
            writeln!(self.output, "#{}\n0{CLOCK}", self.time)?;
            self.latest = Some(self.time);
        }
        if self.latest < Some(time) {
            writeln!(self.output, "#{time}")?;
            self.latest = Some(time);
        }
        Ok(())
    }

    fn change(&mut self, values: impl Iterator<Item = Value>) -> io::Result<()> {
        for (variable, value) in self.variables.iter_mut().zip(values) {
            if variable.last.replace(value) != Some(value) {
                variable.write(value, &mut self.output)?;
            }
        }
        Ok(())
    }

    /// What is being written to.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }

    /// Ends the last clock.
    pub fn finish(mut self) -> io::Result<()> {
        writeln!(self.output, "#{}\n0{CLOCK}", self.time)
    }
}

impl Variable {
    fn write(&self, value: Value, output: &mut impl Write) -> io::Result<()> {
        let identifier = &self.identifier;
        let (Kind::Bits(width), Value::Bits { ones, unknown, floating }) = (self.kind, value)
        else {
            return writeln!(output, "r{} {identifier}", value.real().unwrap_or(f64::NAN));
        };
        let digits = (0..width.min(u64::BITS)).rev().map(|bit| {
            let levels = [(unknown, 'x'), (floating, 'z'), (ones, '1')];
            levels
                .into_iter()
                .find(|(mask, _)| mask >> bit & 1 == 1)
                .map_or('0', |(_, digit)| digit)
        });
        match (width, digits.collect::<String>()) {
            (1, digit) => writeln!(output, "{digit}{identifier}"),
            (_, digits) => writeln!(output, "b{digits} {identifier}"),
        }
    }
}

fn identifier(number: usize) -> String {
    let base = LETTERS.len();
    let places = std::iter::successors(Some(number), |rest| Some(rest / base).filter(|&it| it > 0));
    places.map(|rest| char::from(LETTERS.start() + (rest % base) as u8)).collect()
}
