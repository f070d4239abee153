//! Lines of `frame field row hexpair`.

use super::writer::{Records, Writer};
use crate::{Clock, Pair};

#[derive(Debug)]
pub(super) struct Pairs(pub(super) Clock);

impl Writer for Pairs {
    fn push(&mut self, pair: &Pair, out: &mut Records<'_>) {
        let Some(word) = pair.bytes.map(u16::from_be_bytes) else { return };
        let Some(frame) = self.0.shifted(pair.frame) else {
            out.tally.before_zero += 1;
            return;
        };
        let field = pair.field.number();
        match pair.row {
            Some(row) => writeln!(out, "{frame} {field} {row} {word:04x}"),
            None => writeln!(out, "{frame} {field} - {word:04x}"),
        }
        out.tally.records += 1;
    }
}
