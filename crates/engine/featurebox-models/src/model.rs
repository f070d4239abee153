//! A running block, chip or board.

use std::fmt;

use featurebox_boards::Backend;
use saa4977h_mcu::Rom;

use crate::catalogue::{Entry, Kind};
use crate::error::{Error, Result};
use crate::field::{FORM, Field};
use crate::fields::Fields;
use crate::machine::Machine;
use crate::port::{Clock, Port, UNDRIVEN};
use crate::stimulus::Stimulus;

/// A block, chip or board with its settings and state.
///
/// It takes a *row* of inputs at each clock and gives a row of outputs: those that it shows just
/// before the edge that takes the inputs. Logic without registers therefore answers in the same row.
pub struct Model {
    entry: &'static Entry,
    fields: Vec<Field>,
    inputs: Vec<Port>,
    outputs: Vec<Port>,
    pub(crate) machine: Box<dyn Machine>,
    backend: Backend,
    clock: Option<Clock>,
    latency: usize,
    warm_up: usize,
    is_built_in: fn(&str) -> bool,
    clamp_fields: Option<&'static str>,
    pub(crate) has_run: bool,
}

impl Model {
    /// Makes `NAME` or `NAME:field=value,...` in its power-up state.
    pub fn new(spec: &str) -> Result<Self> {
        let (entry, list) = Entry::resolve(spec)?;
        Self::build(entry, &list)
    }

    /// Makes the model of `entry` from a list that may also hold the caller's own fields.
    pub fn from_fields(entry: &'static Entry, fields: &mut Fields) -> Result<Self> {
        Self::build(entry, &fields.record(|fields| (entry.declare)(fields).map(drop))?)
    }

    fn build(entry: &'static Entry, list: &str) -> Result<Self> {
        let (design, fields) = entry.build(list)?;
        Ok(Self {
            entry,
            fields,
            inputs: design.inputs.into_iter().map(|pin| pin.port).collect(),
            outputs: design.outputs,
            machine: design.machine,
            backend: Backend::detect(),
            clock: design.clock,
            latency: design.latency,
            warm_up: design.warm_up,
            is_built_in: design.is_built_in,
            clamp_fields: design.clamp_fields,
            has_run: false,
        })
    }

