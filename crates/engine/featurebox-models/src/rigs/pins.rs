//! A model's pins, as a rig drives and reads them.

use crate::chips::Memory;
use crate::model::Model;
use crate::port::{Port, UNDRIVEN};
use crate::video::Edge;

/// The rows that a model is given at once. They stay in the second cache.
const BATCH: usize = 2048;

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
    /// A memory that answers the model, and the two inputs that it drives.
    memory: Option<(Memory, [Input; 2])>,
}

impl Socket {
    pub(crate) fn new(model: Model) -> Self {
        let (inputs, outputs) =
            (vec![UNDRIVEN; model.inputs().len()], vec![0; model.outputs().len()]);
        Self { model, driven: Vec::new(), rows: 0, inputs, outputs, memory: None }
    }

    /// Gives an SAA4977H a field memory, unless it is on a board. Only [`Pins::run`] clocks it.
    pub(crate) fn add_memory(&mut self) {
        if self.model.inputs().iter().any(|port| port.name == "YI") {
            self.memory = Some((Memory::new(), ["YI", "UVI"].map(|name| self.input(name))));
        }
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

    /// Runs whole rows. What a memory puts on its inputs is written into them.
    fn run(&mut self, inputs: &mut [i64], outputs: &mut [i64]) {
        let Some((memory, [Input(y), Input(uv)])) = &mut self.memory else {
            return self.model.machine.run(inputs, outputs);
        };
        self.model.machine.run_with_memory(memory, inputs, outputs);
        for (row, word) in inputs.chunks_exact_mut(self.inputs.len()).zip(memory.given.drain(..)) {
            (row[*y], row[*uv]) = (word.0.into(), word.1.into());
        }
    }
}

fn place(ports: &[Port], name: &str) -> usize {
    let place = ports.iter().position(|port| port.name == name);
    place.unwrap_or_else(|| panic!("a rig is declared for a model without the pin {name}"))
}

/// The outputs just before one edge.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a>(&'a [i64]);

impl Row<'_> {
    #[inline]
    pub(crate) fn get(self, Output(place): Output) -> i64 {
        self.0[place]
    }

    #[inline]
    pub(crate) fn is_high(self, output: Output) -> bool {
        self.get(output) == 1
    }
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

    /// One cycle of the model's clock.
    #[inline]
    pub(crate) fn tick(&mut self) -> Row<'_> {
        let Socket { model, rows, inputs, outputs, .. } = self.socket;
        model.machine.run(inputs, outputs);
        (self.watch)(Edge { row: *rows, between: None, inputs, outputs });
        *rows += 1;
        Row(outputs)
    }

    /// A cycle for each of `signals`. `drive` sets the inputs for it, and `read` gets its outputs.
    ///
    /// The model takes many cycles at once, so `drive` runs ahead of `read`.
    #[inline]
    pub(crate) fn run<T>(
        &mut self,
        mut signals: impl Iterator<Item = T>,
        mut drive: impl FnMut(&mut Self, T),
        mut read: impl FnMut(Row),
    ) {
        let widths = [self.socket.inputs.len(), self.socket.outputs.len()];
        let (mut given, mut answers) = (Vec::new(), Vec::new());
        loop {
            given.clear();
            signals.by_ref().take(BATCH).for_each(|signal| {
                drive(self, signal);
                given.extend_from_slice(&self.socket.inputs);
            });
            if given.is_empty() {
                return;
            }
            answers.resize(given.len() / widths[0] * widths[1], 0);
            self.socket.run(&mut given, &mut answers);
            for (inputs, outputs) in
                given.chunks_exact(widths[0]).zip(answers.chunks_exact(widths[1]))
            {
                (self.watch)(Edge { row: self.socket.rows, between: None, inputs, outputs });
                self.socket.rows += 1;
                read(Row(outputs));
            }
        }
    }

    /// An edge of the second clock alone, this `share` of the way to the next tick.
    #[inline]
    pub(crate) fn tick_between(&mut self, share: f64) -> Row<'_> {
        let Socket { model, rows, inputs, outputs, .. } = self.socket;
        model.machine.run_between(inputs, outputs);
        (self.watch)(Edge { row: *rows, between: Some(share), inputs, outputs });
        Row(outputs)
    }
}
