//! The NUT stream in which ffmpeg sends us packets with their time stamps.

use crate::{Error, Input, Result, limits};

const SIGNATURE: &[u8] = b"nut/multimedia container\0";
/// The first byte of every start code, and so of no frame.
const START: u8 = b'N';
const MAIN_HEADER: u64 = 0x4E4D_7A56_1F5F_04AD;
const STREAM_HEADER: u64 = 0x4E53_1140_5BF2_F9DB;
const SYNCPOINT: u64 = 0x4E4B_E4AD_EECA_4569;

const KEY: u64 = 1;
const CODED_PTS: u64 = 8;
const STREAM_ID: u64 = 16;
const SIZE_MSB: u64 = 32;
const CHECKSUM: u64 = 64;
const RESERVED: u64 = 128;
const HEADER_INDEX: u64 = 1024;
const MATCH_TIME: u64 = 2048;
const CODED_FLAGS: u64 = 4096;

/// Past this size, a header has a checksum of its own and a frame has no elided bytes.
const SMALL: u64 = 4096;
const MOST_STREAMS: u64 = 16;

/// One packet, whose bytes are then to be read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Packet {
    pub(crate) stream: usize,
    /// In seconds.
    pub(crate) time: Option<f64>,
    pub(crate) is_key: bool,
    pub(crate) size: usize,
}

/// What a frame's first byte stands for.
#[derive(Clone, Copy, Debug, Default)]
struct Code {
    flags: u64,
    stream: u64,
    pts_step: i64,
    size_lsb: u64,
    size_unit: u64,
    reserved: u64,
    header: u64,
}

#[derive(Clone, Debug, Default)]
struct Stream {
    time_base: (u32, u32),
    pts_bits: u32,
    last_pts: i64,
    extradata: Vec<u8>,
}

#[derive(Debug)]
pub(crate) struct Nut {
    pub(crate) input: Input,
    codes: Vec<Code>,
    time_bases: Vec<(u32, u32)>,
    /// The first bytes that small frames may leave out.
    elisions: Vec<Vec<u8>>,
    streams: Vec<Stream>,
    /// What is left of the latest packet: its elided bytes, and then those in the input.
    unread: (Vec<u8>, u64),
}

impl Nut {
    pub(crate) fn new(input: Input) -> Self {
        let (codes, time_bases, elisions, streams, unread) = Default::default();
        Self { input, codes, time_bases, elisions, streams, unread }
    }

    /// The codec's header that came with a stream.
    pub(crate) fn extradata(&self, stream: usize) -> &[u8] {
        self.streams.get(stream).map_or(&[], |stream| &stream.extradata)
    }

    /// Moves to the next packet. `None` means the end.
    pub(crate) fn next(&mut self) -> Result<Option<Packet>> {
        self.input.skip(std::mem::take(&mut self.unread).1)?;
        if self.input.position() == 0 && self.input.peek(SIGNATURE.len())? == SIGNATURE {
            self.input.skip(SIGNATURE.len() as u64)?;
        }
        loop {
            match *self.input.peek(1)? {
                [START] => self.header()?,
                [_] => return self.frame().map(Some),
                _ => return Ok(None),
            }
        }
    }

    /// Fills `bytes` from the latest packet as far as it lasts, and returns how far that was.
    pub(crate) fn fill(&mut self, bytes: &mut [u8]) -> Result<usize> {
        let (elided, left) = &mut self.unread;
        let (head, rest) = bytes.split_at_mut(elided.len().min(bytes.len()));
        head.copy_from_slice(elided.drain(..head.len()).as_slice());
        let wanted = (*left).min(rest.len() as u64) as usize;
        let got = self.input.fill(&mut rest[..wanted])?;
        *left -= got as u64;
        Ok(head.len() + got)
    }

    fn header(&mut self) -> Result<()> {
        let (mut code, name) = ([0; 8], self.input.name().to_owned());
        self.input.fill(&mut code)?;
        let size = self.number()?;
        if size > limits::PACKET as u64 {
            return Err(malformed(&name));
        }
        self.input.skip(if size > SMALL { 4 } else { 0 })?;
        let mut body = vec![0; size as usize];
        let got = self.input.fill(&mut body)?;
        let fields = &mut Fields(&body[..got.saturating_sub(4)]);
        match u64::from_be_bytes(code) {
            MAIN_HEADER => self.main_header(fields),
            STREAM_HEADER => self.stream_header(fields),
            SYNCPOINT => self.syncpoint(fields),
            _ => Some(()),
        }
        .ok_or_else(|| malformed(&name))
    }

