//! A picture's luma as composite video in volts, with the rows that carry captions on line 21.

use featurebox_core::{Plane, Volts};
use line21_slicer::{Causal, Settings, Window};
use saa5252::geometry::Framing;
use saa5252::raster::{Raster, line_start};
use saa5252::{Inputs, Registers};

use crate::rigs::BLACK;

/// Enough for captures that keep the whole vertical interval.
const SEARCHED: usize = 45;
const DATA_LINES: [usize; 2] = [21, 284];
const PICTURE_LINES: [std::ops::RangeInclusive<usize>; 2] = [22..=262, 285..=525];
/// The clocks of a line between its back porch and its front porch.
const ACTIVE: std::ops::Range<usize> = 112..746;
/// One code of luma, for 0.714 V from black to white.
const STEP: Volts = Volts::lit("0.00326");

pub(super) struct Composite {
    framing: Framing,
    /// The pins in each clock of a frame, from line 1.
    frame: Vec<Inputs>,
    /// The rows that were last found to carry data. The upper one is field 1.
    data_rows: Vec<usize>,
    wants_data: bool,
}

impl Composite {
    pub(super) fn new(framing: Framing, registers: Registers) -> Self {
        let frame = Raster::default().frame(registers, [None; 2]).collect();
        Self { framing, frame, data_rows: Vec::new(), wants_data: !registers.acq_off() }
    }

    pub(super) fn frame(&self) -> &[Inputs] {
        &self.frame
    }

    /// Makes the signal for the next picture, with or without its caption data.
    pub(super) fn load(&mut self, luma: Plane<'_, u8>, with_data: bool) {
        self.find_data(luma);
        let clocks = Vec::from_iter((0..luma.width()).map(|x| self.framing.clock(x)));
        let columns = ACTIVE.map(|clock| {
            let column = clocks.partition_point(|&sent| sent < clock);
            (clock >= clocks[0] && column < luma.width()).then_some(column)
        });
        let columns: Vec<_> = columns.collect();
        let picture = (0..luma.height()).map(|row| (self.framing.raster_line(row), row));
        let picture = picture.filter(|(line, _)| PICTURE_LINES.iter().any(|it| it.contains(line)));
        let data = DATA_LINES.into_iter().zip(self.data_rows.iter().copied());
        for (line, row) in picture.chain(data.filter(|_| with_data)) {
            let is_moved = self.data_rows.contains(&row) && !DATA_LINES.contains(&line);
            let active = &mut self.frame[line_start(line)..][ACTIVE];
            for (inputs, column) in active.iter_mut().zip(&columns) {
                let code = column.filter(|_| !is_moved).map_or(BLACK.y, |x| luma.row(row)[x]);
                inputs.cvbs = STEP * (i32::from(code) - i32::from(BLACK.y));
            }
        }
    }

    /// Captures differ in where they keep line 21. A row that drops out for a while keeps its field.
    fn find_data(&mut self, luma: Plane<'_, u8>) {
        let rate = self.framing.sample_rate_hertz();
        let Ok(settings) = Settings::default().with_sample_rate_hertz(rate) else { return };
        let has_data = |&row: &usize| {
            let reading = Causal::new().read(&settings, Window::Narrow, 21, luma.row(row));
            matches!(reading, Ok(Some(_)))
        };
        let rows = (0..SEARCHED.min(luma.height())).filter(has_data);
        let rows: Vec<_> = rows.take(DATA_LINES.len()).collect();
        if rows.len() >= self.data_rows.len() {
            self.data_rows = rows;
        }
    }

    pub(super) fn notice(&self) -> Option<String> {
        let is_missed = self.wants_data && self.data_rows.is_empty();
        is_missed.then(|| format!("the top {SEARCHED} rows have no line 21 data"))
    }
}
