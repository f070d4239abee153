//! Writing a file without ever losing another.

use std::fs::{self, File};
use std::io::{self, BufWriter, IoSlice, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::TempPath;

use super::claim::Claim;
use super::{interrupt, names, os};
use crate::{Error, Result};

const BUFFER: usize = 64 << 10;
/// As many links as Linux follows.
const LINK_DEPTH: usize = 40;

/// A buffered output whose errors name it.
///
/// End it with [`Output::finish`] or [`Output::keep`]. If it is only dropped, what was written is
/// removed, and a file that it was to replace stays as it was.
#[derive(Debug)]
pub struct Output {
    writer: BufWriter<Counted>,
    place: Place,
    whole: u64,
    /// Last, so that the names are given up only when the files have been dealt with.
    _claims: Vec<Claim>,
}

/// Where the bytes go until the output ends.
#[derive(Debug)]
enum Place {
    Stream,
    New(TempPath),
    Beside { old: PathBuf, new: TempPath },
}

#[derive(Debug)]
struct Counted {
    name: String,
    file: File,
    is_stream: bool,
    written: u64,
    failed: bool,
}

impl Output {
    /// Starts a file, or opens a device or, for `-`, standard output.
    ///
    /// It refuses any of `inputs` under any name (`-` there is standard input), and any other file
    /// that exists unless `force` is set. It also refuses a file that another `Output` is writing,
    /// in this process or in another.
    pub fn create(path: &Path, inputs: &[&Path], force: bool) -> Result<Self> {
        Self::check(path, inputs, force)?;
        let name = name_of(path);
        let mut claims = Vec::new();
        let (file, place) = open(path, force, &mut claims).map_err(|it| Error::write(&name, it))?;
        let is_stream = matches!(place, Place::Stream);
        let counted = Counted { name, file, is_stream, written: 0, failed: false };
        let writer = BufWriter::with_capacity(BUFFER, counted);
        Ok(Self { writer, place, whole: 0, _claims: claims })
    }

    /// Refuses what [`Output::create`] would refuse, without creating anything.
    pub fn check(path: &Path, inputs: &[&Path], force: bool) -> Result<()> {
        let name = name_of(path);
        if !is_dash(path) && path.is_dir() {
            return Err(Error::write(&name, io::ErrorKind::IsADirectory.into()));
        }
        if let Some(target) = regular_file(path, Handle::stdout)
            && inputs
                .iter()
                .any(|input| regular_file(input, Handle::stdin).as_ref() == Some(&target))
        {
            return Err(Error::IsInput { name });
        }
        if !force && !Self::is_stream(path) && path.exists() {
            return Err(Error::Exists { name });
        }
        Ok(())
    }

    /// Whether `path` is `-`, a pipe or a device, so that it has no extension to go by.
    pub fn is_stream(path: &Path) -> bool {
        let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
        is_dash(path)
            || descriptors.iter().any(|known| path.starts_with(known))
            || cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("NUL")
            || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    /// The path, or "standard output".
    pub fn name(&self) -> &str {
        &self.writer.get_ref().name
    }

    /// The file that takes the bytes while an older one is still in its place.
    pub(crate) fn interim(&self) -> Option<&Path> {
        if let Place::Beside { new, .. } = &self.place { Some(new) } else { None }
    }

    /// Writes out the buffer, and notes that the file is valid if it ends here.
    pub fn mark(&mut self) -> Result<()> {
        self.flush()?;
        self.whole = self.writer.get_ref().written;
        Ok(())
    }

    /// Ends a complete output. Only now does it replace an older file.
    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        let (Counted { name, file, .. }, _) = self.writer.into_parts();
        let result = match self.place {
            Place::Stream => Ok(()),
            Place::New(path) => path.keep().map(drop).map_err(io::Error::from),
            Place::Beside { old, new } => replace(&old, new, file),
        };
        result.map_err(|cause| Error::write(&name, cause))
    }

    /// Ends an output that a fault or a signal cut short, and returns the file that holds it.
    ///
    /// After a failed write, the file is cut back to the last [`Output::mark`]. An empty file is
    /// removed. An older file is not replaced: `NAME.partial.EXT` is left beside it.
    pub fn keep(mut self) -> Result<Option<PathBuf>> {
        let cut = self.writer.get_ref().failed || self.flush().is_err();
        let (Counted { name, file, .. }, _) = self.writer.into_parts();
        let (Place::New(path) | Place::Beside { new: path, .. }) = self.place else {
            return Ok(None);
        };
        let keep = || {
            if cut {
                file.set_len(self.whole)?;
            }
            Ok(if fs::metadata(&path)?.len() == 0 { None } else { Some(path.keep()?) })
        };
        keep().map_err(|cause| Error::write(&name, cause))
    }
}

fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard output".into() } else { path.display().to_string() }
}

