//! The requests, and what is kept between them.

use anyhow::{Context, Result};
use featurebox_pipeline::Frame;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::picture::{self, Picture};
use crate::player::Player;
use crate::setup::{Graphics, Setup};
use crate::source::Source;
use crate::y4m::ReadAt;
use crate::{listing, models};

/// `page/engine.js` documents each request and its reply.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    List {},
    Stage { spec: String },
    Model { spec: String },
    Stimulus { spec: String },
    Create { spec: String },
    Run {},
    OpenClip { name: String },
    OpenPicture(Picture),
    OpenY4m { name: String },
    Graphics(Picture),
    Plan(Setup),
    Advance {},
    Show { after: bool },
}

/// One part of a reply.
#[derive(Debug)]
#[non_exhaustive]
pub enum Part {
    /// JSON, pixels or rows.
    Bytes(Vec<u8>),
    /// A frame's plane of this number, which is not copied.
    Plane(Frame, usize),
}

impl Part {
    /// What JavaScript reads.
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Plane(frame, index) => frame.bytes()[*index],
        }
    }
}

/// One video with its pipeline, and one model.
#[derive(Debug)]
pub struct Session {
    read_at: ReadAt,
    source: Option<Source>,
    graphics: Graphics,
    player: Option<Player>,
    model: Option<featurebox_models::Model>,
}

const NO_VIDEO: &str = "no video is open";
const NO_PLAN: &str = "no stages have been planned";

impl Session {
    /// A session with nothing open, which will read any Y4M file through `read_at`.
    pub fn new(read_at: ReadAt) -> Self {
        Self { read_at, source: None, graphics: Graphics::new(), player: None, model: None }
    }

    /// Answers a request. The first part is JSON, with either a `value` or an `error`.
    pub fn answer(&mut self, json: &[u8], samples: &[u8]) -> Vec<Part> {
        let mut parts = Vec::new();
        let reply = match self.dispatch(json, samples, &mut parts) {
            Ok(value) => json!({ "value": value }),
            Err(error) => json!({ "error": format!("{error:#}") }),
        };
        parts.insert(0, Part::Bytes(reply.to_string().into()));
        parts
    }

    fn dispatch(&mut self, json: &[u8], samples: &[u8], parts: &mut Vec<Part>) -> Result<Value> {
        match serde_json::from_slice(json)? {
            Request::List {} => return listing::all(),
            Request::Stage { spec } => return listing::stage(&spec),
            Request::Model { spec } => return listing::model(&spec),
            Request::Stimulus { spec } => parts.push(Part::Bytes(models::stimulus(&spec)?)),
            Request::Create { spec } => {
                self.model = None;
                return Ok(listing::ports(
                    self.model.insert(featurebox_models::Model::new(&spec)?),
                ));
            }
            Request::Run {} => {
                let model = self.model.as_mut().context("no model has been made")?;
                parts.push(Part::Bytes(models::run(model, samples)?));
            }
            Request::OpenClip { name } => self.open(Source::clip(&name))?,
            Request::OpenPicture(picture) => {
                self.open(picture.frame(samples).map(Source::still))?
            }
            Request::OpenY4m { name } => self.open(Source::y4m(name, self.read_at))?,
            Request::Graphics(picture) => {
                let frame = picture.frame(samples)?;
                self.graphics.insert(picture.name, frame);
            }
            Request::Plan(setup) => {
                self.player = None;
                let source = self.source.as_mut().context(NO_VIDEO)?;
                return Ok(self
                    .player
                    .insert(Player::new(source, &self.graphics, &setup)?)
                    .state());
            }
            Request::Advance {} => {
                let player = self.player.as_mut().context(NO_PLAN)?;
                player.advance(self.source.as_mut().context(NO_VIDEO)?)?;
                return Ok(player.state());
            }
            Request::Show { after } => {
                let player = self.player.as_ref().context(NO_PLAN)?;
                let frame = &player.shown[usize::from(after)];
                let (rgba, yuv) = picture::shown(frame, player.matrix())?;
                parts.push(Part::Bytes(rgba));
                parts.extend([0, 1, 2].map(|index| Part::Plane(yuv.clone(), index)));
                return Ok(listing::format(frame.format(), yuv.format()));
            }
        }
        Ok(Value::Null)
    }

    /// After a failure nothing is open, since `read_at` may no longer read the old file.
    fn open(&mut self, source: Result<Source>) -> Result<()> {
        (self.source, self.player) = (None, None);
        self.source = Some(source?);
        Ok(())
    }
}
