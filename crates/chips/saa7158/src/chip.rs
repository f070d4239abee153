//! The blocks, wired clock by clock.

use bus_protocols::serial::{self, Device, Protocol, Target};
use featurebox_core::Uv;
use line_scaler::mix;
use linemem::{Delay, LineMemory, LinePort};
use median_lfr::{Rows, difference};
use pixel_bus::{Format, Reader, words};
use video_keyer::panels::{Inserter, Windows};

use crate::control::Control;
use crate::filters::{self, Filters};
use crate::timing::{History, Lines};
use crate::{Codes, Inputs, Outputs, Registers, SettingError};

const FEEDBACK_DELAY: usize = 4;
/// From RE1_IN to RE1_OUT, and from RE2_IN to RE2_OUT, before the programmable part.
const SHORTEST_RE_DELAY: usize = 5;
pub(crate) const MAX_MEMORY_LATENCY: u8 = 15;

/// One SAA7158, as far as its DAC codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saa7158 {
    pub(crate) control: Control,
    uart: Target,
    pub(crate) memory_latency: usize,
    pub(crate) lines: Lines,
    rstr: History,
    bln: History,
    re1: History,
    re2: History,
    /// RE1_IN, without the lines that the zoom holds back.
    read1: History,
    /// BLN and RE inside the chip, in step with the data pins.
    visible: History,
    picture: History,
    feedback: Delay<u16, FEEDBACK_DELAY>,
    pub(crate) movie: difference::Accumulator,
    pub(crate) line_memory: LineMemory,
    /// For the direct line and the delayed one.
    reformatters: [Reader; 2],
    chroma_bypass: Delay<Uv<u8>, { Reader::LATENCY }>,
    filters: Filters,
    pub(crate) inserter: Inserter<Codes<u16, u8>>,
    codes: Codes<u16, u8>,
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
            memory_latency: 0,
            lines: Lines::new(),
            rstr: History::default(),
            bln: History::default(),
            re1: History::default(),
            re2: History::default(),
            read1: History::default(),
            visible: History::default(),
            picture: History::default(),
            feedback: Delay::new(),
            movie: difference::Accumulator::new(),
            line_memory: LineMemory::new(),
            reformatters: [Reader::new(), Reader::new()],
            chroma_bypass: Delay::new(),
            filters: Filters::new(),
            inserter: Inserter::new(blank),
            codes: blank,
        }
    }

    /// Sets how many clocks after RE1_IN or RE2_IN its word is on the data pins: 0 to 15.
    ///
    /// The datasheet does not give this figure. It is 0 at first, which suits a stimulus file. With
    /// memories wired to RE1_OUT and RE2_OUT, it is those pins' delay plus the memories' own.
    pub fn with_memory_latency(self, clocks: u8) -> Result<Self, SettingError> {
        SettingError::check("the memory latency", clocks, 0..=MAX_MEMORY_LATENCY)?;
        Ok(Self { memory_latency: clocks.into(), ..self })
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
        if !self.visible.before(filters::LATENCY) {
            self.codes = self.control.panels.blank();
        }
    }

    /// What a read of `address` on the control bus gives and does, without the clocks that it takes.
    pub fn read(&mut self, address: u8) -> Option<u8> {
        crate::RegisterFile::read(&self.registers(), address)
            .inspect(|_| self.control.sent(address))
    }

    /// What a pulse on RSTR does to the picture: latches the movie phase, and starts the zoom afresh.
    #[cold]
    pub fn end_field(&mut self) {
        self.control.set_corr(core::mem::take(&mut self.movie).movie_phase());
        self.lines = Lines::new();
    }

    /// One CLK cycle. Returns the outputs just before the rising edge that takes `inputs`.
    #[inline]
    pub fn tick(&mut self, inputs: Inputs) -> Outputs {
        self.follow_timing(inputs);
        let registers = &self.control.registers;
        let (y0, uv0) = words::split(self.feedback.step(inputs.words()[0]));
        let driven = registers.feedback() && !inputs.rstr;
        let delayed = |re: History, extra: u8| re.before(SHORTEST_RE_DELAY + usize::from(extra));
        let outputs = Outputs {
            ay: self.codes.y,
            au: self.codes.u,
            av: self.codes.v,
            y0: driven.then_some(y0),
            uv0: driven.then_some(uv0),
            re1_out: delayed(self.read1, registers.re1_d()) != registers.inv_re1(),
            re2_out: delayed(self.re2, registers.re2_d()) != registers.inv_re2(),
            upda_out: self.uart.drive(),
        };

        let (luma, chroma) = self.select(inputs);
        let filtered = self.filters.step(&self.control, self.picture, luma, chroma);
        let visible = self.visible.before(filters::LATENCY);
        let windows =
            Windows { visible, picture: visible && self.picture.before(filters::LATENCY) };
        self.codes = self.inserter.step(&self.control.panels, windows, filtered);

        let bus = serial::Lines { clock: inputs.upcl, data: inputs.upda, reset: inputs.rstr };
        self.uart.step(bus, &mut self.control);
        outputs
    }

    #[inline(always)]
    fn follow_timing(&mut self, inputs: Inputs) {
        if self.rstr.push(inputs.rstr) {
            self.end_field();
        } else if inputs.rstr {
            self.lines = Lines::new();
        }
        let registers = &self.control.registers;
        if self.re1.push(inputs.re1_in) {
            self.lines.step_zoom(registers);
        }
        self.read1.push(inputs.re1_in && self.lines.is_read());
        self.re2.push(inputs.re2_in);
        self.bln.push(inputs.bln);
        self.visible.push(self.bln.before(registers.bln_d().into()));
        let re = if registers.field1() || registers.yuv444() { self.re1 } else { self.re2 };
        if self.picture.push(re.before(self.memory_latency)) {
            self.lines.count();
        }
    }

    /// From the data pins, through the line memory and the mixers, to the median's three inputs and
    /// the chroma. Three equal inputs pass the median unchanged.
    #[inline(always)]
    fn select(&mut self, inputs: Inputs) -> (Rows<u8>, Uv<u8>) {
        let (registers, coding) = (&self.control.registers, self.control.input_coding);
        let (visible, enable, read) =
            (self.visible.before(0), self.picture.before(0), self.lines.is_read());
        if visible && enable && read {
            self.movie.step(&difference::Settings::MOVIE_PHASE, inputs.y1, inputs.y2);
        }
        let [first, second] = inputs.words();
        let (word, other) =
            if registers.field1() { (first, inputs.y2) } else { (second, inputs.y1) };
        let delayed = self.line_memory.step(LinePort { enable, recirculate: !read, word });
        let alone = |y| Rows { above: y, below: y, other: y };
        if registers.yuv444() {
            let (y, chroma) = words::pixel(coding, [first, second]).split();
            return (alone(y), self.chroma_bypass.step(chroma));
        }

        let (direct, delayed) =
            (words::on_bus(if read { word } else { delayed }), words::on_bus(delayed));
        let switches = self.lines.switches(registers);
        let luma = match switches.median {
            true => Rows { above: delayed.y, below: direct.y, other },
            false => alone(mix::step(&switches.mix, direct.y, delayed.y)),
        };
        let bus = pixel_bus::Settings::default().with_format(Format::Yuv411).with_coding(coding);
        let (_, direct) = self.reformatters[0].step(&bus, visible, direct).split();
        let (_, delayed) = self.reformatters[1].step(&bus, visible, delayed).split();
        (
            luma,
            direct.zip(delayed).map(|(direct, delayed)| mix::step(&switches.mix, direct, delayed)),
        )
    }
}
