//! Finding and following the caption rows of whole frames.

use featurebox_core::saved_state;

use crate::assign::{Assigner, Found, Frame};
use crate::fit::Mark;
use crate::grid::{Bins, CAPACITY, Grid};
use crate::pool::{MIN_EVIDENCE, Pool, REACH, SPAN};
use crate::reread::reread;
use crate::{Backend, LengthError, Plane, Reading, Sample, Settings, row};

const MAX_ROWS: usize = 64;
/// Frames for which a pool is used before it is worked out again.
const POOL_LIFE: u64 = 8;

/// Storage for one row of one frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slot {
    mark: Option<Mark>,
    bins: Bins,
}

saved_state! {
    impl[] Slot, "a slicer's slot", version 1:
    { mark, bins as Array }
}

impl Slot {
    /// A slot that holds nothing.
    pub const EMPTY: Self = Self { mark: None, bins: [0; CAPACITY] };

    /// How many slots a [`Slicer`] needs for each row that it searches.
    pub const PER_ROW: usize = SPAN;
}

/// What is known about one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Row {
    /// How many of its slots hold a mark.
    marks: usize,
    pool: Option<Pool>,
    /// The step from which `pool` is out of date.
    expires: u64,
}

/// Reads both caption streams from the top rows of successive frames.
///
/// Every row of every frame is searched. Results come [`LATENCY`](Self::LATENCY) frames late,
/// because later frames help to read earlier ones; [`flush`](Self::flush) gives the last of them.
///
/// With the `serde` feature, a slicer can be saved with any storage. It loads into storage that owns
/// its slots, such as a `Vec<Slot>` or a `heapless::Vec`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slicer<S> {
    grid: Grid,
    width: usize,
    height: usize,
    settings: Settings,
    /// A ring of [`SPAN`] frames.
    slots: S,
    /// The number of each frame in the ring that has not been read yet.
    numbers: [Option<u64>; SPAN],
    steps: u64,
    rows: [Row; MAX_ROWS],
    assigner: Assigner,
}

saved_state! {
    impl[Storage: AsRef<[Slot]>] Slicer<Storage> where [Storage: Part], "a slicer", version 1:
    { width, height, settings, slots as Slots, numbers as Array, steps, rows as Array, assigner } => {
        let grid = Grid::new(&settings, width).map_err(serde::de::Error::custom)?;
        Self { grid, width, height, settings, slots, numbers, steps, rows, assigner }
    }
}

/// The caller's storage, saved as a sequence of slots.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(transparent)]
struct Slots<Storage>(Storage);

#[cfg(feature = "serde")]
impl<Storage: AsRef<[Slot]>> serde::Serialize for Slots<&Storage> {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.0.as_ref().serialize(to)
    }
}

impl<S: AsRef<[Slot]> + AsMut<[Slot]>> Slicer<S> {
    /// The most rows that can be searched.
    pub const MAX_ROWS: usize = MAX_ROWS;

    /// Push n returns the result for push n - `LATENCY`.
    pub const LATENCY: usize = REACH + Assigner::LATENCY;

    /// A slicer for planes of `width` by `height`, with [`Slot::PER_ROW`] slots for each row.
    ///
    /// A row spans 24 to 34 bit periods: the active line, or all of it. The settings are fixed,
    /// since the slots hold rows that were measured with them.
    pub fn new(
        settings: &Settings,
        width: usize,
        height: usize,
        mut slots: S,
    ) -> Result<Self, LengthError> {
        LengthError::check_within("the plane's height", height, 1..=MAX_ROWS)?;
        LengthError::check("the slots", slots.as_ref().len(), height * Slot::PER_ROW)?;
        slots.as_mut().iter_mut().for_each(|slot| slot.mark = None);
        Ok(Self {
            grid: Grid::new(settings, width)?,
            width,
            height,
            settings: *settings,
            slots,
            numbers: [None; SPAN],
            steps: 0,
            rows: [Row { marks: 0, pool: None, expires: 0 }; MAX_ROWS],
            assigner: Assigner::new(settings.field_rule()),
        })
    }

    /// The settings that it was made with.
    pub const fn settings(&self) -> Settings {
        self.settings
    }