    /// The same model on another SIMD level than the best. Every level gives the same bits.
    ///
    /// Only chips and boards use it, and it is no part of a saved state.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.machine.set_backend(backend);
        Self { backend, ..self }
    }

    /// Its SIMD level.
    pub const fn backend(&self) -> Backend {
        self.backend
    }

    /// Its entry in the catalogue.
    pub const fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The fields of its form, each with the value that it was last given.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The value of the field `name`, as in [`Self::fields`].
    pub fn get(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|field| field.name.eq_ignore_ascii_case(name))?.value.as_deref()
    }

    /// What a chip's register field holds now, after any bus traffic. Status fields can be read too.
    pub fn register(&self, name: &str) -> Option<u16> {
        self.machine.register(name)
    }

    /// Its inputs, in the order of a row.
    pub fn inputs(&self) -> &[Port] {
        &self.inputs
    }

    /// Its outputs, in the order of a row.
    pub fn outputs(&self) -> &[Port] {
        &self.outputs
    }

    /// The clock of a chip or a board.
    pub const fn clock(&self) -> Option<Clock> {
        self.clock
    }

    /// The rows from an input to its result. It is 0 for a chip, whose paths differ in length.
    pub const fn latency(&self) -> usize {
        self.latency
    }

    /// How many of the first output rows depend on what the data registers held at power-up.
    pub const fn warm_up(&self) -> usize {
        self.warm_up
    }

    /// Changes the fields of a `field=value,...` list and keeps the state, as a register write does.
    ///
    /// A field that changes the ports or the storage, such as `form` or `depth`, can be set only
    /// before the first row. After an error nothing has changed.
    pub fn set(&mut self, list: &str) -> Result<()> {
        if let Some(written) = self.machine.write_registers(list) {
            written?;
            let names = list.split(',').filter_map(|item| Some(item.split_once('=')?.0.trim()));
            for name in names {
                for field in self.fields.iter_mut().filter(|it| it.name.eq_ignore_ascii_case(name))
                {
                    field.value = self.machine.register(field.name).map(|code| code.to_string());
                }
            }
            return Ok(());
        }
        let mut next = Self::build(self.entry, &format!("{},{list}", self.changed_fields()))?;
        if self.has_run {
            let is_changed = |field: &&Field| self.get(field.name) != field.value.as_deref();
            let changed: Vec<_> = next.fields.iter().filter(is_changed).map(|it| it.name).collect();
            let fits = (&next.inputs, &next.outputs) == (&self.inputs, &self.outputs)
                && !changed.iter().any(|&name| name == FORM || (self.is_built_in)(name));
            if !(fits && next.machine.adopt(&mut *self.machine)) {
                let (name, changed) = (self.entry.name(), changed.join(", "));
                return Err(Error::Setting(format!(
                    "{name}: {changed} cannot change after the first row; make a new model"
                )));
            }
        }
        *self = Self { has_run: self.has_run, ..next }.with_backend(self.backend);
        Ok(())
    }

    /// Whether it has a microcontroller, as the SAA4977H has its 8051.
    pub fn runs_firmware(&self) -> bool {
        self.machine.runs_firmware()
    }

    /// Starts its microcontroller on `rom`.
    pub fn load_firmware(&mut self, rom: Rom) -> Result<()> {
        let none = || Error::Setting(format!("the {} runs no firmware", self.entry.name()));
        self.runs_firmware().then(|| self.machine.load_firmware(rom)).ok_or_else(none)
    }

    /// Runs one clock or many. `inputs` holds whole rows one after another, and `outputs` gets as many.
    ///
    /// The lengths and all the values are checked first, so after an error no clock has run.
    pub fn run(&mut self, inputs: &[i64], outputs: &mut [i64]) -> Result<()> {
        self.check(inputs, outputs)?;
        self.has_run |= !inputs.is_empty();
        self.machine.run(inputs, outputs);
        Ok(())
    }

    /// As [`Self::run`], while the model's own clock stands still and only its second clock, the
    /// input with [`Port::is_clock`], moves. Such rows between the others let it be the faster one.
    pub fn run_between(&mut self, inputs: &[i64], outputs: &mut [i64]) -> Result<()> {
        if !self.inputs.iter().any(|port| port.is_clock) {
            return Err(Error::Input(format!("{} has no second clock", self.entry.name())));
        }
        self.check(inputs, outputs)?;
        let rows = inputs.chunks_exact(self.inputs.len());
        for (inputs, outputs) in rows.zip(outputs.chunks_exact_mut(self.outputs.len())) {
            self.machine.run_between(inputs, outputs);
        }
        Ok(())
    }

    fn check(&self, inputs: &[i64], outputs: &[i64]) -> Result<()> {
        let (name, width) = (self.entry.name(), self.inputs.len());
        let rows = inputs.len() / width;
        if rows * width != inputs.len() || rows * self.outputs.len() != outputs.len() {
            return Err(Error::Input(format!(
                "{name}: a row has {width} inputs and {} outputs, so {} and {} values are not the \
                 same whole number of rows",
                self.outputs.len(),
                inputs.len(),
                outputs.len()
            )));
        }
        let may_idle = self.entry.kind() != Kind::Block;
        for (number, row) in inputs.chunks_exact(width).enumerate() {
            for (port, &value) in self.inputs.iter().zip(row) {
                let (low, high) = (*port.range.start(), *port.range.end());
                if !((low..=high).contains(&value) || may_idle && value == UNDRIVEN) {
                    return Err(Error::Input(format!(
                        "{name}: {} is {value} in row {number}, but must be from {low} to {high}",
                        port.name
                    )));
                }
            }
        }
        Ok(())
    }

    /// Seeded test inputs for a model with these settings, from its power-up state.
    ///
    /// Without `rows` they have the model's usual length, and reach each clamp that they can.
    pub fn stimulus(&self, seed: u64, rows: Option<u64>) -> Stimulus {
        let (design, _) =
            self.entry.build(&self.changed_fields()).expect("the fields were accepted");
        Stimulus::new(design, seed, rows)
    }

    /// The spec of a second model to test, if the defaults keep some of the block's clamps out of
    /// reach. It is `None` if a field that it would change has been set.
    pub fn clamp_spec(&self) -> Option<String> {
        let (list, own) = (self.clamp_fields?, self.changed_fields());
        let is_set = |item: &str| {
            let name = item.split_once('=').map(|(name, _)| name);
            self.fields.iter().any(|it| Some(it.name) == name && it.value != it.default)
        };
        let joint = if own.is_empty() { ':' } else { ',' };
        (!list.split(',').any(is_set)).then(|| format!("{self}{joint}{list}"))
    }

    fn changed_fields(&self) -> String {
        let changed = self.fields.iter().filter(|field| field.value != field.default);
        let items = changed.filter_map(|it| Some(format!("{}={}", it.name, it.value.as_ref()?)));
        items.collect::<Vec<_>>().join(",")
    }
}

/// The spec that makes it again: its name, and the fields that are not at their defaults.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = self.changed_fields();
        write!(f, "{}{}{list}", self.entry.name(), if list.is_empty() { "" } else { ":" })
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.to_string()).finish()
    }
}
