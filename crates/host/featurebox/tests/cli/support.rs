//! Running the program in a folder of its own, and making and reading small videos.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{fs, thread};

use featurebox_io::{Format, Frame, Input, y4m};
use tempfile::TempDir;

/// An empty folder that the program runs in.
pub(crate) struct Folder(TempDir);

/// How a run ended.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    /// The names in the folder, sorted.
    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The program with the words of `line` as its arguments, and pipes for all three streams.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_featurebox"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Outcome {
        self.pipe(line, [])
    }

    /// Runs with `input` on standard input.
    pub(crate) fn pipe(&self, line: &str, input: impl AsRef<[u8]>) -> Outcome {
        Outcome::of(&mut self.command(line), input.as_ref())
    }
}

impl Outcome {
    pub(crate) fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A program that refuses its input need not read all of it.
            scope.spawn(move || drop(stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        Self { status: output.status.code(), stdout: output.stdout, stderr }
    }

    /// Asserts success.
    #[track_caller]
    pub(crate) fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    /// Asserts the exit status, and that the messages hold all of `words`.
    #[track_caller]
    pub(crate) fn fails(self, status: i32, words: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        self.says(words)
    }

    /// Asserts that the messages hold all of `words`.
    #[track_caller]
    pub(crate) fn says(self, words: &[&str]) -> Self {
        for word in words {
            assert!(self.stderr.contains(word), "no {word:?} in: {}", self.stderr);
        }
        self
    }

    /// Standard output as text.
    pub(crate) fn text(&self) -> &str {
        str::from_utf8(&self.stdout).unwrap()
    }
}

/// A Y4M stream with these header tags. `sample(frame, plane, x, y)` gives each sample.
pub(crate) fn y4m(
    tags: &str,
    frames: usize,
    sample: impl Fn(usize, usize, usize, usize) -> u16,
) -> Vec<u8> {
    let mut bytes = format!("YUV4MPEG2 {tags}\n").into_bytes();
    let (format, _) = read_y4m(&bytes);
    let sizes = [(format.width, format.height), format.chroma_size(), format.chroma_size()];
    for frame in 0..frames {
        bytes.extend(b"FRAME\n");
        for (plane, (width, height)) in sizes.into_iter().enumerate() {
            for index in 0..width * height {
                let code = sample(frame, plane, index % width, index / width);
                bytes.extend(&code.to_le_bytes()[..format.sample_bytes()]);
            }
        }
    }
    bytes
}

/// The format and frames of a stream, which must be whole.
pub(crate) fn read_y4m(bytes: &[u8]) -> (Format, Vec<Frame>) {
    let input = Input::from_reader("the output", std::io::Cursor::new(bytes.to_vec()));
    let mut reader = y4m::Reader::new(input).unwrap();
    let (mut frames, mut frame) = (Vec::new(), Frame::default());
    while reader.read(&mut frame).unwrap() {
        frames.push(frame.clone());
    }
    (*reader.format(), frames)
}
