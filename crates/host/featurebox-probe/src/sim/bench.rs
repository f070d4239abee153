//! A model between its stimulus and its trace.

use std::path::Path;

use featurebox_core::Volts;
use featurebox_io::{Input, Output, Text, y4m};
use featurebox_models::{Model, Port, Rom, UNDRIVEN};

use super::dump::Dump;
use super::options::{Error, Format, Options, Summary};
use super::stimulus::{Drive, Level, Pins, Step, Stimulus};
use super::table::Rows;
use super::trace::{Trace, value_of};
use crate::fault::invalid;
use crate::vcd::{self, Kind, Value};

/// How many rows a full disk can cost. The model also runs up to so many at once.
const ROWS_BETWEEN_MARKS: u64 = 2048;
/// How much of a file's start decides its format.
const SNIFFED_BYTES: usize = 4096;

pub(super) fn run(
    mut model: Model,
    input: &Path,
    output: &Path,
    options: &Options,
) -> Result<Summary, Error> {
    let format = options.format.map_or_else(|| Format::of(output), Ok)?;
    model.set(&options.set).map_err(|cause| Error::Usage(cause.to_string()))?;
    load_rom(&mut model, options.rom.as_deref())?;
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

pub(super) fn load_rom(model: &mut Model, path: Option<&Path>) -> Result<(), Error> {
    let (Some(path), name) = (path, model.entry().name()) else { return Ok(()) };
    let refused =
        || Error::Usage(format!("--rom is for the saa4977h; the {name} runs no firmware"));
    if !model.runs_firmware() {
        return Err(refused());
    }
    let mut input = Input::open(path)?;
    let rom = Rom::parse(input.peek(Rom::LONGEST_FILE + 1)?);
    model.load_firmware(rom.map_err(|cause| invalid(input.name(), cause))?).map_err(|_| refused())
}

/// Opens a stimulus of either format, whatever it is called.
fn open(path: &Path, pins: &Pins, options: &Options) -> featurebox_io::Result<Box<dyn Stimulus>> {
    let mut input = Input::open(path)?;
    if input.peek(y4m::SIGNATURE.len())? == y4m::SIGNATURE.as_bytes() {
        return Err(invalid(
            input.name(),
            "it is a video; add --format y4m, or write to a .y4m file",
        ));
    }
    let mut text = Text::new(input)?;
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

        let (mut levels, mut batch) = (vec![Level::Idle; inputs.len()], Batch::default());
        let (mut given, mut answers) = (vec![UNDRIVEN; inputs.len()], vec![0; outputs.len()]);
        let driven: Vec<_> = (0..inputs.len()).filter(|&input| self.stimulus.has(input)).collect();
        let ending = loop {
            let step = match self.stimulus.read(&mut levels) {
                Ok(Some(step)) => step,
                ending => break ending,
            };
            for &input in &driven {
                given[input] = self.value(&inputs[input], levels[input]);
            }
            if step == Step::Between {
                batch.run(&mut self.model, &mut trace)?;
                self.model.run_between(&given, &mut answers).expect("it has a second clock");
                continue;
            }
            batch.given.extend(&given);
            batch.echoes.extend(
                shown.iter().zip(&columns).map(|(&input, &(_, kind))| echo(levels[input], kind)),
            );
            self.summary.rows += 1;
            if self.summary.rows.is_multiple_of(ROWS_BETWEEN_MARKS) {
                batch.run(&mut self.model, &mut trace)?;
                trace.mark()?;
            }
        };
        batch.run(&mut self.model, &mut trace)?;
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

/// Rows that have been read, and have yet to be run.
#[derive(Default)]
struct Batch {
    given: Vec<i64>,
    /// The inputs that the trace shows.
    echoes: Vec<Value>,
    answers: Vec<i64>,
    values: Vec<Value>,
}

impl Batch {
    /// Runs the rows and writes them, which leaves none.
    fn run(&mut self, model: &mut Model, trace: &mut Trace) -> std::io::Result<()> {
        let (rows, width) = (self.given.len() / model.inputs().len(), model.outputs().len());
        self.answers.resize(rows * width, 0);
        model.run(&self.given, &mut self.answers).expect("the levels have been checked");
        self.given.clear();
        let shown = self.echoes.len() / rows.max(1);
        let mut echoes = self.echoes.drain(..);
        self.answers.chunks_exact(width).try_for_each(|answers| {
            let outputs = model.outputs().iter().zip(answers);
            self.values.clear();
            self.values.extend(echoes.by_ref().take(shown));
            self.values.extend(outputs.map(|(port, &value)| value_of(port, value)));
            trace.row(&self.values)
        })
    }
}

fn echo(level: Level, kind: Kind) -> Value {
    match (level, kind) {
        (Level::Driven(level), Kind::Real) => Value::Real(level),
        (Level::Driven(level), _) => Value::from(level as u64),
        _ => Value::FLOATING,
    }
}
