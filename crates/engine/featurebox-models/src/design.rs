//! What the declaration of a block, chip or board returns.

use featurebox_core::save::Part;
use featurebox_core::{Clocked, SplitMix64};

use crate::error::Result;
use crate::field::FORM;
use crate::fields::Fields;
use crate::machine::{Machine, Stepper};
use crate::pin::Pin;
use crate::port::{Clock, Port};
use crate::wires::Wires;

/// Reads a model's fields, and builds it in its power-up state.
pub(crate) type Declare = fn(&mut Fields) -> Result<Design>;

/// Fills in the inputs of the row with this number.
pub(crate) type Bench = Box<dyn FnMut(u64, &mut SplitMix64, &mut [i64])>;

/// A model with its settings, and the recipe for its test stimulus.
pub(crate) struct Design {
    pub(crate) inputs: Vec<Pin>,
    pub(crate) outputs: Vec<Port>,
    pub(crate) machine: Box<dyn Machine>,
    pub(crate) clock: Option<Clock>,
    pub(crate) latency: usize,
    pub(crate) warm_up: usize,
    /// Whether the field with this name is built into the state, and so cannot change in a run.
    pub(crate) is_built_in: fn(&str) -> bool,
    pub(crate) bench: Option<Bench>,
    /// The stimulus's usual length after the warm-up.
    pub(crate) rows: u64,
    /// Rows that end the usual stimulus, each with how often it repeats. They reach the clamps that
    /// the other rows miss.
    pub(crate) clamp_rows: Vec<(Vec<i64>, u64)>,
    /// Fields with which the stimulus reaches clamps that are out of reach at the defaults.
    pub(crate) clamp_fields: Option<&'static str>,
}

impl Design {
    pub(crate) fn of_machine(inputs: Vec<Pin>, outputs: Vec<Port>, machine: impl Machine) -> Self {
        Self {
            inputs,
            outputs,
            machine: Box::new(machine),
            clock: None,
            latency: 0,
            warm_up: 0,
            is_built_in: |_| false,
            bench: None,
            rows: 10_000,
            clamp_rows: Vec::new(),
            clamp_fields: None,
        }
    }

    /// A block with state. It has no latency or warm-up until [`Self::timed`] gives it them.
    pub(crate) fn new<State: Part + Send + 'static, const INPUTS: usize, const OUTPUTS: usize>(
        inputs: [Pin; INPUTS],
        outputs: [Port; OUTPUTS],
        state: State,
        step: impl Fn(&mut State, [i64; INPUTS]) -> [i64; OUTPUTS] + Send + 'static,
    ) -> Self {
        Self::of_machine(inputs.into(), outputs.into(), Stepper { state, step })
    }

    /// A block without state.
    pub(crate) fn logic<const INPUTS: usize, const OUTPUTS: usize>(
        inputs: [Pin; INPUTS],
        outputs: [Port; OUTPUTS],
        step: impl Fn([i64; INPUTS]) -> [i64; OUTPUTS] + Send + 'static,
    ) -> Self {
        Self::new(inputs, outputs, (), move |(), row| step(row))
    }

    /// A clocked filter, whose result also depends on `history` inputs before its own.
    pub(crate) fn filter<F, const INPUTS: usize, const OUTPUTS: usize>(
        inputs: [Pin; INPUTS],
        outputs: [Port; OUTPUTS],
        filter: F,
        settings: F::Settings,
        history: usize,
    ) -> Self
    where
        F: Clocked<Settings: Send, Input: Wires<INPUTS>, Output: Wires<OUTPUTS>>,
        F: Part + Send + 'static,
    {
        let step = move |filter: &mut F, row| filter.step(&settings, Wires::from_row(row)).to_row();
        Self::new(inputs, outputs, filter, step).timed(F::LATENCY, history)
    }

    /// Sets the latency of a block whose result also depends on `history` earlier inputs.
    pub(crate) fn timed(self, latency: usize, history: usize) -> Self {
        Self { latency, warm_up: latency + history, ..self }
    }

    /// Drives all the inputs from `bench`, for `rows` rows unless the user asks for another number.
    pub(crate) fn bench<const INPUTS: usize>(
        self,
        rows: u64,
        mut bench: impl FnMut(u64, &mut SplitMix64) -> [i64; INPUTS] + 'static,
    ) -> Self {
        let bench: Bench =
            Box::new(move |number, random, row| row.copy_from_slice(&bench(number, random)));
        Self { bench: Some(bench), rows, ..self }
    }

    pub(crate) fn clamp_rows<const INPUTS: usize>(
        self,
        rows: impl IntoIterator<Item = ([i64; INPUTS], u64)>,
    ) -> Self {
        let clamp_rows = rows.into_iter().map(|(row, repeats)| (row.into(), repeats)).collect();
        Self { clamp_rows, ..self }
    }

    pub(crate) fn clamp_fields(self, list: &'static str) -> Self {
        Self { clamp_fields: Some(list), ..self }
    }

    pub(crate) fn built_in(self, is_built_in: fn(&str) -> bool) -> Self {
        Self { is_built_in, ..self }
    }
}

/// Evaluates an expression with `$T` as the sample type of 8 or 10 bits.
macro_rules! with_depth {
    ($bits:expr, $T:ident => $body:expr) => {
        if $bits == 8 {
            type $T = u8;
            $body
        } else {
            type $T = u16;
            $body
        }
    };
}
pub(crate) use with_depth;

/// Reads the form, and then that form's fields.
pub(crate) fn form(fields: &mut Fields, forms: &[(&'static str, Declare)]) -> Result<Design> {
    fields.choice(FORM, "The part of the block.", forms)?(fields)
}

pub(crate) fn depth(fields: &mut Fields) -> Result<u32> {
    fields.choice("depth", "Bits of a sample.", &[("8", 8), ("10", 10)])
}