    fn main_header(&mut self, fields: &mut Fields<'_>) -> Option<()> {
        if fields.number()? > 3 {
            fields.number()?;
        }
        let (count, _longest_distance) = (fields.number()?, fields.number()?);
        self.streams.resize(count.min(MOST_STREAMS) as usize, Stream::default());
        self.time_bases.clear();
        for _ in 0..fields.number()?.min(MOST_STREAMS) {
            let mut term = || u32::try_from(fields.number()?).ok().filter(|&term| term > 0);
            self.time_bases.push((term()?, term()?));
        }
        self.codes = frame_codes(fields)?;
        self.elisions = vec![Vec::new()];
        for _ in 0..fields.number().unwrap_or(0).min(128) {
            self.elisions.push(fields.bytes()?.to_vec());
        }
        Some(())
    }

    fn stream_header(&mut self, fields: &mut Fields<'_>) -> Option<()> {
        let (index, _class, _tag) = (fields.number()?, fields.number()?, fields.bytes()?);
        let stream = self.streams.get_mut(usize::try_from(index).ok()?)?;
        stream.time_base = *self.time_bases.get(usize::try_from(fields.number()?).ok()?)?;
        stream.pts_bits = u32::try_from(fields.number()?).ok().filter(|&bits| bits < 32)?;
        let (_pts_distance, _delay, _flags) =
            (fields.number()?, fields.number()?, fields.number()?);
        stream.extradata = fields.bytes()?.to_vec();
        Some(())
    }

    fn syncpoint(&mut self, fields: &mut Fields<'_>) -> Option<()> {
        let (coded, count) = (fields.number()?, self.time_bases.len() as u64);
        let (num, den) = self.time_bases[coded.checked_rem(count)? as usize];
        for Stream { time_base, last_pts, .. } in &mut self.streams {
            let ticks = u128::from(coded / count) * u128::from(num) * u128::from(time_base.1);
            *last_pts = ticks.checked_div(u128::from(den) * u128::from(time_base.0))? as i64;
        }
        Some(())
    }

    fn frame(&mut self) -> Result<Packet> {
        /// Far more than the numbers before a frame's bytes can take.
        const LONGEST_HEAD: usize = 128;
        // One byte at a time, so that a small last packet is not waited on.
        for length in 1..=LONGEST_HEAD {
            let head = self.input.peek(length)?;
            if let Some(frame) = frame_head(head, &self.codes, &mut self.streams, &self.elisions) {
                self.input.skip(length as u64)?;
                self.unread = (frame.1.to_vec(), (frame.0.size - frame.1.len()) as u64);
                return Ok(frame.0);
            }
        }
        Err(malformed(self.input.name()))
    }

    fn number(&mut self) -> Result<u64> {
        for length in 1..=10 {
            if let Some(number) = Fields(self.input.peek(length)?).number() {
                return self.input.skip(length as u64).map(|_| number);
            }
        }
        Err(malformed(self.input.name()))
    }
}

/// The table of what each first byte of a frame stands for, which is stored as runs.
fn frame_codes(fields: &mut Fields<'_>) -> Option<Vec<Code>> {
    let (mut codes, mut run) = (Vec::new(), Code { size_unit: 1, ..Code::default() });
    while codes.len() < 256 {
        (run.flags, run.size_lsb, run.reserved) = (fields.number()?, 0, 0);
        let mut count = None;
        for field in 0..fields.number()? {
            match (field, fields.number()?) {
                (0, step) => run.pts_step = signed(step),
                (1, unit) => run.size_unit = unit,
                (2, stream) => run.stream = stream,
                (3, size) => run.size_lsb = size,
                (4, reserved) => run.reserved = reserved,
                (5, length) => count = Some(length),
                (7, header) => run.header = header,
                _ => {}
            }
        }
        for step in 0..count.unwrap_or(run.size_unit.saturating_sub(run.size_lsb)).min(256) {
            if codes.len() == usize::from(START) {
                codes.push(Code::default());
            }
            codes.push(Code { size_lsb: run.size_lsb.checked_add(step)?, ..run });
        }
    }
    Some(codes)
}

