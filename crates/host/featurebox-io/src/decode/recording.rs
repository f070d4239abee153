//! A container's pictures with their caption data, numbered as a [`Source`](crate::Source) numbers frames.

use std::io::BufRead;
use std::ops::Range;
use std::path::Path;

use super::placed;
use super::supply::Samples;
use crate::coded::SIGNATURES;
use crate::container::{Container, Description};
use crate::ffmpeg::{Child, Ffmpeg, Summary, add_input};
use crate::{Format, Frame, Layout, Result};

/// A file that ffmpeg reads.
#[derive(Clone, Debug)]
pub struct Recording(Description);

/// One picture as it is stored, without any crop or turn.
#[derive(Debug)]
#[non_exhaustive]
pub struct Picture {
    /// When it is shown, in frames. Pulldown puts some pictures half-way through a frame.
    pub frames: Range<f64>,
    /// Where the pictures before it end: earlier if some are missing, and later if it is surplus.
    pub after: f64,
    /// The luma of the rows that were asked for, at 10 bits.
    pub rows: Frame,
    /// Its caption data of any kind, as the three-byte entries of CEA-708 `cc_data`.
    pub captions: Vec<[u8; 3]>,
    /// Whether some of its caption data is missing.
    pub is_cut: bool,
    /// The caption data of pictures just before it that could not be decoded.
    pub skipped_captions: Vec<[u8; 3]>,
    /// What was found wrong with it, or with the file just before it.
    pub damage: Option<String>,
}

/// What is left after the last picture.
#[derive(Debug)]
#[non_exhaustive]
pub struct End {
    /// The caption data of last pictures that could not be decoded.
    pub skipped_captions: Vec<[u8; 3]>,
    /// What was found wrong there, such as a file that is cut short.
    pub damage: Vec<String>,
}

/// The pictures of a [`Recording`], in the order in which they are shown.
#[derive(Debug)]
pub struct Pictures {
    placed: placed::Pictures,
    end: f64,
}

impl Recording {
    /// Finds out what a regular file holds.
    pub fn open(path: &Path, ffmpeg: &Ffmpeg) -> Result<Self> {
        Description::of(path, ffmpeg, &(0..u64::MAX)).map(Self)
    }

    /// Its streams. The video is described by the majority of its frames.
    pub const fn summary(&self) -> &Summary {
        &self.0.summary
    }

    /// False if its MPEG-2, H.264 or HEVC has no caption data. This is far quicker than decoding.
    pub fn may_have_caption_data(&self) -> Result<bool> {
        const WINDOW: usize = 256 << 10;
        const OVERLAP: usize = 8;
        let Some(video) = &self.0.summary.video else { return Ok(false) };
        let mut command = self.0.ffmpeg.ffmpeg();
        add_input(&mut command, &self.0.path);
        command.args(["-map", &format!("0:{}", video.stream.index)]);
        command.args("-c:v copy -copyinkf -f rawvideo pipe:1".split(' '));
        let mut child = Child::spawn(&mut command, &self.0.name())?;
        let mut stream = child.stdout()?;
        loop {
            let window = stream.peek(WINDOW)?;
            if SIGNATURES.iter().any(|signature| memchr::memmem::find(window, signature).is_some())
            {
                return Ok(true);
            } else if window.len() < WINDOW {
                // If ffmpeg could not copy the stream, decoding may still work.
                return Ok(child.wait().result.is_err());
            }
            stream.consume(WINDOW - OVERLAP);
        }
    }

    /// Starts on its pictures, with the luma of `rows` if that is wanted.
    pub fn pictures(&self, rows: Option<Range<usize>>) -> Result<Pictures> {
        let container = Container::new(self.0.clone())?;
        let samples = rows.map(|rows| {
            let (width, height, top) = (container.video.width, rows.len(), rows.start);
            let filters = format!(
                "crop=iw:min(ih\\,{height}):0:{top}:exact=1,format=yuv444p10le,extractplanes=y,\
                 scale={width}:{height}"
            );
            Samples { format: Format::new(width, height, Layout::Mono).with_depth(10), filters }
        });
        Ok(Pictures { placed: placed::Pictures::open(container, 0, samples.as_ref())?, end: 0.0 })
    }
}

impl Pictures {
    /// The next picture. `None` means the end.
    pub fn read(&mut self) -> Result<Option<Picture>> {
        let Some(placed::Placed { picture, fields, after, .. }) = self.placed.next()? else {
            return Ok(None);
        };
        let [start, end, after] = [fields.start, fields.end, after].map(|field| field as f64 / 2.0);
        self.end = self.end.max(end);
        Ok(Some(Picture {
            frames: start..end,
            after,
            rows: picture.samples,
            captions: picture.facts.captions.entries,
            is_cut: picture.facts.captions.is_cut,
            skipped_captions: picture.facts.skipped_captions,
            damage: picture.complaints.first().map(str::to_owned),
        }))
    }

    /// What is left, once [`Pictures::read`] has reached the end.
    pub fn end(&mut self) -> End {
        let rest = self.placed.rest(self.end.ceil() as u64);
        let damage = rest.complaints.first().map(str::to_owned).into_iter().chain(rest.truncation);
        End { skipped_captions: rest.captions, damage: damage.collect() }
    }
}
