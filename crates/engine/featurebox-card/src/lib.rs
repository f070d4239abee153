#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod canvas;
mod captions;
mod card;
mod letters;
mod poster;
mod wear;

pub use captions::with_captions;
pub use card::record;
pub use poster::poster;
pub use wear::worn;
