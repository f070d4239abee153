//! The packets of the one-track Matroska stream in which ffmpeg sends us data with its times.

use featurebox_io::{Input, Result};

use crate::source::invalid;

const SEGMENT: u64 = 0x1853_8067;
const CLUSTER: u64 = 0x1F43_B675;
const CLUSTER_TIME: u64 = 0xE7;
const BLOCK_GROUP: u64 = 0xA0;
const BLOCK: u64 = 0xA1;
const SIMPLE_BLOCK: u64 = 0xA3;

/// The track number, the time within the cluster, and flags.
const BLOCK_HEADER: usize = 4;
const LARGEST_PACKET: u64 = 64 << 20;

pub(super) struct Matroska {
    input: Input,
    cluster_time: i64,
    element: Vec<u8>,
}

impl Matroska {
    pub(super) const fn new(input: Input) -> Self {
        Self { input, cluster_time: 0, element: Vec::new() }
    }

    /// Reads the next packet, and gives its time in milliseconds.
    pub(super) fn advance(&mut self) -> Result<Option<i64>> {
        while let Some(((id, _), (size, marker))) = self.number()?.zip(self.number()?) {
            if [SEGMENT, CLUSTER, BLOCK_GROUP].contains(&id) {
                continue;
            } else if size - marker > LARGEST_PACKET {
                let cause = format!("a packet is past the limit of {LARGEST_PACKET} bytes");
                return Err(invalid(self.input.name(), cause));
            }
            self.element.resize((size - marker) as usize, 0);
            if self.input.fill(&mut self.element)? < self.element.len() {
                break;
            }
            match (id, self.element.as_slice()) {
                (CLUSTER_TIME, bytes) => {
                    self.cluster_time =
                        bytes.iter().fold(0, |time, &byte| time << 8 | i64::from(byte));
                }
                (BLOCK | SIMPLE_BLOCK, &[_, high, low, _, ..]) => {
                    return Ok(Some(
                        self.cluster_time.saturating_add(i16::from_be_bytes([high, low]).into()),
                    ));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// The packet that [`Matroska::advance`] found.
    pub(super) fn packet(&self) -> &[u8] {
        &self.element[BLOCK_HEADER..]
    }

    /// A number whose leading zeros give its length, and the bit that ends those zeros.
    fn number(&mut self) -> Result<Option<(u64, u64)>> {
        let &[first @ 1..=u8::MAX] = self.input.peek(1)? else { return Ok(None) };
        let (mut bytes, length) = ([0; 8], first.leading_zeros() as usize + 1);
        let whole = self.input.fill(&mut bytes[8 - length..])? == length;
        Ok(whole.then(|| (u64::from_be_bytes(bytes), 1 << (7 * length))))
    }
}
