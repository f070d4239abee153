//! One stream out of a decoding ffmpeg, with a note on each part of it.

use std::process::Command;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use super::Child;
use super::log::{Line, Note, Parser};
use crate::messages::report::Complaints;
use crate::system::os::lock;
use crate::{Error, Input, Result};

/// A note is printed before its bytes are written, so this runs out only if there is no note.
const NOTE_PATIENCE: Duration = Duration::from_secs(30);

#[derive(Debug)]
pub(crate) struct Tap {
    child: Option<Child>,
    pub(crate) bytes: Input,
    notes: mpsc::Receiver<(Note, Complaints)>,
    /// Those since the last note.
    latest: Arc<Mutex<Complaints>>,
}

impl Tap {
    /// Starts `command`, which must write raw parts to standard output and log each of them.
    pub(crate) fn open(command: &mut Command, name: &str) -> Result<Self> {
        command.args(["-loglevel", "repeat+level+info"]);
        let (sender, notes) = mpsc::channel();
        let latest = Arc::<Mutex<Complaints>>::default();
        let (mut parser, complaints) = (Parser::default(), latest.clone());
        let mut child =
            Child::spawn_with(command, name, move |line| match parser.parse(&line)? {
                Line::Note(note) => {
                    let _ = sender.send((note, std::mem::take(&mut *lock(&complaints))));
                    None
                }
                Line::Damage(text) => {
                    lock(&complaints).add(&text);
                    Some(text)
                }
                Line::Error(text) => Some(text),
            })?;
        Ok(Self { bytes: child.stdout()?, child: Some(child), notes, latest })
    }

    /// The note on the next part, whose bytes are then to be read, or `None` at the end. What
    /// ffmpeg complained of on the way is added to `complaints`.
    pub(crate) fn next(&mut self, complaints: &mut Complaints) -> Result<Option<Note>> {
        if self.bytes.peek(1)?.is_empty() {
            let result = self.child.take().map_or(Ok(()), |child| child.wait().result);
            let unwritten = self.notes.try_iter().map(|(_, earlier)| earlier);
            unwritten.for_each(|earlier| complaints.merge(earlier));
            complaints.merge(std::mem::take(&mut *lock(&self.latest)));
            return result.map(|()| None);
        }
        let (note, earlier) = self.notes.recv_timeout(NOTE_PATIENCE).map_err(|_| self.lost())?;
        complaints.merge(earlier);
        Ok(Some(note))
    }

    /// Replaces `part` with the next `count` bytes.
    pub(crate) fn read(&mut self, count: usize, part: &mut Vec<u8>) -> Result<()> {
        /// Far more than a DV frame or a block of sound, which a damaged file can still claim.
        const LARGEST: usize = 32 << 20;
        if count > LARGEST {
            let cause = format!("a packet is past the limit of {LARGEST} bytes");
            return Err(Error::invalid(self.bytes.name(), cause));
        }
        part.resize(count, 0);
        if self.bytes.fill(part)? < count { Err(self.lost()) } else { Ok(()) }
    }

    /// The error for bytes and notes that do not go together: ffmpeg's own, if it has failed.
    pub(crate) fn lost(&mut self) -> Error {
        let ended = self.bytes.peek(1).is_ok_and(<[u8]>::is_empty);
        let failure = self.child.take().filter(|_| ended).and_then(|it| it.wait().result.err());
        let cause = "ffmpeg's output and its log do not agree; ffmpeg 5.1 or later is needed";
        failure.unwrap_or_else(|| Error::invalid(self.bytes.name(), cause))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_part_is_refused_before_memory_is_set_aside() {
        let (bytes, notes) = (Input::from_reader("tape", &[0_u8; 4][..]), mpsc::channel().1);
        let mut tap = Tap { child: None, bytes, notes, latest: Arc::default() };
        let refusal = tap.read(usize::MAX, &mut Vec::new()).unwrap_err().to_string();
        assert!(refusal.ends_with("a packet is past the limit of 33554432 bytes"), "{refusal}");
    }
}
