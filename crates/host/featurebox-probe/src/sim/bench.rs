//! A model between its stimulus and its trace.

use std::path::Path;

use featurebox_core::Volts;
use featurebox_io::{Input, Output, Text};
use featurebox_models::{Model, Port, Rom, UNDRIVEN};

use super::dump::Dump;
use super::options::{Error, Format, Options, Summary};
use super::stimulus::{Drive, Level, Pins, Stimulus, unit};
use super::table::Rows;
use super::trace::Trace;
use crate::fault::invalid;
use crate::vcd::{self, Kind, Value};

/// How many rows a full disk can cost.
const ROWS_BETWEEN_MARKS: u64 = 2048;
/// How much of a file's start decides its format.
const SNIFFED_BYTES: usize = 4096;

pub(super) fn run(
    mut model: Model,
    input: &Path,
    output: &Path,
    options: &Options,
) -> Result<Summary, Error> {
    if options.rom.is_some() && !model.runs_firmware() {
        let name = model.entry().name();
        return Err(Error::Usage(format!(
            "--rom is for the saa4977h; the {name} runs no firmware"
        )));
    }
    let format = options.format.map_or_else(|| Format::of(output), Ok)?;
    let usage = |cause: featurebox_models::Error| Error::Usage(cause.to_string());
    model.set(&options.set).map_err(usage)?;
    if let Some(path) = &options.rom {
        model.load_firmware(read_rom(path)?).map_err(usage)?;
    }
    let inputs: Vec<_> = [input].into_iter().chain(options.rom.as_deref()).collect();
    Output::check(output, &inputs, options.force)?;
    let stimulus = open(input, &Pins::of(&model), options)?;
    let absent = model.inputs().iter().enumerate().filter(|&(input, _)| !stimulus.has(input));
    let summary =
        Summary { rows: 0, idle: absent.map(|(_, port)| port.name).collect(), unknown: Vec::new() };

    let mut output = Output::create(output, &inputs, options.force)?;
    let mut bench = Bench { model, stimulus, summary };
    match bench.trace(format, &mut output) {
        Ok(()) => Ok(output.finish().map(|()| bench.summary)?),
        Err(cause) => Err(match output.keep() {
            Ok(Some(kept)) => Error::CutShort { cause, kept },
            _ => cause.into(),
        }),
    }
}

fn read_rom(path: &Path) -> featurebox_io::Result<Rom> {
    let mut input = Input::open(path)?;
    let rom = Rom::parse(input.peek(Rom::LONGEST_FILE + 1)?);
    rom.map_err(|cause| invalid(input.name(), cause))
}

/// Opens a stimulus of either format, whatever it is called.
fn open(path: &Path, pins: &Pins, options: &Options) -> featurebox_io::Result<Box<dyn Stimulus>> {
    let mut text = Text::new(Input::open(path)?)?;
    let is_named_vcd = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("vcd"));
    Ok(match is_named_vcd || vcd::is_vcd(text.peek(SNIFFED_BYTES)?) {
        true => Box::new(Dump::new(text, pins, options)?),
        false => Box::new(Rows::new(text, pins)?),
    })
}

struct Bench {
    model: Model,
    stimulus: Box<dyn Stimulus>,
    summary: Summary,
}

impl Bench {
    fn trace(&mut self, format: Format, output: &mut Output) -> featurebox_io::Result<()> {
        let (inputs, outputs) = (self.model.inputs().to_vec(), self.model.outputs().to_vec());
        // A waveform is read beside what caused it.
        let is_shown = |&input: &usize| format == Format::Vcd && self.stimulus.has(input);
        let shown: Vec<_> = (0..inputs.len()).filter(is_shown).collect();
        let ports = shown.iter().map(|&input| &inputs[input]).chain(&outputs);
        let columns: Vec<_> = ports.map(|port| (port.name, Drive::of(port).kind())).collect();
        let clock = self.model.clock().expect("a chip or a board has a clock");
        let scope = (self.model.entry().name(), clock.pin, clock.hertz);
        let mut trace = Trace::new(output, format, scope, &columns)?;

        let (mut levels, mut values) = (vec![Level::Idle; inputs.len()], Vec::new());
        let (mut given, mut answers) = (vec![UNDRIVEN; inputs.len()], vec![0; outputs.len()]);
        let driven: Vec<_> = (0..inputs.len()).filter(|&input| self.stimulus.has(input)).collect();
        let ending = loop {
            match self.stimulus.read(&mut levels) {
                Ok(true) => {}
                ending => break ending,
            }
            for &input in &driven {
                given[input] = self.value(&inputs[input], levels[input]);
            }
            self.model.run(&given, &mut answers).expect("the levels have been checked");
            values.clear();
            values.extend(
                shown.iter().zip(&columns).map(|(&input, &(_, kind))| echo(levels[input], kind)),
            );
            values.extend(outputs.iter().zip(&answers).map(|(port, &value)| answer(port, value)));
            trace.row(&values)?;
            self.summary.rows += 1;
            if self.summary.rows.is_multiple_of(ROWS_BETWEEN_MARKS) {
                trace.mark()?;
            }
        };
        trace.finish()?;
        ending.map(drop)
    }

    fn value(&mut self, port: &Port, level: Level) -> i64 {
        match level {
            Level::Driven(level) if port.is_analog() => Volts::from_num(level).to_bits().into(),
            Level::Driven(level) => level as i64,
            Level::Unknown if !self.summary.unknown.contains(&port.name) => {
                self.summary.unknown.push(port.name);
                UNDRIVEN
            }
            _ => UNDRIVEN,
        }
    }
}

fn answer(port: &Port, value: i64) -> Value {
    match value {
        UNDRIVEN => Value::FLOATING,
        _ if port.is_analog() => Value::Real(value as f64 / unit(port)),
        _ => Value::from(value as u64),
    }
}

fn echo(level: Level, kind: Kind) -> Value {
    match (level, kind) {
        (Level::Driven(level), Kind::Real) => Value::Real(level),
        (Level::Driven(level), _) => Value::from(level as u64),
        _ => Value::FLOATING,
    }
}
