//! A model as bytes: a mark, a version, the contents in `postcard`, and a CRC-32 of all of these.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::model::Model;

const MARK: &[u8] = b"featurebox state";
const VERSION: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Contents<'a> {
    spec: &'a str,
    has_run: bool,
    state: &'a [u8],
}

impl Model {
    /// Its name, fields and state, as bytes that may be stored or sent to another machine.
    pub fn save(&self) -> Vec<u8> {
        const FITS: &str = "postcard takes every state";
        let (spec, state) = (self.to_string(), self.machine.save().expect(FITS));
        let contents = Contents { spec: &spec, has_run: self.has_run, state: &state };
        let mut bytes = postcard::to_extend(&contents, [MARK, &[VERSION]].concat()).expect(FITS);
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    /// Makes the model that [`Self::save`] gave these bytes for.
    pub fn from_saved(bytes: &[u8]) -> Result<Self> {
        let unreadable = |what: &str| {
            Error::State(format!("the saved state is whole, but this release cannot read {what}"))
        };
        let Contents { spec, has_run, state } =
            postcard::from_bytes(checked(bytes)?).map_err(|_| unreadable("it"))?;
        let mut model = Self::new(spec).map_err(|cause| unreadable(&format!("it: {cause}")))?;
        model.machine.load(state).map_err(|_| unreadable(&format!("its version of {spec}")))?;
        model.has_run = has_run;
        Ok(model)
    }

    /// Goes back to the fields and the state that [`Self::save`] gave these bytes for.
    ///
    /// They must be those of the same block, chip or board, with the same ports. After an error
    /// nothing has changed.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        let saved = Self::from_saved(bytes)?;
        let refuse =
            |why| Error::State(format!("the saved state is that of {saved}, {why} {self}"));
        if saved.entry().name() != self.entry().name() {
            return Err(refuse("and not of"));
        }
        if (saved.inputs(), saved.outputs()) != (self.inputs(), self.outputs()) {
            return Err(refuse("whose ports are not those of"));
        }
        *self = saved.with_backend(self.backend());
        Ok(())
    }
}

/// The contents, if what lies around them is right.
fn checked(bytes: &[u8]) -> Result<&[u8]> {
    if !bytes.starts_with(MARK) {
        return Err(Error::State("this is not a saved state of a featurebox model".into()));
    }
    let whole =
        bytes.split_last_chunk().filter(|(body, crc)| crc32fast::hash(body).to_le_bytes() == **crc);
    match whole.and_then(|(body, _)| body.get(MARK.len()..)?.split_first()) {
        Some((&VERSION, contents)) => Ok(contents),
        Some((found, _)) => Err(Error::State(format!(
            "the state was saved as version {found}, but this release reads version {VERSION}"
        ))),
        None => Err(Error::State("the saved state is damaged or cut short".into())),
    }
}
