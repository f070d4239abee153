//! The entries of a zip file, expanded one after another within the [`limits`].

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Take};

use featurebox_io::{Input, Result};
use flate2::{Crc, Decompress, FlushDecompress};
use tempfile::SpooledTempFile;
use zip::{CompressionMethod, ZipArchive};

use crate::fault::{invalid, quoted};
use crate::limits;

pub(super) const SIGNATURE: &[u8] = b"PK";
/// A zip is read from its end, so it is copied first: to memory, up to this size.
const IN_MEMORY: usize = 8 << 20;

/// The zip crate finds the entries. Its own reader borrows the archive, so could not be kept.
pub(super) struct Archive {
    /// It ends with the entry being read, so no entry can run on into another.
    file: Take<BufReader<SpooledTempFile>>,
    pub(super) entries: BTreeMap<String, Entry>,
    /// What is left of the entry being read.
    open: Option<Entry>,
    inflater: Decompress,
    crc: Crc,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) size: u64,
    start: u64,
    packed: u64,
    deflated: bool,
    crc: u32,
}

impl Archive {
    pub(super) fn open(mut input: Input) -> Result<Self> {
        let mut copy = SpooledTempFile::new(IN_MEMORY);
        let length = io::copy(&mut input, &mut copy)?;
        let entries = directory(&mut copy, length).map_err(|cause| invalid(input.name(), cause))?;
        let (inflater, crc) = (Decompress::new(false), Crc::new());
        Ok(Self { file: BufReader::new(copy).take(0), entries, open: None, inflater, crc })
    }

    /// Starts to read `entry`.
    pub(super) fn select(&mut self, entry: Entry) -> io::Result<()> {
        self.file.get_mut().seek(SeekFrom::Start(entry.start))?;
        self.file.set_limit(entry.packed);
        self.inflater.reset(false);
        self.crc.reset();
        self.open = Some(entry);
        Ok(())
    }

    fn inflate(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            let before = (self.inflater.total_in(), self.inflater.total_out());
            self.inflater.decompress(self.file.fill_buf()?, bytes, FlushDecompress::None)?;
            let (used, got) =
                (self.inflater.total_in() - before.0, self.inflater.total_out() - before.1);
            self.file.consume(used as usize);
            if got > 0 || used == 0 {
                return Ok(got as usize);
            }
        }
    }
}

/// Gives the selected entry, and never more of it than the directory promised.
impl Read for Archive {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let Some(entry) = self.open else { return Ok(0) };
        if entry.size == 0 {
            self.open = None;
            let is_whole = self.crc.sum() == entry.crc;
            return if is_whole { Ok(0) } else { Err(io::Error::other("its checksum is wrong")) };
        }
        let wanted = entry.size.min(bytes.len() as u64) as usize;
        let bytes = &mut bytes[..wanted];
        let got = if entry.deflated { self.inflate(bytes)? } else { self.file.read(bytes)? };
        if got == 0 {
            return Err(io::Error::other("it is shorter than its stated size"));
        }
        self.crc.update(&bytes[..got]);
        self.open = Some(Entry { size: entry.size - got as u64, ..entry });
        Ok(got)
    }
}

fn directory(file: &mut SpooledTempFile, length: u64) -> Result<BTreeMap<String, Entry>, String> {
    let damaged = |cause| format!("it is truncated, or not a sigrok file: {cause}");
    let left = std::cell::Cell::new(limits::ZIP_DIRECTORY);
    let mut zip =
        ZipArchive::new(Rationed { file, left: &left }).map_err(|cause| match left.get() {
            0 => {
                format!("no zip directory ends within the limit of {} bytes", limits::ZIP_DIRECTORY)
            }
            _ => damaged(cause),
        })?;
    left.set(u64::MAX);
    let (mut entries, mut packed, mut expanded) = (BTreeMap::new(), 0_u64, 0_u64);
    for index in 0..zip.len() {
        let found = zip.by_index_raw(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(found.name_raw()).into_owned();
        let deflated = found.compression() == CompressionMethod::DEFLATE;
        if found.encrypted() || !deflated && found.compression() != CompressionMethod::STORE {
            return Err(format!("{} is encrypted, or packed as sigrok never packs", quoted(name)));
        }
        let entry = Entry {
            size: found.size(),
            start: found.data_start().unwrap_or(length),
            packed: found.compressed_size(),
            deflated,
            crc: found.crc32(),
        };
        packed = packed.saturating_add(entry.packed);
        expanded = expanded.saturating_add(entry.size);
        entries.insert(name, entry);
    }
    if expanded > limits::ZIP_EXPANDED {
        return Err(format!("it expands past the limit of {} bytes", limits::ZIP_EXPANDED));
    } else if packed > length {
        return Err("its entries overlap, so it expands past the limit of any real zip".into());
    }
    Ok(entries)
}

/// A file of which only so many bytes may be read.
struct Rationed<'a> {
    file: &'a mut SpooledTempFile,
    left: &'a std::cell::Cell<u64>,
}

impl Read for Rationed<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let got = self.file.take(self.left.get()).read(bytes)?;
        self.left.set(self.left.get() - got as u64);
        Ok(got)
    }
}

impl Seek for Rationed<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
