//! Asking ffprobe a question, and reading its JSON.

use std::io::{BufReader, Read};
use std::path::Path;

use serde_json::Value;

use super::{Child, Ffmpeg, add_input};
use crate::{Error, Result, interrupt, limits};

/// A running ffprobe.
pub(super) struct Answer {
    pub(super) child: Child,
    pub(super) name: String,
}

impl Answer {
    pub(super) fn about(path: &Path, ffmpeg: &Ffmpeg, options: &[&str]) -> Result<Self> {
        let (mut command, name) = (ffmpeg.ffprobe(), path.display().to_string());
        add_input(command.args(["-of", "json"]).args(options), path);
        Ok(Self { child: Child::spawn(&mut command, &name)?, name })
    }

    pub(super) fn read(mut self) -> Result<Value> {
        let mut answer = BufReader::new(self.child.stdout()?).take(limits::SUMMARY as u64);
        let json = serde_json::from_reader::<_, Value>(&mut answer);
        interrupt::check()?;
        if answer.limit() == 0 {
            let cause = format!("its tags are past the limit of {} bytes", limits::SUMMARY);
            return Err(Error::invalid(&self.name, cause));
        }
        drop(answer);
        let ended = self.child.wait();
        if let Some(cause) = ended.messages.iter().find_map(|line| past_pixel_limit(line)) {
            return Err(Error::invalid(&self.name, cause));
        }
        ended.result?;
        json.map_err(|it| Error::invalid(&self.name, format!("ffprobe's answer is not JSON: {it}")))
    }
}

/// Our words for a decoder's refusal of a picture past `-max_pixels`.
fn past_pixel_limit(message: &str) -> Option<String> {
    let (size, verdict) = message.split_once("Picture size ")?.1.split_once(' ')?;
    let too_large = verdict.starts_with("exceeds") || !size.split('x').any(|side| side == "0");
    too_large.then(|| format!("{size} is past the limit of {} pixels", limits::PIXELS))
}

pub(super) fn list(value: &Value) -> impl Iterator<Item = &Value> + Clone {
    value.as_array().into_iter().flatten()
}

/// ffprobe writes some numbers as text.
pub(super) fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).filter(|it| it.is_finite())
}
