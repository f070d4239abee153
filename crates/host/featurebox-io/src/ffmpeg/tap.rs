//! Packets out of a running ffmpeg, with the time stamps that the file has for them.
//!
//! A muxer insists that decoding times rise and that no time is negative, and ffmpeg rewrites those
//! that do not. So each packet's decoding time becomes its number, and its true time is sent with
//! a large offset. Copied packets sort before decoded ones, so they arrive first.

use std::fs::File;
use std::process::Command;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::Child;
use super::ledger::{Ledger, Note};
use super::log::{Line, Parser};
use super::nut::{Nut, Packet};
use crate::messages::report::Complaints;
use crate::system::os::lock;
use crate::{Error, Result, limits};

/// Seconds that are added to every time stamp. A packet without one keeps less than half of that.
const OFFSET: u32 = 1 << 22;
/// A note is printed before its packet is written, so this runs out only if there is no note.
const NOTE_PATIENCE: Duration = Duration::from_secs(30);

/// One stream of ffmpeg's output.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tapped<'a> {
    /// A video stream's packets as they are stored.
    Copied(usize),
    /// Its raw pictures, after these filters.
    Pictures(usize, &'a str),
    /// Its raw sound. `channels` is the option that fixes them, and its value.
    Sound { input: usize, filters: &'a str, codec: &'a str, channels: (&'a str, &'a str) },
}

impl Tapped<'_> {
    fn arguments(self, number: usize) -> Vec<String> {
        let (input, options, first_dts) = match self {
            // NUT has no tag for some codecs, and we need none.
            Self::Copied(input) => {
                (input, vec![("c", "copy"), ("tag", "FBOX"), ("time_base", "1:90000")], 0)
            }
            Self::Pictures(input, filters) => {
                let timing = [("enc_time_base", "1:90000"), ("fps_mode", "passthrough")];
                (input, [[("c", "rawvideo"), ("filter", filters)], timing].concat(), OFFSET / 4)
            }
            Self::Sound { input, filters, codec, channels } => {
                (input, vec![("c", codec), channels, ("filter", filters)], OFFSET / 4)
            }
        };
        let dts = format!("N+{first_dts}/TB");
        let stamps = format!("setts=dts={dts}:pts=max({dts}\\,PTS+{OFFSET}/TB)");
        let mut words = vec!["-map".into(), format!("0:{input}"), format!("-bsf:{number}"), stamps];
        words.extend(matches!(self, Self::Copied(_)).then(|| format!("-copyinkf:{number}")));
        let options = options.into_iter().map(|(key, it)| [format!("-{key}:{number}"), it.into()]);
        words.into_iter().chain(options.flatten()).collect()
    }
}

#[derive(Debug)]
pub(crate) struct Tap {
    child: Option<Child>,
    pub(crate) nut: Nut,
    ledger: Arc<(Mutex<Ledger>, Condvar)>,
}

