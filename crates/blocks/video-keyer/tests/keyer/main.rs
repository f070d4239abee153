//! Each way of choosing, against its plain statement.

mod key;
mod mixing;
mod panels;
mod pinned;
mod saved;
mod settings;
