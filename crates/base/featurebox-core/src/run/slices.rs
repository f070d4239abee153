//! Two jobs on a stretch of clocks, for which the plain loops are slow.

use core::ops::Range;

/// Each level of a signal, with the clocks for which it lasts.
#[inline]
pub fn levels(signal: &[bool]) -> impl Iterator<Item = (bool, Range<usize>)> {
    /// So many clocks are compared without a branch, which makes vector code.
    const BLOCK: usize = 32;
    let mut end = 0;
    core::iter::from_fn(move || {
        let (start, &level) = (end, signal.get(end)?);
        let is_same =
            |block: &&[bool; BLOCK]| block.iter().fold(true, |all, &it| all & (it == level));
        end += BLOCK * signal[end..].as_chunks().0.iter().take_while(is_same).count();
        end += signal[end..].iter().take_while(|&&it| it == level).count();
        Some((level, start..end))
    })
}

/// Fills `clocks` with `pins` by copies that double. `fill` would write each pin by itself.
#[inline]
pub fn hold<Pins: Copy>(clocks: &mut [Pins], pins: Pins) {
    let Some(first) = clocks.first_mut() else { return };
    *first = pins;
    let mut done = 1;
    while done < clocks.len() {
        let more = done.min(clocks.len() - done);
        clocks.copy_within(..more, done);
        done += more;
    }
}
