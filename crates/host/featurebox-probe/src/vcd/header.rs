//! The declarations before the first value.

use std::collections::HashMap;

use featurebox_io::Result;

use super::words::Words;
use crate::fault::quoted;
use crate::limits;

/// A declared variable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signal {
    /// Its scopes and name, joined by dots and without a range of bits: `bench.dut.data`.
    pub path: String,
    /// How many bits it has.
    pub width: u32,
    /// Whether it holds a real number.
    pub is_real: bool,
    /// Where its value is kept. One net that is seen from several scopes has one place.
    pub(crate) net: usize,
    /// The indices of its first digit and its last, if it is declared with a range.
    range: Option<(i32, i32)>,
}

impl Signal {
    /// The name without its scopes.
    pub fn name(&self) -> &str {
        self.path.rsplit('.').next().unwrap_or_default()
    }

    /// The declared index of bit `bit` of its value. Without a range, that is `bit` itself.
    pub(crate) fn index_of(&self, bit: u32) -> i64 {
        let last = i64::from(self.range.map_or(0, |(_, last)| last));
        if self.is_ascending() { last - i64::from(bit) } else { last + i64::from(bit) }
    }

    /// Whether it is declared like `[0:7]`, with the lowest index on the most significant bit.
    pub(crate) fn is_ascending(&self) -> bool {
        self.range.is_some_and(|(first, last)| first < last)
    }

    /// Whether its bits can be named by index.
    pub(crate) fn is_vector(&self) -> bool {
        !self.is_real && (self.width > 1 || self.range.is_some())
    }
}

/// Whether `name` is `path` or its last parts, in either case.
pub(crate) fn ends_in(path: &str, name: &str) -> bool {
    let cut = path.len().checked_sub(name.len());
    cut.and_then(|cut| path.split_at_checked(cut)).is_some_and(|(scopes, last)| {
        last.eq_ignore_ascii_case(name) && (scopes.is_empty() || scopes.ends_with('.'))
    })
}

#[derive(Debug, Default)]
pub(super) struct Header {
    pub(super) signals: Vec<Signal>,
    pub(super) timescale: Option<f64>,
    pub(super) sample_rate: Option<f64>,
    /// The width of each net.
    pub(super) widths: Vec<u32>,
    nets: HashMap<Box<[u8]>, usize>,
    /// The nets with an identifier of one byte, which are the busy ones in most files.
    short: Vec<Option<usize>>,
    name_bytes: usize,
}

impl Header {
    pub(super) fn read(words: &mut Words) -> Result<Self> {
        let mut header = Self { short: vec![None; 256], ..Self::default() };
        let mut scopes = Vec::new();
        while words.advance()? {
            match words.word().to_ascii_lowercase().as_slice() {
                b"$enddefinitions" => return words.until_end(|_| Ok(())).map(|()| header),
                b"$scope" => {
                    let name = fields(words)?.get(1..).unwrap_or_default().join(" ") + ".";
                    let counted = header.count(name.len() + size_of::<String>());
                    counted.map_err(|cause| words.fault(cause))?;
                    scopes.push(name);
                }
                b"$upscope" => drop((fields(words)?, scopes.pop())),
                b"$var" => {
                    let declared = header.declare(&scopes, &fields(words)?);
                    declared.map_err(|cause| words.fault(cause))?;
                }
                b"$timescale" => {
                    let text = fields(words)?.concat();
                    let cause = || format!("the time scale {} is not like 10 ns", quoted(&text));
                    header.timescale = Some(timescale(&text).ok_or_else(|| words.fault(cause()))?);
                }
                b"$comment" => header.sample_rate = header.sample_rate.or(stated_rate(words)?),
                b"$end" => {}
                [b'$', ..] => words.until_end(|_| Ok(()))?,
                // sigrok prints a line of its own before the dump.
                _ if header.signals.is_empty() => {}
                _ => return Err(words.fault("a value comes before $enddefinitions")),
            }
        }
        Err(words.fault("truncated, or not VCD: there is no $enddefinitions"))
    }