/// A frame and its elided bytes, if `head` holds all the numbers that come before its data.
fn frame_head<'a>(
    head: &[u8],
    codes: &[Code],
    streams: &mut [Stream],
    elisions: &'a [Vec<u8>],
) -> Option<(Packet, &'a [u8])> {
    let (&first, rest) = head.split_first()?;
    let (code, mut fields) = (codes.get(usize::from(first))?, Fields(rest));
    let flags = code.flags ^ if code.flags & CODED_FLAGS != 0 { fields.number()? } else { 0 };
    let mut field =
        |flag: u64| if flags & flag != 0 { fields.number().map(Some) } else { Some(None) };
    let index = usize::try_from(field(STREAM_ID)?.unwrap_or(code.stream)).ok()?;
    let (coded_pts, size_msb, _) = (field(CODED_PTS)?, field(SIZE_MSB)?, field(MATCH_TIME)?);
    let header = usize::try_from(field(HEADER_INDEX)?.unwrap_or(code.header)).ok()?;
    for _ in 0..field(RESERVED)?.unwrap_or(code.reserved) {
        fields.number()?;
    }
    fields.0.get(..if flags & CHECKSUM != 0 { 4 } else { 0 })?;
    let size = size_msb.unwrap_or(0).checked_mul(code.size_unit)?.checked_add(code.size_lsb)?;
    let elided = elisions.get(if size > SMALL { 0 } else { header })?;
    let size = usize::try_from(size).ok().filter(|&size| size >= elided.len())?;

    let Stream { time_base, pts_bits, last_pts, .. } = streams.get_mut(index)?;
    let span = 1_i64 << *pts_bits;
    *last_pts = match coded_pts.map(|pts| pts as i64) {
        None => last_pts.wrapping_add(code.pts_step),
        Some(whole) if whole >= span => whole - span,
        Some(low_bits) => {
            let lowest = last_pts.wrapping_sub((span - 1) / 2);
            lowest.wrapping_add(low_bits.wrapping_sub(lowest) & (span - 1))
        }
    };
    let time = Some(*last_pts as f64 * f64::from(time_base.0) / f64::from(time_base.1.max(1)));
    Some((Packet { stream: index, time, is_key: flags & KEY != 0, size }, elided))
}

/// Numbers of seven bits a byte, and strings after their lengths.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn number(&mut self) -> Option<u64> {
        let digits = self.0.split_off(..=self.0.iter().position(|byte| byte & 0x80 == 0)?)?;
        Some(digits.iter().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7F)))
    }

    fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = usize::try_from(self.number()?).ok()?;
        self.0.split_off(..length)
    }
}

/// 0, 1, -1, 2, -2 and so on.
const fn signed(number: u64) -> i64 {
    let size = number.div_ceil(2) as i64;
    if number % 2 == 1 { size } else { size.wrapping_neg() }
}

fn malformed(name: &str) -> Error {
    Error::invalid(name, "ffmpeg's output cannot be read; ffmpeg 5.1 or later is needed")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn header(code: u64, body: &[u8]) -> Vec<u8> {
        [&code.to_be_bytes()[..], &[body.len() as u8 + 4], body, &[0; 4]].concat()
    }

    /// One stream in 25ths of a second. Code 0 spells everything out; code 1 is a frame of three
    /// bytes, two ticks on, whose first two bytes are elided.
    fn stream(frames: &[u8]) -> Nut {
        let spelled = [(CODED_PTS | SIZE_MSB | KEY) as u8, 0];
        let short = [0, 8, 3, 1, 0, 3, 0, 0x82, 0, 0, 1];
        let main = [&[3, 1, 99, 1, 1, 25][..], &spelled, &short, &[1, 2, 7, 8]].concat();
        let bytes = [
            SIGNATURE,
            &header(MAIN_HEADER, &main),
            &header(STREAM_HEADER, &[0, 0, 0, 0, 4, 0, 0, 0, 1, 42]),
            &header(SYNCPOINT, &[100, 0]),
            frames,
        ];
        Nut::new(Input::from_reader("pipe", std::io::Cursor::new(bytes.concat())))
    }

    #[test]
    fn packets_have_their_times_and_bytes() {
        // Times by their low bits, by a step, and whole.
        let mut nut = stream(&[0, 2, 2, 5, 6, 1, 9, 0, 16 + 50, 1, 4]);
        let mut packets = Vec::new();
        while let Some(packet) = nut.next().unwrap() {
            let mut bytes = vec![0; packet.size];
            assert_eq!(nut.fill(&mut bytes).unwrap(), packet.size);
            packets.push((packet.time.unwrap(), packet.is_key, bytes));
        }
        assert_eq!(
            packets,
            [(3.92, true, vec![5, 6]), (4.0, false, vec![7, 8, 9]), (2.0, true, vec![4])]
        );
        assert_eq!(nut.extradata(0), [42]);
    }

    #[test]
    fn a_cut_frame_head_is_an_error() {
        assert!(stream(&[0, 0x80]).next().is_err());
    }
}
