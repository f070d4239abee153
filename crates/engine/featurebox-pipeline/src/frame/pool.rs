//! Storage for planes, used again and again: fresh memory costs a page fault for every 4 KiB.

use std::sync::{Mutex, PoisonError};

/// The first sample lies on a cache line, which is also the widest vector.
const ALIGNMENT: usize = 64;
/// Buffers kept for later. Of any more, the longest unused goes.
const SPARE_LIMIT: usize = 96;

static SPARE: Mutex<Vec<Vec<u16>>> = Mutex::new(Vec::new());

/// Bytes that go back to the pool when they are dropped.
pub(crate) struct Buffer {
    storage: Vec<u16>,
    len: usize,
}

impl Buffer {
    /// `len` bytes of whatever their last user left.
    pub(crate) fn new(len: usize) -> Self {
        if len == 0 {
            return Self { storage: Vec::new(), len };
        }
        let words = (len + ALIGNMENT).div_ceil(2);
        let mut spare = SPARE.lock().unwrap_or_else(PoisonError::into_inner);
        // The one used last is the likeliest to be in the cache.
        let found = spare.iter().rposition(|storage| storage.len() == words);
        Self { storage: found.map_or_else(|| vec![0; words], |index| spare.remove(index)), len }
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.storage)[self.start()..][..self.len]
    }

    #[inline]
    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        let start = self.start();
        &mut bytemuck::cast_slice_mut(&mut self.storage)[start..][..self.len]
    }

    #[inline]
    fn start(&self) -> usize {
        if self.len == 0 { 0 } else { self.storage.as_ptr().addr().wrapping_neg() % ALIGNMENT }
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.len);
        copy.bytes_mut().copy_from_slice(self.bytes());
        copy
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.len > 0 {
            let mut spare = SPARE.lock().unwrap_or_else(PoisonError::into_inner);
            if spare.len() == SPARE_LIMIT {
                spare.remove(0);
            }
            spare.push(std::mem::take(&mut self.storage));
        }
    }
}
