//! The chip's DAC codes, keyed into a computer's picture.

use std::sync::Arc;

use featurebox_models::settings::VideoWindow;
use saf7167ahw::graphics::Card;
use saf7167ahw::{Registers, Saf7167ahw};

use crate::{Format, Frame, GraphicsSource, Layout, Outbox, Plan, Result, Step};

/// Adds the mixers to a plan whose frames are DAC codes.
pub(super) fn plan(
    plan: &mut Plan<'_>,
    name: &str,
    window: VideoWindow,
    registers: Registers,
) -> Result<()> {
    let (source, video) = (plan.open_graphics(name)?, plan.format());
    let Format { width, height, layout: Layout::Rgb, depth: 8, aspect, .. } = source.format()
    else {
        return Err(plan.refuse(format!("{name} is {}, not RGB", source.format())));
    };
    let corner = window.place((video.width, video.height), (width, height));
    let corner = corner.map_err(|cause| plan.refuse(cause))?;
    let (output, card) =
        (Format { width, height, aspect, ..video }, Arc::new(Card::new(registers)));
    plan.step(output, Mixer { source, card, corner, output, has_keyed: None });
    Ok(())
}

struct Mixer {
    source: Box<dyn GraphicsSource>,
    card: Arc<Card>,
    corner: (usize, usize),
    output: Format,
    /// Whether the key has chosen the video anywhere, once a frame has come.
    has_keyed: Option<bool>,
}

impl Step for Mixer {
    fn push(&mut self, video: Frame, out: &mut Outbox) -> Result<()> {
        let (graphics, card) = (self.source.read()?, self.card.clone());
        let (corner, output) = (self.corner, self.output);
        if self.has_keyed == Some(true) {
            out.job(move || Ok(mix(&card, &video, &graphics, corner, output)?.0));
        } else {
            // A job could not tell of its key before the end.
            let (made, has_keyed) = mix(&card, &video, &graphics, corner, output)?;
            self.has_keyed = Some(has_keyed);
            out.frame(made);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        if self.has_keyed == Some(false) {
            out.notice(format!("saf7167ahw: {}", VideoWindow::never_keyed(&self.card)));
        }
        Ok(())
    }
}

/// The screen, and whether the key chose the DACs anywhere on it.
fn mix(
    card: &Card,
    video: &Frame,
    graphics: &Frame,
    (left, top): (usize, usize),
    output: Format,
) -> Result<(Frame, bool)> {
    let (mut made, mut keyed) = (Frame::uncleared(output), 0);
    let (video, blanking) = (video.plane::<u8>(0), Saf7167ahw::new().outputs().g);
    for (y, line) in made.plane_mut::<u8>(0).rows_mut().enumerate() {
        line.fill(blanking);
        if let Some(row) = y.checked_sub(top).filter(|&row| row < video.height()) {
            line[3 * left..][..video.width()].copy_from_slice(video.row(row));
        }
        keyed += card.mix(graphics.plane(0).row(y).as_chunks().0, line.as_chunks_mut().0)?;
    }
    Ok((made, keyed > 0))
}
