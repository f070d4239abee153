//! A model's pins, as a rig drives and reads them.

use crate::model::Model;
use crate::port::{Port, UNDRIVEN};
use crate::video::Edge;

/// The place of an input in a row.
#[derive(Clone, Copy)]
pub(crate) struct Input(usize);

/// The place of an output in a row.
#[derive(Clone, Copy)]
pub(crate) struct Output(usize);

/// A model, with the levels on its pins. An input keeps its level until it is set again.
pub(crate) struct Socket {
    pub(crate) model: Model,
    pub(crate) driven: Vec<usize>,
    pub(crate) rows: u64,
    inputs: Vec<i64>,
    outputs: Vec<i64>,
}

impl Socket {
    pub(crate) fn new(model: Model) -> Self {
        let (inputs, outputs) =
            (vec![UNDRIVEN; model.inputs().len()], vec![0; model.outputs().len()]);
        Self { model, driven: Vec::new(), rows: 0, inputs, outputs }
    }

    pub(crate) fn has_input(&self, name: &str) -> bool {
        self.model.inputs().iter().any(|port| port.name == name)
    }

    /// An input for the rig to drive. It starts low.
    pub(crate) fn input(&mut self, name: &str) -> Input {
        let place = place(self.model.inputs(), name);
        self.inputs[place] = 0;
        self.driven.push(place);
        Input(place)
    }

    pub(crate) fn output(&self, name: &str) -> Output {
        Output(place(self.model.outputs(), name))
    }
}

fn place(ports: &[Port], name: &str) -> usize {
    let place = ports.iter().position(|port| port.name == name);
    place.unwrap_or_else(|| panic!("a rig is declared for a model without the pin {name}"))
}

/// A socket in a run, with whoever watches it.
pub(crate) struct Pins<'a> {
    pub(crate) socket: &'a mut Socket,
    pub(crate) watch: &'a mut dyn FnMut(Edge),
}

impl Pins<'_> {
    /// `level` must be within the port's range.
    #[inline]
    pub(crate) fn set(&mut self, Input(place): Input, level: impl Into<i64>) {
        self.socket.inputs[place] = level.into();
    }

    /// The level just before the last edge.
    #[inline]
    pub(crate) fn get(&self, Output(place): Output) -> i64 {
        self.socket.outputs[place]
    }

    #[inline]
    pub(crate) fn is_high(&self, output: Output) -> bool {
        self.get(output) == 1
    }

    /// One cycle of the model's clock.
    #[inline]
    pub(crate) fn tick(&mut self) {
        let Socket { model, rows, inputs, outputs, .. } = self.socket;
        model.machine.run(inputs, outputs);
        (self.watch)(Edge { row: *rows, between: None, inputs, outputs });
        *rows += 1;
    }

    /// An edge of the second clock alone, this `share` of the way to the next tick.
    #[inline]
    pub(crate) fn tick_between(&mut self, share: f64) {
        let Socket { model, rows, inputs, outputs, .. } = self.socket;
        model.machine.run_between(inputs, outputs);
        (self.watch)(Edge { row: *rows, between: Some(share), inputs, outputs });
    }
}
