//! What a rig's declaration is given.

use std::fmt::Display;

use featurebox_core::Sampling;
use featurebox_regmap::RegisterFile;
use linemem::LINE_WORDS;

use super::pins::Socket;
use crate::error::{Error, Result};
use crate::fields::Fields;
use crate::model::Model;
use crate::video::{Clip, Screen};

pub(crate) struct Setup {
    pub(crate) socket: Socket,
    pub(crate) clip: Clip,
    /// The user's fields. Those that the rig does not read are the model's.
    pub(crate) fields: Fields,
}

impl Setup {
    pub(crate) fn new(model: Model, list: &str, clip: Clip) -> Self {
        Self { fields: Fields::new(model.entry().name(), list), socket: Socket::new(model), clip }
    }

    /// Gives the model the rig's `defaults`, and then the user's fields.
    pub(crate) fn configure(&mut self, defaults: &str) -> Result<()> {
        self.socket.model.set(defaults)?;
        self.socket.model.set(&self.fields.rest()).map_err(|cause| {
            let own = Vec::from_iter(self.fields.declared().iter().map(|field| field.name));
            match own.is_empty() {
                true => cause,
                false => Error::Setting(format!("{cause}; a video adds {}", own.join(", "))),
            }
        })
    }

    /// The settings of the model's chip, as they are now.
    pub(crate) fn registers<R: RegisterFile + Default>(&self) -> R {
        let mut registers = R::default();
        for (field, code) in registers.map().fields.iter().zip(registers.codes_mut()) {
            *code = self.socket.model.register(field.name).unwrap_or(*code);
        }
        registers
    }

    /// A screen of the clip's size, with one picture for each frame.
    pub(crate) fn screen(&self, sampling: Sampling) -> Screen {
        let hertz = self.socket.model.clock().expect("a chip or a board has a clock").hertz;
        let Clip { width, height, .. } = self.clip;
        Screen { sampling, width, height, pictures_per_frame: 1, hertz }
    }

    /// Refuses a clip that is larger than `holder` holds.
    pub(crate) fn check_size(&self, (across, down): (usize, usize), holder: &str) -> Result<()> {
        let Clip { width, height, .. } = self.clip;
        if width > across || height > down {
            return Err(self.refuse(format!(
                "{width}x{height} is over the {across}x{down} that {holder} holds; crop or scale it"
            )));
        }
        Ok(())
    }

    /// The lines in a frame of the television standard that has the clip's rate.
    pub(crate) fn frame_lines(&self) -> Result<usize> {
        match self.clip.rate {
            23.0..27.0 => Ok(625),
            27.0..31.0 => Ok(525),
            rate => Err(self.refuse(format!(
                "the video has {rate:.2} frames a second, but television has 25 or 29.97"
            ))),
        }
    }

    /// As [`Self::frame_lines`], but refuses a clip that a 100 Hz set cannot store and show.
    pub(crate) fn stored_frame_lines(&self) -> Result<usize> {
        let lines = self.frame_lines()?;
        match lines {
            525 => self.check_size((LINE_WORDS, 486), "a 525-line raster"),
            _ => self.check_size((LINE_WORDS, 576), "the field memory"),
        }?;
        Ok(lines)
    }

    /// The error for a clip that the model cannot take.
    pub(crate) fn refuse(&self, cause: impl Display) -> Error {
        Error::Input(format!("{}: {cause}", self.socket.model.entry().name()))
    }
}
