//! A running ffmpeg that sends the video as timed packets, and the damage that it reports.

use featurebox_io::ffmpeg::{self, Video, Watched};
use featurebox_io::{Ratio, Result};

use super::Container;
use super::matroska::Matroska;
use crate::source::Events;

/// Frames that a header may overstate before the file counts as cut.
const END_TOLERANCE: f64 = 2.5;
/// A DV frame is a multiple of one of these, for 525 or for 625 lines.
const DV_FRAME_BYTES: [u64; 2] = [120_000, 144_000];

pub(super) struct Packets {
    child: Option<Watched>,
    stream: Matroska,
    /// The frames a second in which times are given.
    rate: f64,
    /// Whether the file has times of its own. Those that ffmpeg makes up start late.
    is_timed: bool,
    /// Whether it is raw DV that ends inside a frame, which ffmpeg passes over in silence.
    is_ragged: bool,
    /// The time of the first packet, and the frame that it starts.
    origin: Option<(f64, f64)>,
    last: f64,
    /// When the header says that the video ends.
    end: Option<f64>,
}

impl Packets {
    /// Starts ffmpeg with options for its decoder and for its output. Matroska takes frames at any
    /// times, so ffmpeg does not fill gaps with repeats.
    pub(super) fn start(
        file: &Container<'_>,
        video: &Video,
        rate: Ratio,
        decoder: &[&str],
        output: &[&str],
    ) -> Result<Self> {
        let mut command = file.options.ffmpeg.ffmpeg();
        command.arg("-noautorotate").args(decoder);
        ffmpeg::add_input(&mut command, file.path);
        command.args(["-map", &format!("0:{}", video.stream.index)]).args(output);
        command.args(["-map_metadata", "-1", "-map_chapters", "-1"]);
        // Short clusters keep ffmpeg's messages in step with the frames that they are about.
        command.args([
            "-f",
            "matroska",
            "-cluster_time_limit",
            "1",
            "-flush_packets",
            "1",
            "pipe:1",
        ]);
        let mut child = Watched::spawn(&mut command, &file.name)?;
        let (rate, size) = (rate.to_f64(), file.path.metadata()?.len());
        Ok(Self {
            stream: Matroska::new(child.stdout()?),
            child: Some(child),
            rate,
            is_timed: video.stream.start.is_some(),
            is_ragged: file.summary.is("dv")
                && !DV_FRAME_BYTES.iter().any(|&bytes| size % bytes == 0),
            origin: None,
            last: 0.0,
            end: video.end.map(|end| (end - file.summary.start) * rate),
        })
    }

    /// Reads the next packet, and gives its time in frames. The first starts on a whole frame.
    pub(super) fn advance(&mut self, events: &mut Events) -> Result<Option<f64>> {
        /// Times in milliseconds can fall just short of a frame.
        const ROUNDING: f64 = 0.1;
        let Some(millis) = self.stream.advance()? else {
            return self.finish(events).map(|()| None);
        };
        self.last = millis as f64 * self.rate / 1000.0;
        if let Some(child) = &mut self.child {
            report(child.take_damage(), self.last as u64, events);
        }
        let first = if self.is_timed { (self.last + ROUNDING).floor().max(0.0) } else { 0.0 };
        let (time, frame) = *self.origin.get_or_insert((self.last, first));
        Ok(Some(frame + (self.last - time).clamp(0.0, u32::MAX.into())))
    }

    pub(super) fn packet(&self) -> &[u8] {
        self.stream.packet()
    }

    fn finish(&mut self, events: &mut Events) -> Result<()> {
        let Some(child) = self.child.take() else { return Ok(()) };
        let reached = self.last.round() as u64;
        report(child.wait()?, reached, events);
        if self.is_ragged {
            events.damage(reached, "the file ends inside a frame".into());
        }
        if let Some(end) = self.end.filter(|end| end - (self.last + 1.0) > END_TOLERANCE) {
            events.damage(
                reached,
                format!("the video ends here, but its header promises {end:.0} frames"),
            );
        }
        Ok(())
    }
}

pub(super) fn report(damage: Vec<String>, frame: u64, events: &mut Events) {
    damage.into_iter().for_each(|cause| events.damage(frame, cause));
}

/// The length of a file in frames of `rate`, if it states one.
pub(super) fn length(file: &Container<'_>, rate: Ratio) -> Option<u64> {
    file.summary.duration.map(|seconds| (seconds * rate.to_f64()).round() as u64)
}
