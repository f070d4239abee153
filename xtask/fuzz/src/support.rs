//! From the fuzzer's bytes to inputs, files and options.

use std::io::Cursor;
use std::path::PathBuf;

use featurebox_io::Input;
use tempfile::TempDir;

pub fn input(bytes: &[u8]) -> Input {
    Input::from_reader("fuzzed", Cursor::new(bytes.to_vec()))
}

/// A folder that lasts for one input.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().expect("a scratch folder"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn file(&self, name: &str, bytes: &[u8]) -> PathBuf {
        std::fs::write(self.path(name), bytes).expect("a scratch file");
        self.path(name)
    }
}

/// Options that follow from the input's length, so that any ordinary file is a seed.
pub struct Choices(usize);

impl Choices {
    pub fn of(bytes: &[u8]) -> Self {
        Self(bytes.len())
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        let picked = options[self.0 % options.len()];
        self.0 /= options.len();
        picked
    }
}

/// The bytes before and after the first line that is `---`. Without one, all are before it.
pub fn halves(bytes: &[u8]) -> (&[u8], &[u8]) {
    const RULE: &[u8] = b"\n---\n";
    let at = bytes.windows(RULE.len()).position(|window| window == RULE);
    at.map_or((bytes, &[]), |at| (&bytes[..at], &bytes[at + RULE.len()..]))
}
