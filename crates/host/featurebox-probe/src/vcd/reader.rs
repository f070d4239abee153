//! The values, one instant at a time.

use std::fmt::Display;

use featurebox_io::{Error, Result, Text};

use super::header::{Header, Signal, ends_in};
use super::value::Value;
use super::wires::Wires;
use super::words::Words;
use crate::fault::{invalid, quoted};

/// Steps through a dump, and holds every signal's value at the present time.
///
/// ```
/// use featurebox_io::{Input, Text};
/// use featurebox_probe::vcd::Reader;
///
/// let dump = "$scope module top $end $var wire 4 ! count [3:0] $end $upscope $end
///             $enddefinitions $end #0 bx ! #5 b101 !";
/// let mut reader = Reader::new(Text::new(Input::from_reader("dump", dump.as_bytes()))?)?;
/// let count = reader.find("COUNT")?.expect("it is declared");
/// assert_eq!((reader.advance()?, reader.value(count).integer()), (Some(0), None));
/// assert_eq!((reader.advance()?, reader.value(count).integer()), (Some(5), Some(5)));
/// assert_eq!(reader.advance()?, None);
/// # Ok::<(), featurebox_io::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader {
    words: Words,
    header: Header,
    values: Vec<Value>,
    /// The time whose changes come next, once it has been read.
    next: Option<u64>,
    /// A fault in the next time stamp, held back since the instant before it is whole.
    held: Option<Error>,
    digits: Vec<u8>,
}

impl Reader {
    /// Reads the declarations. Every signal starts as `x`.
    pub fn new(text: Text) -> Result<Self> {
        let mut words = Words::new(text);
        let header = Header::read(&mut words)?;
        let values = header.widths.iter().map(|&width| Value::unknown(width)).collect();
        Ok(Self { words, header, values, next: None, held: None, digits: Vec::new() })
    }

    /// The name of the input.
    pub fn name(&self) -> &str {
        self.words.name()
    }

    /// The variables, in the order declared. A signal's number is its place here.
    pub fn signals(&self) -> &[Signal] {
        &self.header.signals
    }

    /// Seconds in a unit of time, if the file says.
    pub fn timescale(&self) -> Option<f64> {
        self.header.timescale
    }

    /// The rate that a logic analyser sampled at, if the file says.
    pub(crate) fn sample_rate(&self) -> Option<f64> {
        self.header.sample_rate
    }

    /// The number of the signal called `name`, in either case and with any of its scopes.
    ///
    /// Of several, the outermost is meant. Two different ones equally far out are an error.
    pub fn find(&self, name: &str) -> Result<Option<usize>> {
        let named = || self.signals().iter().enumerate().filter(|(_, it)| ends_in(&it.path, name));
        let rank = |it: &Signal| (it.path.matches('.').count(), !it.path.ends_with(name));
        let Some((number, best)) = named().min_by_key(|(_, it)| rank(it)) else { return Ok(None) };
        match named().find(|(_, it)| rank(it) == rank(best) && it.net != best.net) {
            None => Ok(Some(number)),
            Some((_, other)) => Err(self.ambiguous(name, [best, other])),
        }
    }

    /// The wires of a port of `width` bits called `name`, or one wire of a vector, such as `port[3]`.
    ///
    /// Names match as in [`Reader::find`]. A vector's first digit is its most significant, whichever
    /// way its range runs. Slices and single wires are put together by their declared indices.
    pub fn wires(&self, name: &str, width: u32) -> Result<Option<Wires>> {
        Wires::find(self.signals(), name, width).map_err(|both| self.ambiguous(name, both))
    }

    /// What `wires` hold now. Bits that the dump leaves out are 0.
    ///
    /// # Panics
    /// It may, if they are another dump's.
    #[inline]
    pub fn value_of(&self, wires: &Wires) -> Value {
        wires.value(&self.values)
    }

    fn ambiguous(&self, name: &str, both: [&Signal; 2]) -> Error {
        let [one, other] = both.map(|signal| signal.path.escape_debug());
        invalid(self.name(), format!("{name} could be {one} or {other}"))
    }

