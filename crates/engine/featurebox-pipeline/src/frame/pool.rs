//! Memory for planes, which is reused because fresh memory costs a page fault for every 4 KiB.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::memory;

/// The first sample lies on a cache line, which is also the widest vector.
const ALIGNMENT: usize = 64;
/// The most memory that is kept for reuse: four frames of 4K at 4:4:4 and 10 bits, and a bit more.
const MAX_BYTES: usize = 256 << 20;
/// The most buffers that are kept, which keeps the search short.
const MAX_BUFFERS: usize = 96;

static POOL: Mutex<Pool> = Mutex::new(Pool::new(MAX_BYTES));

/// Unused buffers, with the most recently used last.
struct Pool {
    spare: Vec<Vec<u16>>,
    bytes: usize,
    max_bytes: usize,
}

impl Pool {
    const fn new(max_bytes: usize) -> Self {
        Self { spare: Vec::new(), bytes: 0, max_bytes }
    }

    fn shared() -> MutexGuard<'static, Self> {
        POOL.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The buffer of this length that was used last, which is the likeliest to be in the cache.
    fn take(&mut self, words: usize) -> Option<Vec<u16>> {
        let index = self.spare.iter().rposition(|storage| storage.len() == words)?;
        Some(self.remove(index))
    }

    /// Keeps `storage` if it fits at all, and frees the oldest buffers to make room for it.
    fn keep(&mut self, storage: Vec<u16>) {
        let bytes = size_of_val(&storage[..]);
        if bytes > self.max_bytes {
            return;
        }
        while self.spare.len() == MAX_BUFFERS || self.bytes + bytes > self.max_bytes {
            self.remove(0);
        }
        self.bytes += bytes;
        self.spare.push(storage);
    }

    fn remove(&mut self, index: usize) -> Vec<u16> {
        let storage = self.spare.remove(index);
        self.bytes -= size_of_val(&storage[..]);
        storage
    }
}

/// Bytes that go back to the pool when they are dropped.
pub(super) struct Buffer {
    storage: Vec<u16>,
    len: usize,
}

impl Buffer {
    pub(super) fn zeroed(len: usize) -> Self {
        let Some(mut buffer) = Self::reused(len) else { return Self::fresh(len) };
        buffer.bytes_mut().fill(0);
        buffer
    }

    /// `len` bytes that may hold what their last user left.
    pub(super) fn uncleared(len: usize) -> Self {
        Self::reused(len).unwrap_or_else(|| Self::fresh(len))
    }

    fn reused(len: usize) -> Option<Self> {
        Some(Self { storage: Pool::shared().take(words_for(len))?, len })
    }

    fn fresh(len: usize) -> Self {
        let make_room = || *Pool::shared() = Pool::new(MAX_BYTES);
        Self { storage: memory::zeros(words_for(len), make_room), len }
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.storage)[self.start()..][..self.len]
    }

    #[inline]
    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        let start = self.start();
        &mut bytemuck::cast_slice_mut(&mut self.storage)[start..][..self.len]
    }

    #[inline]
    fn start(&self) -> usize {
        if self.len == 0 { 0 } else { self.storage.as_ptr().addr().wrapping_neg() % ALIGNMENT }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.len > 0 {
            Pool::shared().keep(std::mem::take(&mut self.storage));
        }
    }
}

/// Storage for the blocks that take theirs as 16-bit words.
pub(crate) struct Words(Buffer);

impl Words {
    /// `len` words that may hold what their last user left.
    pub(crate) fn uncleared(len: usize) -> Self {
        Self(Buffer::uncleared(len.saturating_mul(2)))
    }
}

impl AsRef<[i16]> for Words {
    fn as_ref(&self) -> &[i16] {
        bytemuck::cast_slice(self.0.bytes())
    }
}

impl AsMut<[i16]> for Words {
    fn as_mut(&mut self) -> &mut [i16] {
        bytemuck::cast_slice_mut(self.0.bytes_mut())
    }
}

/// The storage that holds `len` bytes after any padding for alignment.
const fn words_for(len: usize) -> usize {
    if len == 0 { 0 } else { (len + ALIGNMENT).div_ceil(2) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_oldest_buffers_are_freed_to_stay_within_the_byte_limit() {
        let mut pool = Pool::new(1000);
        for words in [100, 150, 200, 250, 501] {
            pool.keep(vec![0; words]);
        }
        assert_eq!(pool.spare.iter().map(Vec::len).collect::<Vec<_>>(), [200, 250]);
        assert!(pool.take(100).is_none() && pool.take(200).is_some());
        assert_eq!(pool.bytes, 500);
    }
}
