//! What a check found, in words.

use std::fmt;

use super::port::Port;
use super::trace::Seen;

/// The result of a check. Its text says what matched, or where and how the design first differs.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(super) name: String,
    pub(super) skip: i64,
    pub(super) finding: Finding,
    pub(super) warnings: Vec<String>,
}

/// Each port's name, with the clocks by which it trails ours, if that is all that is wrong with it.
type Offsets = Vec<(String, Option<i64>)>;

#[derive(Clone, Debug)]
pub(super) enum Finding {
    Equal {
        compared: u64,
        warm_up: u64,
    },
    Short {
        found: i64,
        due: i64,
    },
    Differs {
        first: Difference,
        differing: u64,
        compared: u64,
        largest: u128,
        latency: i64,
        outputs: Offsets,
        inputs: Offsets,
    },
}

/// The first clock that differs.
#[derive(Clone, Debug)]
pub(super) struct Difference {
    clock: i64,
    ports: Vec<String>,
    cause: Option<String>,
}

impl Difference {
    /// `cause` is the number and the inputs of the row whose result was due.
    pub(super) fn new(inputs: &[Port], clock: i64, cause: Option<(i64, &[u64])>) -> Self {
        let cause = cause.map(|(number, wires)| {
            let inputs = inputs
                .iter()
                .zip(wires)
                .map(|(port, &it)| format!("{}={}", port.name, port.number(it)));
            format!("the inputs at clock {number} were {}", inputs.collect::<Vec<_>>().join(" "))
        });
        Self { clock, ports: Vec::new(), cause }
    }

    /// Notes a port that differs, if it does so at this clock.
    pub(super) fn add(&mut self, clock: i64, port: &Port, seen: Seen, due: i128) {
        if clock == self.clock {
            let seen = seen.map_or("x".into(), |seen| seen.to_string());
            self.ports.push(format!("{} is {seen}, expected {due}", port.name));
        }
    }
}

impl Verdict {
    /// Whether the design gave every row, and each that counts was right.
    pub fn passed(&self) -> bool {
        matches!(self.finding, Finding::Equal { .. })
    }

    /// What else the user should know, such as that the set's stimulus has been edited.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.name)?;
        match &self.finding {
            Finding::Equal { compared, warm_up } => {
                write!(f, "all {compared} clocks match, after a warm-up of {warm_up}")
            }
            Finding::Short { found, due } => write!(f, "it ends after {found} of {due} clocks"),
            Finding::Differs { first, differing, compared, largest, latency, outputs, inputs } => {
                if let Some(offset) = shared(inputs).filter(|offset| *offset != 0) {
                    write!(f, "the test bench applies the stimulus {}", timing(offset))?;
                    if self.skip + offset >= 0 {
                        write!(f, "; check with --skip {}", self.skip + offset)?;
                    }
                    return Ok(());
                }
                if let Some(offset) = shared(outputs) {
                    return latency_error(f, *latency, offset);
                }
                write!(f, "first difference at clock {}: {}", first.clock, first.ports.join("; "))?;
                first.cause.iter().try_for_each(|cause| write!(f, "\n  {cause}"))?;
                write!(f, "\n  {differing} of {compared} clocks differ")?;
                if *largest > 0 {
                    write!(f, ", by at most {largest}")?;
                }
                for (name, offset) in outputs {
                    if let Some(offset) = offset.filter(|offset| *offset != 0) {
                        write!(f, "\n  latency error: {name} is right, but {}", timing(offset))?;
                    }
                }
                let mut strays = inputs.iter().filter(|(_, offset)| *offset != Some(0));
                strays.try_for_each(|(name, _)| {
                    write!(f, "\n  the input {name} in this file is not the stimulus")
                })
            }
        }
    }
}

/// The offset of all the ports, if they have one.
fn shared(ports: &Offsets) -> Option<i64> {
    ports.first()?.1.filter(|first| ports.iter().all(|(_, offset)| *offset == Some(*first)))
}

fn timing(offset: i64) -> String {
    let (plural, when) =
        (if offset.abs() == 1 { "" } else { "s" }, if offset > 0 { "late" } else { "early" });
    format!("{} clock{plural} {when}", offset.abs())
}

fn latency_error(f: &mut fmt::Formatter<'_>, latency: i64, offset: i64) -> fmt::Result {
    write!(f, "latency error: the values are right, but {}", timing(offset))?;
    match latency + offset {
        ..0 => write!(f, "\n  no design can be so early: the file lacks its first rows"),
        found => write!(
            f,
            "\n  the latency is {found}, not {latency}; if that is meant, check with --latency {found}"
        ),
    }
}
