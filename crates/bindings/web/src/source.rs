//! The video that goes in.

use std::ops::ControlFlow;

use anyhow::{Context, Result};
use featurebox_pipeline::{self as pipeline, Backend, Format, Frame, Preview, Scan};

use crate::y4m::{File, ReadAt};

/// A video that needs no file.
pub(crate) struct Clip {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    draw: fn(Backend) -> pipeline::Result<Vec<Frame>>,
}

/// Each has the name of the file that `featurebox demo` writes it to. The page opens on the first.
pub(crate) const CLIPS: &[Clip] = &[
    Clip { name: "testcard.y4m", summary: "Test card", draw: featurebox_card::record },
    Clip {
        name: "worn.y4m",
        summary: "Test card on a worn tape",
        draw: |backend| featurebox_card::worn(&featurebox_card::record(backend)?, backend),
    },
    Clip {
        name: "line21.y4m",
        summary: "Test card with line 21 captions",
        draw: |backend| featurebox_card::with_captions(&featurebox_card::record(backend)?),
    },
];

#[derive(Debug)]
enum Frames {
    /// They repeat without end.
    Loop(Vec<Frame>),
    File(File),
}

#[derive(Debug)]
pub(crate) struct Source {
    frames: Frames,
    /// The scan that a planner found, and its reason, so that the pictures are analysed only once.
    pub(crate) verdict: Option<(Scan, String)>,
}

impl Source {
    pub(crate) fn clip(name: &str) -> Result<Self> {
        let clip = CLIPS.iter().find(|clip| clip.name == name);
        let clip = clip.with_context(|| format!("there is no test card `{name}`"))?;
        Ok(Self { frames: Frames::Loop((clip.draw)(Backend::detect())?), verdict: None })
    }

    pub(crate) fn still(frame: Frame) -> Self {
        Self { frames: Frames::Loop(vec![frame]), verdict: None }
    }

    pub(crate) fn y4m(name: String, read_at: ReadAt) -> Result<Self> {
        Ok(Self { frames: Frames::File(File::open(name, read_at)?), verdict: None })
    }

    pub(crate) fn format(&self) -> Format {
        match &self.frames {
            Frames::Loop(frames) => *frames[0].format(),
            Frames::File(file) => file.format(),
        }
    }

    pub(crate) fn notices(&self) -> Vec<String> {
        if let Frames::File(file) = &self.frames { file.notices() } else { Vec::new() }
    }

    /// The frame of this number, or `None` past the end.
    pub(crate) fn frame(&mut self, number: u64) -> Result<Option<Frame>> {
        match &mut self.frames {
            Frames::Loop(frames) => {
                Ok(Some(frames[(number % frames.len() as u64) as usize].clone()))
            }
            Frames::File(file) => file.frame(number),
        }
    }
}

/// A fault only ends the preview, since the player meets it in its turn.
impl Preview for Source {
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) {
        match &mut self.frames {
            Frames::Loop(frames) => frames.as_slice().preview(look),
            Frames::File(file) => {
                let mut frames = (0..).map_while(|number| file.frame(number).ok().flatten());
                let _ = frames.try_for_each(|frame| look(&frame));
            }
        }
    }
}
