//! Caption data that the caller supplies to the `saa5252` stage.

use line21_slicer::Field;

use crate::{Frame, Outbox, Ratio, Result};

/// The line 21 byte pairs of one field, in step with the pictures.
pub trait CaptionSource: Send {
    /// Calls `take` with each pair that is due by the time that the next picture, `frame`, is shown.
    ///
    /// The bytes have their parity bits, and `None` is a field whose data could not be read. `out`
    /// is for notices.
    fn read(
        &mut self,
        frame: &Frame,
        out: &mut Outbox,
        take: &mut dyn FnMut(Option<[u8; 2]>),
    ) -> Result<()>;

    /// If the video ends with no caption shown and the source knows why, the reason.
    fn why_nothing_shown(&self) -> Option<String> {
        None
    }
}

/// The captions that a stage asks for, as in `saa5252:captions=NAME,offset=TIME`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CaptionRequest<'a> {
    /// The value of `captions`. The command line takes it as a path.
    pub name: &'a str,
    /// The value of `offset`, as it was written.
    pub offset: Option<&'a str>,
    /// The field that the chip decodes.
    pub field: Field,
    /// The rate of the pictures that reach the stage.
    pub rate: Ratio,
}

/// Opens the captions that a stage asks for.
pub type OpenCaptions<'a> = dyn FnMut(CaptionRequest<'_>) -> Result<Box<dyn CaptionSource>> + 'a;
