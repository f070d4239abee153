//! The analyser, which measures each frame once and hands the result to each of its decisions.

use super::measured::{FramePair, Measured};
use super::orders::{OrderRun, OrderRuns};
use super::picture::Picture;
use super::sequence::Sequence;
use super::votes::{FieldOrderVotes, Vote};
use super::{Result, combing};
use crate::{Backend, FieldOrder, Frame, Scan};

/// Finds the field order, the cadence and the scene cuts of the frames that it is fed.
///
/// It reads only luma, in any layout and depth, and ignores the frames' flags. Cadence and cuts
/// belong to fields in time order, so it finds them only when it is told an order to work in.
///
/// ```
/// use featurebox_pipeline::analysis::{Analyser, Cadence};
/// use featurebox_pipeline::{Backend, FieldOrder, Format, Frame, Layout, Scan};
///
/// // A bar that moves in every field, with the top field first.
/// let frames = (0..8).map(|number| {
///     let mut frame = Frame::new(Format::new(96, 64, Layout::Mono));
///     for (y, row) in frame.plane_mut::<u8>(0).rows_mut().enumerate() {
///         row.fill(16);
///         row[3 * (2 * number + y % 2)..][..24].fill(235);
///     }
///     frame
/// });
///
/// let mut analyser = Analyser::new(Backend::detect()).with_order(FieldOrder::TopFirst);
/// let mut pictures = Vec::new();
/// for frame in frames {
///     pictures.extend(analyser.push(&frame)?);
/// }
/// pictures.extend(analyser.finish());
///
/// assert_eq!(analyser.scan(), Scan::Interlaced(FieldOrder::TopFirst));
/// assert_eq!(pictures.len(), 16);
/// assert!(pictures.iter().all(|it| it.cadence == Cadence::Video && !it.follows_cut));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Analyser {
    backend: Backend,
    last: Option<Measured>,
    frames: u64,
    votes: FieldOrderVotes,
    orders: OrderRuns,
    /// What follows the fields in time order, if that is given.
    fields: Option<Sequence>,
}

impl Analyser {
    /// An analyser that finds only the field order.
    pub fn new(backend: Backend) -> Self {
        let (votes, orders) = Default::default();
        Self { backend, last: None, frames: 0, votes, orders, fields: None }
    }

    /// Starts afresh, and also finds the cadence and the cuts, taking the fields in `order`.
    ///
    /// The order given has no effect on [`Analyser::scan`].
    #[must_use]
    pub fn with_order(self, order: FieldOrder) -> Self {
        let fields = Some(Sequence::new(order, self.backend));
        Self { fields, ..Self::new(self.backend) }
    }

    /// Takes the next frame, and returns the pictures that are now decided, in order.
    ///
    /// They lag the frames by 36 fields. A frame that differs in size or depth from the one before
    /// is an error, and is left out.
    pub fn push(&mut self, frame: &Frame) -> Result<Vec<Picture>> {
        let later = Measured::new(self.backend, frame)?;
        let pair = self.last.as_ref().map(|earlier| FramePair::new(self.backend, earlier, &later));
        let pair = pair.transpose()?;
        if let Some(vote) = pair.as_ref().map(Vote::of).transpose()? {
            self.votes.count(vote);
            self.orders.count(self.frames, vote, frame.format().rate);
        }
        let pictures = match &mut self.fields {
            Some(fields) => fields.push(pair.as_ref(), frame.format().rate)?,
            None => Vec::new(),
        };
        self.last = Some(later);
        self.frames += 1;
        Ok(pictures)
    }

    /// Ends the video, and returns the rest of its pictures. No more follow from later frames.
    pub fn finish(&mut self) -> Vec<Picture> {
        self.fields.take().map_or_else(Vec::new, |fields| fields.finish(self.frames))
    }

    /// What the frames so far show. It is [`Scan::Unknown`] until enough of them have moved.
    ///
    /// Film that has both fields of each picture in one frame is [`Scan::Progressive`].
    pub fn scan(&self) -> Scan {
        // One vote may come from an edit between two fields, so it counts only if there can be no more.
        self.votes.scan(if self.frames == 2 { 1 } else { 2 })
    }

    /// Whether so many frames agree on a field order that more are unlikely to change it.
    pub fn is_settled(&self) -> bool {
        self.votes.is_settled()
    }

    /// Takes the flag of the next frame, for [`Analyser::orders`].
    pub(super) fn flag(&mut self, flag: Scan) {
        if let Scan::Interlaced(order) = flag {
            self.orders.flag(self.frames, order);
        }
    }

    /// The runs of one field order, which cover every frame. There are none if nothing has combed.
    pub(super) fn orders(&self) -> Vec<OrderRun> {
        self.orders.clone().finish(self.frames)
    }

    pub(super) const fn frames(&self) -> u64 {
        self.frames
    }

    pub(super) const fn moving_frames(&self) -> u64 {
        self.votes.moving()
    }

    /// Whether the video has one frame, which is combed. Nothing in it tells the order.
    pub(super) fn is_one_combed_frame(&self) -> bool {
        let only = self.last.as_ref().filter(|_| self.frames == 1);
        only.is_some_and(|only| combing::is_combed(self.backend, &only.luma) == Ok(true))
    }
}