/// The identity of a regular file. Nothing else is opened, since a pipe could block.
fn regular_file(path: &Path, standard: fn() -> io::Result<Handle>) -> Option<Handle> {
    let handle = match is_dash(path) {
        true => standard().ok()?,
        false => Handle::from_path(Some(path).filter(|path| path.is_file())?).ok()?,
    };
    handle.as_file().metadata().ok()?.is_file().then_some(handle)
}

fn open(path: &Path, force: bool, claims: &mut Vec<Claim>) -> io::Result<(File, Place)> {
    if Output::is_stream(path) {
        let owned = path.to_owned();
        let file = match is_dash(path) {
            true => os::as_file(io::stdout())?,
            false => interrupt::wait_for(|| File::options().append(true).open(owned))?,
        };
        os::enlarge_pipe(&file);
        return Ok((file, Place::Stream));
    }
    let path = follow_links(path);
    claims.push(Claim::new(&path)?);
    if !force || !path.exists() {
        return Ok((File::create_new(&path)?, Place::New(TempPath::try_from_path(path)?)));
    }
    let mut attempt = 1;
    loop {
        let partial = names::partial(&path, attempt);
        match File::create_new(&partial) {
            Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            file => {
                let (file, new) = (file?, TempPath::try_from_path(partial)?);
                claims.push(Claim::new(&new)?);
                return Ok((file, Place::Beside { old: path, new }));
            }
        }
    }
}

/// The name that a chain of links ends at, whether or not a file is there.
fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(LINK_DEPTH).last().unwrap_or_default()
}

fn replace(old: &Path, new: TempPath, file: File) -> io::Result<()> {
    // Some disks report that they are full only now, and the old file is still there to keep.
    file.sync_data()?;
    if let Ok(found) = fs::metadata(old) {
        // Not every file system has permissions.
        let _ = file.set_permissions(found.permissions());
    }
    drop(file);
    fs::rename(new.keep()?, old)
}

impl Write for Counted {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_vectored(&[IoSlice::new(bytes)])
    }

    fn write_vectored(&mut self, slices: &[IoSlice<'_>]) -> io::Result<usize> {
        let mut write = || self.file.write_vectored(slices);
        match if self.is_stream { interrupt::stream_write(write) } else { write() } {
            Ok(count) => {
                self.written += count as u64;
                Ok(count)
            }
            Err(cause) => {
                self.failed |= cause.kind() != io::ErrorKind::Interrupted;
                Err(Error::write(&self.name, cause).into())
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Output {
    /// Writes `slices` with one call to the system where it can, and then a [`Output::mark`].
    pub(crate) fn write_whole(&mut self, mut slices: &mut [IoSlice<'_>]) -> Result<()> {
        self.flush()?;
        while !slices.is_empty() {
            match self.writer.get_mut().write_vectored(slices) {
                Ok(0) => return Err(Error::write(self.name(), io::ErrorKind::WriteZero.into())),
                Ok(count) => IoSlice::advance_slices(&mut slices, count),
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause.into()),
            }
        }
        self.mark()
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
