//! The `tv2000-nr` and `tv2000-motion` stages: the SAA4977H's boards that remember earlier fields.

use featurebox_boards::tv2000::FIELD_WORDS;
use featurebox_boards::tv2000_motion::{STORE_WORDS, Workspace, workspace_words};
use featurebox_boards::{tv2000_motion, tv2000_nr};
use featurebox_core::Parity;
use featurebox_models::{Fields, settings};
use saa4977h::Registers;

use super::kind::{Kind, Parsed, parsed};
use super::saa4977h::{Fitted, around_board};
use crate::{FieldOrder, Format, Frame, Needs, Outbox, Plan, Result, Scan, Stage, Step};

pub(super) const NR: Kind = Kind {
    name: "tv2000-nr",
    summary: "The SAA4977H and a noise-reducing memory: each field twice, as 10-bit DAC codes",
    parse: |fields| {
        let memory = fields.registers(tv2000_nr::Registers::RESET, |_| true)?;
        parsed(Reducing { memory, chip: chip_registers(fields)? })
    },
};

pub(super) const MOTION: Kind = Kind {
    name: "tv2000-motion",
    summary: "The SAA4977H and a motion-compensating converter: 100 Hz, as 10-bit DAC codes",
    parse: parse_motion,
};

/// The chip's settings, without the pins by which a board switches its own parts on.
fn chip_registers(fields: &mut Fields) -> Result<Registers> {
    let defaults: Registers = settings::registers("output_range=1");
    Ok(fields
        .registers(defaults, |it| it.access.is_setting() && !["p1", "ie2"].contains(&it.name))?)
}

struct Reducing {
    memory: tv2000_nr::Registers,
    chip: Registers,
}

impl Stage for Reducing {
    fn name(&self) -> &'static str {
        NR.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        around_board(plan, self.chip, |plan, Fitted { registers, order, shown }| {
            let (mut board, backend) =
                (tv2000_nr::Board::new(vec![0; FIELD_WORDS])?, plan.backend());
            board.chip_mut().set_registers(registers);
            board.set_registers(self.memory);
            plan.step(shown, move |frame: Frame, out: &mut Outbox| {
                for parity in order.fields() {
                    let mut made = Frame::uncleared(shown);
                    let picture = frame.planes().map(|plane| plane.field(parity));
                    board.field(
                        backend,
                        picture,
                        made.planes_mut().map(|plane| plane.field(parity)),
                    )?;
                    out.frame(repeated(made, parity));
                }
                Ok(())
            });
            Ok(())
        })
    }
}

/// Repeats each row of a field in the row below it, so that a player shows no bounce.
fn repeated(mut frame: Frame, parity: Parity) -> Frame {
    let Format { width, height, .. } = *frame.format();
    for index in 0..3 {
        let samples = frame.samples_mut::<u16>(index);
        for row in (parity.other().first_row()..height).step_by(2) {
            let from = row.checked_sub(1).unwrap_or(1) * width;
            samples.copy_within(from..from + width, row * width);
        }
    }
    frame
}

fn parse_motion(fields: &mut Fields) -> Parsed {
    let converter = fields.registers(tv2000_motion::Registers::RESET, |_| true)?;
    let meaning =
        "With four or sixteen pictures, the fields for which each is live; 0 is for ever.";
    let dwell = fields.number("dwell", meaning, 0..=u16::MAX, 12)?;
    parsed(Compensating { converter, dwell, chip: chip_registers(fields)? })
}

struct Compensating {
    converter: tv2000_motion::Registers,
    dwell: u16,
    chip: Registers,
}

impl Stage for Compensating {
    fn name(&self) -> &'static str {
        MOTION.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        around_board(plan, self.chip, |plan, Fitted { registers, order, mut shown }| {
            let memories = [(); 2].map(|()| vec![0; FIELD_WORDS]);
            let mut board = tv2000_motion::Board::new(memories, vec![0; STORE_WORDS])?;
            board.chip_mut().set_registers(registers.with_ie2(true));
            board.set_registers(self.converter);
            let workspace = Workspace::new(plan.backend(), vec![0; workspace_words()])?;
            shown.scan = Scan::Interlaced(FieldOrder::TopFirst);
            if let code @ 1.. = self.converter.zoom() {
                shown.aspect = shown.aspect.map(|aspect| aspect.times(32, code.into()));
            }
            let (dwell, fields, last) = (self.dwell.into(), 0, None);
            plan.step(shown, Converting { board, workspace, order, shown, dwell, fields, last });
            Ok(())
        })
    }
}

/// Runs the board as a control program would, and takes out its delay of one field.
struct Converting {
    board: tv2000_motion::Board<Vec<u16>>,
    workspace: Workspace<Vec<i16>>,
    order: FieldOrder,
    shown: Format,
    dwell: u64,
    fields: u64,
    last: Option<Frame>,
}

impl Step for Converting {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self.order.fields().into_iter().try_for_each(|parity| self.field(&frame, parity, out))?;
        self.last = Some(frame);
        Ok(())
    }

    /// The last field comes out only when another goes in.
    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        self.last.take().map_or(Ok(()), |frame| self.field(&frame, self.order.fields()[0], out))
    }
}

impl Converting {
    fn field(&mut self, frame: &Frame, parity: Parity, out: &mut Outbox) -> Result<()> {
        const TILES: u8 = 16;
        let picture = frame.planes().map(|plane| plane.field(parity));
        let [mut made, mut second] = [(); 2].map(|()| Frame::uncleared(self.shown));
        let shown = [(&mut made, Parity::Top), (&mut second, Parity::Bottom)]
            .map(|(frame, raster)| frame.planes_mut().map(|plane| plane.field(raster)));
        self.board.field(&mut self.workspace, picture, parity, shown)?;
        made.put_field(Parity::Bottom, &second);
        if self.fields > 0 {
            out.frame(made);
        }
        self.fields += 1;
        if self.fields.is_multiple_of(self.dwell) {
            let registers = self.board.registers();
            self.board.set_registers(registers.with_tile((registers.tile() + 1) % TILES)?);
        }
        Ok(())
    }
}
