//! The damage that ffmpeg reports, for callers that read its output themselves.

use std::process::Command;

use super::Child;
use super::log::{Line, Parser};
use crate::{Error, Result};

/// Errors quoted when the program fails.
const QUOTED: usize = 4;

/// A [`Child`] whose messages are sifted for those that tell of a damaged input.
#[derive(Debug)]
pub struct Watched {
    child: Child,
    sieve: Sieve,
}

#[derive(Debug, Default)]
struct Sieve {
    parser: Parser,
    last_errors: Vec<String>,
}

impl Watched {
    /// As [`Child::spawn`]. It sets the log level, since some losses are only warnings.
    pub fn spawn(command: &mut Command, name: &str) -> Result<Self> {
        let child = Child::spawn(command.args(["-loglevel", "repeat+level+info"]), name)?;
        Ok(Self { child, sieve: Sieve::default() })
    }

    /// As [`Child::stdout`].
    pub fn stdout(&mut self) -> Result<crate::Input> {
        self.child.stdout()
    }

    /// The damage reported since the last call.
    pub fn take_damage(&mut self) -> Vec<String> {
        self.sieve.damage(&self.child.take_messages())
    }

    /// Waits for the program to end, and gives the damage that had not been taken.
    pub fn wait(mut self) -> Result<Vec<String>> {
        let ended = self.child.wait();
        let damage = self.sieve.damage(&ended.messages);
        match ended.result {
            Err(Error::Ffmpeg { name, tool, .. }) if !self.sieve.last_errors.is_empty() => {
                Err(Error::Ffmpeg { name, tool, messages: self.sieve.last_errors.join("; ") })
            }
            result => result.map(|()| damage),
        }
    }
}

impl Sieve {
    fn damage(&mut self, messages: &[String]) -> Vec<String> {
        let mut damage = Vec::new();
        for line in messages.iter().filter_map(|message| self.parser.parse(message)) {
            let (Line::Damage(text, _) | Line::Error(text)) = &line else { continue };
            self.last_errors.push(text.clone());
            damage.extend(matches!(line, Line::Damage(..)).then(|| text.clone()));
        }
        self.last_errors.dedup();
        self.last_errors.drain(..self.last_errors.len().saturating_sub(QUOTED));
        damage
    }
}
