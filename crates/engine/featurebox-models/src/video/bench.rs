//! A model in its rig, run a frame at a time.

use std::fmt;

use super::signals::{Clip, Edge, Frame, Picture, Screen};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::rigs::{Pins, Rig, Setup, Socket};

/// The most frames by which a model's pictures may come late.
const LONGEST_DELAY: usize = 4;

/// A chip or a board with a source on its inputs and a screen on its outputs.
///
/// ```
/// use featurebox_core::{Plane, Yuv};
/// use featurebox_models::Model;
/// use featurebox_models::video::{Bench, Clip, Frame};
///
/// let mut bench = Bench::new(Model::new("saa7158")?, "", Clip::new(8, 2, 25.0))?;
/// let plane = |samples: &'static [u8]| Plane::new(samples, samples.len() / 2, 2).unwrap();
/// let grey = Frame::new(Yuv { y: plane(&[100; 16]), u: plane(&[128; 4]), v: plane(&[128; 4]) });
/// let pictures = bench.play(grey, &mut |_pins| {})?;
/// assert_eq!(pictures[0].y, [400; 16]);
/// # Ok::<(), featurebox_models::Error>(())
/// ```
pub struct Bench {
    socket: Socket,
    rig: Box<dyn Rig>,
    clip: Clip,
    /// The pictures that the frames so far have yet to give.
    owed: usize,
}

impl Bench {
    /// Sets `model` up for `clip`, and then applies `list`, in which `field=value` may also name the
    /// bench's own fields.
    ///
    /// A clip that the model cannot take is an [`Error::Input`].
    pub fn new(model: Model, list: &str, clip: Clip) -> Result<Self> {
        let name = model.entry().name();
        let Some(declare) = model.entry().rig else {
            return Err(Error::Setting(format!("{name} cannot be run on a video")));
        };
        let mut setup = Setup::new(model, list, clip);
        if clip.width == 0 || clip.height == 0 {
            return Err(setup.refuse("the video has no pixels"));
        }
        let rig = declare(&mut setup)?;
        if clip.graphics.is_some() && !rig.takes_graphics() {
            return Err(Error::Setting(format!("the {name} has no input for graphics")));
        }
        Ok(Self { socket: setup.socket, rig, clip, owed: 0 })
    }

    /// The model.
    pub const fn model(&self) -> &Model {
        &self.socket.model
    }

    /// What it takes and gives.
    pub fn screen(&self) -> Screen {
        self.rig.screen()
    }

    /// The places of the inputs that it drives. The others idle.
    pub fn driven(&self) -> &[usize] {
        &self.socket.driven
    }

    /// The clocks that have been run.
    pub const fn rows(&self) -> u64 {
        self.socket.rows
    }

    /// Sends the next frame, and returns the pictures that were completed meanwhile. `watch` sees the
    /// pins at every clock edge.
    pub fn play(&mut self, frame: Frame, watch: &mut dyn FnMut(Edge)) -> Result<Vec<Picture>> {
        self.check(frame)?;
        self.owed += self.screen().pictures_per_frame as usize;
        let mut pictures = Vec::new();
        if self.socket.rows == 0 && self.rig.needs_run_in() {
            pictures = self.send(frame, watch)?;
        }
        pictures.extend(self.send(frame, watch)?);
        Ok(pictures)
    }

    /// Holds the `last` frame until all of its pictures have been shown, and returns them.
    pub fn finish(&mut self, last: Frame, watch: &mut dyn FnMut(Edge)) -> Result<Vec<Picture>> {
        self.check(last)?;
        let mut pictures = Vec::new();
        for _ in 0..LONGEST_DELAY {
            if self.owed > 0 {
                pictures.extend(self.send(last, watch)?);
            }
        }
        match self.owed {
            0 => Ok(pictures),
            owed => Err(self.refuse(format!("its sync pulses began {owed} fields too few"))),
        }
    }

    /// What the user should know of the frames so far, such as why nothing was keyed.
    pub fn notice(&self) -> Option<String> {
        self.rig.notice().map(|text| format!("{}: {text}", self.model().entry().name()))
    }

    fn send(&mut self, frame: Frame, watch: &mut dyn FnMut(Edge)) -> Result<Vec<Picture>> {
        let mut pins = Pins { socket: &mut self.socket, watch };
        let mut pictures = self.rig.play(frame, &mut pins).map_err(|cause| self.refuse(cause))?;
        pictures.truncate(self.owed);
        self.owed -= pictures.len();
        Ok(pictures)
    }

    fn check(&self, frame: Frame) -> Result<()> {
        let Clip { width, height, graphics, .. } = self.clip;
        let chroma = width.div_ceil(self.screen().sampling.pixels());
        let video = frame.video.map(|plane| Some((plane.width(), plane.height())));
        let found = [video.y, video.u, video.v, frame.graphics.map(|it| (it.width(), it.height()))];
        let [luma, chroma] = [width, chroma].map(|width| Some((width, height)));
        let due = [luma, chroma, chroma, graphics.map(|(width, height)| (3 * width, height))];
        let wrong = || self.refuse(format!("a frame has planes of {found:?}, not {due:?}"));
        (found == due).then_some(()).ok_or_else(wrong)
    }

    fn refuse(&self, cause: impl fmt::Display) -> Error {
        Error::Input(format!("{}: {cause}", self.model().entry().name()))
    }
}

impl fmt::Debug for Bench {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Bench");
        out.field("model", self.model()).field("clip", &self.clip).finish_non_exhaustive()
    }
}
