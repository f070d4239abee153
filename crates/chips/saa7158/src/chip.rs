//! The blocks, wired clock by clock.

use bus_protocols::serial::{self, Device, Protocol, Target};
use featurebox_core::{Uv, saved_state};
use line_scaler::mix;
use linemem::{Delay, LineMemory, LinePort};
use median_lfr::{Rows, difference};
use pixel_bus::nibbles::Shifter;
use pixel_bus::words;
use video_keyer::panels::{Inserter, Windows};

use crate::control::Control;
use crate::filters::{self, Filters};
use crate::history::History;
use crate::timing::{MAX_MEMORY_LATENCY, Timing};
use crate::{Codes, Inputs, Outputs, RegisterFile, Registers, SettingError};

const FEEDBACK_DELAY: usize = 4;

/// One SAA7158, as far as its DAC codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saa7158 {
    pub(crate) control: Control,
    uart: Target,
    pub(crate) timing: Timing,
    pub(crate) feedback: Delay<u16, FEEDBACK_DELAY>,
    pub(crate) movie: difference::Accumulator,
    pub(crate) line_memory: LineMemory,
    /// For the direct line and the delayed one.
    pub(crate) reformatters: [Shifter; 2],
    chroma_bypass: Delay<Uv<u8>, { Shifter::LATENCY }>,
    /// The mixer's last sample, or the bypass's.
    pub(crate) chroma: Uv<u8>,
    pub(crate) filters: Filters,
    pub(crate) inserter: Inserter<Codes<u16, u8>>,
    pub(crate) codes: Codes<u16, u8>,
}

saved_state! {
    impl[] Saa7158, "an SAA7158", version 1:
    {
        control,
        uart,
        timing,
        feedback,
        movie,
        line_memory,
        reformatters,
        chroma_bypass,
        chroma,
        filters,
        inserter,
        codes,
    }
}

impl Default for Saa7158 {
    fn default() -> Self {
        Self::new()
    }
}

impl Saa7158 {
    /// CLK cycles from the data pins, and from BLN with `bln_d = 0`, to the DACs, in every mode.
    pub const LATENCY: usize = filters::LATENCY + 1;

    /// A chip with every register 0, that has been blanked for a while.
    pub fn new() -> Self {
        let control = Control::new(Registers::RESET);
        let blank = control.panels.blank();
        Self {
            control,
            uart: Target::new(Protocol::Uart0),
            timing: Timing::new(),
            feedback: Delay::new(),
            movie: difference::Accumulator::new(),
            line_memory: LineMemory::new(),
            reformatters: [Shifter::new(), Shifter::new()],
            chroma_bypass: Delay::new(),
            chroma: Uv::default(),
            filters: Filters::default(),
            inserter: Inserter::new(blank),
            codes: blank,
        }
    }

    /// Sets how many clocks after RE1_IN or RE2_IN its word is on the data pins: 0 to 15.
    ///
    /// The datasheet does not give this figure. It is 0 at first, which suits a stimulus file. With
    /// memories wired to RE1_OUT and RE2_OUT, it is those pins' delay plus the memories' own.
    pub fn with_memory_latency(mut self, clocks: u8) -> Result<Self, SettingError> {
        SettingError::check("the memory latency", clocks, 0..=MAX_MEMORY_LATENCY)?;
        self.timing.memory_latency = clocks;
        self.timing.wake();
        Ok(self)
    }

    /// The clocks from RE1_IN or RE2_IN to its word on the data pins.
    pub const fn memory_latency(&self) -> u8 {
        self.timing.memory_latency
    }

    /// The registers. Looking does not clear `corr`.
    pub const fn registers(&self) -> Registers {
        self.control.registers
    }

    /// Sets all the settings at once, without the bus. `corr` is the chip's, and stays.
    pub fn set_registers(&mut self, registers: Registers) {
        let corr = self.registers().corr();
        self.control = Control::new(registers);
        self.control.set_corr(corr);
        self.timing.wake();
        if !self.timing.visible.before(filters::LATENCY) {
            self.codes = self.control.panels.blank();
        }
    }

    /// Writes one register as the bus would.
    pub fn write_register(&mut self, address: u8, data: u8) {
        let mut registers = self.registers();
        registers.write(address, data);
        self.set_registers(registers);
    }

    /// Reads one register as the bus would, which clears it. Other addresses leave μPDA high, and
    /// read as FFH.
    pub fn read_register(&mut self, address: u8) -> u8 {
        self.registers().read(address).inspect(|_| self.control.sent(address)).unwrap_or(u8::MAX)
    }

    /// What a pulse on RSTR does to the picture: latches the movie phase, and starts the zoom afresh.
    #[cold]
    pub fn end_field(&mut self) {
        self.control.set_corr(core::mem::take(&mut self.movie).movie_phase());
        self.timing.end_field();
    }

