//! The watchdog timer.

use featurebox_core::saved_state;

/// 0.75 ms at 32 MHz.
const CLOCKS_PER_COUNT: u16 = 24_000;

/// An 8-bit counter that resets the chip when it overflows. It counts every 0.75 ms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Watchdog {
    running: bool,
    count: u8,
    clocks: u16,
}

saved_state! {
    impl[] Watchdog, "the SAA4977H's watchdog", version 1:
    { running, count, clocks }
}

impl Watchdog {
    /// Starts it. Only a reset stops it again.
    pub fn start(&mut self) {
        self.running = true;
    }

    /// Whether it has been started.
    pub const fn is_running(&self) -> bool {
        self.running
    }

    /// Loads the counter, which puts the reset `256 - count` steps away.
    pub fn reload(&mut self, count: u8) {
        (self.count, self.clocks) = (count, 0);
    }

    /// The counter.
    pub const fn count(&self) -> u8 {
        self.count
    }

    /// Takes up to `most` LLD clocks, short of the next count, and returns how many.
    pub(crate) fn idle(&mut self, most: usize) -> usize {
        if !self.running {
            return most;
        }
        let clocks = most.min((CLOCKS_PER_COUNT - 1).saturating_sub(self.clocks).into());
        self.clocks += clocks as u16;
        clocks
    }

    /// Takes an LLD clock, and tells whether the counter overflowed.
    #[inline]
    pub(crate) fn step(&mut self) -> bool {
        self.clocks += u16::from(self.running);
        if self.clocks < CLOCKS_PER_COUNT {
            return false;
        }
        self.reload(self.count.wrapping_add(1));
        self.count == 0
    }
}
