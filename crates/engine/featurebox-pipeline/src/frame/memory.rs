//! Lack of memory for a frame as an error, where Rust would end the process.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// What must be left after a plane has been allocated, for the small allocations that cannot fail.
const HEADROOM: usize = 8 << 20;

thread_local! {
    static IS_CAUGHT: Cell<bool> = const { Cell::new(false) };
}

/// The system had no memory for a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("out of memory: there is no room for another {bytes} bytes of picture")]
#[non_exhaustive]
pub struct OutOfMemory {
    /// The size of the plane that did not fit.
    pub bytes: usize,
}

/// Runs `work`, and abandons it if there is no memory for a [`Frame`](super::Frame) that it makes
/// or copies on this thread. A pipeline runs its stages in this way.
///
/// It unwinds to do so, so whatever `work` was changing should not be used again.
pub fn catch_out_of_memory<T>(work: impl FnOnce() -> T) -> Result<T, OutOfMemory> {
    let was_caught = IS_CAUGHT.replace(true);
    let result = catch_unwind(AssertUnwindSafe(work));
    IS_CAUGHT.set(was_caught);
    result.map_err(|payload| *payload.downcast().unwrap_or_else(|other| resume_unwind(other)))
}

/// `words` zeros. If they do not fit, it calls `make_room` and tries again.
pub(super) fn zeros(words: usize, make_room: impl FnOnce()) -> Vec<u16> {
    if words == 0 || !IS_CAUGHT.get() {
        return vec![0; words];
    }
    let attempt = || {
        let zeros = bytemuck::allocation::try_zeroed_vec(words).ok()?;
        let mut rest = Vec::<u8>::new();
        rest.try_reserve_exact(HEADROOM.min(16 * words)).ok()?;
        std::hint::black_box(rest);
        Some(zeros)
    };
    let again = || {
        make_room();
        attempt()
    };
    let lack = OutOfMemory { bytes: words.saturating_mul(2) };
    attempt().or_else(again).unwrap_or_else(|| resume_unwind(Box::new(lack)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plane_that_no_system_can_hold_is_an_error() {
        let words = isize::MAX as usize / 4;
        let made = catch_out_of_memory(|| zeros(words, || ()).len());
        assert_eq!(made, Err(OutOfMemory { bytes: 2 * words }));
        assert_eq!(catch_out_of_memory(|| zeros(3, || ())), Ok(vec![0; 3]));
    }
}
