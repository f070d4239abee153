//! The control signals: their delays, and what they switch.

use crate::history::History;
use crate::lines::{Lines, Switches};
use crate::{Inputs, Registers, filters};

/// From RE1_IN to RE1_OUT, and from RE2_IN to RE2_OUT, before the programmable part.
const SHORTEST_RE_DELAY: usize = 5;
pub(crate) const MAX_MEMORY_LATENCY: u8 = 15;

/// After this many clocks without a change on the control pins, and the memories' latency, every
/// level that is ever looked at is constant. It covers `bln_d` and the filters.
const SETTLING: u8 = 4 + filters::LATENCY as u8;

/// The pins that the timing follows. A register is only ever written at an edge of μPCL.
#[inline(always)]
pub(crate) const fn control_pins(inputs: &Inputs) -> [bool; 5] {
    [inputs.bln, inputs.re1_in, inputs.re2_in, inputs.rstr, inputs.upcl]
}

/// The edges that the data path must follow.
#[derive(Clone, Copy)]
pub(crate) struct Edges {
    pub(crate) rstr_rose: bool,
    pub(crate) bln_rose: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Timing {
    pub(crate) memory_latency: u8,
    /// The control pins, and for how many more clocks their last change is felt.
    pins: [bool; 5],
    unsettled: u8,
    rstr: History,
    bln: History,
    re1: History,
    re2: History,
    /// RE1_IN, without the lines that the zoom holds back.
    read1: History,
    lines: Lines,
    /// BLN and RE inside the chip, in step with the data pins.
    pub(crate) visible: History,
    pub(crate) picture: History,
    pub(crate) re_out: [bool; 2],
    pub(crate) switches: Switches,
}

impl Timing {
    pub(crate) fn new() -> Self {
        let low = History::default();
        Self {
            memory_latency: 0,
            pins: [false; 5],
            unsettled: SETTLING,
            rstr: low,
            bln: low,
            re1: low,
            re2: low,
            read1: low,
            lines: Lines::new(),
            visible: low,
            picture: low,
            re_out: [false; 2],
            switches: Lines::new().switches(&Registers::RESET),
        }
    }

    /// Tells the timing that a control pin or a register has changed.
    #[inline]
    pub(crate) fn wake(&mut self) {
        self.unsettled = SETTLING + self.memory_latency;
    }

    /// The control pins as they were in the last clock.
    pub(crate) fn pins(&self) -> Inputs {
        let [bln, re1_in, re2_in, rstr, upcl] = self.pins;
        Inputs { bln, re1_in, re2_in, rstr, upcl, ..Inputs::default() }
    }

    pub(crate) fn end_field(&mut self) {
        self.lines = Lines::new();
        self.wake();
    }

    /// What the rising edges of both read enables do.
    pub(crate) fn start_line(&mut self, registers: &Registers) -> Switches {
        self.lines.step_zoom(registers);
        self.lines.count();
        self.wake();
        self.lines.switches(registers)
    }

    /// Whether [`step`](Self::step) would change nothing, as it would not through most of a line.
    #[inline(always)]
    pub(crate) fn is_settled(&mut self, inputs: Inputs) -> bool {
        let pins = control_pins(&inputs);
        if pins != self.pins {
            self.pins = pins;
            self.wake();
        }
        self.unsettled == 0
    }

    /// Takes the pins that [`is_settled`](Self::is_settled) last saw.
    #[inline]
    pub(crate) fn step(&mut self, registers: &Registers) -> Edges {
        let [bln, re1_in, re2_in, rstr, _] = self.pins;
        self.unsettled -= 1;
        if self.re1.push(re1_in) {
            self.lines.step_zoom(registers);
        }
        self.re2.push(re2_in);
        let re = if registers.field1() || registers.yuv444() { self.re1 } else { self.re2 };
        if self.picture.push(re.before(self.memory_latency.into())) {
            self.lines.count();
        }
        if rstr {
            self.lines = Lines::new();
        }
        self.switches = self.lines.switches(registers);
        self.read1.push(re1_in && self.switches.read);

        let delayed = |re: History, extra: u8| re.before(SHORTEST_RE_DELAY + usize::from(extra));
        self.re_out = [
            delayed(self.read1, registers.re1_d()) != registers.inv_re1(),
            delayed(self.re2, registers.re2_d()) != registers.inv_re2(),
        ];
        self.bln.push(bln);
        let bln_rose = self.visible.push(self.bln.before(registers.bln_d().into()));
        Edges { rstr_rose: self.rstr.push(rstr), bln_rose }
    }
}
