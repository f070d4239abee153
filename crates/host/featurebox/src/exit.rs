//! From a command's result to one message and an exit status.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;

use featurebox_io::interrupt;

pub(crate) const HELP: &str = "Exit status: 0 done, 1 bad input or failure, 2 bad usage.";

/// A fault in how the command was called, not in its input.
#[derive(Debug)]
struct Usage(String);

impl Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// An error that ends the run with status 2.
pub(crate) fn usage(message: impl Display) -> anyhow::Error {
    Usage(message.to_string()).into()
}

/// Prints a line on standard error. Unlike `eprintln!`, it survives a closed stream.
pub(crate) fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(crate) fn report(result: anyhow::Result<()>) -> ExitCode {
    let is_closed_pipe = |error: &anyhow::Error| {
        let mut io_errors = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
        io_errors.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    };
    // A script that goes on after status 0 must not go on after a signal.
    let error = match (result, interrupt::check()) {
        (Err(error), _) if !is_closed_pipe(&error) => error,
        (_, Ok(())) => return ExitCode::SUCCESS,
        (Err(_), Err(interrupted)) => interrupted.into(),
        (Ok(()), Err(_)) => anyhow::anyhow!("interrupted, but only when the work was complete"),
    };
    say(format_args!("error: {error:#}"));
    ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
}
