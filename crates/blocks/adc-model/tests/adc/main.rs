//! The front end against the SAA4977H's characteristics.

mod channel;
mod digital;
mod prefilter;
mod quantiser;
mod saved;
mod settings;