impl Tap {
    /// Starts `command`, which has its input, with `streams` as its output. If there are pictures,
    /// the filters of just one stream must start with [`PRINT_SIZE`](super::PRINT_SIZE).
    pub(crate) fn open(
        command: &mut Command,
        streams: &[Tapped<'_>],
        mut parser: Parser,
        name: &str,
    ) -> Result<Self> {
        command.args(streams.iter().enumerate().flat_map(|(number, it)| it.arguments(number)));
        let options = "-copyts -debug_ts -loglevel repeat+level+info -max_error_rate 1 \
                       -map_metadata -1 -map_chapters -1 -threads 1 -strict unofficial \
                       -avoid_negative_ts disabled -max_interleave_delta 1 -write_index 0 \
                       -f nut pipe:1";
        command.args(options.split_whitespace());
        let is_copy = streams.iter().all(|stream| matches!(stream, Tapped::Copied(_)));
        let is_sound = matches!(streams, [Tapped::Sound { .. }]);
        let ledger = Arc::new((Mutex::new(Ledger::new(is_copy, is_sound)), Condvar::new()));
        let shared = ledger.clone();
        let mut child = Child::spawn_with(command, name, move |line| {
            let line = parser.parse(&line)?;
            lock(&shared.0).record(&line);
            shared.1.notify_one();
            if let Line::Damage(text, _) | Line::Error(text) = line { Some(text) } else { None }
        })?;
        Ok(Self { nut: Nut::new(child.stdout()?), child: Some(child), ledger })
    }

    /// The pipe to ffmpeg's standard input, if the command asked for one.
    pub(crate) fn stdin(&mut self) -> Result<File> {
        self.child.as_mut().map_or_else(|| Err(self::lost(&self.nut)), Child::stdin)
    }

    /// The next packet, whose bytes may then be read. `None` means that ffmpeg has ended well.
    pub(crate) fn next(&mut self) -> Result<Option<Packet>> {
        let true_time =
            |time: f64| Some(time - f64::from(OFFSET)).filter(|_| time > f64::from(OFFSET / 2));
        match self.nut.next() {
            Ok(Some(packet)) => {
                Ok(Some(Packet { time: packet.time.and_then(true_time), ..packet }))
            }
            Ok(None) => self.child.take().map_or(Ok(()), |it| it.wait().result).map(|()| None),
            Err(Error::Invalid { .. }) => Err(self.lost()),
            Err(other) => Err(other),
        }
    }

    /// Replaces `bytes` with those of `packet`.
    pub(crate) fn read(&mut self, packet: &Packet, bytes: &mut Vec<u8>) -> Result<()> {
        if packet.size > limits::PACKET {
            let cause = format!("a packet is past the limit of {} bytes", limits::PACKET);
            return Err(Error::invalid(self.nut.input.name(), cause));
        }
        bytes.resize(packet.size, 0);
        if self.nut.fill(bytes)? < packet.size { Err(self.lost()) } else { Ok(()) }
    }

    /// What the log says of the next picture, block of sound or, in a pure copy, packet.
    pub(crate) fn note(&mut self, time: Option<f64>) -> Result<Note> {
        let (ledger, changed) = &*self.ledger;
        let patience = if self.child.is_some() { NOTE_PATIENCE } else { Duration::ZERO };
        let waited = changed.wait_timeout_while(lock(ledger), patience, |it| !it.is_ready());
        let (mut ledger, _) = waited.unwrap_or_else(PoisonError::into_inner);
        if ledger.is_ready() || self.child.is_none() {
            Ok(ledger.take(time))
        } else {
            Err(lost(&self.nut))
        }
    }

    /// Losses that ffmpeg met before it began to decode, and so could not place.
    pub(crate) fn unplaced_losses(&mut self) -> Complaints {
        std::mem::take(&mut lock(&self.ledger.0).of_probe)
    }

    /// The complaints that no note has had, once the output has ended.
    pub(crate) fn last_complaints(&mut self) -> Complaints {
        lock(&self.ledger.0).rest()
    }

    /// The error for output that is not what was asked for: ffmpeg's own, if it has failed.
    pub(crate) fn lost(&mut self) -> Error {
        let ended = self.nut.input.peek(1).is_ok_and(<[u8]>::is_empty);
        let failure = self.child.take().filter(|_| ended).and_then(|it| it.wait().result.err());
        failure.unwrap_or_else(|| lost(&self.nut))
    }
}

fn lost(nut: &Nut) -> Error {
    let cause = "ffmpeg's output is not what was asked for; ffmpeg 5.1 or later is needed";
    Error::invalid(nut.input.name(), cause)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;

    #[test]
    fn a_huge_packet_is_refused_before_memory_is_set_aside() {
        let nut = Nut::new(Input::from_reader("tape", &[0_u8; 4][..]));
        let mut tap = Tap { child: None, nut, ledger: Arc::default() };
        let packet = Packet { stream: 0, time: None, is_key: true, size: usize::MAX };
        let refusal = tap.read(&packet, &mut Vec::new()).unwrap_err().to_string();
        assert!(refusal.ends_with("a packet is past the limit of 67108864 bytes"), "{refusal}");
    }
}