    /// Applies all the changes of the next instant, and returns its time. `None` means the end.
    pub fn advance(&mut self) -> Result<Option<u64>> {
        self.advance_with(|_, _| {})
    }

    /// What a signal holds now.
    ///
    /// # Panics
    /// If there is no such signal.
    #[inline]
    pub fn value(&self, signal: usize) -> Value {
        self.values[self.header.signals[signal].net]
    }

    /// The line, from 1, that has been reached.
    pub fn line_number(&self) -> u64 {
        self.words.line()
    }

    /// An error that names the file and the line that has been reached.
    pub fn fault(&self, cause: impl Display) -> Error {
        self.words.fault(cause)
    }

    /// As [`Reader::advance`], and gives each net that is set to `changed`.
    #[inline]
    pub(crate) fn advance_with(
        &mut self,
        mut changed: impl FnMut(usize, Value),
    ) -> Result<Option<u64>> {
        if let Some(fault) = self.held.take() {
            return Err(fault);
        }
        let mut now = self.next.take();
        while self.words.advance()? {
            match self.words.word() {
                [b'#', digits @ ..] => match (now, self.time(digits, now)) {
                    (None, time) => now = Some(time?),
                    (Some(now), Ok(time)) if time == now => {}
                    (_, next) => {
                        (self.next, self.held) = (next.as_ref().ok().copied(), next.err());
                        break;
                    }
                },
                // The values between these and their `$end` are changes like any other.
                b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end" => {}
                [b'$', ..] => self.words.until_end(|_| Ok(()))?,
                _ => {
                    let (net, value) = self.change()?;
                    self.values[net] = value;
                    changed(net, value);
                    now = now.or(Some(0));
                }
            }
        }
        Ok(now)
    }

    #[inline]
    fn time(&self, digits: &[u8], now: Option<u64>) -> Result<u64> {
        let push = |sum: u64, digit: &u8| {
            sum.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into())
        };
        // Some writers print whole times as reals.
        let digits = digits.strip_suffix(b".0").unwrap_or(digits);
        match (digits.iter().try_fold(0, push).filter(|_| !digits.is_empty()), now) {
            (None, _) => Err(self.fault(format!("{} is not a time", quoted(self.words.word())))),
            (Some(time), Some(now)) if time < now => {
                Err(self.fault(format!("the time goes back, from {now} to {time}")))
            }
            (Some(time), _) => Ok(time),
        }
    }

    /// Reads the change that starts at the present word.
    #[inline]
    fn change(&mut self) -> Result<(usize, Value)> {
        let (digit, identifier) = self.words.word().split_at(1);
        if let Some(net) = self.header.net(identifier)
            && let Some(value) = Value::parse(digit, self.header.widths[net])
        {
            return Ok((net, value));
        }
        self.change_in_two_words()
    }

    fn change_in_two_words(&mut self) -> Result<(usize, Value)> {
        self.words.word().clone_into(&mut self.digits);
        let (first, rest) = self.digits.split_at(1);
        let (kind, is_bit) = (first[0].to_ascii_lowercase(), Value::parse(first, 1).is_some());
        let no_value = |words: &Words| words.fault(format!("{} is no value", quoted(&self.digits)));
        let undeclared = |words: &Words, identifier: &[u8]| {
            words.fault(format!("no signal has the identifier {}", quoted(identifier)))
        };
        if is_bit && !rest.is_empty() {
            return Err(undeclared(&self.words, rest));
        } else if !is_bit && !b"brs".contains(&kind) {
            return Err(no_value(&self.words));
        } else if !self.words.advance()? {
            return Err(self.fault("truncated: a value has no identifier"));
        }
        let identifier = self.words.word();
        let net = self.header.net(identifier).ok_or_else(|| undeclared(&self.words, identifier))?;
        let width = self.header.widths[net];
        let value = match kind {
            b'r' => str::from_utf8(rest).ok().and_then(|real| real.parse().ok()).map(Value::Real),
            b's' => Some(Value::unknown(u64::BITS)),
            b'b' if width == 0 => Some(Value::unknown(0)),
            b'b' => Value::parse(rest, width),
            _ => Value::parse(first, width),
        };
        Ok((net, value.ok_or_else(|| no_value(&self.words))?))
    }
}