    /// The outputs as the last clock left them, which the next [`tick`](Self::tick) returns unless its
    /// RSTR differs. RSTR alone reaches an output without a clock.
    pub fn outputs(&self) -> Outputs {
        self.clone().tick(self.timing.pins())
    }

    /// One CLK cycle. Returns the outputs just before the rising edge that takes `inputs`.
    #[inline]
    pub fn tick(&mut self, inputs: Inputs) -> Outputs {
        let fed_back = self.feedback.step(inputs.words()[0]);
        let before = self.drive(self.codes, fed_back, inputs.rstr);

        let is_settled = self.timing.is_settled(inputs);
        let Timing { visible, picture, .. } = self.timing;
        if is_settled && visible.before(0) && picture.before(0) {
            // Most clocks are like this, and with both signals known the path is much shorter.
            self.advance(inputs, History::HIGH, History::HIGH);
        } else {
            self.advance_outside_picture(inputs, is_settled);
        }

        // The timing's step gives these two for the same clock.
        let [re1_out, re2_out] = self.timing.re_out;
        Outputs { re1_out, re2_out, ..before }
    }

    /// The outputs for these DAC codes and this word on the feedback bus.
    #[inline(always)]
    pub(crate) fn drive(&self, codes: Codes<u16, u8>, fed_back: u16, rstr: bool) -> Outputs {
        let (Codes { y: ay, u: au, v: av }, [re1_out, re2_out]) = (codes, self.timing.re_out);
        let ((y0, uv0), driven) =
            (words::split(fed_back), self.control.registers.feedback() && !rstr);
        let (y0, uv0) = (driven.then_some(y0), driven.then_some(uv0));
        Outputs { ay, au, av, y0, uv0, re1_out, re2_out, upda_out: self.uart.drive() }
    }

    /// A clock in the blanking, in a side panel, or soon after a control pin has moved.
    #[inline(never)]
    fn advance_outside_picture(&mut self, inputs: Inputs, is_settled: bool) {
        if !is_settled {
            self.follow(serial::Lines {
                clock: inputs.upcl,
                data: inputs.upda,
                reset: inputs.rstr,
            });
        }
        self.advance(inputs, self.timing.visible, self.timing.picture);
    }

    /// One clock of the data path, under the internal BLN and RE.
    #[inline(always)]
    fn advance(&mut self, inputs: Inputs, visible: History, picture: History) {
        let luma = self.select(inputs, visible.before(0), picture.before(0));
        let filtered = self.filters.step(&self.control, picture, luma, self.chroma);
        let visible = visible.before(filters::LATENCY);
        let windows = Windows { visible, picture: visible && picture.before(filters::LATENCY) };
        self.codes = self.inserter.step(&self.control.panels, windows, filtered);
    }

    /// What happens only when a control pin has moved.
    fn follow(&mut self, bus: serial::Lines) {
        let edges = self.timing.step(&self.control.registers);
        if edges.rstr_rose {
            self.end_field();
        }
        if edges.bln_rose {
            self.reformatters.iter_mut().for_each(Shifter::restart);
        }
        self.uart.step(bus, &mut self.control);
    }

    /// From the data pins, through the line memory and the mixers, to the chroma and the median's
    /// three inputs. Three equal inputs pass the median unchanged.
    #[inline(always)]
    pub(crate) fn select(&mut self, inputs: Inputs, visible: bool, enable: bool) -> Rows<u8> {
        let (registers, coding) = (&self.control.registers, self.control.input_coding);
        let switches = self.timing.switches;
        if visible && enable && switches.read {
            self.movie.step(&difference::Settings::MOVIE_PHASE, inputs.y1, inputs.y2);
        }
        let [first, second] = inputs.words();
        let (word, other) =
            if registers.field1() { (first, inputs.y2) } else { (second, inputs.y1) };
        let delayed = self.line_memory.step(LinePort { enable, recirculate: !switches.read, word });
        let alone = |y| Rows { above: y, below: y, other: y };
        if registers.yuv444() {
            let (y, chroma) = words::pixel(coding, [first, second]).split();
            self.chroma = self.chroma_bypass.step(chroma);
            return alone(y);
        }

        let (below, direct) = words::split(if switches.read { word } else { delayed });
        let (above, delayed) = words::split(delayed);
        let samples = self.reformatters[0].step(direct).zip(self.reformatters[1].step(delayed));
        let mix = |direct, delayed| mix::step(&switches.mix, direct, delayed);
        if let Some((direct, delayed)) = samples {
            self.chroma = direct.zip(delayed).map(|(a, b)| mix(coding.decode(a), coding.decode(b)));
        }
        if switches.median { Rows { above, below, other } } else { alone(mix(below, above)) }
    }
}
