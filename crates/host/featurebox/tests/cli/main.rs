//! The command line, run as a user runs it. One module a command or topic.

mod support;

mod video;
