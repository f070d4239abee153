//! The `saa7158` stage: the chip on its board.

use featurebox_boards::tv1994::{Board, FIELD_WORDS, MAX_PANEL, Mode, Settings};
use featurebox_models::{Fields, settings};
use saa7158::{Codes, LINE_WORDS, Registers};

use super::chip_input::{convert_for_chip, order_for_chip};
use super::kind::{Kind, Parsed, parsed};
use crate::{
    Backend, FieldOrder, Format, Frame, Layout, Needs, Outbox, Plan, Result, Scan, Siting, Stage,
    Step,
};

pub(super) const KIND: Kind = Kind {
    name: "saa7158",
    summary: "The SAA7158 and its two field memories: 100 Hz, as 10-bit DAC codes",
    parse,
};

/// Everything on, mildly, and `yclip` so that black and white are where a player expects them.
const DEFAULTS: &str = "uv8bit=1,uvbin=1,yclip=1,feedback=1,grey=1,black16=1,gain=2,av_w_med=1,\
                        wg=2,bp=1,coring=1,field1=1,median=1";

#[derive(Clone, Copy)]
struct Options {
    registers: Registers,
    panel: usize,
    film: bool,
}

fn parse(fields: &mut Fields) -> Parsed {
    let registers = fields.registers(settings::registers(DEFAULTS), |_| true)?;
    let meaning = "Columns of side panel to add at each end: a multiple of 4.";
    let panel = fields.number("panel", meaning, 0..=MAX_PANEL, 0)?;
    let meaning = "Whether to change to ABAB when the movie phase shows film.";
    let film = fields.choice("film", meaning, &[("auto", true), ("off", false)])?;
    if !panel.is_multiple_of(4) {
        return Err(fields.bad(format!("panel is `{panel}`, but must be a multiple of 4")).into());
    }
    parsed(Options { registers, panel, film })
}

impl Stage for Options {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let Self { registers, panel, film } = *self;
        let Format { width, height, .. } = plan.format();
        let stored = width.next_multiple_of(4);
        let settings = |order| Settings::new(stored, height, order, registers);
        if settings(FieldOrder::TopFirst).is_err() {
            return Err(plan.refuse(format!(
            "{width}x{height} does not fit: the chip takes lines of up to {LINE_WORDS} pixels, and two \
             fields, each from one line to {FIELD_WORDS} pixels; the stages lfr, zoom, \
             dcti:form=saa7158 and peaking:form=saa7158 take any size"
        )));
        }
        let order = order_for_chip(plan)?;
        let layout = if registers.yuv444() { Layout::Yuv444 } else { Layout::Yuv411 };
        let input = convert_for_chip(plan, layout, 4);

        let mut output = input.with_chroma(Layout::Yuv444, Siting::Left);
        (output.width, output.depth) = (width + 2 * panel, 10);
        (output.scan, output.rate) = (Scan::Interlaced(order), input.rate.times(2, 1));
        let zoom = registers.vertical_zoom().advance();
        output.aspect = input.aspect.map(|aspect| aspect.times(1 << 5, zoom.to_bits().into()));
        let settings = settings(order)?.with_panel(panel)?.with_film(film);
        let board = Board::new(&settings, [vec![0; FIELD_WORDS], vec![0; FIELD_WORDS]])?;
        let backend = plan.backend();
        plan.step(
            output,
            FieldWeaver { board, backend, order, output, open: None, saw_film: false },
        );
        Ok(())
    }
}

/// Weaves the board's fields into frames.
struct FieldWeaver {
    board: Board<Vec<u16>>,
    backend: Backend,
    order: FieldOrder,
    output: Format,
    /// The frame that has one of its fields.
    open: Option<Frame>,
    saw_film: bool,
}

impl Step for FieldWeaver {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        for parity in self.order.fields() {
            self.board.write(self.backend, frame.planes().map(|plane| plane.field(parity)))?;
            self.finish(out)?;
            self.open = Some(self.paint(Frame::uncleared(self.output))?);
        }
        if !self.saw_film && matches!(self.board.mode(), Mode::Film | Mode::ShiftedFilm) {
            self.saw_film = true;
            out.notice("saa7158: the movie phase shows film, so ABAB is used while it does");
        }
        Ok(())
    }

    /// Completes the open frame.
    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        match self.open.take() {
            Some(frame) => out.frame(self.paint(frame)?),
            None => self.board.read(self.backend, |_, _| ())?,
        }
        Ok(())
    }
}

impl FieldWeaver {
    /// Puts the next field into `frame`, with each DAC's code in the upper of the 10 bits.
    fn paint(&mut self, mut frame: Frame) -> Result<Frame> {
        fn shift<T: Copy + Into<u16>>(codes: &[T], bits: u32, row: &mut [u16]) {
            row.iter_mut().zip(codes).for_each(|(sample, &code)| *sample = code.into() << bits);
        }
        let mut planes = frame.planes_mut();
        self.board.read(self.backend, |row, Codes { y, u, v }| {
            shift(y, 1, planes.y.row_mut(row));
            shift(u, 2, planes.u.row_mut(row));
            shift(v, 2, planes.v.row_mut(row));
        })?;
        Ok(frame)
    }
}
