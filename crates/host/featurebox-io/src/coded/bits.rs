//! The bits of a header, from the highest of each byte. Reading past the end gives `None`.

pub(super) struct Bits<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Bits<'a> {
    pub(super) const fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0 }
    }

    pub(super) fn flag(&mut self) -> Option<bool> {
        let bit = self.bytes.get(self.at / 8)? >> (7 - self.at % 8) & 1;
        self.at += 1;
        Some(bit == 1)
    }

    /// The last 32 of the next `count` bits.
    pub(super) fn take(&mut self, count: u32) -> Option<u32> {
        (0..count).try_fold(0, |value, _| Some(value << 1 | u32::from(self.flag()?)))
    }

    /// `count` bits if a flag before them is set.
    pub(super) fn optional(&mut self, count: u32) -> Option<u32> {
        if self.flag()? { self.take(count) } else { Some(0) }
    }

    /// An unsigned Exp-Golomb number. A signed one has the same length.
    pub(super) fn golomb(&mut self) -> Option<u32> {
        let mut zeros = 0;
        while !self.flag()? {
            zeros += 1;
        }
        1_u32.checked_shl(zeros)?.checked_add(self.take(zeros)?).map(|value| value - 1)
    }

    pub(super) fn skip_golombs(&mut self, count: u32) -> Option<()> {
        (0..count).try_for_each(|_| self.golomb().map(drop))
    }

    /// The width of a counter, which is stored less 4.
    pub(super) fn counter_bits(&mut self) -> Option<u32> {
        self.golomb().filter(|&bits| bits <= 12).map(|bits| bits + 4)
    }
}
