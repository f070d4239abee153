//! A model between its stimulus and its trace.

use std::path::Path;

use featurebox_io::Output;

use super::model::Model;
use super::stimulus::{self, Level, Pins, Stimulus};
use super::trace::Trace;
use super::{Error, Format, Options, Summary};
use crate::vcd::{Kind, Value};

/// How many rows a full disk can cost.
const ROWS_BETWEEN_MARKS: u64 = 2048;

pub(super) fn run<M: Model>(
    chip: &str,
    input: &Path,
    output: &Path,
    options: &Options,
) -> Result<Summary, Error> {
    let format = options.format.map_or_else(|| Format::of(output), Ok)?;
    let model = M::new(options)?;
    let inputs: Vec<_> = [input].into_iter().chain(options.rom.as_deref()).collect();
    Output::check(output, &inputs, options.force)?;
    let stimulus = stimulus::open(input, &Pins::of::<M>(), options)?;
    let absent = (0..M::INPUTS.len()).filter(|&input| !stimulus.has(input));
    let summary =
        Summary { rows: 0, idle: absent.map(|it| M::INPUTS[it].0).collect(), unknown: Vec::new() };

    let mut output = Output::create(output, &inputs, options.force)?;
    let mut bench = Bench { model, stimulus, summary };
    match bench.trace(chip, format, &mut output) {
        Ok(()) => Ok(output.finish().map(|()| bench.summary)?),
        Err(cause) => Err(match output.keep() {
            Ok(Some(kept)) => Error::CutShort { cause, kept },
            _ => cause.into(),
        }),
    }
}

struct Bench<M> {
    model: M,
    stimulus: Box<dyn Stimulus>,
    summary: Summary,
}

impl<M: Model> Bench<M> {
    fn trace(
        &mut self,
        chip: &str,
        format: Format,
        output: &mut Output,
    ) -> featurebox_io::Result<()> {
        // A waveform is read beside what caused it.
        let is_shown = |&input: &usize| format == Format::Vcd && self.stimulus.has(input);
        let shown: Vec<_> = (0..M::INPUTS.len()).filter(is_shown).collect();
        let inputs = shown.iter().map(|&input| (M::INPUTS[input].0, M::INPUTS[input].1.kind()));
        let columns: Vec<_> =
            inputs.chain(M::OUTPUTS.iter().map(|&(name, kind, _)| (name, kind))).collect();
        let mut trace = Trace::new(output, format, (chip, M::CLOCK, M::HERTZ), &columns)?;

        let (mut levels, mut values) = (vec![Level::Idle; M::INPUTS.len()], Vec::new());
        let ending = loop {
            match self.stimulus.read(&mut levels) {
                Ok(true) => {}
                ending => break ending,
            }
            let outputs = self.tick(&levels);
            values.clear();
            values.extend(
                shown.iter().zip(&columns).map(|(&input, &(_, kind))| echo(levels[input], kind)),
            );
            values.extend(M::OUTPUTS.iter().map(|(.., get)| get(&outputs)));
            trace.row(&values)?;
            self.summary.rows += 1;
            if self.summary.rows.is_multiple_of(ROWS_BETWEEN_MARKS) {
                trace.mark()?;
            }
        };
        trace.finish()?;
        ending.map(drop)
    }

    fn tick(&mut self, levels: &[Level]) -> M::Outputs {
        let mut inputs = M::Inputs::default();
        for (&(name, _, set), &level) in M::INPUTS.iter().zip(levels) {
            match level {
                Level::Driven(level) => set(&mut inputs, level),
                Level::Unknown if !self.summary.unknown.contains(&name) => {
                    self.summary.unknown.push(name)
                }
                _ => {}
            }
        }
        self.model.tick(inputs)
    }
}

fn echo(level: Level, kind: Kind) -> Value {
    match (level, kind) {
        (Level::Driven(level), Kind::Real) => Value::Real(level),
        (Level::Driven(level), _) => Value::from(level as u64),
        _ => Value::FLOATING,
    }
}
