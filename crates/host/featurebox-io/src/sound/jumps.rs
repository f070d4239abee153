//! Which of the pictures' segments a sound track is in after its time stamps jump.
//!
//! Stamps cannot tell, since every part of a joined file may start at the same time. The order of
//! the packets in the file can, so ffprobe lists them, once a jump needs it.

use std::collections::VecDeque;
use std::io::BufRead;
use std::sync::Arc;

use crate::container::{AS_STAMPED, Container};
use crate::ffmpeg::{Child, add_input};
use crate::time::joins::{JoinFinder, LEAP};
use crate::{Input, Result};

/// Seconds by which a block's stamp may differ from its packet's.
const SAME_TIME: f64 = 0.25;
/// Seconds of sound that may lie in the file before the pictures that they go with.
const LEAD: f64 = 1.0;
const MOST_JUMPS: usize = 1 << 16;

/// The first packet of sound, or one whose stamp is before the last one's, or over a second after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Jump {
    time: f64,
    pub(super) segment: u32,
    /// Whether the pictures beside it in the file have stamps like its own.
    pub(super) is_beside_pictures: bool,
}

/// The jumps among a file's packets.
#[derive(Debug)]
pub(super) struct Finder {
    pub(super) joins: JoinFinder,
    last_time: Option<f64>,
    /// The segment of the latest jump, and that jump while its pictures may still be to come.
    segment: u32,
    open: Option<(Jump, bool)>,
    found: VecDeque<Jump>,
}

impl Finder {
    pub(super) const fn new(joins: JoinFinder) -> Self {
        Self { joins, last_time: None, segment: 0, open: None, found: VecDeque::new() }
    }

    fn picture(&mut self, time: Option<f64>, is_key: bool) {
        self.joins.push(time, is_key);
        if let Some((jump, is_settled @ false)) = &mut self.open {
            *jump = beside(jump.time, &self.joins);
            *is_settled = jump.segment > self.segment && jump.is_beside_pictures;
        }
    }

    fn sound(&mut self, time: f64) {
        let Some(last) = self.last_time.replace(time) else {
            self.open = Some((beside(time, &self.joins), true));
            return self.close();
        };
        let jumps = !(0.0..=1.0).contains(&(time - last));
        if jumps || self.open.is_some_and(|(jump, _)| time > jump.time + LEAD) {
            self.close();
        }
        if jumps {
            let jump = beside(time, &self.joins);
            self.open = Some((jump, jump.segment > self.segment && jump.is_beside_pictures));
        }
    }

    fn close(&mut self) {
        if let Some((jump, _)) = self.open.take().filter(|_| self.found.len() < MOST_JUMPS) {
            self.segment = jump.segment;
            self.found.push_back(jump);
        }
    }
}

fn beside(time: f64, joins: &JoinFinder) -> Jump {
    let is_beside_pictures = joins.time().is_some_and(|pictures| (pictures - time).abs() < LEAP);
    Jump { time, segment: joins.segment(), is_beside_pictures }
}

#[derive(Debug)]
pub(super) struct Jumps {
    container: Arc<Container>,
    /// The track, counted among those of sound.
    track: usize,
    packets: Option<(Child, Input)>,
    /// The latest time stamps of the pictures and of the track.
    latest: [Option<f64>; 2],
    pub(super) finder: Finder,
}

impl Jumps {
    pub(super) fn new(container: &Arc<Container>, track: usize) -> Self {
        let finder = Finder::new(container.join_finder());
        Self { container: container.clone(), track, packets: None, latest: [None; 2], finder }
    }

    /// The next jump, or the next to `time`.
    pub(super) fn find(&mut self, time: Option<f64>) -> Result<Option<Jump>> {
        let mut searched = 0;
        loop {
            let is_it = |jump: &&Jump| time.is_none_or(|time| (jump.time - time).abs() < SAME_TIME);
            if let Some(&jump) = self.finder.found.range(searched..).find(is_it) {
                return Ok(Some(jump));
            }
            searched = self.finder.found.len();
            if !self.read()? && self.finder.found.len() == searched {
                return Ok(None);
            }
        }
    }

    /// Forgets the jumps up to `jump`, which the sound has reached.
    pub(super) fn pass(&mut self, jump: Jump) {
        let at = self.finder.found.iter().position(|other| *other == jump);
        self.finder.found.drain(..at.map_or(0, |at| at + 1));
    }

    /// Takes one more packet. False means the end.
    fn read(&mut self) -> Result<bool> {
        let (_, packets) = match &mut self.packets {
            Some(running) => running,
            none => none.insert(list_packets(&self.container)?),
        };
        let mut line = String::new();
        if packets.read_line(&mut line)? == 0 {
            self.finder.close();
            return Ok(false);
        }
        let [stream, time, flags, ..] = line.split(',').collect::<Vec<_>>()[..] else {
            return Ok(true);
        };
        let streams = [Some(&self.container.video.stream), self.container.sound().nth(self.track)];
        let own = streams.iter().position(|it| it.map(|it| it.index) == stream.parse().ok());
        let time =
            time.parse().ok().zip(own).map(|(time, own)| unwrapped(time, &mut self.latest[own]));
        match (own, time) {
            (Some(0), time) => self.finder.picture(time, flags.starts_with('K')),
            (_, Some(time)) => self.finder.sound(time),
            _ => {}
        }
        Ok(true)
    }
}

fn list_packets(container: &Container) -> Result<(Child, Input)> {
    let mut command = container.ffmpeg.ffprobe();
    command.args(["-show_entries", "packet=stream_index,pts_time,flags", "-of", "csv=p=0"]);
    add_input(command.args(AS_STAMPED), &container.path);
    let mut child = Child::spawn(&mut command, &container.name())?;
    let mut packets = child.stdout()?;
    packets.ignore_interrupt();
    Ok((child, packets))
}

/// Counts on where an MPEG stream's 33-bit clock wraps round, as ffmpeg does and ffprobe does not.
fn unwrapped(time: f64, latest: &mut Option<f64>) -> f64 {
    const PERIOD: f64 = (1_u64 << 33) as f64 / 90_000.0;
    let periods =
        latest.map_or(0.0, |latest| ((latest - time) / PERIOD + 1.0 / 11.0).floor().max(0.0));
    *latest.insert(time + periods * PERIOD)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ratio;

    /// The segments of the jumps in packets of `p`icture and `s`ound, each with its second.
    fn segments(packets: &str) -> Vec<u32> {
        let mut finder = Finder::new(JoinFinder::new(Ratio::PAL, true));
        for (kind, time) in packets.split(' ').map(|word| word.split_at(1)) {
            let time = time.parse().unwrap();
            if kind == "p" { finder.picture(Some(time), true) } else { finder.sound(time) }
        }
        finder.close();
        finder.found.iter().map(|jump| jump.segment).collect()
    }

    #[test]
    fn a_jump_belongs_to_the_pictures_beside_it() {
        assert_eq!(segments("p0 s0 p1 s1 p0 s0 p1 s1 p0 s0"), [0, 1, 2]);
        assert_eq!(segments("p0 s0 p1 s1 s0 p0 p1 s1"), [0, 1], "sound may come first");
        assert_eq!(segments("p0 s0 p1 s1 p0 p1 p0 s0"), [0, 2], "a segment may be silent");
        assert_eq!(segments("p0 p1 p0 s0"), [1], "and so may the first");
        assert_eq!(segments("p0 s0 p1 s1 s0 p2 s1"), [0, 0], "sound may jump alone");
    }
}
