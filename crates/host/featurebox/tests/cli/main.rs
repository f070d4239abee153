//! The command line, run as a user runs it. One module a command or topic.

mod access;
mod captions;
mod chips_1994;
mod demo;
mod field_order;
mod film;
mod keying;
mod lab;
mod report;
mod restore;
mod saa5252;
mod scenes;
mod shelf;
mod sim;
mod sim_video;
mod stopping;
mod support;
mod tv2000;
mod video;
mod video_failure;
