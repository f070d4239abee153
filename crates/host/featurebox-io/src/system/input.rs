//! Bytes from a file, a pipe or standard input.

use std::fs::File;
use std::io::{self, BufRead, Read, Seek, SeekFrom};
use std::path::Path;
use std::{fmt, fs};

use super::{interrupt, os};
use crate::{Error, Result};

/// Small, so that little of a frame passes through it; larger reads go straight to the caller.
const BUFFER: usize = 8 << 10;

enum Supply {
    File { file: File, len: u64 },
    Stream(File),
    Reader(Box<dyn Read + Send>),
}

/// A buffered input whose errors name it, and which heeds [`interrupt`].
pub struct Input {
    name: String,
    supply: Supply,
    buffer: Vec<u8>,
    unread: std::ops::Range<usize>,
    position: u64,
    heeds_interrupt: bool,
}

impl Input {
    /// Opens a file, pipe or device, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let (name, file) = if path == Path::new("-") {
            ("standard input".to_owned(), os::as_file(io::stdin()))
        } else if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            let owned = path.to_owned();
            (path.display().to_string(), interrupt::wait_for(|| File::open(owned)))
        } else {
            (path.display().to_string(), File::open(path))
        };
        file.and_then(|file| Self::from_file(&name, file))
            .map_err(|cause| Error::read(&name, cause))
    }

    /// Reads from anything, under the name that messages will use.
    pub fn from_reader(name: &str, reader: impl Read + Send + 'static) -> Self {
        Self::new(name, Supply::Reader(Box::new(reader)))
    }

    pub(crate) fn from_file(name: &str, mut file: File) -> io::Result<Self> {
        match file.metadata() {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if found.is_file() && found.len() > 0 => {
                let len = found.len().saturating_sub(file.stream_position()?);
                Ok(Self::new(name, Supply::File { file, len }))
            }
            _ => {
                os::enlarge_pipe(&file);
                Ok(Self::new(name, Supply::Stream(file)))
            }
        }
    }

    fn new(name: &str, supply: Supply) -> Self {
        Self {
            name: name.into(),
            supply,
            buffer: vec![0; BUFFER],
            unread: 0..0,
            position: 0,
            heeds_interrupt: true,
        }
    }

    /// Goes on after a signal, for what an output needs in order to be finished, for as
    /// long as bytes keep coming.
    pub(crate) fn ignore_interrupt(&mut self) {
        self.heeds_interrupt = false;
    }

    /// The path, or "standard input".
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The length in bytes, if this is a regular file with something in it.
    pub fn size(&self) -> Option<u64> {
        if let Supply::File { len, .. } = self.supply { Some(len) } else { None }
    }

    /// How many bytes have been read or skipped.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The next `count` bytes, or all that are left, without consuming them.
    pub fn peek(&mut self, count: usize) -> Result<&[u8]> {
        if self.unread.len() < count {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
            self.buffer.resize(self.buffer.len().max(count), 0);
        }
        while self.unread.len() < count {
            match self.supply.read(
                &self.name,
                self.heeds_interrupt,
                &mut self.buffer[self.unread.end..],
            )? {
                0 => break,
                got => self.unread.end += got,
            }
        }
        Ok(&self.buffer[self.unread.start..][..count.min(self.unread.len())])
    }

    /// Fills `bytes` as far as the input lasts, and returns how far that was.
    pub fn fill(&mut self, bytes: &mut [u8]) -> Result<usize> {
        let mut filled = 0;
        while filled < bytes.len() {
            match self.read(&mut bytes[filled..])? {
                0 => break,
                got => filled += got,
            }
        }
        Ok(filled)
    }

    /// Passes over `count` bytes, by seeking if it can, and returns how many there were.
    pub fn skip(&mut self, count: u64) -> Result<u64> {
        let buffered = self.unread.len() as u64;
        match &mut self.supply {
            Supply::File { file, len } if count > buffered && self.position + buffered < *len => {
                let count = count.min(*len - self.position);
                let offset = SeekFrom::Current((count - buffered) as i64);
                file.seek(offset).map_err(|cause| Error::read(&self.name, cause))?;
                self.unread = 0..0;
                self.position += count;
                Ok(count)
            }
            _ => self.discard(count),
        }
    }

    fn discard(&mut self, count: u64) -> Result<u64> {
        /// A frame's worth of a pipe in a few calls.
        const LARGE_BUFFER: usize = 256 << 10;
        if count > self.unread.len() as u64 {
            self.buffer.resize(self.buffer.len().max(LARGE_BUFFER), 0);
        }
        let mut left = count;
        while left > 0 {
            match left.min(self.fill_buf()?.len() as u64) {
                0 => break,
                got => {
                    self.consume(got as usize);
                    left -= got;
                }
            }
        }
        Ok(count - left)
    }
}

impl Supply {
    fn read(&mut self, name: &str, heedful: bool, bytes: &mut [u8]) -> Result<usize> {
        let check = || if heedful { interrupt::check() } else { Ok(()) };
        loop {
            check()?;
            let result = match self {
                Self::Stream(file) => {
                    let mut patience = interrupt::Patience::default();
                    while !os::is_readable(file) {
                        check().and_then(|()| patience.check())?;
                    }
                    file.read(bytes)
                }
                Self::File { file, .. } => file.read(bytes),
                Self::Reader(reader) => reader.read(bytes),
            };
            match result {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                // Ctrl-C also ends the program that feeds a pipe, which is no end of the input.
                Ok(0) => return check().map(|()| 0),
                other => return other.map_err(|cause| Error::read(name, cause)),
            }
        }
    }
}

impl Read for Input {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() && bytes.len() >= BUFFER {
            let got = self.supply.read(&self.name, self.heeds_interrupt, bytes)?;
            self.position += got as u64;
            return Ok(got);
        }
        let got = self.fill_buf()?.read(bytes)?;
        self.consume(got);
        Ok(got)
    }
}

impl BufRead for Input {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty() {
            self.unread =
                0..self.supply.read(&self.name, self.heeds_interrupt, &mut self.buffer)?;
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    fn consume(&mut self, count: usize) {
        let count = count.min(self.unread.len());
        self.unread.start += count;
        self.position += count as u64;
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}