    /// Takes the next frame. `number` is only handed back with its result.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    pub fn push<T: Sample>(
        &mut self,
        backend: Backend,
        number: u64,
        plane: Plane<'_, T>,
    ) -> Result<Option<Frame>, LengthError> {
        LengthError::check("the plane's width", plane.width(), self.width)?;
        LengthError::check("the plane's height", plane.height(), self.height)?;
        let grid = self.grid;
        Ok(self.step(Some(number), |y, bins| row::mark(backend, &grid, plane.row(y), bins)))
    }

    /// The next of the results that are still held, once there are no more frames.
    pub fn flush(&mut self) -> Option<Frame> {
        while self.numbers.iter().any(Option::is_some) {
            if let Some(frame) = self.step(None, |_, _| None) {
                return Some(frame);
            }
        }
        self.assigner.pop()
    }

    /// Puts a frame in place of the oldest, and reads the one in the middle of the ring.
    fn step(
        &mut self,
        number: Option<u64>,
        mut measure: impl FnMut(usize, &mut Bins) -> Option<Mark>,
    ) -> Option<Frame> {
        self.steps += 1;
        let newest = self.place(REACH as isize);
        self.numbers[newest] = number;
        let slots = &mut self.slots.as_mut()[newest * self.height..][..self.height];
        for (y, (slot, row)) in slots.iter_mut().zip(&mut self.rows).enumerate() {
            row.marks -= usize::from(slot.mark.is_some());
            slot.mark = measure(y, &mut slot.bins);
            row.marks += usize::from(slot.mark.is_some());
        }

        let number = self.numbers[self.place(0)].take()?;
        let mut readings = [None; MAX_ROWS];
        for (y, reading) in readings[..self.height].iter_mut().enumerate() {
            *reading = self.read(y);
        }
        self.follow_hops(&mut readings[..self.height]);
        let found = (0..).zip(&readings[..self.height]);
        let found = found.filter_map(|(row, &reading)| Some(Found { row, reading: reading? }));
        self.assigner.push(number, found)
    }

    /// Where in the ring a frame lies, by its distance from the one being read.
    fn place(&self, frames: isize) -> usize {
        ((self.steps % SPAN as u64) as usize + SPAN).wrapping_add_signed(frames) % SPAN
    }

    fn slot(&self, frames: isize, y: usize) -> &Slot {
        &self.slots.as_ref()[self.place(frames) * self.height + y]
    }

    fn read(&mut self, y: usize) -> Option<Reading> {
        if self.rows[y].marks == 0 {
            return None;
        }
        row::if_sure(self.slot(0, y).mark)
            .or_else(|| self.pool(y).and_then(|pool| self.reread(y, &pool)))
    }

    fn pool(&mut self, y: usize) -> Option<Pool> {
        if self.rows[y].marks < MIN_EVIDENCE {
            return None;
        }
        if self.rows[y].expires <= self.steps {
            let slots = self.slots.as_ref()[y..].iter().step_by(self.height);
            self.rows[y].pool = Pool::of(slots.map(|slot| &slot.mark));
            self.rows[y].expires = self.steps + POOL_LIFE;
        }
        self.rows[y].pool
    }

    fn reread(&self, y: usize, pool: &Pool) -> Option<Reading> {
        let near = |frames| self.slot(frames, y).mark;
        reread(&self.grid, &self.slot(0, y).bins, pool, near, self.settings.repair())
    }

    /// When a picture jumps for a few frames, the new row has no pool of its own. It borrows
    /// that of a row which has fallen silent.
    fn follow_hops(&mut self, readings: &mut [Option<Reading>]) {
        for silent in 0..self.height {
            let Some(pool) = readings[silent].is_none().then(|| self.pool(silent)).flatten() else {
                continue;
            };
            for (y, reading) in readings.iter_mut().enumerate() {
                let likely = self.slot(0, y).mark.is_some_and(|mark| pool.admits(&mark));
                if likely && reading.is_none() && y != silent && self.is_visitor(y) {
                    *reading = self.reread(y, &pool);
                }
            }
        }
    }

    /// Whether a row's marks are too few to have been judged by a pool of their own.
    fn is_visitor(&self, y: usize) -> bool {
        self.rows[y].marks < 3 * MIN_EVIDENCE
    }
}
