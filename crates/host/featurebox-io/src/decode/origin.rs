//! Where frames came from.

use std::path::PathBuf;
use std::sync::Arc;

use crate::Format;
use crate::container::Container;

/// Where frames came from: what a [`Sink`](crate::Sink) must spare, and takes sound and tags from.
#[derive(Clone, Debug)]
pub struct Origin {
    pub(crate) path: PathBuf,
    pub(crate) format: Format,
    pub(crate) start: u64,
    pub(crate) to_the_end: bool,
    pub(crate) container: Option<Arc<Container>>,
}
