//! Transfers as text, lines or JSON.

use std::fmt::Write as _;
use std::io::{Result, Write};

use serde_json::{Value, json};

use super::chips::{Codes, Meaning};
use super::options::{Format, Protocol};
use super::transfer::{Ending, Opening, Transfer};
use super::wiring::Wiring;
use crate::capture::Clock;

const JSON_VERSION: u32 = 1;
/// Warnings that are passed on as notices, where the format has no place for them.
const NOTICED: u64 = 20;

pub(super) struct Report<'a> {
    output: &'a mut dyn Write,
    notice: &'a mut dyn FnMut(&str),
    format: Format,
    protocol: Protocol,
    transfers: u64,
    warnings: u64,
}

impl<'a> Report<'a> {
    pub(super) fn start(
        output: &'a mut dyn Write,
        notice: &'a mut dyn FnMut(&str),
        format: Format,
        wiring: &Wiring,
        channels: &[String],
    ) -> Result<Self> {
        let protocol = wiring.protocol;
        let (clock, data) = (&channels[wiring.clock], &channels[wiring.data]);
        let reset = wiring.reset.map(|reset| &channels[reset]);
        match format {
            Format::Text => {
                let reset =
                    reset.map_or(String::new(), |it| format!(", reset {}", it.escape_debug()));
                let (clock, data) = (clock.escape_debug(), data.escape_debug());
                writeln!(output, "{protocol}: clock {clock}, data {data}{reset}")?;
            }
            Format::Lines => {}
            Format::Json => {
                let channels = json!({"clock": clock, "data": data, "reset": reset});
                write!(output, r#"{{"version":{JSON_VERSION},"protocol":"{}","#, protocol.name())?;
                write!(output, r#""channels":{channels},"transfers":["#)?;
            }
        }
        Ok(Self { output, notice, format, protocol, transfers: 0, warnings: 0 })
    }

    pub(super) fn transfer(
        &mut self,
        transfer: &Transfer,
        meaning: &Meaning,
        clock: &Clock,
    ) -> Result<()> {
        match self.format {
            Format::Text => self.text(transfer, meaning, &time(transfer, clock))?,
            Format::Lines => self.line(transfer, meaning, clock)?,
            Format::Json => {
                let comma = if self.transfers == 0 { "" } else { "," };
                write!(self.output, "{comma}\n{}", self.json(transfer, meaning, clock))?;
            }
        }
        self.transfers += 1;
        self.warnings += meaning.warnings.len() as u64;
        Ok(())
    }

    pub(super) fn finish(self, settings: &[(&str, Codes)]) -> Result<()> {
        let Self { output, notice, transfers, warnings, .. } = self;
        if transfers == 0 {
            notice("the capture has no transfer");
        }
        match self.format {
            Format::Text => {
                writeln!(output, "\ntransfers: {transfers}, warnings: {warnings}")?;
                settings
                    .iter()
                    .try_for_each(|(chip, codes)| writeln!(output, "-s {}", stage(chip, codes)))
            }
            Format::Lines => {
                if warnings > NOTICED {
                    notice(&format!("{warnings} warnings in all; --format text lists them"));
                }
                Ok(())
            }
            Format::Json => {
                let each = |(chip, codes): &(&str, Codes)| json!({"chip": chip, "fields": object(codes), "stage": stage(chip, codes)});
                writeln!(
                    output,
                    "\n],\"settings\":{}}}",
                    settings.iter().map(each).collect::<Value>()
                )
            }
        }
    }

    fn text(&mut self, transfer: &Transfer, meaning: &Meaning, time: &str) -> Result<()> {
        let chip = meaning.chip.map_or(String::new(), |chip| format!("{chip} "));
        if meaning.accesses.is_empty() {
            writeln!(self.output, "{time:>14}  {chip}{}", self.bare(transfer))?;
        }
        for access in &meaning.accesses {
            let read = if access.read { " read" } else { "" };
            write!(self.output, "{time:>14}  {chip}{:02X}H{read}", access.register)?;
            match (access.fields.as_slice(), access.data) {
                ([], None) => writeln!(self.output, " selected")?,
                ([], Some(data)) => writeln!(self.output, " {data:02X} (no named fields)")?,
                (fields, _) => writeln!(self.output, " {}", assignments(fields, " "))?,
            }
        }
        meaning
            .warnings
            .iter()
            .try_for_each(|text| writeln!(self.output, "{:14}  warning: {chip}{text}", ""))
    }

    /// A transfer that no register table explains, such as `68H write 0E 1C`.
    fn bare(&self, transfer: &Transfer) -> String {
        let mut text = match (transfer.address, self.protocol) {
            (None, _) => "no address".into(),
            (Some(address), Protocol::I2c) => {
                format!("{:02X}H {}", address.value, if transfer.read { "read" } else { "write" })
            }
            (Some(address), _) => format!("{:02X}H", address.value),
        };
        for byte in &transfer.bytes {
            let _ = write!(text, " {:02X}", byte.value);
        }
        text
    }

    fn line(&mut self, transfer: &Transfer, meaning: &Meaning, clock: &Clock) -> Result<()> {
        for text in meaning.warnings.iter().take(NOTICED.saturating_sub(self.warnings) as usize) {
            let chip = meaning.chip.map_or(String::new(), |chip| format!("{chip} "));
            (self.notice)(&format!("warning: at {}: {chip}{text}", time(transfer, clock)));
        }
        match transfer.ending {
            _ if transfer.opening == Opening::Bare && transfer.address.is_none() => Ok(()),
            Ending::Open => write!(self.output, "{transfer}"),
            _ => writeln!(self.output, "{transfer}"),
        }
    }

    fn json(&self, transfer: &Transfer, meaning: &Meaning, clock: &Clock) -> Value {
        let registers = meaning.accesses.iter().map(|it| {
            json!({"register": it.register, "read": it.read, "data": it.data, "fields": object(&it.fields)})
        });
        json!({
            "time": clock.seconds(transfer.time).map(|seconds| (seconds * 1e12).round() / 1e12),
            "sample": clock.tick.is_none().then_some(transfer.time),
            "tokens": transfer.to_string().trim_start(),
            "address": transfer.address.map(|address| address.value),
            "read": (self.protocol == Protocol::I2c).then_some(transfer.read),
            "data": transfer.bytes.iter().map(|byte| byte.value).collect::<Value>(),
            "chip": meaning.chip,
            "registers": registers.collect::<Value>(),
            "warnings": meaning.warnings,
        })
    }
}

fn time(transfer: &Transfer, clock: &Clock) -> String {
    let in_samples = || format!("#{}", transfer.time);
    clock.seconds(transfer.time).map_or_else(in_samples, |seconds| format!("{seconds:.9} s"))
}

fn assignments(codes: &[(&str, u16)], separator: &str) -> String {
    codes.iter().map(|(name, code)| format!("{name}={code}")).collect::<Vec<_>>().join(separator)
}

/// What follows `-s` in `featurebox video`.
fn stage(chip: &str, codes: &Codes) -> String {
    format!("{}:{}", chip.to_lowercase(), assignments(codes, ","))
}

fn object(codes: &Codes) -> Value {
    codes.iter().copied().collect()
}