    #[inline]
    pub(super) fn net(&self, identifier: &[u8]) -> Option<usize> {
        match identifier {
            [byte] => self.short[usize::from(*byte)],
            _ => self.nets.get(identifier).copied(),
        }
    }

    fn declare(&mut self, scopes: &[String], fields: &[String]) -> Result<(), String> {
        let [kind, width, identifier, name @ ..] = fields else {
            return Err("$var needs a type, a width, an identifier and a name".into());
        };
        let width = width.parse().map_err(|_| format!("{} is not a width", quoted(width)))?;
        if self.signals.len() == limits::VCD_SIGNALS {
            return Err(format!("it is past the limit of {} signals", limits::VCD_SIGNALS));
        }
        let name = name.join(" ").replace(" [", "[");
        let range = name.rsplit_once('[').filter(|(_, bits)| bits.contains(':'));
        let path = scopes.concat() + range.map_or(&*name, |it| it.0).trim_start_matches('\\');
        let range = range.and_then(|(_, bits)| declared_range(bits, width));
        self.count(path.len() + identifier.len())?;
        let net = self.net(identifier.as_bytes()).unwrap_or_else(|| {
            let net = self.widths.len();
            self.widths.push(width);
            match identifier.as_bytes() {
                [byte] => self.short[usize::from(*byte)] = Some(net),
                longer => drop(self.nets.insert(longer.into(), net)),
            }
            net
        });
        self.signals.push(Signal { path, width, is_real: kind.contains("real"), net, range });
        Ok(())
    }

    fn count(&mut self, bytes: usize) -> Result<(), String> {
        self.name_bytes += bytes;
        if self.name_bytes > limits::VCD_NAMES {
            return Err(format!("the names are past the limit of {} bytes", limits::VCD_NAMES));
        }
        Ok(())
    }
}

/// Reads such as `7:4]`. One that does not span the width is only the last dimension of an array.
fn declared_range(text: &str, width: u32) -> Option<(i32, i32)> {
    let (first, last) = text.trim_end().strip_suffix(']')?.split_once(':')?;
    let [first, last] = [first, last].map(|index| index.trim().parse::<i32>().ok());
    first.zip(last).filter(|&(first, last)| width.checked_sub(1) == Some(first.abs_diff(last)))
}

/// The words of a declaration.
fn fields(words: &mut Words) -> Result<Vec<String>> {
    const MOST: usize = 32;
    let mut fields = Vec::new();
    words.until_end(|word| {
        fields.push(String::from_utf8_lossy(word).into_owned());
        if fields.len() > MOST { Err("a declaration has no $end".into()) } else { Ok(()) }
    })?;
    Ok(fields)
}

/// The rate in sigrok's comment, `Acquisition with 2/8 channels at 2 MHz`.
fn stated_rate(words: &mut Words) -> Result<Option<f64>> {
    const LONGEST: usize = 100;
    let mut comment = Vec::new();
    words.until_end(|word| {
        comment.extend(word.iter().take(LONGEST - comment.len()));
        Ok(())
    })?;
    let comment = String::from_utf8_lossy(&comment);
    Ok(comment.split_once("channelsat").and_then(|(_, rate)| crate::capture::hertz(rate)))
}

fn timescale(text: &str) -> Option<f64> {
    let (count, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let count = count.parse::<f64>().ok().filter(|count| count.is_normal() && *count > 0.0)?;
    Some(count * seconds_in(unit)?)
}

/// The seconds in a unit such as `ms`.
pub(crate) fn seconds_in(unit: &str) -> Option<f64> {
    Some(match unit.to_lowercase().as_str() {
        "s" | "sec" | "second" | "seconds" => 1.0,
        "ms" | "milliseconds" => 1e-3,
        "us" | "µs" | "μs" | "microseconds" => 1e-6,
        "ns" | "nanoseconds" => 1e-9,
        "ps" | "picoseconds" => 1e-12,
        "fs" | "femtoseconds" => 1e-15,
        _ => return None,
    })
}
