//! Line 21 in the top rows of the pictures, read as the chip reads it: without looking ahead.

use line21_slicer::{Causal, Field, Settings, Window};
use saa5252::geometry::Framing;

use crate::{CaptionSource, Frame, Outbox, Plan, Result, with_sample};

/// Enough for captures that keep the whole vertical interval.
const SEARCHED: usize = 45;

/// Frames for which a row keeps its field without data, so that a dropout cannot swap the fields.
const MEMORY: u8 = 30;

/// Above this, frames are fields or repeats.
const HIGHEST_RATE: f64 = 31.0;

pub(super) struct TopRows {
    settings: Settings,
    field: Field,
    /// Each follows as many rows as the wide window has lines.
    slicers: Vec<Causal>,
    /// For each row, the frames for which it still counts as a data row.
    life: [u8; SEARCHED],
    had_data: bool,
}

impl TopRows {
    pub(super) fn new(plan: &Plan<'_>, field: Field) -> Result<Self> {
        let format = plan.format();
        if format.rate.to_f64() > HIGHEST_RATE {
            return Err(plan.refuse(
                "line 21 cannot be read at field rate: put this stage first, or give captions=FILE",
            ));
        }
        let framing = Framing::new(format.width, format.height);
        let settings = Settings::default().with_standard(framing.standard()).with_repair(false);
        let settings = settings.with_sample_rate_hertz(framing.sample_rate_hertz());
        let narrow = |_| plan.refuse(format!("{} columns cannot hold line 21", format.width));
        let slicers = vec![Causal::new(); SEARCHED.div_ceil(Window::Wide.lines().len())];
        Ok(Self {
            settings: settings.map_err(narrow)?,
            field,
            slicers,
            life: [0; SEARCHED],
            had_data: false,
        })
    }

    /// The upper of two rows is field 1. A lone row can be field 2 only if its number is even.
    fn chosen_row(&self) -> Option<usize> {
        let mut rows = (0..SEARCHED).filter(|&row| self.life[row] > 0);
        let upper = rows.next()?;
        match self.field {
            Field::One => Some(upper),
            Field::Two => rows.next().or(upper.is_multiple_of(2).then_some(upper)),
        }
    }
}

impl CaptionSource for TopRows {
    fn read(
        &mut self,
        frame: &Frame,
        _: &mut Outbox,
        take: &mut dyn FnMut(Option<[u8; 2]>),
    ) -> Result<()> {
        let mut pairs = [None; SEARCHED];
        let places =
            (0..self.slicers.len()).flat_map(|at| Window::Wide.lines().map(move |line| (at, line)));
        for (row, (at, line)) in (0..SEARCHED.min(frame.format().height)).zip(places) {
            let reading = with_sample!(frame.format(), T => {
                self.slicers[at].read(&self.settings, Window::Wide, line, frame.plane::<T>(0).row(row))?
            });
            pairs[row] = reading.map(|reading| reading.bytes);
            self.life[row] =
                if reading.is_some() { MEMORY } else { self.life[row].saturating_sub(1) };
        }
        let pair = self.chosen_row().and_then(|row| pairs[row]);
        self.had_data |= pair.is_some();
        take(pair);
        Ok(())
    }

    fn why_nothing_shown(&self) -> Option<String> {
        (!self.had_data).then(|| {
            format!(
                "the top {SEARCHED} rows have no line 21 data for field {}; if the captions travel \
                 as data, as in DV and MPEG, name the input as captions=FILE",
                self.field.number()
            )
        })
    }
}
